#include "ond-midi-swing.h"

#include "ond-key.h"
#include "ond-limits.h"
#include "ond-plot.h"
#include "ond-wave.h"

#include <math.h>

enum {
  N_STEPS = 64, /* On each side of a filter's center. */
  HIGHEST_HZ = 22050,
};

#define FIRST_STEP_HZ 0.1
/* Noise seldom strays further from 0 than this many standard deviations. */
#define NOISE_CREST 3.5

/* Sums the power outwards from the center in growing steps, as the band may be very narrow. */
static double
get_noise_power (const OndModule *mode, guint8 key, guint8 velocity)
{
  const double center = ond_key_to_hz (key);
  double inner = 0;
  double power = 0;

  for (guint i = 0; i <= N_STEPS; i++) {
    const double outer = FIRST_STEP_HZ * pow (HIGHEST_HZ / FIRST_STEP_HZ, (double) i / N_STEPS);

    for (int side = -1; side <= 1; side += 2) {
      const double from = CLAMP (center + side * inner, 0, HIGHEST_HZ);
      const double to = CLAMP (center + side * outer, 0, HIGHEST_HZ);

      if (from != to)
        power +=
          fabs (to - from) * pow (ond_plot_sub_response (mode, key, velocity, (from + to) / 2), 2);
    }

    inner = outer;
  }

  /* That of the white noise is a third. */
  return power / HIGHEST_HZ / 3;
}

static double
get_noise_swing (const OndModule *mode, guint8 key)
{
  const double gain = (double) ond_module_get_number (mode, OND_PARAM_GAIN) / OND_FIXED_ONE;
  const gboolean is_hard_wider = ond_module_get_number (mode, OND_PARAM_WIDTH_HARD) >
                                 ond_module_get_number (mode, OND_PARAM_WIDTH_SOFT);
  const double swing =
    ond_module_get_number (mode, OND_PARAM_N_FILTERS) == 0
      ? gain
      : NOISE_CREST * sqrt (get_noise_power (mode, key, is_hard_wider ? OND_MAX_VELOCITY : 0));

  /* Only EAU 1 clips its noise. */
  return mode->type->revision == OND_REVISION_1 ? fmin (swing, 1) : swing;
}

static double
get_peak (const OndWave *wave)
{
  float peak = 0;

  for (guint i = 0; i < OND_WAVE_SIZE; i++)
    peak = fmaxf (peak, fabsf (wave->samples[i]));

  return peak;
}

static double
get_wave_swing (const OndModule *mode)
{
  OndWave wave;
  const double swing = ond_wave_build_carrier (&wave, mode) ? get_peak (&wave) : 1;

  if (!ond_module_has (mode, OND_PARAM_WAVE_B) ||
      (ond_module_get_envelope (mode, OND_PARAM_MIX_ENVELOPE)->is_default &&
       ond_module_get_number (mode, OND_PARAM_MIX_LFO_PERIOD) == 0))
    return swing;

  ond_wave_build (&wave, ond_module_get_list (mode, OND_PARAM_WAVE_B), G_MAXUINT);

  return fmax (swing, get_peak (&wave));
}

gboolean
ond_midi_swing_follows_key (const OndModule *mode)
{
  return mode->type->kind == OND_KIND_SUB;
}

/* The limit keeps sums finite, whatever a filter that runs away gives. */
float
ond_midi_get_swing (const OndModule *mode, guint8 key)
{
  return (float) fmin (ond_midi_swing_follows_key (mode) ? get_noise_swing (mode, key)
                                                         : get_wave_swing (mode),
                       G_MAXUINT16);
}
