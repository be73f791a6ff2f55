#include "ui/views/instrument/envelope/ond-envelope-dots.h"

#include "ui/views/instrument/envelope/ond-envelope-draw.h"
#include "ui/widgets/ond-colors.h"
#include "workspace/ond-signals.h"

enum {
  MAX_VOICES = 512, /* Of all channels. */
  MAX_DOTS = 32,    /* The most notes that one channel sounds. */
};

struct _OndEnvelopeDots {
  GtkWidget parent_instance;

  OndEnvelopeState *state;
  OndPlotPoint points[MAX_DOTS];
  guint n_points;
};

G_DEFINE_FINAL_TYPE (OndEnvelopeDots, ond_envelope_dots, GTK_TYPE_WIDGET)

static void
tick_cb (OndEnvelopeDots *self, OndTimeline *timeline)
{
  OndEditor *editor = ond_envelope_state_get_editor (self->state);
  const OndEnvelopePlot *plot = ond_envelope_state_get_plot (self->state);
  const guint n_before = self->n_points;
  OndPlayerVoice voices[MAX_VOICES];
  guint n_voices = 0;

  if (gtk_widget_get_mapped (GTK_WIDGET (self)))
    n_voices = ond_player_get_voices (ond_timeline_get_player (timeline), voices, MAX_VOICES);

  self->n_points = 0;

  for (guint i = 0; i < n_voices && self->n_points < MAX_DOTS; i++) {
    OndPlotPoint point;

    if (voices[i].channel != ond_editor_get_channel (editor))
      continue;

    point = ond_envelope_plot_locate_note (
      plot, (double) voices[i].velocity / OND_MAX_VELOCITY,
      (double) voices[i].age / OND_MILLISECOND,
      voices[i].held < 0 ? -1 : (double) voices[i].held / OND_MILLISECOND);
    point.x = CLAMP (point.x, plot->left, plot->left + plot->width);
    point.y = CLAMP (point.y, plot->top, plot->top + plot->height);
    self->points[self->n_points++] = point;
  }

  if (n_before > 0 || self->n_points > 0)
    gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
ond_envelope_dots_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  OndEnvelopeDots *self = OND_ENVELOPE_DOTS (widget);
  const GdkRGBA color = ond_accent_color_get (widget);

  for (guint i = 0; i < self->n_points; i++) {
    ond_envelope_draw_disc (snapshot, self->points[i], 7.5, ond_color_with_alpha (color, 0.4f));
    ond_envelope_draw_disc (snapshot, self->points[i], 3.5, ond_color_text (widget, 1));
  }
}

static void
ond_envelope_dots_finalize (GObject *object)
{
  g_object_unref (OND_ENVELOPE_DOTS (object)->state);

  G_OBJECT_CLASS (ond_envelope_dots_parent_class)->finalize (object);
}

static void
ond_envelope_dots_class_init (OndEnvelopeDotsClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ond_envelope_dots_finalize;
  widget_class->snapshot = ond_envelope_dots_snapshot;

  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_PRESENTATION);
}

static void
ond_envelope_dots_init (OndEnvelopeDots *self)
{
  gtk_widget_set_can_target (GTK_WIDGET (self), FALSE);
}

GtkWidget *
ond_envelope_dots_new (OndEnvelopeState *state, OndTimeline *timeline)
{
  OndEnvelopeDots *self = g_object_new (OND_TYPE_ENVELOPE_DOTS, NULL);

  self->state = g_object_ref (state);
  ond_signal_watch (timeline, "tick", tick_cb, self);

  return GTK_WIDGET (self);
}

const OndPlotPoint *
ond_envelope_dots_get_points (OndEnvelopeDots *self, guint *n_points)
{
  *n_points = self->n_points;

  return self->points;
}
