#include "edit/envelopes/ond-envelope-drag.h"

#include <math.h>

#define FINE_FACTOR 0.1
#define SNAP_PX 6.0      /* The minimum distance between snap positions. */
#define NUDGE_PX 4.0     /* An arrow key moves a node at least this far in time. */
#define DETENT_PX 3.0    /* A pitch this near to the note's own snaps to it. */
#define DEAD_ZONE_PX 3.0 /* A drag along one axis leaves the other alone. */
#define LINE_PX 5.0      /* A press this near to a segment takes hold of it. */
#define MIN_BEND_PX 20.0 /* A full bend takes at least this much dragging. */

static double
round_to (double number, double step)
{
  return round (number / step) * step;
}

static double
snap_ms (const OndEnvelopePlot *plot, double ms, OndDragFlags flags)
{
  return round_to (ms, flags & OND_DRAG_SNAP ? ond_envelope_plot_get_ms_step (plot, SNAP_PX) : 1);
}

static guint16
snap_value (const OndEnvelopePlot *plot, double display_value, OndDragFlags flags)
{
  const gboolean is_pitch = ond_envelope_scale_is_pitch (plot->scale);

  if (flags & OND_DRAG_SNAP) {
    const double step = ond_envelope_plot_get_value_step (plot, SNAP_PX);

    /* Snap to every semitone, however close together they are drawn. */
    display_value = round_to (display_value, MIN (step, is_pitch ? 1 : 5));
  } else if (is_pitch && !(flags & OND_DRAG_FINE) &&
             fabs (display_value) * ond_envelope_plot_get_px_per_unit (plot) < DETENT_PX) {
    display_value = 0;
  }

  return ond_envelope_scale_to_stored (plot->scale, display_value);
}

/* The curve that is snapped, and that the other one follows. */
static OndCurve
get_primary_curve (OndEnvelopeHandle handle)
{
  return handle.curves == OND_CURVES_SOFT ? OND_SOFT : OND_HARD;
}

OndEnvelopeDrag
ond_envelope_drag_begin (const OndEnvelopePlot *plot, OndEnvelopeHandle handle)
{
  return (OndEnvelopeDrag){ .origin = *plot, .handle = handle };
}

static double
get_distance_to_line (OndPlotPoint point, OndPlotPoint start, OndPlotPoint end)
{
  const double dx = end.x - start.x;
  const double dy = end.y - start.y;
  const double along =
    ((point.x - start.x) * dx + (point.y - start.y) * dy) / fmax (1, dx * dx + dy * dy);

  return hypot (start.x + CLAMP (along, 0, 1) * dx - point.x,
                start.y + CLAMP (along, 0, 1) * dy - point.y);
}

gboolean
ond_envelope_pick_segment (const OndEnvelopePlot *plot, OndPlotPoint point, guint *node)
{
  for (guint i = 1; i <= plot->envelope.n_points; i++) {
    const OndEnvelopeSegment segment = ond_envelope_find_segment (&plot->envelope, i);

    for (OndCurves curves = OND_CURVES_SOFT; curves <= OND_CURVES_HARD; curves++) {
      const OndPlotPoint end = ond_envelope_plot_locate (plot, (OndEnvelopeHandle){ i, curves });
      OndPlotPoint start = ond_envelope_plot_locate (plot, (OndEnvelopeHandle){ i - 1, curves });

      if (i > 1 && i - 1 == ond_envelope_get_sustain_node (&plot->envelope))
        start.x = ond_envelope_plot_ms_to_x (plot, 0, TRUE);

      if (get_distance_to_line (point, start, end) <= LINE_PX &&
          ond_envelope_can_bend (&plot->envelope, segment)) {
        *node = segment.last;
        return TRUE;
      }
    }
  }

  return FALSE;
}

/* The middle of a fully bent segment is about 0.4 of its height from the straight line. */
static OndEnvelope
update_bend (OndEnvelopeDrag *self)
{
  const OndEnvelopePlot *plot = &self->origin;
  OndEnvelope envelope = plot->envelope;
  OndEnvelopeSegment segment = ond_envelope_find_segment (&envelope, self->bent_node);
  const double height =
    ond_envelope_plot_locate (plot, (OndEnvelopeHandle){ segment.last, OND_CURVES_BOTH }).y -
    ond_envelope_plot_locate (plot, (OndEnvelopeHandle){ segment.first, OND_CURVES_BOTH }).y;
  const double full = copysign (fmax (MIN_BEND_PX, 0.4 * fabs (height)), height);

  if (fabs (self->travel.y) > DEAD_ZONE_PX)
    ond_envelope_bend (&envelope, &segment, segment.bend + self->travel.y / full);

  self->handle.node = segment.last;

  return envelope;
}

static OndEnvelope
update_move (const OndEnvelopeDrag *self, OndDragFlags flags)
{
  const OndEnvelopePlot *plot = &self->origin;
  const OndCurve curve = get_primary_curve (self->handle);
  const double ms = ond_envelope_plot_get_ms (plot, curve, self->handle.node);
  const gint value = ond_envelope_get_value (&plot->envelope, curve, self->handle.node);
  const double dead_zone = flags & OND_DRAG_FINE ? 0 : DEAD_ZONE_PX;
  OndEnvelopeMove move = { .pins_later = (flags & OND_DRAG_PIN_LATER) != 0 };
  OndEnvelope envelope = plot->envelope;

  if (fabs (self->travel.x) > dead_zone) {
    const double wanted = ms + self->travel.x / ond_envelope_plot_get_px_per_ms (plot);

    move.ms = (gint) (snap_ms (plot, wanted, flags) - ms);
  }

  if (fabs (self->travel.y) > dead_zone) {
    const double wanted = ond_envelope_scale_to_display (plot->scale, value) -
                          self->travel.y / ond_envelope_plot_get_px_per_unit (plot);

    move.value = snap_value (plot, wanted, flags) - value;
  }

  ond_envelope_move (&envelope, self->handle, move);

  return envelope;
}

OndEnvelope
ond_envelope_drag_update (OndEnvelopeDrag *self, OndPlotPoint offset, OndDragFlags flags)
{
  const double speed = flags & OND_DRAG_FINE ? FINE_FACTOR : 1;

  self->travel.x += (offset.x - self->offset.x) * speed;
  self->travel.y += (offset.y - self->offset.y) * speed;
  self->offset = offset;

  return self->bent_node > 0 ? update_bend (self) : update_move (self, flags);
}

OndEnvelope
ond_envelope_nudge (const OndEnvelopePlot *plot,
                    OndEnvelopeHandle handle,
                    gint right,
                    gint up,
                    OndDragFlags flags)
{
  const gboolean is_fine = (flags & OND_DRAG_FINE) != 0;
  const double ms_step = is_fine ? 1 : ond_envelope_plot_get_ms_step (plot, NUDGE_PX);
  const double step = is_fine ? FINE_FACTOR : 1;
  const gint value =
    ond_envelope_get_value (&plot->envelope, get_primary_curve (handle), handle.node);
  const double wanted = ond_envelope_scale_to_display (plot->scale, value) + up * step;
  OndEnvelope envelope = plot->envelope;

  ond_envelope_move (&envelope, handle,
                     (OndEnvelopeMove){
                       .ms = (gint) (right * ms_step),
                       .value = ond_envelope_scale_to_stored (plot->scale, wanted) - value,
                       .pins_later = (flags & OND_DRAG_PIN_LATER) != 0,
                     });

  return envelope;
}

/* Finds where on @curve a node at @x would go, as @ms after @node. Returns the curve's y there. */
static double
find_segment (const OndEnvelopePlot *plot,
              OndCurve curve,
              double x,
              OndDragFlags flags,
              guint *node,
              guint *ms)
{
  const OndCurves curves = 1U << curve;
  const guint n_points = plot->envelope.n_points;
  OndPlotPoint from;
  OndPlotPoint to;
  gboolean is_released;
  double start_ms;
  double wanted_ms;

  *node = 0;

  while (*node < n_points &&
         ond_envelope_plot_locate (plot, (OndEnvelopeHandle){ *node + 1, curves }).x <= x)
    ++*node;

  is_released = ond_envelope_plot_is_released (plot, *node + 1);
  start_ms = is_released == ond_envelope_plot_is_released (plot, *node)
               ? ond_envelope_plot_get_ms (plot, curve, *node)
               : 0;
  wanted_ms =
    (x - ond_envelope_plot_ms_to_x (plot, 0, is_released)) / ond_envelope_plot_get_px_per_ms (plot);
  *ms = (guint) MAX (0, snap_ms (plot, wanted_ms, flags) - start_ms);

  from = ond_envelope_plot_locate (plot, (OndEnvelopeHandle){ *node, curves });

  if (*node == n_points)
    return from.y;

  to = ond_envelope_plot_locate (plot, (OndEnvelopeHandle){ *node + 1, curves });

  return from.y + (to.y - from.y) * *ms / MAX (1, plot->envelope.points[*node].ms[curve]);
}

gboolean
ond_envelope_add_at (const OndEnvelopePlot *plot,
                     OndPlotPoint point,
                     OndDragFlags flags,
                     OndEnvelope *envelope,
                     OndEnvelopeHandle *handle)
{
  const guint16 value = snap_value (plot, ond_envelope_plot_y_to_value (plot, point.y), flags);
  double distance[OND_N_CURVES];
  guint node[OND_N_CURVES];
  guint ms[OND_N_CURVES];
  OndCurve curve;

  for (curve = OND_SOFT; curve < OND_N_CURVES; curve++)
    distance[curve] =
      fabs (point.y - find_segment (plot, curve, point.x, flags, &node[curve], &ms[curve]));

  curve = distance[OND_SOFT] < distance[OND_HARD] ? OND_SOFT : OND_HARD;
  *envelope = plot->envelope;
  *handle =
    (OndEnvelopeHandle){ node[curve] + 1, envelope->has_velocity ? 1U << curve : OND_CURVES_BOTH };

  return ond_envelope_insert (envelope, curve, node[curve], ms[curve], value);
}
