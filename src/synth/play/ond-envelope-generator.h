/* ond-envelope-generator.h: one envelope of one note, as straight legs that are worked out in
 * closed form. */

#pragma once

#include "model/ond-aaf-song.h"
#include "synth/compile/ond-compiled-envelope.h"
#include "synth/kernels/ond-kernels.h"

/* The frames for which a key is held, until it is let go. */
#define OND_HELD_DOWN ((guint32) G_MAXINT32)

typedef struct {
  guint32 n_frames;
  float start;
  float slope;
} OndEnvelopeSegment;

typedef struct {
  guint32 position; /* In the present leg. */
  guint8 current;
  guint8 last;             /* This one keeps the last value for ever. */
  guint8 hold;             /* The flat leg, or @last if there is none. */
  guint8 n_extra_frames;   /* The frames of the last leg that still belong to the note. */
  gboolean releases_early; /* A release does not wait for the legs before the flat one. */
  OndEnvelopeSegment segments[OND_ENVELOPE_MAX_POINTS + 2];
} OndEnvelopeGenerator;

void ond_envelope_generator_init (OndEnvelopeGenerator *self,
                                  const OndCompiledEnvelope *envelope,
                                  guint velocity,
                                  guint32 held);
/* The level of a note in a score. */
void ond_envelope_generator_init_adsr (OndEnvelopeGenerator *self,
                                       const OndAdsr *adsr,
                                       float top,
                                       guint32 held,
                                       guint rate);

void ond_envelope_generator_advance (OndEnvelopeGenerator *self, guint32 n_frames);
/* Ends the flat leg now, or as soon as it is reached. */
void ond_envelope_generator_release (OndEnvelopeGenerator *self);
/* Until the last point. */
gint64 ond_envelope_generator_get_frames_left (const OndEnvelopeGenerator *self);

static inline guint32
ond_envelope_generator_get_frames_in_segment (const OndEnvelopeGenerator *self)
{
  return self->segments[self->current].n_frames - self->position;
}

static inline OndLinearRamp
ond_envelope_generator_get_ramp (const OndEnvelopeGenerator *self)
{
  const OndEnvelopeSegment *segment = &self->segments[self->current];

  return (OndLinearRamp){ segment->start, segment->slope, (float) self->position };
}

static inline float
ond_envelope_generator_get_value (const OndEnvelopeGenerator *self)
{
  const OndLinearRamp slope = ond_envelope_generator_get_ramp (self);

  return slope.start + slope.slope * slope.first;
}
