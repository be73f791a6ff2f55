/* Envelopes, whose defaults and whose unit of pitch differ between the revisions. */

#include "convert/revision/ond-revision-convert-private.h"
#include "synth/ond-plot.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

enum {
  N_MEAN_STEPS = 64,
  MAX_CENTS_2 = 16383,
};

#define CENTS_PER_UNIT_2 (32767 / 65536.0)

/* The values of an envelope are numbered from its initial one, 0, to n_points. */
static guint16 *
get_values (OndEnvelope *envelope, guint index)
{
  return index == 0 ? envelope->initial : envelope->points[index - 1].value;
}

static guint16
to_value (double value)
{
  return (guint16) CLAMP (round (value), 0, G_MAXUINT16);
}

void
ond_convert_level (OndChannelConversion *self,
                   const OndModule *mode,
                   OndModule *converted,
                   double gain)
{
  OndEnvelope level = *ond_module_get_envelope (mode, OND_PARAM_LEVEL_ENVELOPE);
  double scale = gain;

  for (guint i = 0; i <= level.n_points; i++) {
    const guint16 *values = get_values (&level, i);

    scale = MIN (scale, (double) G_MAXUINT16 / MAX (1, MAX (values[OND_SOFT], values[OND_HARD])));
  }

  for (guint i = 0; i <= level.n_points; i++) {
    for (OndCurve curve = 0; curve < OND_N_CURVES; curve++)
      get_values (&level, i)[curve] = to_value (get_values (&level, i)[curve] * scale);
  }

  if (scale < gain)
    self->gain *= gain / scale;

  level.is_default = FALSE;
  ond_module_set_envelope (converted, OND_PARAM_LEVEL_ENVELOPE, &level);
}

static double
to_cents (guint16 value, OndRevision revision)
{
  const int units = value - OND_PITCH_CENTER;

  return revision == OND_REVISION_1 ? units : trunc (units * CENTS_PER_UNIT_2);
}

static guint16
from_cents (double cents, OndRevision revision)
{
  /* EAU 2 rounds towards 0 as it plays. */
  if (revision == OND_REVISION_2)
    cents = copysign (ceil (fabs (cents) / CENTS_PER_UNIT_2), cents);

  return to_value (OND_PITCH_CENTER + cents);
}

double
ond_convert_get_pitch_extent (const OndModule *mode)
{
  OndEnvelope pitch = *ond_module_get_envelope (mode, OND_PARAM_PITCH_ENVELOPE);
  double extent = 0;

  for (guint i = 0; i <= pitch.n_points; i++) {
    for (OndCurve curve = 0; curve < OND_N_CURVES; curve++)
      extent = fmax (extent, fabs (to_cents (get_values (&pitch, i)[curve], mode->type->revision)));
  }

  return extent;
}

/* If the segment that ends at point @index crosses @limit, adds a point there and returns %TRUE. */
static gboolean
split_segment (OndEnvelope *envelope, guint index, int limit)
{
  const guint16 *from = get_values (envelope, index);
  OndEnvelopePoint *point = &envelope->points[index];
  OndEnvelopePoint crossing = { .value = { from[OND_SOFT], from[OND_HARD] } };
  gboolean crosses = FALSE;

  for (OndCurve curve = 0; curve < OND_N_CURVES; curve++) {
    const double before = from[curve] - limit;
    const double after = point->value[curve] - limit;

    if (before * after < 0) {
      crossing.ms[curve] = to_value (point->ms[curve] * before / (before - after));
      crossing.value[curve] = (guint16) limit;
      crosses = TRUE;
    }
  }

  if (!crosses || envelope->n_points == OND_ENVELOPE_MAX_POINTS)
    return FALSE;

  for (OndCurve curve = 0; curve < OND_N_CURVES; curve++)
    point->ms[curve] -= crossing.ms[curve];

  memmove (point + 1, point, (envelope->n_points++ - index) * sizeof *point);
  *point = crossing;

  if (envelope->sustain >= index)
    envelope->sustain++;

  return TRUE;
}

/* Splits each segment where it leaves the range of EAU 2, so that clamping keeps its slope. */
static void
split_at_range_limits (OndEnvelope *pitch)
{
  for (guint i = 0; i < pitch->n_points;) {
    if (!split_segment (pitch, i, OND_PITCH_CENTER - MAX_CENTS_2) &&
        !split_segment (pitch, i, OND_PITCH_CENTER + MAX_CENTS_2))
      i++;
  }
}

void
ond_convert_pitch (OndChannelConversion *self,
                   const OndModule *mode,
                   OndModule *converted,
                   double cents)
{
  const OndRevision from = mode ? mode->type->revision : self->revision;
  OndEnvelope pitch = *ond_module_get_envelope (mode ? mode : converted, OND_PARAM_PITCH_ENVELOPE);

  if (pitch.is_default && round (cents) == 0)
    return;

  if (mode && self->revision == OND_REVISION_2 &&
      ond_convert_get_pitch_extent (mode) > MAX_CENTS_2) {
    ond_report_add (self->report, OND_REPORT_APPROXIMATED, 1,
                    _ ("A pitch envelope was kept within the 13 octaves that EAU 2 reaches"));
    split_at_range_limits (&pitch);
  }

  for (guint i = 0; i <= pitch.n_points; i++) {
    guint16 *values = get_values (&pitch, i);

    for (OndCurve curve = 0; curve < OND_N_CURVES; curve++)
      values[curve] = from_cents (to_cents (values[curve], from) + cents, self->revision);
  }

  pitch.is_default = FALSE;
  pitch.has_initial = TRUE;
  ond_module_set_envelope (converted, OND_PARAM_PITCH_ENVELOPE, &pitch);
}

double
ond_convert_get_mean (const OndChannelConversion *self, const OndModule *mode, OndParam param)
{
  const OndEnvelope *level = ond_module_get_envelope (mode, OND_PARAM_LEVEL_ENVELOPE);
  const OndEnvelope *envelope = ond_module_get_envelope (mode, param);
  const guint8 velocity = self->typical_velocity;
  const OndTime length = ond_plot_envelope_length (level, velocity, OND_CONVERT_TYPICAL_HOLD);
  double sum = 0;
  double weights = 0;

  for (guint i = 0; i < N_MEAN_STEPS; i++) {
    const OndTime age = length * i / N_MEAN_STEPS;
    const double weight =
      1 + pow (ond_plot_envelope (level, velocity, OND_CONVERT_TYPICAL_HOLD, age), 2);

    sum += weight * ond_plot_envelope (envelope, velocity, OND_CONVERT_TYPICAL_HOLD, age);
    weights += weight;
  }

  return sum / weights / G_MAXUINT16;
}
