/* ond-envelope-shapes.h: preset envelopes, and envelopes built from steps in musical units. */

#pragma once

#include "edit/envelopes/ond-envelope-scale.h"
#include "model/ond-module.h"

typedef enum {
  OND_ENVELOPE_PLUCK,
  OND_ENVELOPE_PAD,
  OND_ENVELOPE_SWELL,
  OND_ENVELOPE_DROP,
  OND_ENVELOPE_GATE,
  OND_ENVELOPE_WOBBLE,
  OND_N_ENVELOPE_SHAPES,
} OndEnvelopeShape;

typedef struct {
  double ms;    /* The time since the previous step. */
  double value; /* Per cent or semitones. */
} OndEnvelopeStep;

/* One curve without sustain. The first of @steps is the initial value; at most 15 may follow. */
OndEnvelope ond_envelope_from_steps (OndEnvelopeScale scale,
                                     const OndEnvelopeStep *steps,
                                     guint n_steps);

/* Sets the envelope @param of @mode from @steps. */
void ond_envelope_set_steps (OndModule *mode,
                             OndParam param,
                             const OndEnvelopeStep *steps,
                             guint n_steps);

/* The translated name of @shape. */
const char *ond_envelope_shape_get_label (OndEnvelopeShape shape);

/* The version of @shape that suits @scale. A level always ends in silence. */
OndEnvelope ond_envelope_from_shape (OndEnvelopeScale scale,
                                     OndEnvelopeShape shape,
                                     gboolean has_velocity);
