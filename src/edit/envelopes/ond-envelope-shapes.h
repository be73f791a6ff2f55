/* ond-envelope-shapes.h: common envelopes, and envelopes spelled in musical units. */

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
  double ms;    /* Since the step before. */
  double shown; /* Per cent or semitones. */
} OndEnvelopeStep;

/* One curve without sustain. The first of @steps is the initial value; at most 15 may follow. */
OndEnvelope ond_envelope_from_steps (OndEnvelopeScale scale,
                                     const OndEnvelopeStep *steps,
                                     guint n_steps);

/* Gives @mode that curve as its @param. */
void ond_envelope_set_steps (OndModule *mode,
                             OndParam param,
                             const OndEnvelopeStep *steps,
                             guint n_steps);

/* Translated. */
const char *ond_envelope_shape_get_label (OndEnvelopeShape shape);

/* What @shape means for that kind of envelope. A level always ends in silence. */
OndEnvelope ond_envelope_from_shape (OndEnvelopeScale scale,
                                     OndEnvelopeShape shape,
                                     gboolean has_velocity);
