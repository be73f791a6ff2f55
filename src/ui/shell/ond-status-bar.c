#include "ui/shell/ond-status-bar.h"

#include "codecs/eau/ond-eau.h"
#include "edit/ond-song-channels.h"
#include "edit/problems/ond-problems.h"
#include "model/ond-key.h"
#include "ui/common/ond-editor-shim.h"
#include "ui/shell/devices/ond-device-button.h"
#include "ui/shell/problems/ond-problems-button.h"
#include "workspace/ond-settings.h"

#include <glib/gi18n.h>

enum {
  MEASURE_DELAY_MS = 200
};

struct _OndStatusBar {
  GtkBox parent_instance;

  GtkMenuButton *kind_button;
  GtkLabel *facts_label;
  GtkLabel *octave_label;
  AdwBin *problems_bin;
  AdwBin *device_bin;

  OndEditor *editor;
  char *size; /* Of the song as binary EAU, or %NULL. */
  guint measure_id;
  GCancellable *measuring;
};

G_DEFINE_FINAL_TYPE (OndStatusBar, ond_status_bar, GTK_TYPE_BOX)

static char *
dup_kind (const OndSong *song, GFile *file)
{
  const gboolean is_sound = song->end_follows_tail || ond_file_is_in_sound_folder (file);

  if (ond_song_is_bank (song))
    return g_strdup_printf (_ ("EAU %d bank"), song->revision);

  return g_strdup_printf (is_sound ? _ ("EAU %d sound") : _ ("EAU %d song"), song->revision);
}

static void
update_facts (OndStatusBar *self)
{
  OndDocument *document = ond_editor_get_document (self->editor);
  const OndContent *content = ond_document_get_content (document);
  g_autofree char *length = ond_time_format (ond_content_get_length (content));
  g_autofree char *facts = NULL;

  if (content->song) {
    g_autofree char *kind = dup_kind (content->song, ond_document_get_file (document));

    if (g_strcmp0 (kind, gtk_menu_button_get_label (self->kind_button)) != 0) {
      gtk_menu_button_set_label (self->kind_button, kind);
      gtk_widget_set_tooltip_text (GTK_WIDGET (self->kind_button),
                                   ond_revision_get_label (content->song->revision));
    }
  }

  facts = g_strjoin (" · ", length, self->size, NULL);
  gtk_label_set_text (self->facts_label, facts);
}

static void
measure_in_thread (GTask *task, gpointer source, gpointer song, GCancellable *cancellable)
{
  g_autoptr (GBytes) bytes = ond_eau_write (song, NULL, NULL, NULL);

  g_task_return_pointer (task, bytes ? g_format_size (g_bytes_get_size (bytes)) : NULL, g_free);
}

static void
measured_cb (GObject *source, GAsyncResult *result, gpointer data)
{
  OndStatusBar *self = data;

  if (g_cancellable_is_cancelled (g_task_get_cancellable (G_TASK (result))))
    return;

  g_free (self->size);
  self->size = g_task_propagate_pointer (G_TASK (result), NULL);
  update_facts (self);
}

static void
stop_measuring (OndStatusBar *self)
{
  g_clear_handle_id (&self->measure_id, g_source_remove);
  g_cancellable_cancel (self->measuring);
  g_clear_object (&self->measuring);
}

static void
measure_cb (gpointer data)
{
  OndStatusBar *self = data;
  g_autoptr (GTask) task = NULL;

  self->measure_id = 0;
  self->measuring = g_cancellable_new ();
  task = g_task_new (NULL, self->measuring, measured_cb, self);
  g_task_set_task_data (task, ond_song_ref (ond_editor_get_top_song (self->editor)),
                        (GDestroyNotify) ond_song_unref);
  g_task_run_in_thread (task, measure_in_thread);
}

static void
changed_cb (OndStatusBar *self)
{
  stop_measuring (self);
  update_facts (self);

  if (ond_editor_get_top_song (self->editor))
    self->measure_id = g_timeout_add_once (MEASURE_DELAY_MS, measure_cb, self);
}

static void
update_octave (OndStatusBar *self)
{
  g_autofree char *key =
    ond_key_dup_name ((ond_editor_get_octave (self->editor) + 1) * OND_KEYS_PER_OCTAVE);
  /* Translators: %s is the lowest note that the computer's keys play, such as C4. */
  g_autofree char *text = g_strdup_printf (_ ("Keys from %s"), key);

  gtk_label_set_text (self->octave_label, text);
}

static void
ond_status_bar_dispose (GObject *object)
{
  OndStatusBar *self = OND_STATUS_BAR (object);

  stop_measuring (self);
  g_clear_pointer (&self->size, g_free);
  g_clear_object (&self->editor);

  G_OBJECT_CLASS (ond_status_bar_parent_class)->dispose (object);
}

static void
ond_status_bar_class_init (OndStatusBarClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ond_status_bar_dispose;

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/ondine/Ondine/ui/ond-status-bar.ui");
  gtk_widget_class_bind_template_child (widget_class, OndStatusBar, kind_button);
  gtk_widget_class_bind_template_child (widget_class, OndStatusBar, facts_label);
  gtk_widget_class_bind_template_child (widget_class, OndStatusBar, octave_label);
  gtk_widget_class_bind_template_child (widget_class, OndStatusBar, problems_bin);
  gtk_widget_class_bind_template_child (widget_class, OndStatusBar, device_bin);
  gtk_widget_class_set_css_name (widget_class, "statusbar");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_STATUS);
}

static void
ond_status_bar_init (OndStatusBar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWidget *
ond_status_bar_new (OndEditor *editor)
{
  OndStatusBar *self = g_object_new (OND_TYPE_STATUS_BAR, NULL);

  self->editor = g_object_ref (editor);
  gtk_widget_set_visible (GTK_WIDGET (self->kind_button), ond_editor_get_song (editor) != NULL);
  adw_bin_set_child (self->problems_bin, ond_problems_button_new (editor));
  adw_bin_set_child (self->device_bin, ond_device_button_new (editor));

  g_signal_connect_object (editor, "changed", G_CALLBACK (changed_cb), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (editor, "notify::octave", G_CALLBACK (update_octave), self,
                           G_CONNECT_SWAPPED);
  changed_cb (self);
  update_octave (self);

  return GTK_WIDGET (self);
}
