/* ond-noise.h: the white noise of Egg's players, which is a 32-bit xorshift generator. */

#pragma once

#include <glib.h>

static inline guint32
ond_noise_advance (guint32 state)
{
  state ^= state << 13;
  state ^= state >> 17;

  return state ^ (state << 5);
}

/* From -1 to 1. */
static inline float
ond_noise_to_sample (guint32 state)
{
  return (float) (gint32) (state ^ 0x80000000U) * 0x1p-31F;
}

/* Returns the state after @n samples. */
static inline guint32
ond_noise_fill (guint32 state, float *out, guint n)
{
  for (guint i = 0; i < n; i++) {
    state = ond_noise_advance (state);
    out[i] = ond_noise_to_sample (state);
  }

  return state;
}
