#include "match/ond-layer.h"

#include "match/ond-signal.h"
#include "model/ond-key.h"
#include "synth/ond-plot.h"
#include "synth/waves/ond-wave.h"

#include <math.h>

enum {
  MAX_DURATION_STEPS = 312, /* Just short of 5 s. */
  DURATION_STEP_MS = 16,    /* Both revisions hold multiples of this exactly. */
};

/* EAU 1 clips its noise at 1, which this level seldom reaches. */
#define NOISE_RMS 0.28
#define IN_TUNE_CENTS 1.5
/* At velocity 0 a note has this much of the matched level, which is little enough to fade out to,
 * and this much of its bright wave. */
#define SOFT_LEVEL (1.0 / 128)
#define SOFT_BRIGHTNESS 0.4

/* A damped layer peaks within the first of these times, and rings for at least the second. */
#define LONGEST_STRIKE_MS 120
#define SHORTEST_RING_MS 600
#define DAMPER_MS 120

static guint8
get_key (const OndLayer *self)
{
  const double key = round (ond_key_from_hz (self->hz));

  return (guint8) CLAMP (key, 0, OND_N_KEYS - 1);
}

gboolean
ond_layer_is_inharmonic (const OndLayer *self)
{
  return self->kind == OND_LAYER_FM && self->fm_rate != roundf (self->fm_rate);
}

static guint
find_peak (const OndPolyline *line)
{
  guint peak = 0;

  for (guint i = 1; i < line->n_nodes; i++) {
    if (line->values[i] > line->values[peak])
      peak = i;
  }

  return peak;
}

gboolean
ond_layer_damp (OndLayer *self)
{
  const OndPolyline *level = &self->level;
  const double peak_ms = level->ms[find_peak (level)];
  const double mix = ond_polyline_get (&self->timbre, SHORTEST_RING_MS / 2.0);

  if (self->kind != OND_LAYER_HARMONICS || level->hold > 0 || peak_ms == 0 ||
      peak_ms > LONGEST_STRIKE_MS || ond_polyline_get_ms (level) < SHORTEST_RING_MS)
    return FALSE;

  for (guint i = 0; self->n_waves > 1 && i < OND_ANALYSIS_MAX_HARMONICS; i++)
    self->harmonics[0][i] += (float) mix * (self->harmonics[1][i] - self->harmonics[0][i]);

  self->n_waves = 1;
  self->is_damped = TRUE;

  return TRUE;
}

double
ond_layer_get_hz (const OndLayer *self)
{
  return self->kind == OND_LAYER_NOISE ? ond_key_to_hz (get_key (self)) : self->hz;
}

static void
set_number (OndModule *module, OndParam param, double number, double minimum, double maximum)
{
  ond_module_set_number (module, param, (guint16) lround (CLAMP (number, minimum, maximum)));
}

static void
set_envelope (OndModule *mode, OndParam param, const OndPolyline *line, double offset, double scale)
{
  const OndEnvelope envelope = ond_polyline_to_envelope (line, offset, scale);

  ond_module_set_envelope (mode, param, &envelope);
}

static void
set_pitch (OndModule *mode, const OndLayer *self)
{
  const double unit = ond_revision_get_steps_per_cent (mode->type->revision);
  const double off_key = 100 * (ond_key_from_hz (self->hz) - get_key (self));
  const double cents = fabs (off_key) < IN_TUNE_CENTS ? 0 : off_key;

  if (self->cents.n_nodes > 1 || cents + self->cents.values[0] != 0)
    set_envelope (mode, OND_PARAM_PITCH_ENVELOPE, &self->cents, OND_PITCH_CENTER + cents * unit,
                  unit);
}

/* Makes a mode that plays a wave unmodulated. In EAU 2 that is FM with a range of 0. */
static OndModule *
new_plain_mode (OndRevision revision, OndKind first_kind)
{
  OndModule *mode =
    ond_module_new (revision, OND_ROLE_MODE, revision == OND_REVISION_1 ? first_kind : OND_KIND_FM);

  if (revision == OND_REVISION_2)
    ond_module_set_number (mode, OND_PARAM_FM_RANGE, 0);

  return mode;
}

/* Sets wave @param to a command of @kind, after a sine if it needs one. Returns the command. */
static OndModule *
set_wave (OndModule *mode, OndParam param, OndKind kind)
{
  g_autoptr (GPtrArray) wave = ond_module_list_new ();

  if (kind == OND_KIND_WAVE_HARMONICS)
    g_ptr_array_add (wave, ond_module_new (OND_REVISION_2, OND_ROLE_WAVE, OND_KIND_WAVE_SINE));

  g_ptr_array_add (wave, ond_module_new (OND_REVISION_2, OND_ROLE_WAVE, kind));
  ond_module_set_list (mode, param, wave);

  return wave->pdata[wave->len - 1];
}

/* Fills @levels, and returns their number without the trailing zeros. */
static guint
store_harmonics (const float *harmonics, double full, guint16 *levels)
{
  guint n_levels = 1;

  for (guint i = 0; i < OND_ANALYSIS_MAX_HARMONICS; i++) {
    levels[i] = (guint16) lround (harmonics[i] / full * G_MAXUINT16);

    if (levels[i] > 0)
      n_levels = i + 1;
  }

  return n_levels;
}

/* The peak of either wave, or its loudest harmonic if that is more. */
static double
get_wave_peak (const OndLayer *self)
{
  double peak = G_MINFLOAT;

  for (guint i = 0; i < self->n_waves; i++) {
    const double loudest =
      ond_signal_get_peak (self->harmonics[i], OND_ANALYSIS_MAX_HARMONICS) + G_MINFLOAT;
    guint16 levels[OND_ANALYSIS_MAX_HARMONICS];
    OndWave wave;

    ond_wave_build_harmonics (&wave, levels, store_harmonics (self->harmonics[i], loudest, levels));
    peak = fmax (peak, loudest * fmax (1, ond_signal_get_peak (wave.samples, OND_WAVE_SIZE)));
  }

  return peak;
}

static OndModule *
build_harmonics (const OndLayer *self, OndRevision revision, double *gain)
{
  static const OndParam waves[] = { OND_PARAM_WAVE_A, OND_PARAM_WAVE_B };
  OndModule *mode = new_plain_mode (revision, OND_KIND_HARM);
  const double peak = get_wave_peak (self);

  for (guint i = 0; i < MIN (self->n_waves, G_N_ELEMENTS (waves)); i++) {
    guint16 levels[OND_ANALYSIS_MAX_HARMONICS];
    const guint n_levels = store_harmonics (self->harmonics[i], peak, levels);

    ond_module_set_levels (
      revision == OND_REVISION_1 ? mode : set_wave (mode, waves[i], OND_KIND_WAVE_HARMONICS),
      OND_PARAM_HARMONICS, levels, n_levels);
  }

  if (self->n_waves > 1)
    set_envelope (mode, OND_PARAM_MIX_ENVELOPE, &self->timbre, 0, G_MAXUINT16);

  *gain *= peak;

  return mode;
}

static OndModule *
build_shape (const OndLayer *self, OndRevision revision)
{
  static const OndKind commands[OND_N_SHAPES] = {
    [OND_SHAPE_SINE] = OND_KIND_WAVE_SINE,
    [OND_SHAPE_SQUARE] = OND_KIND_WAVE_SQUARE,
    [OND_SHAPE_SAW] = OND_KIND_WAVE_SAW,
    [OND_SHAPE_TRIANGLE] = OND_KIND_WAVE_TRIANGLE,
  };
  OndModule *mode = new_plain_mode (revision, OND_KIND_HARSH);

  if (revision == OND_REVISION_1)
    ond_module_set_number (mode, OND_PARAM_SHAPE, self->shape);
  else
    set_wave (mode, OND_PARAM_WAVE_A, commands[self->shape]);

  return mode;
}

static OndModule *
build_fm (const OndLayer *self, OndRevision revision)
{
  OndModule *mode = ond_module_new (revision, OND_ROLE_MODE, OND_KIND_FM);

  set_number (mode, OND_PARAM_FM_RATE, self->fm_rate * OND_FIXED_ONE, 1, OND_FM_RATE_IN_BEATS - 1);
  set_number (mode, OND_PARAM_FM_RANGE, ceil (ond_polyline_get_max (&self->timbre) * OND_FIXED_ONE),
              1, G_MAXUINT16);

  if (self->timbre.n_nodes > 1)
    set_envelope (mode, OND_PARAM_RANGE_ENVELOPE, &self->timbre, 0,
                  (double) G_MAXUINT16 * OND_FIXED_ONE /
                    ond_module_get_number (mode, OND_PARAM_FM_RANGE));

  /* Beside a pitch envelope, even an LFO that stands still would halve the range. */
  if (revision == OND_REVISION_1)
    ond_module_set_number (mode, OND_PARAM_LFO_DEPTH, 0);

  return mode;
}

static OndModule *
build_noise (const OndLayer *self, OndRevision revision, double *gain)
{
  OndModule *mode = ond_module_new (revision, OND_ROLE_MODE, OND_KIND_SUB);
  double rms;

  ond_module_set_number (mode, OND_PARAM_N_FILTERS, (guint16) self->n_filters);
  set_number (mode, OND_PARAM_WIDTH_SOFT, self->width_hz, 1, G_MAXUINT16);
  set_number (mode, OND_PARAM_WIDTH_HARD, self->width_hz, 1, G_MAXUINT16);

  rms = ond_plot_sub_rms (mode, get_key (self), OND_MAX_VELOCITY) / OND_FIXED_ONE + G_MINFLOAT;
  set_number (mode, OND_PARAM_GAIN, floor (NOISE_RMS / rms), 1, G_MAXUINT16);
  *gain /= G_SQRT2 * rms * ond_module_get_number (mode, OND_PARAM_GAIN);

  return mode;
}

static OndModule *
build_source (const OndLayer *self, OndRevision revision, double *gain)
{
  switch (self->kind) {
  case OND_LAYER_HARMONICS:
    return build_harmonics (self, revision, gain);
  case OND_LAYER_SHAPE:
    return build_shape (self, revision);
  case OND_LAYER_FM:
    return build_fm (self, revision);
  case OND_LAYER_NOISE:
  default:
    return build_noise (self, revision, gain);
  }
}

/* A level envelope always runs to its sustain point, however short the note. So it only rises and
 * waits for the release, and the mix envelope does the fading. */
static void
set_damped_level (OndModule *mode, const OndPolyline *level)
{
  const guint top = find_peak (level);
  const double scale = G_MAXUINT16 / (level->values[top] + G_MINFLOAT);
  OndPolyline gate = *level;
  OndPolyline fade = *level;

  gate.hold = top;
  gate.n_nodes = top + 3;
  gate.ms[top + 1] = gate.ms[top];
  gate.values[top + 1] = gate.values[top];
  gate.ms[top + 2] = gate.ms[top] + DAMPER_MS;
  gate.values[top + 2] = 0;

  for (guint i = 0; i < top; i++)
    fade.values[i] = fade.values[top];

  ond_module_set_number (set_wave (mode, OND_PARAM_WAVE_B, OND_KIND_WAVE_GAIN), OND_PARAM_GAIN, 0);
  set_envelope (mode, OND_PARAM_LEVEL_ENVELOPE, &gate, 0, scale);
  set_envelope (mode, OND_PARAM_MIX_ENVELOPE, &fade, G_MAXUINT16, -scale);
}

OndChannel *
ond_layer_build (const OndLayer *self, OndRevision revision, OndTestNote *note, double *gain)
{
  const OndPolyline *level = &self->level;
  const double peak = ond_polyline_get_max (level) + G_MINFLOAT;
  const double n_steps = level->hold > 0
                           ? round ((double) level->ms[level->hold + 1] / DURATION_STEP_MS)
                           : floor (ond_polyline_get_ms (level) / DURATION_STEP_MS);
  OndChannel *channel = ond_channel_new (revision, 0);
  g_autoptr (OndModule) mode = NULL;

  *gain = peak;
  mode = build_source (self, revision, gain);

  if (self->is_damped)
    set_damped_level (mode, level);
  else
    set_envelope (mode, OND_PARAM_LEVEL_ENVELOPE, level, 0, G_MAXUINT16 / peak);

  if (self->kind != OND_LAYER_NOISE)
    set_pitch (mode, self);

  channel->trim = G_MAXUINT8;
  ond_channel_set_mode (channel, mode);
  *note = (OndTestNote){
    .key = get_key (self),
    .velocity = OND_MAX_VELOCITY,
    .held = (OndTime) CLAMP (n_steps, 1, MAX_DURATION_STEPS) * DURATION_STEP_MS * OND_MILLISECOND,
  };

  return channel;
}

/* Gives an envelope a soft curve, which is @share as far from @origin as its hard one. */
static void
add_soft_curve (OndModule *mode, OndParam param, double origin, double share)
{
  OndEnvelope envelope = *ond_module_get_envelope (mode, param);

  envelope.has_velocity = TRUE;

  for (guint node = !envelope.has_initial; node <= envelope.n_points; node++)
    ond_envelope_set_value (
      &envelope, OND_SOFT, node,
      origin + share * (ond_envelope_get_value (&envelope, OND_HARD, node) - origin));

  ond_module_set_envelope (mode, param, &envelope);
}

/* The trim takes the coarse part of @gain, and the envelope the rest. Soft notes get quieter, and
 * duller if the layer has two waves. */
static void
set_gain (OndChannel *channel, const OndLayer *layer, double gain)
{
  g_autoptr (OndModule) mode = ond_module_copy (channel->mode);
  OndEnvelope level = *ond_module_get_envelope (mode, OND_PARAM_LEVEL_ENVELOPE);

  channel->trim = (guint8) CLAMP (ceil (gain * G_MAXUINT8), 1, G_MAXUINT8);
  ond_envelope_map_values (&level, 0, gain * G_MAXUINT8 / channel->trim, 0);
  ond_module_set_envelope (mode, OND_PARAM_LEVEL_ENVELOPE, &level);
  add_soft_curve (mode, OND_PARAM_LEVEL_ENVELOPE, 0, SOFT_LEVEL);

  if (layer->n_waves > 1)
    add_soft_curve (mode, OND_PARAM_MIX_ENVELOPE, G_MAXUINT16, SOFT_BRIGHTNESS);

  ond_channel_set_mode (channel, mode);
}

OndSong *
ond_layer_set_build (const OndLayerSet *self, OndRevision revision, double *gain)
{
  OndSong *song = ond_song_new (revision);
  OndChannel *channels[OND_MAX_LAYERS];
  OndEvent notes[OND_MAX_LAYERS];
  double gains[OND_MAX_LAYERS];

  for (guint i = 0; i < self->n_layers; i++) {
    OndTestNote note;

    channels[i] = ond_layer_build (&self->layers[i], revision, &note, &gains[i]);
    notes[i] =
      (OndEvent){ .key = note.key, .velocity = note.velocity, .duration = (gint32) note.held };
    *gain = MIN (*gain, 1 / gains[i]);
  }

  for (guint i = 0; i < self->n_layers; i++) {
    const OndEvent note = notes[i];
    g_autoptr (OndChannel) channel = channels[i];
    OndTime end;

    channel->id = (guint8) i;
    set_gain (channel, &self->layers[i], *gain * gains[i]);
    ond_song_set_channel_with_note (song, channel, note);

    end =
      ond_plot_envelope_length (ond_module_get_envelope (channel->mode, OND_PARAM_LEVEL_ENVELOPE),
                                note.velocity, note.duration);
    end = MAX (note.duration, (ond_time_to_ms (end) + 1) * OND_MILLISECOND);
    song->end = MAX (song->end, end);
  }

  song->end = MIN (song->end, OND_MAX_SOUND_LENGTH);

  return song;
}
