#include "synth/compile/ond-compiled-stage.h"

#include <math.h>

enum {
  MIN_LINE_2 = 10,
  MAX_LINE_2 = 100000,
  MAX_SPARKLE_MS_2 = 20,
  CENTER = 128,
};

/* Repeats an 8-bit phase to fill 32 bits. */
#define PHASE_PER_UNIT 0x01010101U
/* An echo ends when it has decayed to this gain. */
#define ECHO_FLOOR 1e-6
/* In frames: longer than any song, and far from overflowing. */
#define FOREVER (G_GINT64_CONSTANT (1) << 40)

/* Returns the stage's period in frames, rounded as Egg's player for its revision does. */
static gint64
get_period (const OndModule *module, const OndCompileParams *params)
{
  const guint period = ond_module_get_number (module, OND_PARAM_PERIOD);

  if (module->type->revision == OND_REVISION_1)
    return MAX (1, ond_ms_to_frames (params->tempo_ms, params->rate) * period / OND_FIXED_ONE);

  return (gint64) ((float) params->tempo_ms / 1000 * ((float) period / OND_FIXED_ONE) *
                   (float) params->rate);
}

static void
init_delay (OndCompiledStage *self, const OndModule *module, const OndCompileParams *params)
{
  const gint64 n = get_period (module, params);
  const int sparkle =
    params->layout == OND_MONO ? 0 : ond_module_get_number (module, OND_PARAM_SPARKLE) - CENTER;

  self->echo = (OndEchoGains){
    .dry = ond_module_get_fraction (module, OND_PARAM_DRY, 255, 0.5F),
    .wet = ond_module_get_fraction (module, OND_PARAM_WET, 255, 0.5F),
    .store = ond_module_get_fraction (module, OND_PARAM_STORE, 255, 0.5F),
    .feedback = ond_module_get_fraction (module, OND_PARAM_FEEDBACK, 255, 0.5F),
  };

  if (module->type->revision == OND_REVISION_1) {
    const gint64 spread = sparkle * n / (127 * 8);

    self->lengths[0] = n - spread;
    self->lengths[1] = n + spread;
  } else {
    const gint64 widest = ond_ms_to_frames (MAX_SPARKLE_MS_2, params->rate);
    const gint64 spread = (gint64) floor ((double) (sparkle * widest) / CENTER);

    self->lengths[0] = CLAMP (n - spread, MIN_LINE_2, MAX_LINE_2);
    self->lengths[1] = CLAMP (n + spread, MIN_LINE_2, MAX_LINE_2);
  }
}

static void
init_tremolo (OndCompiledStage *self, const OndModule *module, const OndCompileParams *params)
{
  const OndRevision revision = module->type->revision;
  const float depth = ond_module_get_fraction (module, OND_PARAM_DEPTH, 510, 0.5F);
  OndLfo lfo = { ond_wave_get_sine (revision), 0, 0, 1 - depth, depth };
  guint32 spread = 0;

  if (revision == OND_REVISION_1) {
    lfo.step = ond_phase_from_cycles (1.0 / (double) get_period (module, params));
  } else {
    const guint32 sparkle = ond_module_get_number (module, OND_PARAM_SPARKLE);

    lfo.step = ond_compile_params_get_cycle_step (params, revision,
                                                  ond_module_get_number (module, OND_PARAM_PERIOD));
    spread = sparkle == CENTER ? 0 : sparkle << 24;
  }

  lfo.phase = ond_module_get_number (module, OND_PARAM_PHASE) * PHASE_PER_UNIT + lfo.step;
  self->lfos[0] = self->lfos[1] = lfo;
  self->lfos[0].phase += spread;
  self->lfos[1].phase -= spread;
}

static void
init_detune (OndCompiledStage *self, const OndModule *module, const OndCompileParams *params)
{
  const OndParam phases[] = { OND_PARAM_PHASE, OND_PARAM_RIGHT_PHASE };
  const gint64 max_delay =
    get_period (module, params) * ond_module_get_number (module, OND_PARAM_DEPTH) / 256 / 16;
  const gint64 length = CLAMP (max_delay, MIN_LINE_2, MAX_LINE_2);
  const guint32 step = ond_compile_params_get_cycle_step (
    params, OND_REVISION_2, ond_module_get_number (module, OND_PARAM_PERIOD));

  self->mix = ond_module_get_fraction (module, OND_PARAM_MIX, 256, 0.5F);

  for (guint side = 0; side < OND_STEREO; side++) {
    self->lengths[side] = length;
    self->lfos[side] = (OndLfo){
      .wave = ond_wave_get_sine (OND_REVISION_2),
      .phase = ond_module_get_number (module, phases[side]) * PHASE_PER_UNIT + step,
      .step = step,
      .center = (float) (length - 1) / 2,
      .depth = (float) (length - 1) / 2,
    };
  }
}

/* The curve mirrors @levels around 0. @index counts from there, and may be negative. */
static double
get_curve_point (const guint16 *levels, int index)
{
  if (index == 0)
    return 0;

  return copysign (levels[ABS (index) - 1], index) / G_MAXUINT16;
}

static gboolean
init_waveshaper (OndCompiledStage *self, const OndModule *module)
{
  static const guint16 full = G_MAXUINT16;
  const gboolean is_eau1 = module->type->revision == OND_REVISION_1;
  OndTransferCurve *transfer = &self->transfer;
  guint n_levels;
  const guint16 *levels = ond_module_get_levels (module, OND_PARAM_CURVE, &n_levels);
  double scale;

  if (n_levels == 0) {
    if (is_eau1)
      return FALSE;

    levels = &full;
    n_levels = 1;
  }

  /* The player of EAU 2 reads the curve half a step off. */
  scale = n_levels + (is_eau1 ? 0 : 0.5);
  *transfer = (OndTransferCurve){
    .lowest = -1,
    .highest = (float) (2 * n_levels / scale - 1),
    .scale = (float) scale,
    .offset = (float) scale,
    .n_segments = 2 * n_levels,
    .intercepts = g_new0 (float, 2 * n_levels + OND_KERNEL_PADDING),
    .slopes = g_new0 (float, 2 * n_levels + OND_KERNEL_PADDING),
  };

  for (guint i = 0; i < transfer->n_segments; i++) {
    const int index = (int) i - (int) n_levels;
    const double start = get_curve_point (levels, index);
    const double rise = get_curve_point (levels, index + 1) - start;

    transfer->slopes[i] = (float) (rise * scale);
    transfer->intercepts[i] = (float) (start + rise * (scale - i));
  }

  return TRUE;
}

gboolean
ond_compiled_stage_init (OndCompiledStage *self,
                         const OndModule *module,
                         const OndCompileParams *params)
{
  *self = (OndCompiledStage){ .kind = module->type->kind, .module = module };

  switch (self->kind) {
  case OND_KIND_DELAY:
    init_delay (self, module, params);
    return TRUE;
  case OND_KIND_TREMOLO:
    init_tremolo (self, module, params);
    return TRUE;
  case OND_KIND_DETUNE:
    init_detune (self, module, params);
    return TRUE;
  case OND_KIND_GAIN:
    self->gain = (float) ond_module_get_number (module, OND_PARAM_GAIN) / OND_FIXED_ONE;
    self->clip = ond_module_get_fraction (module, OND_PARAM_CLIP, 255, 1);
    self->gate = ond_module_get_fraction (module, OND_PARAM_GATE, 255, 0);
    return TRUE;
  case OND_KIND_WAVESHAPER:
    return init_waveshaper (self, module);
  default:
    return FALSE;
  }
}

void
ond_compiled_stage_clear (OndCompiledStage *self)
{
  g_free (self->transfer.intercepts);
  g_free (self->transfer.slopes);
}

gboolean
ond_compiled_stage_is_linear (const OndCompiledStage *self)
{
  return self->kind != OND_KIND_GAIN && self->kind != OND_KIND_WAVESHAPER;
}

gboolean
ond_compiled_stage_is_symmetric (const OndCompiledStage *self)
{
  return self->lengths[0] == self->lengths[1] && self->lfos[0].phase == self->lfos[1].phase;
}

float
ond_compiled_stage_get_small_signal_gain (const OndCompiledStage *self)
{
  switch (self->kind) {
  case OND_KIND_GAIN:
    return self->gain;
  case OND_KIND_WAVESHAPER:
    return MAX (1, self->transfer.slopes[self->transfer.n_segments / 2]);
  default:
    return 1;
  }
}

gint64
ond_compiled_stage_get_max_tail (const OndCompiledStage *self)
{
  const double feedback = self->echo.feedback;
  const gint64 length = MAX (self->lengths[0], self->lengths[1]);

  if (feedback >= 1)
    return FOREVER;

  return feedback > 0 ? length * (2 + (gint64) (log (ECHO_FLOOR) / log (feedback))) : length;
}

float
ond_transfer_curve_apply (const OndTransferCurve *self, float input)
{
  const float x = CLAMP (input, self->lowest, self->highest);
  const guint segment = MIN ((guint) (x * self->scale + self->offset), self->n_segments - 1);

  return self->intercepts[segment] + self->slopes[segment] * x;
}
