#include "synth/compile/ond-patch.h"

#include "model/ond-key.h"

#include <math.h>
#include <string.h>

enum {
  MAX_VOICES_1 = 16,
  MAX_VOICES_2 = 32,
  MAX_DRUM_VOICES_2 = 256, /* Egg itself has no limit. */
  KEY_A4 = 69,
};

#define NOISE_SEED_1 0x12345678U
#define NOISE_SEED_2 0xaaaaaaaaU
#define SEMITONE 1.0594631F
/* The work of one pass over a wave. */
#define WAVE_PASS_SECONDS 0.05

static gboolean
is_same_wave (const OndWave *a, const OndWave *b)
{
  for (guint i = 0; i < OND_WAVE_SIZE; i++) {
    if (a->samples[i] != b->samples[i])
      return FALSE;
  }

  return TRUE;
}

static const OndWaveTable *
add_wave_table (OndPatch *self, const OndWave *wave)
{
  const OndWaveTable *sine = ond_wave_table_get_sine (self->revision);
  OndWaveTable *table;

  if (is_same_wave (wave, &sine->wave))
    return sine;

  table = ond_wave_table_new (wave);
  g_ptr_array_add (self->tables, table);

  return table;
}

static const OndWaveTable *
build_table (OndPatch *self, const OndModule *mode, OndParam param)
{
  OndWave wave;

  ond_wave_build (&wave, ond_module_get_list (mode, param), G_MAXUINT);

  return add_wave_table (self, &wave);
}

/* Counts the passes over a table that building the waves of @module takes. */
static guint
count_wave_passes (const OndModule *module)
{
  guint count = 1;

  for (guint i = 0; i < module->type->n_fields; i++) {
    const OndField *field = &module->type->fields[i];
    guint n_levels;

    if (field->type == OND_FIELD_WAVE) {
      const GPtrArray *commands = ond_module_get_list (module, field->param);

      for (guint k = 0; k < commands->len; k++)
        count += count_wave_passes (commands->pdata[k]);
    } else if (field->param == OND_PARAM_HARMONICS) {
      ond_module_get_levels (module, field->param, &n_levels);
      count += n_levels;
    }
  }

  return count;
}

static gboolean
is_default (const OndModule *mode, OndParam param)
{
  return ond_module_get_envelope (mode, param)->is_default;
}

/* Scales @envelope to run from 0 to @top. */
static void
set_envelope (OndPatch *self, OndModTarget target, const OndEnvelope *envelope, double top)
{
  const double full = self->revision == OND_REVISION_1 ? 65535 : 65536;

  ond_compiled_envelope_init (&self->envelopes[target], envelope, self->revision, self->rate, 0,
                              top / full);
}

static void
set_pitch (OndPatch *self, const OndModule *mode)
{
  const double cents = self->revision == OND_REVISION_1 ? 1 : 32767 / 65536.0;

  ond_compiled_envelope_init (&self->envelopes[OND_MOD_TARGET_CENTS],
                              ond_module_get_envelope (mode, OND_PARAM_PITCH_ENVELOPE),
                              self->revision, self->rate, -OND_PITCH_CENTER * cents, cents);
  self->oscillator.whole_cents = self->revision == OND_REVISION_2;
}

static void
set_modulator (OndPatch *self,
               const OndModule *mode,
               const OndCompileParams *params,
               const OndWaveTable *table)
{
  const guint rate = ond_module_get_number (mode, OND_PARAM_FM_RATE);
  const float range = (float) ond_module_get_number (mode, OND_PARAM_FM_RANGE) / OND_FIXED_ONE;

  self->oscillator.modulator = table;

  if (rate & OND_FM_RATE_IN_BEATS)
    self->oscillator.fixed_step =
      ond_compile_params_get_cycle_step (params, self->revision, rate - OND_FM_RATE_IN_BEATS);
  else
    self->oscillator.ratio = (float) rate / OND_FIXED_ONE;

  if (is_default (mode, OND_PARAM_RANGE_ENVELOPE))
    ond_compiled_envelope_init_constant (&self->envelopes[OND_MOD_TARGET_RANGE], range);
  else
    set_envelope (self, OND_MOD_TARGET_RANGE,
                  ond_module_get_envelope (mode, OND_PARAM_RANGE_ENVELOPE), range);
}

static void
init_fm_1 (OndPatch *self, const OndModule *mode, const OndCompileParams *params)
{
  const guint period = ond_module_get_number (mode, OND_PARAM_LFO_PERIOD);
  const float depth = ond_module_get_fraction (mode, OND_PARAM_LFO_DEPTH, 512, 0.5F);
  const OndWaveTable *sine = self->oscillator.carrier;

  if (ond_module_get_number (mode, OND_PARAM_FM_RATE) % OND_FM_RATE_IN_BEATS == 0 ||
      ond_module_get_number (mode, OND_PARAM_FM_RANGE) == 0)
    return;

  set_modulator (self, mode, params, sine);

  if (period > 0 || !is_default (mode, OND_PARAM_PITCH_ENVELOPE))
    self->range_lfo = (OndLfo){
      .wave = &sine->wave,
      .phase = ond_module_get_number (mode, OND_PARAM_LFO_PHASE) * 0x01010101U,
      .step = ond_compile_params_get_cycle_step (params, OND_REVISION_1, period),
      .center = 1 - depth,
      .depth = depth,
    };
}

/* Builds an EAU 2 LFO, which is centered on 0. */
static OndLfo
build_lfo (OndPatch *self,
           const OndModule *mode,
           const OndCompileParams *params,
           OndParam period_param,
           OndParam depth_param,
           OndParam wave_param)
{
  const guint period = ond_module_get_number (mode, period_param);
  const float depth = ond_module_get_fraction (mode, depth_param, 255, 1);
  const guint32 step = ond_compile_params_get_cycle_step (params, OND_REVISION_2, period);

  if (period == 0 || depth == 0)
    return (OndLfo){ 0 };

  return (OndLfo){ &build_table (self, mode, wave_param)->wave, step, step, 0, depth };
}

static void
init_fm_2 (OndPatch *self, const OndModule *mode, const OndCompileParams *params)
{
  const guint rate = ond_module_get_number (mode, OND_PARAM_FM_RATE);
  const OndWaveTable *modulator = build_table (self, mode, OND_PARAM_MODULATOR_WAVE);
  OndOscillatorParams *oscillator = &self->oscillator;
  gboolean is_plain;
  OndWave second;

  ond_wave_build (&second, ond_module_get_list (mode, OND_PARAM_WAVE_B), G_MAXUINT);
  self->mix_lfo = build_lfo (self, mode, params, OND_PARAM_MIX_LFO_PERIOD, OND_PARAM_MIX_LFO_DEPTH,
                             OND_PARAM_MIX_LFO_WAVE);
  self->range_lfo =
    build_lfo (self, mode, params, OND_PARAM_LFO_PERIOD, OND_PARAM_LFO_DEPTH, OND_PARAM_LFO_WAVE);
  self->range_lfo.depth /= 2;
  self->range_lfo.center = 1 - self->range_lfo.depth;

  oscillator->ignores_pitch =
    self->range_lfo.wave || self->mix_lfo.wave || (rate & OND_FM_RATE_IN_BEATS);
  is_plain = !oscillator->ignores_pitch && is_default (mode, OND_PARAM_PITCH_ENVELOPE) &&
             is_default (mode, OND_PARAM_MIX_ENVELOPE);

  /* A modulator with a rate of 0 still shifts the pitch, by its first sample. */
  if (ond_module_get_number (mode, OND_PARAM_FM_RANGE) > 0 &&
      (rate > 0 || (!is_plain && modulator->wave.samples[0] != 0)))
    set_modulator (self, mode, params, modulator);

  if (!is_same_wave (&second, &oscillator->carrier->wave)) {
    OndWavePair *pair = ond_wave_pair_new (&oscillator->carrier->wave, &second);

    g_ptr_array_add (self->tables, pair);
    oscillator->pair = pair;
    set_envelope (self, OND_MOD_TARGET_MIX, ond_module_get_envelope (mode, OND_PARAM_MIX_ENVELOPE),
                  1);
  }
}

/* Returns a level envelope that holds for at least @hold_ms, and then falls to 0. */
static OndEnvelope
make_gate (guint16 soft, guint16 hard, guint16 hold_ms, guint16 release_ms)
{
  return (OndEnvelope){
    .has_initial = TRUE,
    .has_velocity = TRUE,
    .has_sustain = TRUE,
    .n_points = 2,
    .initial = { soft, hard },
    .points = { { { hold_ms, hold_ms }, { soft, hard } }, { { release_ms, release_ms } } },
  };
}

OndEnvelope
ond_mode_get_level (const OndModule *mode)
{
  if (ond_module_has (mode, OND_PARAM_LEVEL_ENVELOPE))
    return *ond_module_get_envelope (mode, OND_PARAM_LEVEL_ENVELOPE);

  if (mode->type->kind != OND_KIND_TRIVIAL)
    return (OndEnvelope){ 0 };

  return make_gate (ond_module_get_number (mode, OND_PARAM_LEVEL_SOFT),
                    ond_module_get_number (mode, OND_PARAM_LEVEL_HARD),
                    ond_module_get_number (mode, OND_PARAM_HOLD),
                    ond_module_get_number (mode, OND_PARAM_RELEASE));
}

static float
find_max_deviation (const OndPatch *self)
{
  const OndLfo *lfo = &self->range_lfo;

  if (!self->oscillator.modulator)
    return 0;

  return ond_wave_get_peak (&self->oscillator.modulator->wave) *
         ond_compiled_envelope_get_peak (&self->envelopes[OND_MOD_TARGET_RANGE]) *
         exp2f (ond_compiled_envelope_get_peak (&self->envelopes[OND_MOD_TARGET_CENTS]) / 1200) *
         (lfo->wave ? lfo->center + lfo->depth * ond_wave_get_peak (lfo->wave) : 1);
}

static void
init_oscillator (OndPatch *self, const OndModule *mode, const OndCompileParams *params)
{
  OndWave wave;

  if (!ond_wave_build_carrier (&wave, mode))
    return;

  self->source = OND_VOICE_SOURCE_OSCILLATOR;
  self->oscillator.carrier = add_wave_table (self, &wave);
  self->wheel_range = ond_module_get_number (mode, OND_PARAM_WHEEL_RANGE);

  if (mode->type->kind == OND_KIND_TRIVIAL) {
    self->envelopes[OND_MOD_TARGET_LEVEL].min_sustain = 0;
    return;
  }

  set_pitch (self, mode);

  if (mode->type->kind == OND_KIND_FM)
    (self->revision == OND_REVISION_1 ? init_fm_1 : init_fm_2) (self, mode, params);

  self->max_deviation = find_max_deviation (self);
}

void
ond_patch_init_noise_filter (OndPatch *self, const OndModule *mode, guint rate)
{
  const gboolean is_eau1 = mode->type->revision == OND_REVISION_1;
  const guint max_sections = ond_module_type_get_field (mode->type, OND_PARAM_N_FILTERS)->maximum;
  const OndParam widths[] = { OND_PARAM_WIDTH_SOFT, OND_PARAM_WIDTH_HARD };

  self->source = OND_VOICE_SOURCE_NOISE;
  self->revision = mode->type->revision;
  self->rate = rate;
  self->seed = NOISE_SEED_2;
  self->shares_noise = !is_eau1;
  self->filter = (OndNoiseFilter){
    .n_sections = MIN (ond_module_get_number (mode, OND_PARAM_N_FILTERS), max_sections),
    .gain = (float) ond_module_get_number (mode, OND_PARAM_GAIN) / OND_FIXED_ONE,
    .clip = is_eau1 ? 1 : OND_MAX_AMPLITUDE,
  };

  for (OndCurve curve = 0; curve < OND_N_CURVES; curve++) {
    const float width = (float) ond_module_get_number (mode, widths[curve]) / (float) rate;

    self->widths[curve] = CLAMP (width, 0.000001F, is_eau1 ? 0.499999F : 0.499F);
  }
}

/* The noise of EAU 1 is the same at every rate, so one table grows to the highest in use. */
static const float *
get_noise_table (guint rate)
{
  static float samples[OND_MAX_RATE + OND_KERNEL_PADDING];
  static guint32 state = NOISE_SEED_1;
  static guint length;
  static GMutex mutex;
  const guint wanted = rate + OND_KERNEL_PADDING;

  g_mutex_lock (&mutex);

  if (length < wanted) {
    state = ond_noise_fill (state, samples + length, wanted - length);
    length = wanted;
  }

  g_mutex_unlock (&mutex);

  return samples;
}

static gboolean
init_kit (OndPatch *self,
          const OndChannel *channel,
          const OndCompileParams *params,
          OndCompileContext *context,
          GError **error)
{
  const GPtrArray *drums = ond_channel_get_drums (channel);

  self->source = OND_VOICE_SOURCE_SAMPLES;
  self->pads = g_new0 (OndPatchPad, OND_N_KEYS);
  self->max_voices = self->revision == OND_REVISION_1 ? MAX_VOICES_1 : MAX_DRUM_VOICES_2;
  self->overflow = OND_OVERFLOW_REPLACES_OLDEST;

  for (guint i = 0; i < drums->len; i++) {
    const OndDrum *drum = drums->pdata[i];
    OndPatchPad *pad;

    if (drum->key >= OND_N_KEYS || self->pads[drum->key].sample)
      continue;

    pad = &self->pads[drum->key];
    pad->sample = context->compile_drum (context, drum->song, error);

    if (!pad->sample)
      return FALSE;

    for (OndCurve curve = 0; curve < OND_N_CURVES; curve++)
      pad->trim[curve] = (float) drum->trim[curve] / G_MAXUINT8;

    ond_pan_to_gains ((float) (drum->pan - OND_PAN_CENTER) / 128 +
                        MAX (-1, (float) (channel->pan - OND_PAN_CENTER) / 127),
                      params->layout, pad->pan);
  }

  return TRUE;
}

gboolean
ond_patch_init (OndPatch *self,
                const OndChannel *channel,
                const OndCompileParams *params,
                OndCompileContext *context,
                GError **error)
{
  const OndModule *mode = channel->mode;
  const gboolean is_eau1 = mode->type->revision == OND_REVISION_1;
  const OndEnvelope level = ond_mode_get_level (mode);
  const OndCost cost = { .work = count_wave_passes (mode) * WAVE_PASS_SECONDS };

  *self = (OndPatch){
    .revision = mode->type->revision,
    .rate = params->rate,
    .max_voices = is_eau1 ? MAX_VOICES_1 : MAX_VOICES_2,
    .overflow = is_eau1 ? OND_OVERFLOW_REPLACES_NEWEST : OND_OVERFLOW_IS_DROPPED,
    .tables = g_ptr_array_new_with_free_func (g_free),
  };

  if (!ond_compile_context_charge (context, cost, error))
    return FALSE;

  if (mode->type->kind == OND_KIND_DRUM)
    return init_kit (self, channel, params, context, error);

  set_envelope (self, OND_MOD_TARGET_LEVEL, &level, 1);

  if (mode->type->kind != OND_KIND_SUB) {
    init_oscillator (self, mode, params);
    return TRUE;
  }

  ond_patch_init_noise_filter (self, mode, params->rate);

  if (is_eau1) {
    self->overflow = OND_OVERFLOW_REPLACES_OLDEST;
    self->noise = get_noise_table (params->rate);
  }

  return TRUE;
}

void
ond_patch_init_for_aaf_song (OndPatch *self, guint rate)
{
  *self = (OndPatch){
    .source = OND_VOICE_SOURCE_OSCILLATOR,
    .revision = OND_REVISION_1,
    .rate = rate,
    .max_voices = 1,
    .overflow = OND_OVERFLOW_REPLACES_OLDEST,
    /* Each note replaces this, but the call builds the tables outside the audio thread. */
    .oscillator.carrier = ond_wave_table_get_shape (OND_SHAPE_SQUARE),
  };
}

void
ond_patch_clear (OndPatch *self)
{
  for (guint key = 0; self->pads && key < OND_N_KEYS; key++)
    g_clear_pointer (&self->pads[key].sample, ond_drum_sample_unref);

  g_clear_pointer (&self->pads, g_free);
  g_clear_pointer (&self->tables, g_ptr_array_unref);
}

/* This matches Egg's arithmetic to the last bit, because a noise wave exposes any difference. */
float
ond_patch_get_cycles (const OndPatch *self, guint key)
{
  const guint above_a = (key + 10 * OND_KEYS_PER_OCTAVE - KEY_A4) % OND_KEYS_PER_OCTAVE;
  const int octaves = ((int) key - KEY_A4 - (int) above_a) / OND_KEYS_PER_OCTAVE;
  float cycles = 440.0F / (float) self->rate;

  for (guint i = 0; i < above_a; i++)
    cycles *= SEMITONE;

  cycles = ldexpf (cycles, octaves);

  return MIN (cycles, 0.5F);
}

float
ond_patch_get_bend_ratio (const OndPatch *self, int bend)
{
  const double cents = (double) self->wheel_range * bend / -OND_BEND_MIN;

  return (float) exp2 ((self->revision == OND_REVISION_1 ? cents : trunc (cents)) / 1200);
}

static float
get_cosine (const OndPatch *self, float cycles)
{
  const float *sine = ond_wave_get_sine (OND_REVISION_2)->samples;
  const float position = OND_WAVE_SIZE * (0.25F + cycles);
  const guint index = (guint) position;
  const float weight = position - (float) index;

  if (self->revision == OND_REVISION_1)
    return cosf (2 * (float) G_PI * cycles);

  return sine[index] * (1 - weight) + sine[index + 1] * weight;
}

/* This uses single precision, as Egg does, because the rounding affects the tuning of low notes. */
OndBiquad
ond_patch_design_biquad (const OndPatch *self, guint key, guint velocity)
{
  const float cosine = get_cosine (self, ond_patch_get_cycles (self, key));
  const float c = MIN (cosine, 1 - FLT_EPSILON / 2);
  const float r = 1 - 3 * ond_blend_by_velocity (self->widths, velocity);
  const float k = (1 - 2 * r * c + r * r) / (2 - 2 * c);

  return (OndBiquad){ 1 - k, 2 * (k - r) * c, r * r - k, 2 * r * c, -r * r };
}

gint64
ond_patch_get_max_frames (const OndPatch *self, guint key, gint64 held)
{
  if (self->source == OND_VOICE_SOURCE_SAMPLES)
    return self->pads[key].sample ? self->pads[key].sample->n_samples : 0;

  return ond_compiled_envelope_get_max_frames (&self->envelopes[OND_MOD_TARGET_LEVEL], held);
}

double
ond_patch_get_relative_work (const OndPatch *self)
{
  if (self->source == OND_VOICE_SOURCE_NOISE)
    return 4 + 4 * self->filter.n_sections;

  return 1 + (self->oscillator.modulator != NULL) + (self->oscillator.pair != NULL) +
         (self->envelopes[OND_MOD_TARGET_CENTS].n_points > 0);
}
