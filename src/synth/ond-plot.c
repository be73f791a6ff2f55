#include "synth/ond-plot.h"

#include "model/ond-key.h"
#include "synth/compile/ond-compiled-stage.h"
#include "synth/compile/ond-patch.h"
#include "synth/play/ond-envelope-generator.h"

#include <complex.h>
#include <math.h>

enum {
  RATE = 48000
};

OndEnvelope
ond_plot_get_level (const OndModule *mode)
{
  return ond_mode_get_level (mode);
}

static void
init_generator (OndEnvelopeGenerator *generator,
                const OndEnvelope *envelope,
                guint8 velocity,
                OndTime held)
{
  const gint64 frames = held < 0 ? OND_HELD_DOWN : ond_time_to_frame (held, RATE);
  OndCompiledEnvelope compiled;

  ond_compiled_envelope_init (&compiled, envelope, OND_REVISION_1, RATE, 0, 1);
  compiled.lead = 0;
  ond_envelope_generator_init (generator, &compiled, velocity,
                               (guint32) MIN (frames, OND_HELD_DOWN));
}

double
ond_plot_envelope (const OndEnvelope *envelope, guint8 velocity, OndTime held, OndTime age)
{
  OndEnvelopeGenerator generator;

  init_generator (&generator, envelope, velocity, held);
  ond_envelope_generator_advance (&generator,
                                  (guint32) CLAMP (age * RATE / OND_SECOND, 0, G_MAXINT32));

  return ond_envelope_generator_get_value (&generator);
}

OndTime
ond_plot_envelope_length (const OndEnvelope *envelope, guint8 velocity, OndTime held)
{
  OndEnvelopeGenerator generator;

  init_generator (&generator, envelope, velocity, held);

  return ond_time_from_frame (ond_envelope_generator_get_frames_left (&generator), RATE);
}

double
ond_plot_sub_response (const OndModule *mode, guint8 key, guint8 velocity, double hz)
{
  const double complex z = cexp (-2 * G_PI * hz / RATE * I);
  OndPatch patch = { 0 };
  OndBiquad s;

  g_return_val_if_fail (mode->type->kind == OND_KIND_SUB, 0);

  ond_patch_init_noise_filter (&patch, mode, RATE);
  s = ond_patch_design_biquad (&patch, key, velocity);

  return patch.filter.gain *
         pow (cabs ((s.a0 + (s.a1 + s.a2 * z) * z) / (1 - (s.b1 + s.b2 * z) * z)),
              patch.filter.n_sections);
}

double
ond_plot_sub_rms (const OndModule *mode, guint8 key, guint8 velocity)
{
  const double nyquist = RATE / 2.0;
  const double center = ond_key_to_hz (key);
  const double width = MIN (ond_module_get_number (mode, OND_PARAM_WIDTH_SOFT),
                            ond_module_get_number (mode, OND_PARAM_WIDTH_HARD));
  const double finest = CLAMP (width / 8, 0.25, 50);
  double power = 0;
  double hz = 0;

  /* Integrate with fine steps near the pass band, and coarser ones away from it. */
  while (hz < nyquist) {
    const double step =
      fmin (fmax (finest, (fabs (hz - center) - (double) RATE / OND_WAVE_SIZE) / 8), nyquist - hz);

    power += step * pow (ond_plot_sub_response (mode, key, velocity, hz + step / 2), 2);
    hz += step;
  }

  return OND_WHITE_RMS * sqrt (power / nyquist);
}

double
ond_plot_waveshaper (const OndModule *stage, double input)
{
  const OndCompileParams params = { RATE, OND_MONO, OND_DEFAULT_TEMPO_MS };
  OndCompiledStage compiled;
  double output;

  g_return_val_if_fail (stage->type->kind == OND_KIND_WAVESHAPER, input);

  if (!ond_compiled_stage_init (&compiled, stage, &params))
    return input;

  output = ond_transfer_curve_apply (&compiled.transfer, (float) input);
  ond_compiled_stage_clear (&compiled);

  return output;
}
