/* ond-wave.h: the tables that oscillators and LFOs read. */

#pragma once

#include "model/ond-module.h"

enum {
  OND_WAVE_BITS = 10,
  OND_WAVE_SIZE = 1 << OND_WAVE_BITS,
};

/* Far past anything that can be heard. Signals that run away are held here, so none is infinite. */
#define OND_MAX_AMPLITUDE 65536.0F

typedef struct {
  float samples[OND_WAVE_SIZE];
} OndWave;

/* The player of EAU 2 has a sine of its own, which is slightly off. */
const OndWave *ond_wave_get_sine (OndRevision revision);

/* A HARSH shape. An unknown one is a sine. */
const OndWave *ond_wave_get_shape (OndShape shape);

/* The largest magnitude. */
float ond_wave_get_peak (const OndWave *self);

/* A HARM wave. No levels are a sine. */
void ond_wave_build_harmonics (OndWave *self, const guint16 *levels, guint n_levels);

/* What the first @n_commands of an EAU 2 wave make; %G_MAXUINT for all. An empty list is a sine. */
void ond_wave_build (OndWave *self, const GPtrArray *commands, guint n_commands);

/* The wave that @mode's carrier reads, which in EAU 2 is wave A. %FALSE if it has no carrier. */
gboolean ond_wave_build_carrier (OndWave *self, const OndModule *mode);
