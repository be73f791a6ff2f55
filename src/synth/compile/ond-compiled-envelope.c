#include "synth/compile/ond-compiled-envelope.h"

#include "synth/compile/ond-frames.h"

void
ond_compiled_envelope_init (OndCompiledEnvelope *self,
                            const OndEnvelope *envelope,
                            OndRevision revision,
                            guint rate,
                            double offset,
                            double scale)
{
  self->n_points = envelope->n_points;
  self->n_before_sustain = envelope->has_sustain ? envelope->sustain + 1U : 0;
  self->min_sustain = revision == OND_REVISION_1 ? 1 : (guint) ond_ms_to_frames (1, rate);
  self->lead = revision == OND_REVISION_1;

  for (OndCurve curve = 0; curve < OND_N_CURVES; curve++) {
    self->values[0][curve] = (float) (offset + envelope->initial[curve] * scale);

    for (guint i = 0; i < envelope->n_points; i++) {
      const OndEnvelopePoint *point = &envelope->points[i];

      self->frames[i][curve] = (guint32) MAX (1, ond_ms_to_frames (point->ms[curve], rate));
      self->values[i + 1][curve] = (float) (offset + point->value[curve] * scale);
    }
  }
}

void
ond_compiled_envelope_init_constant (OndCompiledEnvelope *self, float value)
{
  *self = (OndCompiledEnvelope){ .values = { { value, value } } };
}

float
ond_compiled_envelope_get_peak (const OndCompiledEnvelope *self)
{
  float highest = -FLT_MAX;

  for (guint i = 0; i <= self->n_points; i++)
    highest = MAX (highest, MAX (self->values[i][OND_SOFT], self->values[i][OND_HARD]));

  return highest;
}

gint64
ond_compiled_envelope_get_max_frames (const OndCompiledEnvelope *self, gint64 held)
{
  gint64 frames = self->lead;

  for (guint i = 0; i < self->n_points; i++) {
    frames += MAX (self->frames[i][OND_SOFT], self->frames[i][OND_HARD]) + 1;

    if (i + 1 == self->n_before_sustain)
      frames = MAX (frames, held + i + 1) + self->min_sustain + 1;
  }

  return frames;
}
