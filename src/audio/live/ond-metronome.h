/* ond-metronome.h: clicks on the beats of a grid. Nothing here allocates. */

#pragma once

#include "model/ond-grid.h"

typedef struct {
  guint rate;
  guint n_frames_left; /* In the current click. */
  float rotation[2];   /* The per-frame complex factor, which includes the decay. */
  float phasor[2];
} OndMetronome;

void ond_metronome_init (OndMetronome *self, guint rate);

/* Adds clicks to stereo @frames, which start at frame @position of @grid. A bar has as many clicks
 * as its numerator, and the first is higher. With no @grid, it only finishes the current click. */
void ond_metronome_mix (OndMetronome *self,
                        const OndGrid *grid,
                        gint64 position,
                        float *frames,
                        guint n_frames);

static inline gboolean
ond_metronome_is_ringing (const OndMetronome *self)
{
  return self->n_frames_left > 0;
}

/* The clicks that lead up to a time, in the tempo and meter there. */
typedef struct {
  OndGrid *grid;
  OndTime start; /* The range of @grid to play. */
  OndTime end;
} OndCountIn;

/* [allocates] @grid may be %NULL, for 120 BPM in 4/4. The caller owns the result's grid. */
OndCountIn ond_count_in_plan (const OndGrid *grid, OndTime time, guint n_bars);
