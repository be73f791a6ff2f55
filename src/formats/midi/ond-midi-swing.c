#include "ond-midi-swing.h"

#include "ond-key.h"

#include <complex.h>
#include <math.h>

enum {
  N_PHASES = 512,
  N_FREQUENCIES = 64, /* On each side of a filter's center. */
  RATE = 44100,
};

/* Noise seldom strays further from 0 than this many standard deviations. */
#define NOISE_CREST 3.5

static double
get_level (const OndModule *module, OndParam param)
{
  return (double) ond_module_get_number (module, param) /
         ond_module_type_get_field (module->type, param)->maximum;
}

static double
get_gain (const OndModule *module)
{
  return (double) ond_module_get_number (module, OND_PARAM_GAIN) / OND_FIXED_ONE;
}

/* Harmonics of a sine never all peak together; those of another wave may. */
static double
get_harmonics_swing (const OndModule *module, gboolean is_of_sine)
{
  guint n_levels;
  const guint16 *levels = ond_module_get_levels (module, OND_PARAM_HARMONICS, &n_levels);
  double peak = 0;

  for (guint phase = 0; phase < (is_of_sine ? N_PHASES : 1); phase++) {
    double sum = 0;

    for (guint i = 0; i < n_levels; i++)
      sum += levels[i] * (is_of_sine ? sin (G_PI * (i + 1) * phase / N_PHASES) : 1);

    peak = MAX (peak, fabs (sum));
  }

  return n_levels > 0 ? peak / G_MAXUINT16 : 1;
}

static double
get_wave_swing (const GPtrArray *commands)
{
  double swing = commands->len > 0 ? 0 : 1;
  gboolean is_sine = FALSE;

  for (guint i = 0; i < commands->len; i++) {
    const OndModule *command = commands->pdata[i];
    const OndKind kind = command->type->kind;

    if (kind >= OND_KIND_WAVE_SINE && kind <= OND_KIND_WAVE_NOISE)
      swing = 1;
    else if (kind == OND_KIND_WAVE_GAIN)
      swing *= get_gain (command);
    else if (kind == OND_KIND_WAVE_CLIP)
      swing = MIN (swing, get_level (command, OND_PARAM_CLIP));
    else if (kind == OND_KIND_WAVE_NORMALIZE)
      swing = get_level (command, OND_PARAM_PEAK);
    else if (kind == OND_KIND_WAVE_HARMONICS)
      swing *= get_harmonics_swing (command, is_sine);

    is_sine = kind == OND_KIND_WAVE_SINE || (is_sine && kind == OND_KIND_WAVE_GAIN);
  }

  return swing;
}

/* The power that one of SUB's filters lets through, which is 1 less a notch. All are in radians per
 * frame. */
static double
get_band_power (double center, double width, double frequency)
{
  const double c = cos (center);
  const double r = 1 - 3 * width / (2 * G_PI);
  const double k = (1 - 2 * r * c + r * r) / (2 - 2 * c);
  const double complex z = cexp (-I * frequency);
  const double gain = cabs (1 - k * (1 - 2 * c * z + z * z) / (1 - 2 * r * c * z + r * r * z * z));

  return gain * gain;
}

/* Sums the power outwards from the center in growing steps, as the band may be very narrow. */
static double
get_noise_power (double center, double width, guint n_filters)
{
  const double ratio = pow (8 * G_PI / width, 1.0 / N_FREQUENCIES);
  double inner = 0;
  double power = 0;

  for (guint i = 0; i <= N_FREQUENCIES; i++) {
    const double outer = width / 8 * pow (ratio, i);

    for (int side = -1; side <= 1; side += 2) {
      const double from = CLAMP (center + side * inner, 0, G_PI);
      const double to = CLAMP (center + side * outer, 0, G_PI);

      power += fabs (to - from) * pow (get_band_power (center, width, (from + to) / 2), n_filters);
    }

    inner = outer;
  }

  /* That of the white noise is a third. */
  return power / G_PI / 3;
}

static double
get_noise_swing (const OndModule *mode, guint8 key)
{
  const guint n_filters =
    MIN (ond_module_get_number (mode, OND_PARAM_N_FILTERS),
         ond_module_type_get_field (mode->type, OND_PARAM_N_FILTERS)->maximum);
  const guint width = MAX (ond_module_get_number (mode, OND_PARAM_WIDTH_SOFT),
                           ond_module_get_number (mode, OND_PARAM_WIDTH_HARD));
  const double per_hz = 2 * G_PI / RATE;
  double swing = get_gain (mode);

  if (n_filters > 0)
    swing *= NOISE_CREST * sqrt (get_noise_power (per_hz * ond_key_to_hz (key),
                                                  per_hz * CLAMP (width, 1, RATE / 2), n_filters));

  /* Only EAU 1 clips its noise. The other limit merely keeps the sums finite. */
  return MIN (swing, mode->type->revision == OND_REVISION_1 ? 1 : G_MAXUINT16);
}

static double
get_two_wave_swing (const OndModule *mode)
{
  const double a = get_wave_swing (ond_module_get_list (mode, OND_PARAM_WAVE_A));
  const double b = get_wave_swing (ond_module_get_list (mode, OND_PARAM_WAVE_B));
  const gboolean mixes = !ond_module_get_envelope (mode, OND_PARAM_MIX_ENVELOPE)->is_default ||
                         ond_module_get_number (mode, OND_PARAM_MIX_LFO_PERIOD) > 0;

  return MIN (mixes ? MAX (a, b) : a, G_MAXUINT16);
}

gboolean
ond_midi_swing_follows_key (const OndModule *mode)
{
  return mode->type->kind == OND_KIND_SUB;
}

float
ond_midi_get_swing (const OndModule *mode, guint8 key)
{
  if (ond_midi_swing_follows_key (mode))
    return (float) get_noise_swing (mode, key);

  if (ond_module_has (mode, OND_PARAM_HARMONICS))
    return (float) get_harmonics_swing (mode, TRUE);

  return ond_module_has (mode, OND_PARAM_WAVE_A) ? (float) get_two_wave_swing (mode) : 1;
}
