/* ond-compiled-envelope.h: an envelope, converted to frames and to the unit of its target. */

#pragma once

#include "model/ond-envelope.h"
#include "model/ond-module-type.h"

typedef struct {
  guint n_points;
  guint n_before_sustain; /* The points before the sustain, or 0 if there is none. */
  guint min_sustain;      /* The shortest sustain, in frames. */
  guint lead;             /* EAU 1 reads every segment one frame ahead. */
  guint32 frames[OND_ENVELOPE_MAX_POINTS][OND_N_CURVES];
  float values[OND_ENVELOPE_MAX_POINTS + 1][OND_N_CURVES]; /* The initial value comes first. */
} OndCompiledEnvelope;

/* A stored value n becomes @offset + n * @scale. */
void ond_compiled_envelope_init (OndCompiledEnvelope *self,
                                 const OndEnvelope *envelope,
                                 OndRevision revision,
                                 guint rate,
                                 double offset,
                                 double scale);
void ond_compiled_envelope_init_constant (OndCompiledEnvelope *self, float value);

float ond_compiled_envelope_get_peak (const OndCompiledEnvelope *self);
/* Returns an upper bound on the length of a note that is held for @held frames. */
gint64 ond_compiled_envelope_get_max_frames (const OndCompiledEnvelope *self, gint64 held);

/* Interpolates between the soft and the hard value. @velocity runs from 0 to 127. */
static inline float
ond_blend_by_velocity (const float pair[OND_N_CURVES], guint velocity)
{
  const float weight = (float) velocity / 127;

  if (pair[OND_SOFT] == pair[OND_HARD])
    return pair[OND_SOFT];

  return pair[OND_SOFT] * (1 - weight) + pair[OND_HARD] * weight;
}
