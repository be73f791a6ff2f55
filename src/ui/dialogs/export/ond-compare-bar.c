#include "ui/dialogs/export/ond-compare-bar.h"

#include "ui/common/ond-editor-shim.h"
#include "ui/widgets/ond-widgets.h"

#include <glib/gi18n.h>

struct _OndCompareBar {
  GtkBox parent_instance;

  GtkButton *play_button;
  GtkRange *position_scale;
  GtkToggleButton *result_toggle;

  OndEditor *editor;
  OndContent *original;
  OndContent *result;
  gboolean is_hearing; /* It has taken over the player. */
};

G_DEFINE_FINAL_TYPE (OndCompareBar, ond_compare_bar, GTK_TYPE_BOX)

static OndPlayer *
get_player (OndCompareBar *self)
{
  return ond_editor_get_player (self->editor);
}

static gboolean
is_playing (OndCompareBar *self)
{
  return self->is_hearing && ond_player_get_playing (get_player (self));
}

static void
update_play_button (OndCompareBar *self)
{
  gtk_button_set_icon_name (self->play_button, is_playing (self) ? "media-playback-pause-symbolic"
                                                                 : "media-playback-start-symbolic");
  ond_widget_set_hint (GTK_WIDGET (self->play_button),
                       is_playing (self) ? _ ("Pause") : _ ("Listen"));
}

static void
update_position (OndCompareBar *self)
{
  gtk_range_set_value (self->position_scale,
                       ond_time_to_seconds (ond_player_get_position (get_player (self))));
}

static void
hear (OndCompareBar *self)
{
  const gboolean wants_result = self->result && gtk_toggle_button_get_active (self->result_toggle);

  self->is_hearing = TRUE;
  ond_editor_set_audition (self->editor, wants_result ? self->result : self->original);
  update_play_button (self);
}

static void
stop_hearing (OndCompareBar *self)
{
  if (!self->is_hearing)
    return;

  self->is_hearing = FALSE;
  ond_player_pause (get_player (self));
  ond_editor_set_audition (self->editor, NULL);
}

static void
play_cb (OndCompareBar *self)
{
  if (is_playing (self)) {
    ond_player_pause (get_player (self));
  } else {
    hear (self);
    ond_player_play (get_player (self));
  }
}

static gboolean
seek_cb (OndCompareBar *self, GtkScrollType scroll, double seconds)
{
  hear (self);
  ond_editor_seek (self->editor, CLAMP ((OndTime) (seconds * OND_SECOND), 0,
                                        ond_content_get_length (self->original)));

  return GDK_EVENT_PROPAGATE;
}

static void
open_cb (OndCompareBar *self)
{
  g_autoptr (OndEditor) editor = g_object_ref (self->editor);
  g_autoptr (OndContent) content = ond_content_ref (self->result);
  g_autofree char *title = ond_document_dup_stem (ond_editor_get_document (editor));

  gtk_window_close (GTK_WINDOW (gtk_widget_get_root (GTK_WIDGET (self))));
  ond_editor_open_content (editor, content, title);
}

static void
ond_compare_bar_unmap (GtkWidget *widget)
{
  stop_hearing (OND_COMPARE_BAR (widget));

  GTK_WIDGET_CLASS (ond_compare_bar_parent_class)->unmap (widget);
}

static void
ond_compare_bar_dispose (GObject *object)
{
  OndCompareBar *self = OND_COMPARE_BAR (object);

  g_clear_object (&self->editor);
  g_clear_pointer (&self->original, ond_content_unref);
  g_clear_pointer (&self->result, ond_content_unref);

  G_OBJECT_CLASS (ond_compare_bar_parent_class)->dispose (object);
}

static void
ond_compare_bar_class_init (OndCompareBarClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ond_compare_bar_dispose;
  widget_class->unmap = ond_compare_bar_unmap;

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/ondine/Ondine/ui/ond-compare-bar.ui");
  gtk_widget_class_bind_template_child (widget_class, OndCompareBar, play_button);
  gtk_widget_class_bind_template_child (widget_class, OndCompareBar, position_scale);
  gtk_widget_class_bind_template_child (widget_class, OndCompareBar, result_toggle);
  gtk_widget_class_bind_template_callback (widget_class, hear);
  gtk_widget_class_bind_template_callback (widget_class, play_cb);
  gtk_widget_class_bind_template_callback (widget_class, seek_cb);
  gtk_widget_class_bind_template_callback (widget_class, open_cb);
}

static void
ond_compare_bar_init (OndCompareBar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWidget *
ond_compare_bar_new (OndEditor *editor)
{
  OndCompareBar *self = g_object_new (OND_TYPE_COMPARE_BAR, NULL);

  self->editor = g_object_ref (editor);
  g_signal_connect_object (editor, "tick", G_CALLBACK (update_position), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (get_player (self), "notify::playing", G_CALLBACK (update_play_button),
                           self, G_CONNECT_SWAPPED);
  update_play_button (self);
  ond_compare_bar_set_result (self, NULL);

  return GTK_WIDGET (self);
}

void
ond_compare_bar_set_result (OndCompareBar *self, const OndAafSong *aaf_song)
{
  g_clear_pointer (&self->original, ond_content_unref);
  g_clear_pointer (&self->result, ond_content_unref);

  /* The whole song, even while a drum is open in the window. */
  self->original =
    ond_content_ref (ond_document_get_content (ond_editor_get_document (self->editor)));
  self->result = aaf_song ? ond_content_new_for_aaf_song (aaf_song) : NULL;

  gtk_widget_set_sensitive (GTK_WIDGET (self), aaf_song != NULL);
  gtk_range_set_range (self->position_scale, 0,
                       ond_time_to_seconds (ond_content_get_length (self->original)));
  update_position (self);

  if (self->is_hearing)
    hear (self);
}
