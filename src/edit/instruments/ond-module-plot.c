#include "edit/instruments/ond-module-plot.h"

#include "model/ond-key.h"
#include "synth/ond-plot.h"
#include "synth/waves/ond-wave.h"

#include <math.h>

#define RESPONSE_FLOOR_DB (-60.0f)
#define MIN_ECHO_LEVEL 0.004

enum {
  N_FM_CYCLES = 2,
  FM_KEY = 45, /* 110 Hz, so that a whole number of frames makes a cycle. */
  FM_HZ = 110,
  BAR_BEATS = 4,
  MAX_PERIODS = 12,
  MIN_SPAN_MS = 500,
};

/* The velocities of the first and the second trace. */
static const guint8 velocities[] = { OND_MAX_VELOCITY, 0 };

double
ond_module_plot_hz_to_position (double hz)
{
  return log (hz / OND_MODULE_PLOT_LOW_HZ) /
         log ((double) OND_MODULE_PLOT_HIGH_HZ / OND_MODULE_PLOT_LOW_HZ);
}

double
ond_module_plot_position_to_hz (double position)
{
  return OND_MODULE_PLOT_LOW_HZ *
         pow ((double) OND_MODULE_PLOT_HIGH_HZ / OND_MODULE_PLOT_LOW_HZ, position);
}

static double
get_position (guint index)
{
  return (double) index / (OND_MODULE_PLOT_SIZE - 1);
}

/* The value of @param as a fraction of its field's maximum. */
static double
get_fraction (const OndModule *module, OndParam param)
{
  return (double) ond_module_get_number (module, param) /
         ond_module_type_get_field (module->type, param)->maximum;
}

static double
get_fixed (const OndModule *module, OndParam param)
{
  return (double) ond_module_get_number (module, param) / OND_FIXED_ONE;
}

static void
init_plot (OndModulePlot *self, guint n_traces, float bottom, float top)
{
  *self = (OndModulePlot){ .n_traces = n_traces, .bottom = bottom, .top = top };
}

/* Sets the span to four beats, or more to fit @n_periods, or one beat for a very short @period. */
static void
set_beat_axis (OndModulePlot *self, double period, guint n_periods)
{
  self->axis = OND_AXIS_BEATS;
  self->span = period > 0 && period * MAX_PERIODS < BAR_BEATS ? 1 : BAR_BEATS;

  while (self->span < period * n_periods)
    self->span *= 2;
}

/* The cycles that a wave of @period beats has made at @index. */
static double
count_cycles (const OndModulePlot *self, guint index, double period)
{
  return period > 0 ? get_position (index) * self->span / period : 0;
}

static void
plot_samples (OndModulePlot *self, const float *samples, gsize n_samples)
{
  init_plot (self, 1, -1, 1);

  for (guint i = 0; i < OND_MODULE_PLOT_SIZE && n_samples > 0; i++) {
    self->traces[0][i] = samples[i * n_samples / OND_MODULE_PLOT_SIZE];
    self->top = fmaxf (self->top, fabsf (self->traces[0][i]));
  }

  self->bottom = -self->top;
}

static void
plot_wave (OndModulePlot *self, const OndChannel *channel, OndModulePath path)
{
  OndWave wave = { 0 };

  if (path.role == OND_ROLE_WAVE)
    ond_wave_build (&wave, ond_module_path_get_chain (path, channel), path.index + 1);
  else
    ond_wave_build_carrier (&wave, channel->mode);

  plot_samples (self, wave.samples, OND_WAVE_SIZE);
}

/* Renders the oscillator at the full FM range, with its envelopes and LFOs turned off. */
static void
plot_fm (OndModulePlot *self, const OndModule *mode)
{
  static const OndEnvelope full = {
    .has_initial = TRUE,
    .initial = { G_MAXUINT16, G_MAXUINT16 },
    .n_points = 1,
    .points = { { .ms = { 100, 100 }, .value = { G_MAXUINT16, G_MAXUINT16 } } },
  };
  const OndTestNote note = { FM_KEY, OND_MAX_VELOCITY, OND_SECOND / 10 };
  g_autoptr (OndChannel) channel = ond_channel_new (mode->type->revision, 0);
  g_autoptr (OndModule) steady = ond_module_copy (mode);
  g_autoptr (OndSound) sound = NULL;

  ond_module_set_envelope (steady, OND_PARAM_LEVEL_ENVELOPE, &full);
  ond_module_set_envelope (steady, OND_PARAM_RANGE_ENVELOPE, NULL);
  ond_module_set_envelope (steady, OND_PARAM_PITCH_ENVELOPE, NULL);
  ond_module_set_number (steady, OND_PARAM_LFO_PERIOD, 0);

  if (ond_module_has (steady, OND_PARAM_MIX_LFO_PERIOD))
    ond_module_set_number (steady, OND_PARAM_MIX_LFO_PERIOD, 0);

  ond_channel_set_mode (channel, steady);
  channel->trim = G_MAXUINT8;
  sound = ond_sound_new_for_note (channel, &note, FM_HZ * OND_MODULE_PLOT_SIZE / N_FM_CYCLES,
                                  OND_MONO, (N_FM_CYCLES + 1) * OND_SECOND / FM_HZ, NULL);
  plot_samples (self, sound ? sound->samples : NULL,
                sound ? MIN (sound->n_frames, OND_MODULE_PLOT_SIZE) : 0);
}

static void
plot_sub (OndModulePlot *self, const OndModule *mode, guint8 key)
{
  /* Sample the center frequency exactly, or a narrow peak could fall between two points. */
  const long peak =
    lround (ond_module_plot_hz_to_position (ond_key_to_hz (key)) * (OND_MODULE_PLOT_SIZE - 1));

  init_plot (self, G_N_ELEMENTS (velocities), RESPONSE_FLOOR_DB, 12);
  self->axis = OND_AXIS_HZ;
  self->base = RESPONSE_FLOOR_DB;

  for (guint trace = 0; trace < self->n_traces; trace++) {
    for (guint i = 0; i < OND_MODULE_PLOT_SIZE; i++) {
      const double hz =
        i == peak ? ond_key_to_hz (key) : ond_module_plot_position_to_hz (get_position (i));
      const float gain = (float) ond_plot_sub_response (mode, key, velocities[trace], hz);

      self->traces[trace][i] = fmaxf (20 * log10f (gain), RESPONSE_FLOOR_DB);
      self->top = fmaxf (self->top, self->traces[trace][i]);
    }
  }
}

/* Plots the level of the shortest note. */
static void
plot_trivial (OndModulePlot *self, const OndModule *mode)
{
  const OndEnvelope level = ond_plot_get_level (mode);

  init_plot (self, G_N_ELEMENTS (velocities), 0, G_MAXUINT16);
  self->axis = OND_AXIS_MS;

  for (self->span = MIN_SPAN_MS;
       self->span * OND_MILLISECOND < ond_plot_envelope_length (&level, 0, 0);)
    self->span *= 2;

  for (guint trace = 0; trace < self->n_traces; trace++) {
    for (guint i = 0; i < OND_MODULE_PLOT_SIZE; i++)
      self->traces[trace][i] = (float) ond_plot_envelope (
        &level, velocities[trace], 0, self->span * OND_MILLISECOND * i / OND_MODULE_PLOT_SIZE);
  }
}

/* How much earlier the left side's echo comes, and later the right's, in beats. */
static double
get_echo_spread (const OndModule *delay, guint16 tempo_ms)
{
  const double sparkle = ond_module_get_number (delay, OND_PARAM_SPARKLE) - OND_PAN_CENTER;

  if (delay->type->revision == OND_REVISION_1)
    return sparkle / 127 * get_fixed (delay, OND_PARAM_PERIOD) / 8;

  return sparkle / 128 * 20 / (tempo_ms ? tempo_ms : OND_DEFAULT_TEMPO_MS);
}

/* The left side points up, and the right side down. */
static void
plot_delay (OndModulePlot *self, const OndModule *delay, guint16 tempo_ms)
{
  const double period = get_fixed (delay, OND_PARAM_PERIOD);
  const double spread = get_echo_spread (delay, tempo_ms);
  const double first_echo =
    get_fraction (delay, OND_PARAM_STORE) * get_fraction (delay, OND_PARAM_WET);

  init_plot (self, 2, -1, 1);
  set_beat_axis (self, period, 4);
  self->has_stems = TRUE;

  for (guint side = 0; side < 2; side++) {
    const double sign = side == 0 ? 1 : -1;
    const double gap = MAX (1, (period - sign * spread) / self->span * (OND_MODULE_PLOT_SIZE - 1));
    double level = first_echo;

    self->traces[side][0] = (float) (sign * get_fraction (delay, OND_PARAM_DRY));

    for (guint echo = 1; echo * gap < OND_MODULE_PLOT_SIZE && level > MIN_ECHO_LEVEL; echo++) {
      self->traces[side][(guint) (echo * gap)] = (float) (sign * level);
      level *= get_fraction (delay, OND_PARAM_FEEDBACK);
    }
  }

  self->top = (float) MAX (0.5, MAX (get_fraction (delay, OND_PARAM_DRY), first_echo));
  self->bottom = -self->top;
}

static void
plot_tremolo (OndModulePlot *self, const OndModule *tremolo)
{
  const double period = get_fixed (tremolo, OND_PARAM_PERIOD);
  const double half_depth = get_fraction (tremolo, OND_PARAM_DEPTH) / 2;
  const gboolean is_stereo = ond_module_has (tremolo, OND_PARAM_SPARKLE) &&
                             ond_module_get_number (tremolo, OND_PARAM_SPARKLE) != OND_PAN_CENTER;
  const double shift = is_stereo ? get_fixed (tremolo, OND_PARAM_SPARKLE) : 0;

  init_plot (self, is_stereo ? 2 : 1, 0, 1);
  set_beat_axis (self, period, 1);

  for (guint side = 0; side < self->n_traces; side++) {
    const double phase = get_fraction (tremolo, OND_PARAM_PHASE) + (side == 0 ? shift : -shift);

    for (guint i = 0; i < OND_MODULE_PLOT_SIZE; i++)
      self->traces[side][i] =
        (float) (1 - half_depth +
                 half_depth * sin (2 * G_PI * (phase + count_cycles (self, i, period))));
  }
}

/* Plots the detuning of each side, which is the slope of its delay. */
static void
plot_detune (OndModulePlot *self, const OndModule *detune)
{
  static const OndParam phases[] = { OND_PARAM_PHASE, OND_PARAM_RIGHT_PHASE };
  const double period = get_fixed (detune, OND_PARAM_PERIOD);

  init_plot (self, G_N_ELEMENTS (phases), -1, 1);
  set_beat_axis (self, period, 1);

  for (guint side = 0; side < self->n_traces; side++) {
    for (guint i = 0; i < OND_MODULE_PLOT_SIZE; i++) {
      const double cycles = get_fraction (detune, phases[side]) + count_cycles (self, i, period);

      self->traces[side][i] =
        (float) (-get_fraction (detune, OND_PARAM_DEPTH) * cos (2 * G_PI * cycles));
    }
  }
}

/* Plots the stage's output for a full-level sine, with that input as the second trace. */
static void
plot_shaping (OndModulePlot *self, const OndModule *stage)
{
  init_plot (self, 2, -1, 1);

  for (guint i = 0; i < OND_MODULE_PLOT_SIZE; i++) {
    const double input = sin (2 * G_PI * get_position (i));
    double output;

    if (stage->type->kind == OND_KIND_WAVESHAPER) {
      output = ond_plot_waveshaper (stage, input);
    } else {
      output = MIN (fabs (input) * get_fixed (stage, OND_PARAM_GAIN),
                    get_fraction (stage, OND_PARAM_CLIP));
      output = output < get_fraction (stage, OND_PARAM_GATE) ? 0 : copysign (output, input);
    }

    self->traces[0][i] = (float) output;
    self->traces[1][i] = (float) input;
  }
}

void
ond_module_plot_module (OndModulePlot *self,
                        const OndChannel *channel,
                        OndModulePath path,
                        const OndTestNote *note)
{
  const OndModule *module = ond_module_path_get (path, channel);

  switch (module->type->kind) {
  case OND_KIND_FM:
    plot_fm (self, module);
    break;
  case OND_KIND_SUB:
    plot_sub (self, module, note->key);
    break;
  case OND_KIND_TRIVIAL:
    plot_trivial (self, module);
    break;
  case OND_KIND_DELAY:
    plot_delay (self, module, note->tempo_ms);
    break;
  case OND_KIND_TREMOLO:
    plot_tremolo (self, module);
    break;
  case OND_KIND_DETUNE:
    plot_detune (self, module);
    break;
  case OND_KIND_GAIN:
  case OND_KIND_WAVESHAPER:
    plot_shaping (self, module);
    break;
  default:
    plot_wave (self, channel, path);
    break;
  }
}

void
ond_module_plot_lfo (OndModulePlot *self, const OndModule *mode, OndParam period)
{
  const gboolean is_mix = period == OND_PARAM_MIX_LFO_PERIOD;
  const OndParam shape = is_mix ? OND_PARAM_MIX_LFO_WAVE : OND_PARAM_LFO_WAVE;
  const double beats = get_fixed (mode, period);
  const double depth =
    beats > 0 ? get_fraction (mode, is_mix ? OND_PARAM_MIX_LFO_DEPTH : OND_PARAM_LFO_DEPTH) : 0;
  const double phase =
    ond_module_has (mode, OND_PARAM_LFO_PHASE) ? get_fraction (mode, OND_PARAM_LFO_PHASE) : 0;
  OndWave wave = *ond_wave_get_sine (mode->type->revision);

  if (ond_module_has (mode, shape))
    ond_wave_build (&wave, ond_module_get_list (mode, shape), G_MAXUINT);

  init_plot (self, 1, is_mix ? -1 : 0, 1);
  set_beat_axis (self, beats, 1);

  for (guint i = 0; i < OND_MODULE_PLOT_SIZE; i++) {
    const double cycles = phase + count_cycles (self, i, beats);
    const double sample = wave.samples[(guint) (cycles * OND_WAVE_SIZE) % OND_WAVE_SIZE];

    self->traces[0][i] = (float) (is_mix ? sample * depth : 1 - depth + depth * (sample + 1) / 2);
  }
}
