/* ond-wave.h: the wave tables that oscillators and LFOs read, and white noise. */

#pragma once

#include "model/ond-module.h"

enum {
  OND_WAVE_BITS = 10,
  OND_WAVE_SIZE = 1 << OND_WAVE_BITS,
};

/* Runaway signals are clamped to this, far above full scale, so that none becomes infinite. */
#define OND_MAX_AMPLITUDE 65536.0F

typedef struct {
  float samples[OND_WAVE_SIZE];
} OndWave;

/* Egg's EAU 2 player has its own, slightly inexact sine. */
const OndWave *ond_wave_get_sine (OndRevision revision);

/* Returns a HARSH shape. An unknown shape gives a sine. */
const OndWave *ond_wave_get_shape (OndShape shape);

/* Returns the largest magnitude. */
float ond_wave_get_peak (const OndWave *self);

/* Builds a HARM wave. An empty list gives a sine. */
void ond_wave_build_harmonics (OndWave *self, const guint16 *levels, guint n_levels);

/* Runs the first @n_commands of an EAU 2 wave, or all for %G_MAXUINT. An empty list gives a
 * sine. */
void ond_wave_build (OndWave *self, const GPtrArray *commands, guint n_commands);

/* Builds the carrier of @mode, which in EAU 2 is wave A. Returns %FALSE if it has none. */
gboolean ond_wave_build_carrier (OndWave *self, const OndModule *mode);

/* Sines are marked because vector kernels compute them, which is faster than a look-up. */
typedef enum {
  OND_WAVE_TABLE_PLAIN,
  OND_WAVE_TABLE_SINE_1,
  OND_WAVE_TABLE_SINE_2,
} OndWaveTableKind;

/* A wave, with the way in which the kernels read it. */
typedef struct {
  OndWave wave;
  OndWaveTableKind kind;
} OndWaveTable;

/* Two waves that are mixed, interleaved so that one load reads an entry of both. */
typedef struct {
  struct {
    float first;
    float difference; /* The second wave minus the first. */
  } entries[OND_WAVE_SIZE];
} OndWavePair;

/* Free the results of these two with g_free(). */
OndWaveTable *ond_wave_table_new (const OndWave *wave);
OndWavePair *ond_wave_pair_new (const OndWave *first, const OndWave *second);

/* These are built by the first call of either. */
const OndWaveTable *ond_wave_table_get_sine (OndRevision revision);
const OndWaveTable *ond_wave_table_get_shape (OndShape shape);

/* The white noise of Egg's players is a 32-bit xorshift generator. */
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
