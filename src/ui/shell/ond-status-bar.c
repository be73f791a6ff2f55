#include "ui/shell/ond-status-bar.h"

#include "edit/ond-song-channels.h"
#include "edit/problems/ond-problems.h"
#include "game/ond-measurement.h"
#include "model/ond-key.h"
#include "ui/shell/devices/ond-device-button.h"
#include "ui/shell/problems/ond-problems-button.h"
#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-latest-job.h"
#include "workspace/ond-settings.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>

enum {
  MEASURE_DELAY_MS = 200
};

struct _OndStatusBar {
  GtkBox parent_instance;

  GtkMenuButton *kind_button;
  GtkLabel *details_label;
  GtkLabel *octave_label;
  AdwBin *problems_bin;
  AdwBin *device_bin;

  OndEditor *editor;
  OndLiveInput *input;
  char *size; /* Of the song in a ROM, or %NULL. */
  OndLatestJob *size_job;
};

typedef struct {
  OndContent *content;
  const OndFormat *format;
  OndOriginal *original;
  char *size;
} SizeJob;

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
update_details (OndStatusBar *self)
{
  OndDocument *document = ond_editor_get_document (self->editor);
  const OndContent *content = ond_document_get_content (document);
  g_autofree char *length = ond_time_format (ond_content_get_length (content));
  g_autofree char *details = NULL;

  if (content->song) {
    g_autofree char *kind = dup_kind (content->song, ond_document_get_file (document));

    if (g_strcmp0 (kind, gtk_menu_button_get_label (self->kind_button)) != 0) {
      gtk_menu_button_set_label (self->kind_button, kind);
      ond_widget_set_label (GTK_WIDGET (self->kind_button), kind);
      gtk_widget_set_tooltip_text (GTK_WIDGET (self->kind_button),
                                   ond_revision_get_label (content->song->revision));
    }
  }

  details = g_strjoin (" · ", length, self->size, NULL);
  gtk_label_set_text (self->details_label, details);
}

static gpointer
prepare_size_job (gpointer owner)
{
  OndDocument *document = ond_editor_get_document (OND_STATUS_BAR (owner)->editor);
  const OndOriginal *original = ond_document_get_original (document);
  const SizeJob job = { ond_content_ref (ond_document_get_content (document)),
                        ond_document_get_format (document),
                        original ? ond_original_ref (original) : NULL };

  return g_memdup2 (&job, sizeof job);
}

static void
run_size_job (gpointer data, GCancellable *cancellable)
{
  SizeJob *job = data;
  const gsize size = ond_content_measure_rom_size (job->content, job->format, job->original);

  job->size = size > 0 ? g_format_size (size) : NULL;
}

static void
finish_size_job (gpointer owner, gpointer data)
{
  OndStatusBar *self = owner;
  SizeJob *job = data;

  g_free (self->size);
  self->size = g_steal_pointer (&job->size);
  update_details (self);
}

static void
free_size_job (gpointer data)
{
  g_autofree SizeJob *job = data;

  ond_content_unref (job->content);
  g_clear_pointer (&job->original, ond_original_unref);
  g_free (job->size);
}

static void
changed_cb (OndStatusBar *self)
{
  update_details (self);
  ond_latest_job_request_after (self->size_job, MEASURE_DELAY_MS);
}

static void
update_octave (OndStatusBar *self)
{
  g_autofree char *key =
    ond_key_dup_name ((ond_live_input_get_octave (self->input) + 1) * OND_KEYS_PER_OCTAVE);
  /* Translators: %s is the lowest note that the computer's keys play, such as C4. */
  g_autofree char *text = g_strdup_printf (_ ("Keys from %s"), key);

  gtk_label_set_text (self->octave_label, text);
}

static void
ond_status_bar_dispose (GObject *object)
{
  OndStatusBar *self = OND_STATUS_BAR (object);

  g_clear_pointer (&self->size_job, ond_latest_job_free);
  g_clear_object (&self->input);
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
  gtk_widget_class_bind_template_child (widget_class, OndStatusBar, details_label);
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
ond_status_bar_new (OndEditor *editor, OndLiveInput *input, OndPlayer *player)
{
  static const OndLatestJobFuncs funcs = { prepare_size_job, run_size_job, finish_size_job,
                                           free_size_job };
  OndStatusBar *self = g_object_new (OND_TYPE_STATUS_BAR, NULL);

  self->editor = g_object_ref (editor);
  self->input = g_object_ref (input);
  self->size_job = ond_latest_job_new (&funcs, self);
  gtk_widget_set_visible (GTK_WIDGET (self->kind_button), ond_editor_get_song (editor) != NULL);
  adw_bin_set_child (self->problems_bin, ond_problems_button_new (editor));
  adw_bin_set_child (self->device_bin, ond_device_button_new (player));

  ond_signal_watch (editor, "changed", changed_cb, self);
  ond_signal_watch (input, "notify::octave", update_octave, self);
  changed_cb (self);
  update_octave (self);

  return GTK_WIDGET (self);
}
