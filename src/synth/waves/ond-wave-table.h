/* ond-wave-table.h: a wave, in the forms in which the kernels read it. */

#pragma once

#include "model/ond-module-type.h"
#include "synth/waves/ond-wave.h"

enum {
  OND_WAVE_TABLE_PLANES = 3,
  OND_WAVE_TABLE_ALIGNMENT = 64,
};

/* Sines are marked because vector kernels compute them, which is faster than a look-up. */
typedef enum {
  OND_WAVE_TABLE_PLAIN,
  OND_WAVE_TABLE_SINE_1,
  OND_WAVE_TABLE_SINE_2,
} OndWaveTableKind;

typedef struct {
  /* Each sample as a signed 24-bit multiple of @unit, split into one plane per byte, lowest first.
   * The error is within a four-millionth of the wave's peak. */
  _Alignas(OND_WAVE_TABLE_ALIGNMENT) guint8 planes[OND_WAVE_TABLE_PLANES][OND_WAVE_SIZE];
  OndWave wave;
  float unit;
  OndWaveTableKind kind;
} OndWaveTable;

OndWaveTable *ond_wave_table_new (const OndWave *wave);
void ond_wave_table_free (OndWaveTable *self);

/* These are built by the first call of either. */
const OndWaveTable *ond_wave_table_get_sine (OndRevision revision);
const OndWaveTable *ond_wave_table_get_shape (OndShape shape);
