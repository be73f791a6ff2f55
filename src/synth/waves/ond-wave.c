#include "synth/waves/ond-wave.h"

#include <math.h>
#include <string.h>

enum {
  SIZE = OND_WAVE_SIZE,
  HALF = SIZE / 2,
  QUARTER = SIZE / 4,
  MASK = SIZE - 1,
};

#define NOISE_SEED 0xaaaaaaaaU

static void
fill_ramp (float *samples, guint n, float from, float to)
{
  for (guint i = 0; i < n; i++)
    samples[i] = from + (float) i * (to - from) / (float) n;
}

static void
negate_first_half (OndWave *self)
{
  for (guint i = 0; i < HALF; i++)
    self->samples[HALF + i] = -self->samples[i];
}

/* Returns the tables indexed by OndShape, followed by the EAU 2 sine. */
static const OndWaveTable *
get_fixed_tables (void)
{
  static OndWaveTable tables[OND_N_SHAPES + 1];
  static gsize is_built;

  if (g_once_init_enter (&is_built)) {
    const double angle_step = 2 * G_PI / SIZE;

    for (guint i = 0; i < HALF; i++) {
      tables[OND_SHAPE_SINE].wave.samples[i] = (float) sin (angle_step * i);
      tables[OND_N_SHAPES].wave.samples[i] =
        (float) (i <= QUARTER ? sin (angle_step * i)
                              : sin (angle_step * (i + 0.5)) / cos (angle_step / 2));
    }

    fill_ramp (tables[OND_SHAPE_SQUARE].wave.samples, HALF, 1, 1);
    fill_ramp (tables[OND_SHAPE_SAW].wave.samples, SIZE, 1, -1);
    fill_ramp (tables[OND_SHAPE_TRIANGLE].wave.samples, HALF, -1, 1);

    for (guint i = 0; i < G_N_ELEMENTS (tables); i++) {
      if (i != OND_SHAPE_SAW)
        negate_first_half (&tables[i].wave);
    }

    tables[OND_SHAPE_SINE].kind = OND_WAVE_TABLE_SINE_1;
    tables[OND_N_SHAPES].kind = OND_WAVE_TABLE_SINE_2;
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
  return &get_fixed_tables ()[shape < OND_N_SHAPES ? shape : OND_SHAPE_SINE];
}

const OndWave *
ond_wave_get_sine (OndRevision revision)
{
  return &ond_wave_table_get_sine (revision)->wave;
}

const OndWave *
ond_wave_get_shape (OndShape shape)
{
  return &ond_wave_table_get_shape (shape)->wave;
}

float
ond_wave_get_peak (const OndWave *self)
{
  float peak = 0;

  for (guint i = 0; i < SIZE; i++)
    peak = MAX (peak, fabsf (self->samples[i]));

  return peak;
}

static void
stack_harmonics (OndWave *self, const guint16 *levels, guint n_levels)
{
  const OndWave source = *self;

  *self = (OndWave){ 0 };

  for (guint k = 1; k <= n_levels; k++) {
    const float level = (float) levels[k - 1] / G_MAXUINT16;

    for (guint i = 0; i < SIZE && level > 0; i++)
      self->samples[i] += level * source.samples[(k * i) & MASK];
  }
}

void
ond_wave_build_harmonics (OndWave *self, const guint16 *levels, guint n_levels)
{
  *self = *ond_wave_get_sine (OND_REVISION_1);

  if (n_levels > 0)
    stack_harmonics (self, levels, n_levels);
}

static void
rotate_left (OndWave *self, guint distance)
{
  const OndWave source = *self;

  for (guint i = 0; i < SIZE; i++)
    self->samples[i] = source.samples[(i + distance) & MASK];
}

static void
make_square (OndWave *self, guint smoothing)
{
  const float *sine = ond_wave_get_sine (OND_REVISION_2)->samples;
  const guint edge = 2 * smoothing;

  for (guint i = 0; i < HALF; i++)
    self->samples[i] = i < edge ? sine[(3 * QUARTER + HALF * i / edge) & MASK] : 1;

  negate_first_half (self);
  rotate_left (self, smoothing);
}

static void
make_saw (OndWave *self, guint smoothing)
{
  fill_ramp (self->samples, smoothing, 0, 1);
  fill_ramp (self->samples + smoothing, SIZE - 2 * smoothing, 1, -1);
  fill_ramp (self->samples + SIZE - smoothing, smoothing, -1, 0);
}

static void
make_triangle (OndWave *self, guint smoothing)
{
  const guint edge = QUARTER - smoothing;

  fill_ramp (self->samples, edge, 0, 1);
  fill_ramp (self->samples + edge, 2 * smoothing, 1, 1);
  fill_ramp (self->samples + HALF - edge, edge, 1, 0);
  negate_first_half (self);
}

static void
make_noise (OndWave *self)
{
  guint32 state = NOISE_SEED;

  for (guint i = 0; i < SIZE; i++) {
    state = ond_noise_advance (state);
    self->samples[i] = copysignf (ond_noise_to_sample (state), i < HALF ? 1 : -1);
  }
}

static void
scale_within (OndWave *self, float gain, float limit)
{
  for (guint i = 0; i < SIZE; i++)
    self->samples[i] = CLAMP (self->samples[i] * gain, -limit, limit);
}

static void
normalize (OndWave *self, float target)
{
  const float peak = ond_wave_get_peak (self);

  if (peak >= FLT_MIN)
    scale_within (self, target / peak, target);
}

static void
modulate (OndWave *self, guint rate, guint range)
{
  const float *sine = ond_wave_get_sine (OND_REVISION_2)->samples;
  const OndWave source = *self;
  float position = 0;

  for (guint i = 0; i < SIZE; i++) {
    position += 1 + (float) range * sine[(rate * i) & MASK];
    self->samples[i] = source.samples[(guint) (int) position & MASK];
  }
}

static void
average (OndWave *self, guint n)
{
  const OndWave source = *self;
  double sum = 0;

  for (guint i = 1; i <= n; i++)
    sum += source.samples[SIZE - i];

  for (guint i = 0; i < SIZE && n > 0; i++) {
    sum += source.samples[i] - source.samples[(i - n) & MASK];
    self->samples[i] = (float) (sum / (n + 1));
  }
}

static void
run_command (OndWave *self, const OndModule *command)
{
  const OndModuleType *type = command->type;
  const gboolean has_number = type->n_fields > 0 && ond_field_is_number (type->fields);
  const guint number = has_number ? ond_module_get_number (command, type->fields->param) : 0;
  const guint8 byte = (guint8) number;
  const guint16 *levels;
  guint n_levels;

  switch (type->kind) {
  case OND_KIND_WAVE_SINE:
    *self = *ond_wave_get_sine (OND_REVISION_2);
    break;
  case OND_KIND_WAVE_SQUARE:
    make_square (self, byte);
    break;
  case OND_KIND_WAVE_SAW:
    make_saw (self, byte);
    break;
  case OND_KIND_WAVE_TRIANGLE:
    make_triangle (self, byte);
    break;
  case OND_KIND_WAVE_NOISE:
    make_noise (self);
    break;
  case OND_KIND_WAVE_ROTATE:
    rotate_left (self, 4U * byte);
    break;
  case OND_KIND_WAVE_GAIN:
    scale_within (self, (float) number / OND_FIXED_ONE, OND_MAX_AMPLITUDE);
    break;
  case OND_KIND_WAVE_CLIP:
    scale_within (self, 1, (float) byte / G_MAXUINT8);
    break;
  case OND_KIND_WAVE_NORMALIZE:
    normalize (self, (float) byte / G_MAXUINT8);
    break;
  case OND_KIND_WAVE_HARMONICS:
    levels = ond_module_get_levels (command, OND_PARAM_HARMONICS, &n_levels);
    stack_harmonics (self, levels, n_levels);
    scale_within (self, 1, OND_MAX_AMPLITUDE);
    break;
  case OND_KIND_WAVE_FM:
    modulate (self, number, ond_module_get_number (command, OND_PARAM_WAVE_FM_RANGE));
    break;
  case OND_KIND_WAVE_AVERAGE:
    average (self, byte);
    break;
  default:
    break;
  }
}

void
ond_wave_build (OndWave *self, const GPtrArray *commands, guint n_commands)
{
  *self = commands->len > 0 ? (OndWave){ 0 } : *ond_wave_get_sine (OND_REVISION_2);

  for (guint i = 0; i < MIN (n_commands, commands->len); i++)
    run_command (self, commands->pdata[i]);
}

gboolean
ond_wave_build_carrier (OndWave *self, const OndModule *mode)
{
  const guint16 *levels;
  guint n_levels;

  switch (mode->type->kind) {
  case OND_KIND_HARSH:
    *self = *ond_wave_get_shape (ond_module_get_number (mode, OND_PARAM_SHAPE));
    return TRUE;
  case OND_KIND_HARM:
    levels = ond_module_get_levels (mode, OND_PARAM_HARMONICS, &n_levels);
    ond_wave_build_harmonics (self, levels, n_levels);
    return TRUE;
  case OND_KIND_TRIVIAL:
    *self = *ond_wave_get_shape (OND_SHAPE_SQUARE);
    scale_within (self, -1, 1);
    return TRUE;
  case OND_KIND_FM:
    if (ond_module_has (mode, OND_PARAM_WAVE_A))
      ond_wave_build (self, ond_module_get_list (mode, OND_PARAM_WAVE_A), G_MAXUINT);
    else
      *self = *ond_wave_get_sine (mode->type->revision);

    return TRUE;
  default:
    return FALSE;
  }
}

OndWaveTable *
ond_wave_table_new (const OndWave *wave)
{
  OndWaveTable *self = g_new (OndWaveTable, 1);

  self->wave = *wave;
  self->kind = OND_WAVE_TABLE_PLAIN;

  return self;
}

OndWavePair *
ond_wave_pair_new (const OndWave *first, const OndWave *second)
{
  OndWavePair *self = g_new (OndWavePair, 1);

  for (guint i = 0; i < SIZE; i++) {
    self->entries[i].first = first->samples[i];
    self->entries[i].difference = second->samples[i] - first->samples[i];
  }

  return self;
}
