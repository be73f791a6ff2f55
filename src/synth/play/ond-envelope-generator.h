/* ond-envelope-generator.h: runs one envelope of one note, as linear segments in closed form. */

#pragma once

#include "model/ond-aaf-song.h"
#include "synth/compile/ond-compiled-envelope.h"
#include "synth/kernels/ond-kernels.h"

/* The held length of a live key that has not been released yet. */
#define OND_HELD_DOWN ((guint32) G_MAXINT32)

typedef struct {
  guint32 n_frames;
  float start;
  float slope;
} OndEnvelopeSegment;

typedef struct {
  guint32 position; /* In the current segment. */
  guint8 current;
  guint8 last;             /* This segment keeps the final value forever. */
  guint8 sustain;          /* The sustain segment, or @last if there is none. */
  guint8 n_extra_frames;   /* The frames of @last that belong to the note. */
  gboolean releases_early; /* A release may cut the attack or decay short. */
  OndEnvelopeSegment segments[OND_ENVELOPE_MAX_POINTS + 2];
} OndEnvelopeGenerator;

void ond_envelope_generator_init (OndEnvelopeGenerator *self,
                                  const OndCompiledEnvelope *envelope,
                                  guint velocity,
                                  guint32 held);
/* Sets up the level envelope of an AAF note. */
void ond_envelope_generator_init_adsr (OndEnvelopeGenerator *self,
                                       const OndAdsr *adsr,
                                       float top,
                                       guint32 held,
                                       guint rate);

/* The general case of ond_envelope_generator_advance(), which may cross into other segments. */
void ond_envelope_generator_cross (OndEnvelopeGenerator *self, guint32 n_frames);
/* Ends the sustain now, or as soon as it is reached. */
void ond_envelope_generator_release (OndEnvelopeGenerator *self);
/* Counts up to the last point. */
gint64 ond_envelope_generator_get_frames_left (const OndEnvelopeGenerator *self);

static inline guint32
ond_envelope_generator_get_frames_in_segment (const OndEnvelopeGenerator *self)
{
  return self->segments[self->current].n_frames - self->position;
}

static inline void
ond_envelope_generator_advance (OndEnvelopeGenerator *self, guint32 n_frames)
{
  if (self->current == self->last)
    self->position = MIN (self->position + n_frames, self->n_extra_frames);
  else if (n_frames < ond_envelope_generator_get_frames_in_segment (self))
    self->position += n_frames;
  else
    ond_envelope_generator_cross (self, n_frames);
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
  const OndLinearRamp ramp = ond_envelope_generator_get_ramp (self);

  return ramp.start + ramp.slope * ramp.first;
}
