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
} OndLeg;

typedef struct {
  guint32 position; /* In the present leg. */
  guint8 present;
  guint8 last;       /* This one keeps the last value for ever. */
  guint8 hold;       /* The flat leg, or @last if there is none. */
  guint8 overhang;   /* The frames of the last leg that still belong to the note. */
  gboolean is_eager; /* A release does not wait for the legs before the flat one. */
  OndLeg legs[OND_ENVELOPE_MAX_POINTS + 2];
} OndLegs;

void ond_legs_init (OndLegs *self, const OndContour *contour, guint velocity, guint32 held);
/* The level of a note in a score. */
void ond_legs_init_adsr (OndLegs *self, const OndAdsr *adsr, float top, guint32 held, guint rate);

void ond_legs_advance (OndLegs *self, guint32 n_frames);
/* Ends the flat leg now, or as soon as it is reached. */
void ond_legs_release (OndLegs *self);
/* Until the last point. */
gint64 ond_legs_get_frames_left (const OndLegs *self);

static inline guint32
ond_legs_get_frames_to_corner (const OndLegs *self)
{
  return self->legs[self->present].n_frames - self->position;
}

static inline OndSlope
ond_legs_get_slope (const OndLegs *self)
{
  const OndLeg *leg = &self->legs[self->present];

  return (OndSlope){ leg->start, leg->slope, (float) self->position };
}

static inline float
ond_legs_get_value (const OndLegs *self)
{
  const OndSlope slope = ond_legs_get_slope (self);

  return slope.start + slope.slope * slope.first;
}
