#include "synth/waves/ond-wave-table.h"

#include <math.h>

enum {
  MAGNITUDE_BITS = 8 * OND_WAVE_TABLE_PLANES - 1,
  /* Keeps the unit of a nearly silent wave from being denormal. */
  LOWEST_EXPONENT = -64,
};

static void
init (OndWaveTable *self, const OndWave *wave, OndWaveTableKind kind)
{
  int exponent;

  frexpf (ond_wave_get_peak (wave), &exponent);
  self->wave = *wave;
  self->unit = ldexpf (1, MAX (exponent, LOWEST_EXPONENT) - MAGNITUDE_BITS);
  self->kind = kind;

  for (guint i = 0; i < OND_WAVE_SIZE; i++) {
    const long units = lrintf (wave->samples[i] / self->unit);
    const guint32 bits = (guint32) MIN (units, (1L << MAGNITUDE_BITS) - 1);

    for (guint plane = 0; plane < OND_WAVE_TABLE_PLANES; plane++)
      self->planes[plane][i] = (guint8) (bits >> (8 * plane));
  }
}

OndWaveTable *
ond_wave_table_new (const OndWave *wave)
{
  OndWaveTable *self = g_aligned_alloc (1, sizeof *self, OND_WAVE_TABLE_ALIGNMENT);

  init (self, wave, OND_WAVE_TABLE_PLAIN);

  return self;
}

void
ond_wave_table_free (OndWaveTable *self)
{
  g_aligned_free (self);
}

/* Returns the tables indexed by OndShape, followed by the EAU 2 sine. */
static const OndWaveTable *
get_fixed_tables (void)
{
  static OndWaveTable tables[OND_N_SHAPES + 1];
  static gsize is_built;

  if (g_once_init_enter (&is_built)) {
    for (OndShape shape = 0; shape < OND_N_SHAPES; shape++)
      init (&tables[shape], ond_wave_get_shape (shape),
            shape == OND_SHAPE_SINE ? OND_WAVE_TABLE_SINE_1 : OND_WAVE_TABLE_PLAIN);

    init (&tables[OND_N_SHAPES], ond_wave_get_sine (OND_REVISION_2), OND_WAVE_TABLE_SINE_2);
    g_once_init_leave (&is_built, TRUE);
  }

  return tables;
}

const OndWaveTable *
ond_wave_table_get_sine (OndRevision revision)
{
  return &get_fixed_tables ()[revision == OND_REVISION_1 ? OND_SHAPE_SINE : OND_N_SHAPES];
}

const OndWaveTable *
ond_wave_table_get_shape (OndShape shape)
{
  return &get_fixed_tables ()[shape];
}
