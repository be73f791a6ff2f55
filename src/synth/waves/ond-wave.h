/* ond-wave.h: the tables that oscillators and LFOs read. */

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

/* LfoRuns the first @n_commands of an EAU 2 wave, or all for %G_MAXUINT. An empty list gives a
 * sine. */
void ond_wave_build (OndWave *self, const GPtrArray *commands, guint n_commands);

/* Builds the carrier of @mode, which in EAU 2 is wave A. Returns %FALSE if it has none. */
gboolean ond_wave_build_carrier (OndWave *self, const OndModule *mode);
