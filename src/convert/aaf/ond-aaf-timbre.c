/* An instrument's harmonics are estimated from its parameters. Phases are
 * ignored, which is close enough for a choice among four waves. */

#include "convert/aaf/ond-aaf-timbre.h"

#include <math.h>

enum {
  N_HARMONICS = 32,
  N_SIDEBANDS = 12,
  WAVE_LENGTH = 1024, /* The length of a wave in samples, the unit of smoothing. */
};

/* The share of the power above the fundamental is 0 in a sine, 1.4% in a
 * triangle, 19% in a square and 39% in a saw. Only the saw has even harmonics. */
#define SINE_MAX_OVERTONES 0.005
#define TRIANGLE_MAX_OVERTONES 0.08
#define SAW_MIN_EVEN_SHARE 0.3

/* Filtered noise has no steady level. This is about what a band of the usual width gives. */
#define NOISE_AMPLITUDE 0.2

/* The squared amplitude of each harmonic, with the fundamental at 1. */
typedef struct {
  double power[N_HARMONICS + 1];
} Spectrum;

static void
add_partial (Spectrum *self, double ratio, double power)
{
  const double harmonic = round (fabs (ratio));

  /* Higher partials count as the last harmonic, because they still make the sound bright. */
  self->power[(guint) CLAMP (harmonic, 1, N_HARMONICS)] += power;
}

static double
get_total (const Spectrum *self)
{
  double total = 0;

  for (guint k = 1; k <= N_HARMONICS; k++)
    total += self->power[k];

  return total;
}

static Spectrum
blend (Spectrum a, double a_gain, Spectrum b, double b_gain)
{
  for (guint k = 1; k <= N_HARMONICS; k++)
    a.power[k] = pow (sqrt (a.power[k]) * a_gain + sqrt (b.power[k]) * b_gain, 2);

  return a;
}

static Spectrum
amplify (Spectrum spectrum, double gain)
{
  return blend (spectrum, gain, spectrum, 0);
}

static Spectrum
get_plain (OndCellWave wave)
{
  Spectrum self = { .power[1] = 1 };

  for (guint k = 1; k <= N_HARMONICS; k++) {
    if (wave == OND_CELL_WAVE_SAW)
      self.power[k] = pow (2 / (G_PI * k), 2);
    else if (wave == OND_CELL_WAVE_SQUARE && k % 2 == 1)
      self.power[k] = pow (4 / (G_PI * k), 2);
    else if (wave == OND_CELL_WAVE_TRIANGLE && k % 2 == 1)
      self.power[k] = pow (8 / (G_PI * G_PI * k * k), 2);
  }

  return self;
}

static Spectrum
stack_harmonics (Spectrum base, const OndModule *module)
{
  guint n_levels;
  const guint16 *levels = ond_module_get_levels (module, OND_PARAM_HARMONICS, &n_levels);
  Spectrum self = { 0 };

  for (guint i = 0; i < n_levels; i++) {
    for (guint k = 1; k <= N_HARMONICS; k++)
      add_partial (&self, k * (i + 1), base.power[k] * pow (levels[i] / (double) G_MAXUINT16, 2));
  }

  return n_levels > 0 ? self : base;
}

/* Egg modulates frequency, so the index of modulation is the range over the rate. */
static Spectrum
modulate (Spectrum carrier, double rate, double range)
{
  Spectrum self = { 0 };

  if (rate <= 0 || range <= 0)
    return carrier;

  for (guint k = 1; k <= N_HARMONICS; k++) {
    const double index = MIN (k * range / rate, N_SIDEBANDS - 2);

    for (int side = -N_SIDEBANDS; side <= N_SIDEBANDS && carrier.power[k] > 0; side++)
      add_partial (&self, k + side * rate, carrier.power[k] * pow (jn (side, index), 2));
  }

  return self;
}

static Spectrum
smooth (Spectrum self, guint n_samples)
{
  for (guint k = 1; k <= N_HARMONICS && n_samples > 0; k++) {
    const double x = G_PI * k * n_samples / WAVE_LENGTH;

    self.power[k] *= pow (sin (x) / x, 2);
  }

  return self;
}

/* The harder a wave is clipped, the more it becomes a square. */
static Spectrum
clip (Spectrum self, double limit)
{
  const double peak = sqrt (get_total (&self));

  if (peak <= limit)
    return self;

  return blend (self, pow (limit / peak, 2), get_plain (OND_CELL_WAVE_SQUARE),
                limit * (1 - limit / peak));
}

static double
get_share (const OndModule *module, OndParam param, double whole)
{
  return ond_module_get_number (module, param) / whole;
}

static Spectrum
run_command (Spectrum self, const OndModule *command)
{
  switch (command->type->kind) {
  case OND_KIND_WAVE_SINE:
    return get_plain (OND_CELL_WAVE_SINE);
  case OND_KIND_WAVE_SQUARE:
    return smooth (get_plain (OND_CELL_WAVE_SQUARE),
                   2 * ond_module_get_number (command, OND_PARAM_SMOOTHING));
  case OND_KIND_WAVE_TRIANGLE:
    return get_plain (OND_CELL_WAVE_TRIANGLE);
  case OND_KIND_WAVE_SAW:
  case OND_KIND_WAVE_NOISE:
    return get_plain (OND_CELL_WAVE_SAW);
  case OND_KIND_WAVE_GAIN:
    return amplify (self, get_share (command, OND_PARAM_GAIN, OND_FIXED_ONE));
  case OND_KIND_WAVE_CLIP:
    return clip (self, get_share (command, OND_PARAM_CLIP, G_MAXUINT8));
  case OND_KIND_WAVE_NORMALIZE:
    return amplify (self, get_share (command, OND_PARAM_PEAK, G_MAXUINT8) /
                            MAX (sqrt (get_total (&self)), 1e-9));
  case OND_KIND_WAVE_HARMONICS:
    return stack_harmonics (self, command);
  case OND_KIND_WAVE_FM:
    return modulate (self, ond_module_get_number (command, OND_PARAM_WAVE_FM_RATE),
                     ond_module_get_number (command, OND_PARAM_WAVE_FM_RANGE));
  case OND_KIND_WAVE_AVERAGE:
    return smooth (self, ond_module_get_number (command, OND_PARAM_SMOOTHING));
  default:
    return self;
  }
}

static Spectrum
build_wave (const OndModule *mode, OndParam param)
{
  const GPtrArray *commands =
    ond_module_has (mode, param) ? ond_module_get_list (mode, param) : NULL;
  Spectrum self = { 0 };

  if (!commands || commands->len == 0)
    return get_plain (OND_CELL_WAVE_SINE);

  for (guint i = 0; i < commands->len; i++)
    self = run_command (self, commands->pdata[i]);

  return self;
}

static Spectrum
measure_fm (const OndModule *mode, double fm_range, double mix)
{
  const guint16 rate = ond_module_get_number (mode, OND_PARAM_FM_RATE);
  const Spectrum carrier =
    blend (build_wave (mode, OND_PARAM_WAVE_A), 1 - mix, build_wave (mode, OND_PARAM_WAVE_B), mix);

  /* A rate in beats is a vibrato, and adds no harmonics. */
  if (rate & OND_FM_RATE_IN_BEATS)
    return carrier;

  return modulate (carrier, rate / (double) OND_FIXED_ONE,
                   fm_range * get_share (mode, OND_PARAM_FM_RANGE, OND_FIXED_ONE));
}

static Spectrum
measure (const OndModule *mode, double fm_range, double mix)
{
  switch (mode->type->kind) {
  case OND_KIND_FM:
    return measure_fm (mode, fm_range, mix);
  case OND_KIND_HARM:
    return stack_harmonics (get_plain (OND_CELL_WAVE_SINE), mode);
  case OND_KIND_SUB:
    return amplify (get_plain (OND_CELL_WAVE_SINE),
                    MIN (1, NOISE_AMPLITUDE * get_share (mode, OND_PARAM_GAIN, OND_FIXED_ONE)));
  case OND_KIND_HARSH:
    switch (ond_module_get_number (mode, OND_PARAM_SHAPE)) {
    case OND_SHAPE_SQUARE:
      return get_plain (OND_CELL_WAVE_SQUARE);
    case OND_SHAPE_SAW:
      return get_plain (OND_CELL_WAVE_SAW);
    case OND_SHAPE_TRIANGLE:
      return get_plain (OND_CELL_WAVE_TRIANGLE);
    default:
      return get_plain (OND_CELL_WAVE_SINE);
    }
  default:
    return get_plain (OND_CELL_WAVE_SQUARE);
  }
}

static OndCellWave
classify (const Spectrum *self)
{
  const double total = get_total (self);
  const double overtones = total - self->power[1];
  double even = 0;

  for (guint k = 2; k <= N_HARMONICS; k += 2)
    even += self->power[k];

  if (overtones <= total * SINE_MAX_OVERTONES)
    return OND_CELL_WAVE_SINE;

  if (overtones <= total * TRIANGLE_MAX_OVERTONES)
    return OND_CELL_WAVE_TRIANGLE;

  return even >= overtones * SAW_MIN_EVEN_SHARE ? OND_CELL_WAVE_SAW : OND_CELL_WAVE_SQUARE;
}

OndAafTimbre
ond_aaf_match_timbre (const OndModule *mode, double fm_range, double mix)
{
  /* A chain of gains can reach any level; past this one the sound is all clipping anyway. */
  const double max_gain = 8;
  const Spectrum own = measure (mode, fm_range, mix);
  const OndCellWave wave = classify (&own);
  const Spectrum plain = get_plain (wave);

  return (OndAafTimbre){ wave, fmin (sqrt (get_total (&own) / get_total (&plain)), max_gain) };
}
