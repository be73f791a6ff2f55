#include "ui/shell/ond-transport.h"

#include "edit/notes/ond-snap.h"
#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>
#include <math.h>

struct _OndTransport {
  GtkBox parent_instance;

  GtkButton *play_button;
  GtkWidget *record_box;
  GtkWidget *tempo_button;
  /* Inscriptions, because new text in a label would lay the window out again on every frame. */
  GtkInscription *bars_text;
  GtkInscription *time_text;
  GtkInscription *tempo_text;
  GtkInscription *meter_text;

  OndEditor *editor;
  OndPlayer *player;
};

G_DEFINE_FINAL_TYPE (OndTransport, ond_transport, GTK_TYPE_BOX)

static void
update_grid_position (OndTransport *self, const OndGrid *grid, OndTime position)
{
  /* A playhead on a line, rounded to a frame, still counts as on it. */
  const double beat = ond_grid_time_to_beat (grid, position + OND_SNAP_TOLERANCE);
  const OndBar bar = ond_grid_get_bar_at (grid, beat);
  const double bpm = 60.0 * OND_SECOND / ond_grid_get_tempo_at (grid, beat)->beat_length;
  g_autofree char *bars = ond_grid_format_position (grid, position);
  g_autofree char *tempo = g_strdup_printf (_ ("%.5g BPM"), round (bpm * 10) / 10);
  g_autofree char *signature = g_strdup_printf ("%u/%u", bar.numerator, bar.denominator);

  gtk_inscription_set_text (self->bars_text, bars);
  gtk_inscription_set_text (self->tempo_text, tempo);
  gtk_inscription_set_text (self->meter_text, signature);
}

static void
update_position (OndTransport *self)
{
  const OndTime position = MAX (0, ond_player_get_position (self->player));
  const OndSong *song = ond_editor_get_song (self->editor);
  g_autofree char *time = ond_time_format (position);

  gtk_inscription_set_text (song ? self->time_text : self->bars_text, time);

  if (song)
    update_grid_position (self, song->grid, position);
}

static void
update_play_button (OndTransport *self)
{
  const gboolean playing = ond_player_get_playing (self->player);

  gtk_button_set_icon_name (self->play_button, playing ? "media-playback-pause-symbolic"
                                                       : "media-playback-start-symbolic");
  ond_widget_set_hint (GTK_WIDGET (self->play_button),
                       playing ? _ ("Pause (Space)") : _ ("Play (Space)"));
}

static void
stepping_changed_cb (OndTransport *self, GParamSpec *pspec, OndRecorder *recorder)
{
  ond_widget_set_css_class (self->record_box, "stepping", ond_recorder_get_stepping (recorder));
}

static void
ond_transport_finalize (GObject *object)
{
  g_object_unref (OND_TRANSPORT (object)->editor);
  g_object_unref (OND_TRANSPORT (object)->player);

  G_OBJECT_CLASS (ond_transport_parent_class)->finalize (object);
}

static void
ond_transport_class_init (OndTransportClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ond_transport_finalize;

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/ondine/Ondine/ui/ond-transport.ui");
  gtk_widget_class_bind_template_child (widget_class, OndTransport, play_button);
  gtk_widget_class_bind_template_child (widget_class, OndTransport, record_box);
  gtk_widget_class_bind_template_child (widget_class, OndTransport, tempo_button);
  gtk_widget_class_bind_template_child (widget_class, OndTransport, bars_text);
  gtk_widget_class_bind_template_child (widget_class, OndTransport, time_text);
  gtk_widget_class_bind_template_child (widget_class, OndTransport, tempo_text);
  gtk_widget_class_bind_template_child (widget_class, OndTransport, meter_text);
  gtk_widget_class_set_css_name (widget_class, "transport");
}

static void
ond_transport_init (OndTransport *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWidget *
ond_transport_new (OndEditor *editor, OndTimeline *timeline, OndRecorder *recorder)
{
  OndTransport *self = g_object_new (OND_TYPE_TRANSPORT, NULL);
  const gboolean is_song = ond_editor_get_song (editor) != NULL;

  self->editor = g_object_ref (editor);
  self->player = g_object_ref (ond_timeline_get_player (timeline));
  gtk_widget_set_visible (self->record_box, is_song);
  gtk_widget_set_visible (self->tempo_button, is_song);
  gtk_widget_set_visible (GTK_WIDGET (self->time_text), is_song);

  ond_signal_watch (timeline, "tick", update_position, self);
  ond_signal_watch (editor, "changed", update_position, self);
  ond_signal_watch (recorder, "notify::stepping", stepping_changed_cb, self);
  ond_signal_watch (self->player, "notify::playing", update_play_button, self);
  update_position (self);
  update_play_button (self);

  return GTK_WIDGET (self);
}
