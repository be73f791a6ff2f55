#include "ui/dialogs/export/ond-compare-bar.h"

#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-preview.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>

struct _OndCompareBar {
  GtkBox parent_instance;

  GtkButton *play_button;
  GtkRange *position_scale;
  GtkToggleButton *result_toggle;

  OndWorkspace *workspace;
  OndOpenDocument *open;
  OndPreview *preview;
  OndContent *result;
  OndContent *heard;
  gboolean is_previewing; /* Until a control is used, the position follows the document's. */
};

G_DEFINE_FINAL_TYPE (OndCompareBar, ond_compare_bar, GTK_TYPE_BOX)

static OndPlayer *
get_player (OndCompareBar *self)
{
  return ond_preview_get_player (self->preview);
}

/* The original is the whole song, even while a drum is open in the window. */
static const OndContent *
get_original (OndCompareBar *self)
{
  return ond_document_get_content (self->open->document);
}

static void
update_position (OndCompareBar *self)
{
  OndPlayer *player = self->is_previewing ? get_player (self) : self->open->player;

  gtk_range_set_value (self->position_scale,
                       ond_time_to_seconds (ond_player_get_position (player)));
}

static gboolean
tick_cb (GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
  update_position (OND_COMPARE_BAR (widget));

  return ond_player_get_playing (get_player (OND_COMPARE_BAR (widget)));
}

static void
playing_changed_cb (OndCompareBar *self)
{
  const gboolean is_playing = ond_player_get_playing (get_player (self));

  gtk_button_set_icon_name (self->play_button, is_playing ? "media-playback-pause-symbolic"
                                                          : "media-playback-start-symbolic");
  ond_widget_set_hint (GTK_WIDGET (self->play_button), is_playing ? _ ("Pause") : _ ("Listen"));

  if (is_playing)
    gtk_widget_add_tick_callback (GTK_WIDGET (self), tick_cb, NULL, NULL);
}

/* The first time, the preview carries on from the document's playhead, cycle and playback. */
static void
update_preview (OndCompareBar *self)
{
  const gboolean wants_result = self->result && gtk_toggle_button_get_active (self->result_toggle);
  const OndTimeRange cycle = ond_timeline_get_cycle (self->open->timeline);

  ond_preview_set_content (self->preview, wants_result ? self->heard : get_original (self));

  if (self->is_previewing)
    return;

  self->is_previewing = TRUE;
  ond_player_set_cycle (get_player (self), cycle.start, cycle.end);
  ond_player_seek (get_player (self), ond_timeline_get_playhead (self->open->timeline));

  if (ond_player_get_playing (self->open->player))
    ond_preview_play (self->preview);
}

static void
play_cb (OndCompareBar *self)
{
  if (ond_player_get_playing (get_player (self))) {
    ond_player_pause (get_player (self));
  } else {
    update_preview (self);
    ond_preview_play (self->preview);
  }
}

static gboolean
seek_cb (OndCompareBar *self, GtkScrollType scroll, double seconds)
{
  update_preview (self);
  ond_player_seek (get_player (self), CLAMP ((OndTime) (seconds * OND_SECOND), 0,
                                             ond_content_get_length (get_original (self))));

  return GDK_EVENT_PROPAGATE;
}

static void
open_cb (OndCompareBar *self)
{
  g_autoptr (OndWorkspace) workspace = g_object_ref (self->workspace);
  g_autoptr (OndContent) content = ond_content_ref (self->result);
  g_autofree char *title = ond_document_dup_stem (self->open->document);

  gtk_window_close (GTK_WINDOW (gtk_widget_get_root (GTK_WIDGET (self))));
  ond_workspace_create (workspace, content, title);
}

static void
ond_compare_bar_unmap (GtkWidget *widget)
{
  ond_preview_stop (OND_COMPARE_BAR (widget)->preview);

  GTK_WIDGET_CLASS (ond_compare_bar_parent_class)->unmap (widget);
}

static void
ond_compare_bar_finalize (GObject *object)
{
  OndCompareBar *self = OND_COMPARE_BAR (object);

  g_object_unref (self->preview);
  g_object_unref (self->open);
  g_object_unref (self->workspace);
  g_clear_pointer (&self->result, ond_content_unref);
  g_clear_pointer (&self->heard, ond_content_unref);

  G_OBJECT_CLASS (ond_compare_bar_parent_class)->finalize (object);
}

static void
ond_compare_bar_class_init (OndCompareBarClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ond_compare_bar_finalize;
  widget_class->unmap = ond_compare_bar_unmap;

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/ondine/Ondine/ui/ond-compare-bar.ui");
  gtk_widget_class_bind_template_child (widget_class, OndCompareBar, play_button);
  gtk_widget_class_bind_template_child (widget_class, OndCompareBar, position_scale);
  gtk_widget_class_bind_template_child (widget_class, OndCompareBar, result_toggle);
  gtk_widget_class_bind_template_callback (widget_class, update_preview);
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
ond_compare_bar_new (OndWorkspace *workspace, OndOpenDocument *open)
{
  OndCompareBar *self = g_object_new (OND_TYPE_COMPARE_BAR, NULL);

  self->workspace = g_object_ref (workspace);
  self->open = g_object_ref (open);
  self->preview = ond_preview_new (open->player);
  ond_signal_watch (open->timeline, "tick", update_position, self);
  ond_signal_watch (get_player (self), "notify::playing", playing_changed_cb, self);
  playing_changed_cb (self);
  ond_compare_bar_set_result (self, NULL, NULL);

  return GTK_WIDGET (self);
}

void
ond_compare_bar_set_result (OndCompareBar *self,
                            const OndAafSong *aaf_song,
                            const OndAafSong *heard)
{
  g_clear_pointer (&self->result, ond_content_unref);
  g_clear_pointer (&self->heard, ond_content_unref);
  self->result = aaf_song ? ond_content_new_for_aaf_song (aaf_song) : NULL;
  self->heard = aaf_song ? ond_content_new_for_aaf_song (heard ? heard : aaf_song) : NULL;

  gtk_widget_set_sensitive (GTK_WIDGET (self), aaf_song != NULL);
  gtk_range_set_range (self->position_scale, 0,
                       ond_time_to_seconds (ond_content_get_length (get_original (self))));
  update_position (self);

  if (self->is_previewing)
    update_preview (self);
}
