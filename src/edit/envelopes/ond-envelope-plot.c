#include "edit/envelopes/ond-envelope-plot.h"

#include <math.h>

#define HOLD_FRACTION 0.16  /* The hold's fraction of the width. */
#define FIT_FRACTION 0.88   /* A fitted envelope's fraction of the width. */
#define MIN_FILL 0.3        /* An envelope that fills less of an axis is fitted again. */
#define PICK_PX 11.0        /* How near a press must be. */
#define TIE_PX 2.5          /* Handles nearer than this to one another count as one. */
#define LINK_PX 26.0        /* Room for a third handle between two. */
#define HOLD_GLIDE_MS 700.0 /* The time constant of a held note's way across the hold. */
#define EMPTY_SPAN_MS 500.0
#define MIN_SPAN_MS 8.0
#define MAX_SPAN_MS (2.0 * OND_ENVELOPE_MAX_POINTS * G_MAXUINT16)
#define MIN_VALUE_SPAN 0.5
#define FLAT_PITCH_RANGE 12.0

double
ond_envelope_plot_get_px_per_ms (const OndEnvelopePlot *self)
{
  return self->width / self->view.span_ms;
}

double
ond_envelope_plot_get_px_per_unit (const OndEnvelopePlot *self)
{
  return self->height / (self->view.high - self->view.low);
}

/* The time at which the later curve reaches its sustain point, or 0 without one. */
static guint
get_hold_ms (const OndEnvelope *envelope)
{
  const guint node = ond_envelope_get_sustain_node (envelope);

  return MAX (ond_envelope_get_ms (envelope, OND_SOFT, node),
              ond_envelope_get_ms (envelope, OND_HARD, node));
}

double
ond_envelope_plot_ms_to_x (const OndEnvelopePlot *self, double ms, gboolean is_released)
{
  if (is_released)
    ms += get_hold_ms (&self->envelope) + HOLD_FRACTION * self->view.span_ms;

  return self->left + (ms - self->view.start_ms) * ond_envelope_plot_get_px_per_ms (self);
}

double
ond_envelope_plot_value_to_y (const OndEnvelopePlot *self, double display_value)
{
  return self->top + (self->view.high - display_value) * ond_envelope_plot_get_px_per_unit (self);
}

double
ond_envelope_plot_y_to_value (const OndEnvelopePlot *self, double y)
{
  return self->view.high - (y - self->top) / ond_envelope_plot_get_px_per_unit (self);
}

gboolean
ond_envelope_plot_is_released (const OndEnvelopePlot *self, guint node)
{
  return self->envelope.has_sustain && node > ond_envelope_get_sustain_node (&self->envelope);
}

guint
ond_envelope_plot_get_ms (const OndEnvelopePlot *self, OndCurve curve, guint node)
{
  const OndEnvelope *envelope = &self->envelope;
  const guint origin =
    ond_envelope_plot_is_released (self, node) ? ond_envelope_get_sustain_node (envelope) : 0;

  return ond_envelope_get_ms (envelope, curve, node) -
         ond_envelope_get_ms (envelope, curve, origin);
}

gboolean
ond_envelope_plot_get_hold (const OndEnvelopePlot *self, double *start_x, double *end_x)
{
  *start_x = ond_envelope_plot_ms_to_x (self, get_hold_ms (&self->envelope), FALSE);
  *end_x = ond_envelope_plot_ms_to_x (self, 0, TRUE);

  return self->envelope.has_sustain;
}

static double
mix (double a, double b, double amount)
{
  return a + (b - a) * amount;
}

static OndPlotPoint
mix_points (OndPlotPoint a, OndPlotPoint b, double amount)
{
  return (OndPlotPoint){ mix (a.x, b.x, amount), mix (a.y, b.y, amount) };
}

static double
get_distance (OndPlotPoint a, OndPlotPoint b)
{
  return hypot (a.x - b.x, a.y - b.y);
}

static OndPlotPoint
locate_node (const OndEnvelopePlot *self, guint node, double velocity)
{
  const double ms = mix (ond_envelope_plot_get_ms (self, OND_SOFT, node),
                         ond_envelope_plot_get_ms (self, OND_HARD, node), velocity);
  const double stored = mix (ond_envelope_get_value (&self->envelope, OND_SOFT, node),
                             ond_envelope_get_value (&self->envelope, OND_HARD, node), velocity);

  return (OndPlotPoint){
    ond_envelope_plot_ms_to_x (self, ms, ond_envelope_plot_is_released (self, node)),
    ond_envelope_plot_value_to_y (self, ond_envelope_scale_to_display (self->scale, stored)),
  };
}

OndPlotPoint
ond_envelope_plot_locate (const OndEnvelopePlot *self, OndEnvelopeHandle handle)
{
  if (handle.curves == OND_CURVES_BOTH)
    return locate_node (self, handle.node, 0.5);

  return locate_node (self, handle.node, handle.curves == OND_CURVES_HARD ? 1 : 0);
}

gboolean
ond_envelope_plot_has_link (const OndEnvelopePlot *self, guint node)
{
  return get_distance (locate_node (self, node, 0), locate_node (self, node, 1)) >= LINK_PX;
}

/* The handle of @node that a press at @point selects. */
static OndEnvelopeHandle
pick_in_node (const OndEnvelopePlot *self, OndPlotPoint point, guint node, OndCurves current)
{
  const OndPlotPoint soft = locate_node (self, node, 0);
  const OndPlotPoint hard = locate_node (self, node, 1);
  const double to_soft = get_distance (point, soft);
  const double to_hard = get_distance (point, hard);

  if (get_distance (soft, hard) < TIE_PX)
    return (OndEnvelopeHandle){ node, current };

  if (ond_envelope_plot_has_link (self, node) &&
      get_distance (point, mix_points (soft, hard, 0.5)) < MIN (to_soft, to_hard))
    return (OndEnvelopeHandle){ node, OND_CURVES_BOTH };

  return (OndEnvelopeHandle){ node, to_soft < to_hard ? OND_CURVES_SOFT : OND_CURVES_HARD };
}

gboolean
ond_envelope_plot_pick (const OndEnvelopePlot *self,
                        OndPlotPoint point,
                        OndEnvelopeHandle current,
                        OndEnvelopeHandle *handle)
{
  double best = PICK_PX;
  gboolean found = FALSE;

  /* If nodes coincide the last wins, because only it can be dragged away. */
  for (guint node = 0; node <= self->envelope.n_points; node++) {
    const OndEnvelopeHandle candidate = pick_in_node (self, point, node, current.curves);
    double distance = get_distance (point, ond_envelope_plot_locate (self, candidate));

    if (node > 0 && node == current.node)
      distance -= TIE_PX;

    if (distance <= best) {
      best = distance;
      *handle = candidate;
      found = TRUE;
    }
  }

  return found;
}

OndPlotPoint
ond_envelope_plot_locate_note (const OndEnvelopePlot *self,
                               double velocity,
                               double age_ms,
                               double held_ms)
{
  const OndEnvelope *envelope = &self->envelope;
  OndPlotPoint from = locate_node (self, 0, velocity);
  double start_ms = 0;

  for (guint node = 1; node <= envelope->n_points; node++) {
    const guint16 *ms = envelope->points[node - 1].ms;
    const double segment_ms = mix (ms[OND_SOFT], ms[OND_HARD], velocity);
    const OndPlotPoint to = locate_node (self, node, velocity);

    if (age_ms < start_ms + segment_ms)
      return mix_points (from, to, (age_ms - start_ms) / segment_ms);

    start_ms += segment_ms;
    from = to;

    if (node == ond_envelope_get_sustain_node (envelope)) {
      const OndPlotPoint release = { ond_envelope_plot_ms_to_x (self, 0, TRUE), to.y };

      if (held_ms < 0)
        return mix_points (to, release, 1 - exp ((start_ms - age_ms) / HOLD_GLIDE_MS));

      if (age_ms < held_ms)
        return mix_points (to, release, (age_ms - start_ms) / (held_ms - start_ms));

      start_ms = MAX (start_ms, held_ms);
      from = release;
    }
  }

  /* An envelope keeps its last value for as long as the note goes on. */
  from.x += MAX (0, age_ms - start_ms) * ond_envelope_plot_get_px_per_ms (self);

  return from;
}

/* Rounds @minimum up to 1, 2 or 5 times a power of ten. */
static double
round_up_decimal (double minimum)
{
  const double power = pow (10, floor (log10 (minimum)));
  const double digits = minimum / power;

  return power * (digits <= 1 ? 1 : digits <= 2 ? 2 : digits <= 5 ? 5 : 10);
}

static double
round_up_among (double minimum, const double *steps, guint n_steps)
{
  guint i = 0;

  while (i + 1 < n_steps && steps[i] < minimum)
    i++;

  return steps[i];
}

static double
round_up_semitones (double minimum)
{
  static const double steps[] = { 0.01, 0.05, 0.1, 0.25, 0.5, 1, 2, 6, 12, 24, 48, 96, 192, 384 };

  return round_up_among (minimum, steps, G_N_ELEMENTS (steps));
}

double
ond_envelope_plot_get_ms_step (const OndEnvelopePlot *self, double min_px)
{
  return round_up_decimal (MAX (1, min_px / ond_envelope_plot_get_px_per_ms (self)));
}

double
ond_envelope_plot_get_value_step (const OndEnvelopePlot *self, double min_px)
{
  static const double percentages[] = { 0.1, 0.5, 1, 2, 5, 10, 25, 50, 100 };
  const double minimum = min_px / ond_envelope_plot_get_px_per_unit (self);

  if (ond_envelope_scale_is_pitch (self->scale))
    return round_up_semitones (minimum);

  return round_up_among (minimum, percentages, G_N_ELEMENTS (percentages));
}

/* The plotted time, without the hold. */
static double
get_extent_ms (const OndEnvelopePlot *self)
{
  const guint last = self->envelope.n_points;
  const guint ms = MAX (ond_envelope_plot_get_ms (self, OND_SOFT, last),
                        ond_envelope_plot_get_ms (self, OND_HARD, last));

  return ms + (ond_envelope_plot_is_released (self, last) ? get_hold_ms (&self->envelope) : 0);
}

static OndEnvelopeView
get_fitted_view (const OndEnvelopePlot *self)
{
  const double fraction = FIT_FRACTION - (self->envelope.has_sustain ? HOLD_FRACTION : 0);
  const double extent_ms = get_extent_ms (self);
  OndEnvelopeView view = {
    .span_ms = extent_ms > 0 ? MAX (MIN_SPAN_MS, extent_ms / fraction) : EMPTY_SPAN_MS,
    .high = 100,
  };

  if (ond_envelope_scale_is_pitch (self->scale)) {
    const double deviation = ond_envelope_get_max_deviation (&self->envelope, OND_PITCH_CENTER) /
                             ond_envelope_scale_get_unit (self->scale);

    view.high = deviation > 0 ? round_up_semitones (MAX (1, deviation)) : FLAT_PITCH_RANGE;
    view.low = -view.high;
  }

  return view;
}

void
ond_envelope_plot_fit (OndEnvelopePlot *self)
{
  self->view = get_fitted_view (self);
}

static gboolean
time_fits (const OndEnvelopePlot *self, OndEnvelopeView fitted)
{
  const double room_ms = self->view.span_ms * (self->envelope.has_sustain ? 1 - HOLD_FRACTION : 1);

  return self->view.start_ms == 0 && get_extent_ms (self) <= room_ms &&
         fitted.span_ms >= MIN_FILL * self->view.span_ms;
}

static gboolean
values_fit (const OndEnvelopePlot *self, OndEnvelopeView fitted)
{
  /* Pitch ranges vary far more than times do, so allow more spare room. */
  return self->view.low <= fitted.low && self->view.high >= fitted.high &&
         fitted.high >= MIN_FILL * MIN_FILL * self->view.high;
}

void
ond_envelope_plot_refit (OndEnvelopePlot *self)
{
  const OndEnvelopeView fitted = get_fitted_view (self);

  if (!time_fits (self, fitted)) {
    self->view.start_ms = fitted.start_ms;
    self->view.span_ms = fitted.span_ms;
  }

  if (!values_fit (self, fitted)) {
    self->view.low = fitted.low;
    self->view.high = fitted.high;
  }
}

static void
clamp_view (OndEnvelopePlot *self)
{
  const double limit = round_up_semitones (-ond_envelope_scale_to_display (self->scale, 0));
  const double lowest = ond_envelope_scale_is_pitch (self->scale) ? -limit : 0;
  const double highest = ond_envelope_scale_is_pitch (self->scale) ? limit : 100;
  const double height = MIN (self->view.high - self->view.low, highest - lowest);
  const double last_start_ms = get_extent_ms (self) - self->view.span_ms / 2;

  self->view.start_ms = MAX (0, MIN (self->view.start_ms, last_start_ms));
  self->view.low = CLAMP (self->view.low, lowest, highest - height);
  self->view.high = self->view.low + height;
}

void
ond_envelope_plot_zoom (OndEnvelopePlot *self,
                        OndPlotPoint anchor,
                        double time_factor,
                        double value_factor)
{
  OndEnvelopeView *view = &self->view;
  const double span_ms = CLAMP (view->span_ms / time_factor, MIN_SPAN_MS, MAX_SPAN_MS);
  const double height = MAX (MIN_VALUE_SPAN, (view->high - view->low) / value_factor);
  const double up = 1 - (anchor.y - self->top) / self->height;
  double across = (anchor.x - self->left) / self->width;

  /* The hold keeps its width, so the part of it before the anchor does not scale. */
  if (self->envelope.has_sustain)
    across -= CLAMP (across - (get_hold_ms (&self->envelope) - view->start_ms) / view->span_ms, 0,
                     HOLD_FRACTION);

  view->start_ms += across * (view->span_ms - span_ms);
  view->span_ms = span_ms;
  view->low += up * (view->high - view->low - height);
  view->high = view->low + height;
  clamp_view (self);
}

void
ond_envelope_plot_pan (OndEnvelopePlot *self, double dx, double dy)
{
  const double rise = dy / ond_envelope_plot_get_px_per_unit (self);

  self->view.start_ms -= dx / ond_envelope_plot_get_px_per_ms (self);
  self->view.low += rise;
  self->view.high += rise;
  clamp_view (self);
}

void
ond_envelope_plot_reveal (OndEnvelopePlot *self, OndEnvelopeHandle handle)
{
  const OndPlotPoint point = ond_envelope_plot_locate (self, handle);
  const double dx = CLAMP (point.x, self->left, self->left + self->width) - point.x;
  const double dy = CLAMP (point.y, self->top, self->top + self->height) - point.y;

  if (dx != 0 || dy != 0)
    ond_envelope_plot_pan (self, dx, dy);
}
