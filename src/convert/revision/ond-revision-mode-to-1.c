/* TRIVIAL and the FM of EAU 2 become whichever of FM, HARSH and HARM is nearest. */

#include "convert/revision/ond-revision-convert-private.h"
#include "synth/ond-plot.h"
#include "synth/waves/ond-wave.h"

#include <glib/gi18n.h>
#include <kiss_fftr.h>
#include <math.h>

enum {
  MAX_HARMONICS = G_MAXUINT8
};

/* These thresholds are fractions of a wave's power. */
#define SAME_WAVE 0.0002
#define FAINT_HARMONICS 0.00001
#define CLEARLY_NO_SINE 0.05

typedef struct {
  double mean;
  double power;                         /* The sum of the squared amplitudes of all harmonics. */
  double amplitudes[MAX_HARMONICS + 1]; /* By harmonic, from 1. */
  guint strongest;
  double phase; /* The sine phase of the strongest harmonic, from 0 to 1. */
} Spectrum;

static Spectrum
analyze (const OndWave *wave)
{
  kiss_fftr_cfg fft = kiss_fftr_alloc (OND_WAVE_SIZE, FALSE, NULL, NULL);
  kiss_fft_cpx bins[OND_WAVE_SIZE / 2 + 1];
  Spectrum spectrum = { .strongest = 1 };

  kiss_fftr (fft, wave->samples, bins);
  kiss_fftr_free (fft);
  spectrum.mean = (double) bins[0].r / OND_WAVE_SIZE;

  for (guint k = 1; k < OND_WAVE_SIZE / 2; k++) {
    const double amplitude = hypot (bins[k].r, bins[k].i) * 2 / OND_WAVE_SIZE;

    spectrum.power += amplitude * amplitude;

    if (k <= MAX_HARMONICS) {
      spectrum.amplitudes[k] = amplitude;

      if (amplitude > spectrum.amplitudes[spectrum.strongest])
        spectrum.strongest = k;
    }
  }

  spectrum.phase =
    fmod (atan2 (bins[spectrum.strongest].i, bins[spectrum.strongest].r) / (2 * G_PI) + 1.25, 1);

  return spectrum;
}

static Spectrum
analyze_param (const OndModule *mode, OndParam param)
{
  OndWave wave;

  ond_wave_build (&wave, ond_module_get_list (mode, param), G_MAXUINT);

  return analyze (&wave);
}

/* The share of the power that lies outside the harmonic @k. */
static double
get_impurity (const Spectrum *spectrum, guint k)
{
  return spectrum->power > 0 ? 1 - pow (spectrum->amplitudes[k], 2) / spectrum->power : 0;
}

static gboolean
is_lfo_on (const OndModule *mode, OndParam period, OndParam depth)
{
  return ond_module_get_number (mode, period) > 0 && ond_module_get_number (mode, depth) > 0;
}

/* How much of wave B is heard on average. */
static double
get_mean_mix (const OndChannelConversion *self, const OndModule *mode)
{
  const double mix = ond_convert_get_mean (self, mode, OND_PARAM_MIX_ENVELOPE);
  const double depth = ond_module_get_number (mode, OND_PARAM_MIX_LFO_DEPTH) / 255.0;
  double sum = 0;
  OndWave lfo;

  if (!is_lfo_on (mode, OND_PARAM_MIX_LFO_PERIOD, OND_PARAM_MIX_LFO_DEPTH))
    return mix;

  ond_wave_build (&lfo, ond_module_get_list (mode, OND_PARAM_MIX_LFO_WAVE), G_MAXUINT);

  for (guint i = 0; i < OND_WAVE_SIZE; i++)
    sum += CLAMP (mix + lfo.samples[i] * depth, 0, 1);

  return sum / OND_WAVE_SIZE;
}

static Spectrum
analyze_carrier (const OndChannelConversion *self, const OndModule *mode)
{
  const float mix = (float) get_mean_mix (self, mode);
  gboolean differs = FALSE;
  OndWave a;
  OndWave b;

  ond_wave_build (&a, ond_module_get_list (mode, OND_PARAM_WAVE_A), G_MAXUINT);
  ond_wave_build (&b, ond_module_get_list (mode, OND_PARAM_WAVE_B), G_MAXUINT);

  for (guint i = 0; i < OND_WAVE_SIZE; i++) {
    differs |= a.samples[i] != b.samples[i];
    a.samples[i] += (b.samples[i] - a.samples[i]) * mix;
  }

  if (differs && mix > 0)
    ond_report_add (self->report, OND_REPORT_APPROXIMATED, 1,
                    _ ("A moving mix of two waves became one fixed wave"));

  return analyze (&a);
}

/* Returns a HARSH mode with the spectrum of @carrier, or %NULL if no shape has it. */
static OndModule *
match_shape (const Spectrum *carrier, double *gain)
{
  for (OndShape shape = 0; shape < OND_N_SHAPES; shape++) {
    const Spectrum candidate = analyze (ond_wave_get_shape (shape));
    const double scale = sqrt (carrier->power / candidate.power);
    double error = 0;

    for (guint k = 1; k <= MAX_HARMONICS; k++)
      error += pow (carrier->amplitudes[k] - scale * candidate.amplitudes[k], 2);

    if (error <= SAME_WAVE * carrier->power) {
      OndModule *harsh = ond_module_new (OND_REVISION_1, OND_ROLE_MODE, OND_KIND_HARSH);

      ond_module_set_number (harsh, OND_PARAM_SHAPE, (guint16) shape);
      *gain = scale;

      return harsh;
    }
  }

  return NULL;
}

static OndModule *
match_harmonics (const OndChannelConversion *self, const Spectrum *carrier, double *gain)
{
  OndModule *harm = ond_module_new (OND_REVISION_1, OND_ROLE_MODE, OND_KIND_HARM);
  const double top = MAX (1, carrier->amplitudes[carrier->strongest]);
  guint16 levels[MAX_HARMONICS];
  guint n_levels = 0;
  double covered_power = 0;

  while (n_levels < MAX_HARMONICS && covered_power < carrier->power * (1 - FAINT_HARMONICS)) {
    const double amplitude = carrier->amplitudes[n_levels + 1];

    levels[n_levels++] = (guint16) round (amplitude / top * G_MAXUINT16);
    covered_power += amplitude * amplitude;
  }

  if (covered_power < carrier->power * (1 - CLEARLY_NO_SINE))
    ond_report_add (self->report, OND_REPORT_APPROXIMATED, 1,
                    _ ("A wave lost its harmonics above the 255th"));

  ond_module_set_levels (harm, OND_PARAM_HARMONICS, levels, n_levels);
  *gain = top;

  return harm;
}

/* HARM starts every harmonic at the same phase, so it keeps the tone of a wave, not its shape. */
static OndModule *
match_wave (const OndChannelConversion *self, const Spectrum *carrier, double *gain)
{
  OndModule *harsh = match_shape (carrier, gain);

  return harsh ? harsh : match_harmonics (self, carrier, gain);
}

static void
convert_lfo (const OndChannelConversion *self, const OndModule *mode, OndModule *fm, double *range)
{
  const double depth = ond_module_get_number (mode, OND_PARAM_LFO_DEPTH) / 255.0 / 2;
  Spectrum lfo;
  double center;

  /* With a pitch envelope, EAU 1 would apply the depth even of an LFO that has no period. */
  ond_module_set_number (fm, OND_PARAM_LFO_DEPTH, 0);

  if (!is_lfo_on (mode, OND_PARAM_LFO_PERIOD, OND_PARAM_LFO_DEPTH))
    return;

  lfo = analyze_param (mode, OND_PARAM_LFO_WAVE);
  center = fabs (1 - depth + depth * lfo.mean);

  if (get_impurity (&lfo, lfo.strongest) > SAME_WAVE)
    ond_report_add (self->report, OND_REPORT_APPROXIMATED, 1, _ ("An LFO’s wave became a sine"));

  /* The LFO of EAU 1 peaks at 1. */
  *range *= center + depth * sqrt (lfo.power);
  ond_convert_set_number (fm, OND_PARAM_LFO_DEPTH,
                          512 * depth * sqrt (lfo.power) /
                            fmax (center + depth * sqrt (lfo.power), DBL_MIN));
  ond_convert_set_number (
    fm, OND_PARAM_LFO_PERIOD,
    fmax (1, (double) ond_module_get_number (mode, OND_PARAM_LFO_PERIOD) / lfo.strongest));
  ond_convert_set_number (fm, OND_PARAM_LFO_PHASE, fmod (round (lfo.phase * 256), 256));
}

static OndModule *
match_modulation (const OndChannelConversion *self,
                  const OndModule *mode,
                  const Spectrum *modulator)
{
  OndModule *fm = ond_module_new (OND_REVISION_1, OND_ROLE_MODE, OND_KIND_FM);
  const guint rate = ond_module_get_number (mode, OND_PARAM_FM_RATE);
  const guint k = modulator->strongest;
  double range = ond_module_get_number (mode, OND_PARAM_FM_RANGE) * modulator->amplitudes[k];

  if (get_impurity (modulator, k) > SAME_WAVE)
    ond_report_add (self->report, OND_REPORT_APPROXIMATED, 1,
                    _ ("A modulator’s wave became a sine"));

  if (rate & OND_FM_RATE_IN_BEATS)
    ond_convert_set_number (fm, OND_PARAM_FM_RATE,
                            OND_FM_RATE_IN_BEATS + MAX (1, (rate - OND_FM_RATE_IN_BEATS) / k));
  else
    ond_convert_set_number (fm, OND_PARAM_FM_RATE, MIN (rate * k, OND_FM_RATE_IN_BEATS - 1));

  convert_lfo (self, mode, fm, &range);
  ond_convert_set_number (fm, OND_PARAM_FM_RANGE, range);
  ond_module_set_envelope (fm, OND_PARAM_RANGE_ENVELOPE,
                           ond_module_get_envelope (mode, OND_PARAM_RANGE_ENVELOPE));

  return fm;
}

/* Returns the share of the power that modulation by @deviation moves into sidebands. A rate in
 * beats is a vibrato, which gets a small fixed share, so that a distinct wave is kept instead. */
static double
get_modulation_share (guint rate, double deviation)
{
  if (rate & OND_FM_RATE_IN_BEATS)
    return CLEARLY_NO_SINE;

  /* The Bessel function has its first zero at 2.4, where nothing is left of the carrier. */
  return 1 - pow (j0 (MIN (2.4, deviation * OND_FIXED_ONE / rate)), 2);
}

/* EAU 1 has either a wave or modulation, so this keeps the one that shapes the sound more. */
static OndModule *
match_oscillator (const OndChannelConversion *self,
                  const OndModule *mode,
                  const Spectrum *modulator,
                  double range,
                  double *gain)
{
  const Spectrum carrier = analyze_carrier (self, mode);
  const guint rate = ond_module_get_number (mode, OND_PARAM_FM_RATE);
  const double impurity = get_impurity (&carrier, 1);
  const double deviation = range * modulator->amplitudes[modulator->strongest];

  if (rate % OND_FM_RATE_IN_BEATS == 0 || deviation == 0)
    return match_wave (self, &carrier, gain);

  if (impurity > MAX (SAME_WAVE, get_modulation_share (rate, deviation))) {
    ond_report_add (self->report, OND_REPORT_DROPPED, 1,
                    _ ("FM was dropped to keep the wave, as EAU 1 modulates only sines"));
    return match_wave (self, &carrier, gain);
  }

  if (impurity > SAME_WAVE)
    ond_report_add (self->report, OND_REPORT_APPROXIMATED, 1,
                    _ ("A wave became a sine to keep the FM, as EAU 1 modulates only sines"));

  *gain = sqrt (carrier.power);

  return match_modulation (self, mode, modulator);
}

/* Returns the pitch shift, in cents, that the modulator's DC offset causes. */
static double
get_detuning (const OndModule *mode, const Spectrum *modulator, double range, gboolean is_plain)
{
  double offset = modulator->mean;
  OndWave wave;

  if (ond_module_get_number (mode, OND_PARAM_FM_RATE) % OND_FM_RATE_IN_BEATS == 0) {
    ond_wave_build (&wave, ond_module_get_list (mode, OND_PARAM_MODULATOR_WAVE), G_MAXUINT);
    offset = is_plain ? 0 : wave.samples[0];
  }

  return 1200 * log2 (fmax (fabs (1 + offset * range), DBL_MIN));
}

static OndModule *
convert_fm (OndChannelConversion *self, const OndModule *mode)
{
  const Spectrum modulator = analyze_param (mode, OND_PARAM_MODULATOR_WAVE);
  const double range = ond_module_get_number (mode, OND_PARAM_FM_RANGE) *
                       ond_convert_get_mean (self, mode, OND_PARAM_RANGE_ENVELOPE) / OND_FIXED_ONE;
  const gboolean ignores_pitch =
    (ond_module_get_number (mode, OND_PARAM_FM_RATE) & OND_FM_RATE_IN_BEATS) ||
    is_lfo_on (mode, OND_PARAM_LFO_PERIOD, OND_PARAM_LFO_DEPTH) ||
    is_lfo_on (mode, OND_PARAM_MIX_LFO_PERIOD, OND_PARAM_MIX_LFO_DEPTH);
  const gboolean has_pitch = !ond_module_get_envelope (mode, OND_PARAM_PITCH_ENVELOPE)->is_default;
  const gboolean has_mix = !ond_module_get_envelope (mode, OND_PARAM_MIX_ENVELOPE)->is_default;
  const double cents =
    get_detuning (mode, &modulator, range, !ignores_pitch && !has_pitch && !has_mix);
  double gain = 1;
  OndModule *converted = match_oscillator (self, mode, &modulator, range, &gain);

  if (ignores_pitch && has_pitch)
    ond_report_add (self->report, OND_REPORT_DROPPED, 1,
                    _ ("A pitch envelope that EAU 2 had switched off was dropped"));

  if (round (cents) != 0)
    ond_report_add (self->report, OND_REPORT_APPROXIMATED, 1,
                    _ ("A modulator that shifts the pitch became a fixed tuning"));

  ond_convert_level (self, mode, converted, gain);
  ond_convert_pitch (self, ignores_pitch ? NULL : mode, converted, cents);

  return converted;
}

static OndModule *
convert_trivial (const OndModule *mode)
{
  OndModule *harsh = ond_module_new (OND_REVISION_1, OND_ROLE_MODE, OND_KIND_HARSH);
  const OndEnvelope level = ond_plot_get_level (mode);

  ond_module_set_number (harsh, OND_PARAM_SHAPE, OND_SHAPE_SQUARE);
  ond_module_set_envelope (harsh, OND_PARAM_LEVEL_ENVELOPE, &level);

  return harsh;
}

OndModule *
ond_convert_mode_to_1 (OndChannelConversion *self, const OndModule *mode)
{
  OndModule *converted =
    mode->type->kind == OND_KIND_TRIVIAL ? convert_trivial (mode) : convert_fm (self, mode);

  ond_module_set_number (converted, OND_PARAM_WHEEL_RANGE,
                         ond_module_get_number (mode, OND_PARAM_WHEEL_RANGE));

  return converted;
}
