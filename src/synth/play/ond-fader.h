/* ond-fader.h: a gain that moves in a straight line between 0 and 1. */

#pragma once

#include "synth/play/ond-render-scratch.h"

typedef struct {
  guint position; /* The gain is this over @length. */
  guint length;
  gboolean is_rising;
} OndFader;

static inline gboolean
ond_fader_is_open (const OndFader *self)
{
  return self->is_rising && self->position == self->length;
}

static inline gboolean
ond_fader_is_closed (const OndFader *self)
{
  return !self->is_rising && self->position == 0;
}

/* Jumps to the end of the fade. */
void ond_fader_finish (OndFader *self);
/* Fades out from the current gain, at a speed of full scale per @length frames, unless it is
 * already falling faster. */
void ond_fader_close (OndFader *self, guint length);

static inline guint
ond_fader_get_frames_left (const OndFader *self)
{
  return self->is_rising ? self->length - self->position : self->position;
}

static inline void
ond_fader_advance (OndFader *self, guint n_frames)
{
  const guint distance = MIN (n_frames, ond_fader_get_frames_left (self));

  self->position = self->is_rising ? self->position + distance : self->position - distance;
}

/* Adds @in to @out, at @gain times the fader's, without advancing. */
void ond_fader_add (const OndFader *self,
                    const OndRenderScratch *scratch,
                    float *out,
                    const float *in,
                    float gain,
                    guint n_frames);
/* The same for each side of @out, with its own gain. */
void ond_fader_add_to_sides (const OndFader *self,
                             const OndRenderScratch *scratch,
                             float *const *out,
                             guint n_sides,
                             const float *in,
                             const float *gains,
                             guint n_frames);
