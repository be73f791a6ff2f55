/* ond-metronome.h: clicks on the beats of a grid. Nothing here allocates. */

#pragma once

#include "model/ond-grid.h"

typedef struct {
  guint rate;
  guint n_frames_left; /* Of the click that rings. */
  float rotation[2];   /* What each frame multiplies the phasor by: a rotation, and a decay. */
  float phasor[2];
} OndMetronome;

void ond_metronome_init (OndMetronome *self, guint rate);

/* Adds to stereo @frames, the first of which is frame @position on @grid. A bar
 * has as many clicks as its numerator, and its first is higher. With no @grid,
 * only the last click rings out. */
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

/* Clicks that lead up to a time, in the tempo and the metre there. */
typedef struct {
  OndGrid *grid;
  OndTime start; /* The stretch of that grid to play. */
  OndTime end;
} OndCountIn;

/* [allocates] @grid may be %NULL, for 120 BPM in 4/4. Release the result's grid. */
OndCountIn ond_count_in_plan (const OndGrid *grid, OndTime time, guint n_bars);
