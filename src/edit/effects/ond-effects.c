#include "edit/effects/ond-effects.h"

#include "convert/revision/ond-revision-convert.h"
#include "edit/effects/ond-effect-levels.h"
#include "edit/envelopes/ond-envelope-edit.h"
#include "edit/envelopes/ond-envelope-shapes.h"
#include "edit/instruments/ond-fm-offset.h"
#include "edit/ond-song-channels.h"
#include "model/ond-key.h"

#include <glib/gi18n.h>
#include <math.h>

#define NOISE_PEAK 0.8 /* EAU 1 clips its noise at 1. */

enum {
  MAX_LAYERS = 4,
  ATTACK_MS = 2, /* Sharp, but without a click. */
  NOISE_FILTERS = 2,
  DURATION_STEP_MS = 16, /* Both revisions hold multiples of this exactly. */
  MAX_SOUND_NOTES = 24,
  ECHO_WET = 0x58,
  ECHO_FEEDBACK = 0x48,
  TREMOLO_DEPTH = 0xb0,
};

typedef enum {
  SOURCE_SHAPE,
  SOURCE_FM,
  SOURCE_NOISE,
} Source;

/* The steps of an envelope. With none, the envelope keeps its default. */
typedef struct {
  OndEnvelopeStep steps[OND_ENVELOPE_MAX_POINTS + 1];
  guint n_steps;
} Curve;

/* One channel with one note. */
typedef struct {
  const char *name; /* In English, so that a file does not depend on the locale. */
  Source source;
  guint8 key;
  double weight; /* Its peak relative to the other layers', from 0 to 1. */

  OndShape shape;
  double fm_rate; /* Both are ratios. */
  double fm_range;
  double noise_width; /* A fraction of the note's frequency; 0 for white noise. */

  Curve level;
  Curve pitch; /* Noise has none. */
  Curve range; /* Only FM has one. */

  double tremolo_ms; /* The period, or 0 for no tremolo. */
  double echo_ms;    /* The delay time, or 0 for no echo. */
} Layer;

/* The description of an effect, which a generator fills in. */
typedef struct {
  Layer layers[MAX_LAYERS];
  guint n_layers;
} Recipe;

static double
uniform (GRand *rand, double low, double high)
{
  return g_rand_double_range (rand, low, high);
}

/* A log-uniform random number, for times and ratios. */
static double
log_uniform (GRand *rand, double low, double high)
{
  return exp (uniform (rand, log (low), log (high)));
}

static gboolean
chance (GRand *rand, double probability)
{
  return g_rand_double (rand) < probability;
}

#define ONE_OF(rand, ...)                                                                          \
  ((const gint[]){                                                                                 \
    __VA_ARGS__ }[g_rand_int_range (rand, 0, sizeof ((gint[]){ __VA_ARGS__ }) / sizeof (gint))])

static void
add_step (Curve *curve, double ms, double value)
{
  g_assert (curve->n_steps < G_N_ELEMENTS (curve->steps));

  curve->steps[curve->n_steps++] = (OndEnvelopeStep){ ms, value };
}

/* Approximates an exponential decay from @from to @to with three segments. */
static void
add_decay (Curve *curve, double ms, double from, double to)
{
  add_step (curve, ms * 0.2, to + (from - to) * 0.5);
  add_step (curve, ms * 0.3, to + (from - to) * 0.17);
  add_step (curve, ms * 0.5, to);
}

static void
set_sweep (Curve *curve, double ms, double from, double to)
{
  add_step (curve, 0, from);
  add_decay (curve, ms, from, to);
}

/* Adds a layer that holds for @hold_ms and then decays over @decay_ms. */
static Layer *
add_layer (Recipe *self, Source source, double key, double hold_ms, double decay_ms)
{
  Layer *layer = &self->layers[self->n_layers++];

  *layer = (Layer){ .name = "Tone", .source = source, .key = (guint8) lround (key), .weight = 1 };
  add_step (&layer->level, 0, 0);
  add_step (&layer->level, ATTACK_MS, 100);
  add_step (&layer->level, hold_ms, 75);
  add_decay (&layer->level, decay_ms, 75, 0);

  return layer;
}

/* Adds a game console's tone: usually a square, and sometimes another shape or FM. */
static Layer *
add_tone (Recipe *self, GRand *rand, double key, double hold_ms, double decay_ms)
{
  Layer *tone =
    add_layer (self, chance (rand, 0.3) ? SOURCE_FM : SOURCE_SHAPE, key, hold_ms, decay_ms);

  tone->shape =
    ONE_OF (rand, OND_SHAPE_SQUARE, OND_SHAPE_SQUARE, OND_SHAPE_SAW, OND_SHAPE_TRIANGLE);
  tone->fm_rate = ONE_OF (rand, 1, 2, 2, 3, 4);
  tone->fm_range = tone->fm_rate * uniform (rand, 0.6, 2);
  set_sweep (&tone->range, hold_ms + decay_ms, 100, uniform (rand, 10, 70));

  return tone;
}

static Layer *
add_noise (Recipe *self,
           const char *name,
           double key,
           double width,
           double hold_ms,
           double decay_ms)
{
  Layer *noise = add_layer (self, SOURCE_NOISE, key, hold_ms, decay_ms);

  noise->name = name;
  noise->noise_width = width;

  return noise;
}

/* Adds a low sine that falls in pitch, for the body of an impact. */
static void
add_thump (Recipe *self, GRand *rand, double decay_ms)
{
  const double key = uniform (rand, 31, 41);
  Layer *thump = add_layer (self, SOURCE_SHAPE, key, decay_ms / 8, decay_ms);

  thump->name = "Thump";
  thump->shape = OND_SHAPE_SINE;
  thump->weight = uniform (rand, 0.3, 0.55);
  set_sweep (&thump->pitch, decay_ms / 2, uniform (rand, 14, 26), 0);
}

/* Holds each of @semitones for @step_ms, and stays on the last. */
static void
set_arpeggio (Curve *curve, const gint *semitones, guint n_notes, double step_ms)
{
  add_step (curve, 0, semitones[0]);

  for (guint i = 1; i < n_notes; i++) {
    add_step (curve, step_ms - 1, semitones[i - 1]);
    add_step (curve, 1, semitones[i]);
  }
}

/* Each generator draws one random number per statement. C does not define the order in which
 * arguments are evaluated, and a seed must give the same sound with any compiler. */

static void
generate_coin (Recipe *self, GRand *rand)
{
  const double key = uniform (rand, 76, 88);
  const double step_ms = uniform (rand, 45, 90);
  const double decay_ms = log_uniform (rand, 180, 480);
  const gint interval = ONE_OF (rand, 4, 5, 5, 7, 7, 12);
  const guint n_notes = interval < 12 && chance (rand, 0.3) ? 3 : 2;
  Layer *tone = add_tone (self, rand, key, step_ms * (n_notes - 0.5), decay_ms);

  set_arpeggio (&tone->pitch, (gint[]){ 0, interval, 12 }, n_notes, step_ms);

  if (chance (rand, 0.25))
    tone->echo_ms = uniform (rand, 70, 130);
}

static void
generate_jump (Recipe *self, GRand *rand)
{
  const double key = uniform (rand, 52, 68);
  const double hold_ms = uniform (rand, 60, 140);
  const double decay_ms = uniform (rand, 100, 240);
  const double rise = uniform (rand, 10, 26);
  Layer *tone = add_tone (self, rand, key, hold_ms, decay_ms);

  add_step (&tone->pitch, 0, 0);
  add_step (&tone->pitch, hold_ms, rise * uniform (rand, 0.4, 0.75));
  add_step (&tone->pitch, decay_ms, rise);
}

static void
generate_laser (Recipe *self, GRand *rand)
{
  const double key = uniform (rand, 84, 101);
  const double hold_ms = uniform (rand, 30, 120);
  const double decay_ms = log_uniform (rand, 100, 340);
  Layer *tone = add_tone (self, rand, key, hold_ms, decay_ms);

  set_sweep (&tone->pitch, hold_ms + decay_ms, 0, -uniform (rand, 20, 46));

  /* A rate that is not a whole number sounds metallic. */
  tone->fm_rate = log_uniform (rand, 0.25, 2.5);
  tone->fm_range = uniform (rand, 0.5, 2.5);

  if (chance (rand, 0.3))
    tone->tremolo_ms = uniform (rand, 14, 36);

  if (chance (rand, 0.25))
    tone->echo_ms = uniform (rand, 60, 140);
}

static void
generate_hit (Recipe *self, GRand *rand)
{
  const double key = uniform (rand, 50, 68);
  const double decay_ms = uniform (rand, 90, 220);
  const double noise_key = uniform (rand, 72, 98);
  Layer *tone = add_tone (self, rand, key, decay_ms / 6, decay_ms);

  set_sweep (&tone->pitch, decay_ms, 0, -uniform (rand, 12, 28));
  tone->weight = uniform (rand, 0.6, 1);
  add_noise (self, "Smack", noise_key, uniform (rand, 0.4, 0.9), decay_ms / 10, decay_ms * 0.7);

  if (chance (rand, 0.5))
    add_thump (self, rand, decay_ms);
}

static void
generate_explosion (Recipe *self, GRand *rand)
{
  const double decay_ms = log_uniform (rand, 600, 2000);
  const double key = uniform (rand, 42, 54);
  Layer *roar;
  Layer *crack;

  /* A filter cannot sweep, so the higher bands simply end sooner. */
  add_noise (self, "Rumble", key, 0.6, decay_ms / 8, decay_ms);
  roar = add_noise (self, "Roar", key + uniform (rand, 16, 30), 0.7, decay_ms / 6, decay_ms * 0.7);
  roar->weight = uniform (rand, 0.8, 1);
  crack = add_noise (self, "Crack", key, 0, 10, decay_ms * uniform (rand, 0.08, 0.3));
  crack->weight = uniform (rand, 0.15, 0.35);
  add_thump (self, rand, decay_ms * 0.3);

  if (chance (rand, 0.4))
    roar->tremolo_ms = uniform (rand, 30, 80);
}

static void
generate_power_up (Recipe *self, GRand *rand)
{
  static const gint arpeggios[][8] = {
    { 0, 4, 7, 12, 16, 19, 24, 28 },
    { 0, 5, 7, 12, 17, 19, 24, 29 },
    { 0, 2, 4, 7, 9, 12, 14, 16 },
    { 0, 7, 2, 9, 4, 11, 12, 19 },
  };
  const gint *arpeggio = arpeggios[g_rand_int_range (rand, 0, G_N_ELEMENTS (arpeggios))];
  const guint n_notes = g_rand_int_range (rand, 5, G_N_ELEMENTS (*arpeggios) + 1);
  const double step_ms = uniform (rand, 38, 80);
  const double key = uniform (rand, 58, 72);
  Layer *tone = add_tone (self, rand, key, n_notes * step_ms, uniform (rand, 150, 400));

  if (chance (rand, 0.7)) {
    set_arpeggio (&tone->pitch, arpeggio, n_notes, step_ms);
  } else {
    /* A rising slide that falls back a little after each step. */
    add_step (&tone->pitch, 0, 0);

    for (guint i = 1; i < n_notes; i++) {
      add_step (&tone->pitch, step_ms * 0.8, 3 * i + 4);
      add_step (&tone->pitch, step_ms * 0.2, 3 * i);
    }
  }

  if (chance (rand, 0.4))
    tone->echo_ms = step_ms * 2.5;
}

static void
generate_blip (Recipe *self, GRand *rand)
{
  const double key = uniform (rand, 67, 91);
  const double hold_ms = uniform (rand, 25, 70);
  Layer *tone = add_tone (self, rand, key, hold_ms, uniform (rand, 20, 70));

  if (chance (rand, 0.3))
    set_sweep (&tone->pitch, hold_ms, uniform (rand, -5, 5), 0);
}

static void
generate_random (Recipe *self, GRand *rand)
{
  const double key = uniform (rand, 50, 86);
  const double hold_ms = log_uniform (rand, 40, 600);
  const double decay_ms = log_uniform (rand, 80, 1000);
  const guint n_segments = g_rand_int_range (rand, 1, 12);
  const double depth = log_uniform (rand, 2, 20);
  Layer *tone = add_tone (self, rand, key, hold_ms, decay_ms);

  tone->source = chance (rand, 0.6) ? SOURCE_FM : SOURCE_SHAPE;
  tone->fm_rate = log_uniform (rand, 0.1, 8);
  tone->fm_range = log_uniform (rand, 0.3, 8);
  tone->level.steps[1].ms = log_uniform (rand, ATTACK_MS, 150);

  for (guint i = 0; i <= n_segments; i++)
    add_step (&tone->pitch, (hold_ms + decay_ms) / n_segments, uniform (rand, -depth, depth));

  if (chance (rand, 0.35))
    tone->tremolo_ms = log_uniform (rand, 15, 160);

  if (chance (rand, 0.35))
    tone->echo_ms = uniform (rand, 50, 200);

  if (chance (rand, 0.35)) {
    Layer *noise = add_noise (self, "Noise", uniform (rand, 55, 100), 0.5, hold_ms / 2, decay_ms);

    noise->weight = uniform (rand, 0.3, 1);
  }
}

/* clang-format off */
static const struct {
  const char *id;
  const char *label;
  void (*generate) (Recipe *recipe, GRand *rand);
} effects[OND_N_EFFECTS] = {
  [OND_EFFECT_COIN] = { "coin", NC_("effect", "Coin"), generate_coin },
  [OND_EFFECT_JUMP] = { "jump", NC_("effect", "Jump"), generate_jump },
  [OND_EFFECT_LASER] = { "laser", NC_("effect", "Laser"), generate_laser },
  [OND_EFFECT_HIT] = { "hit", NC_("effect", "Hit"), generate_hit },
  [OND_EFFECT_EXPLOSION] = { "explosion", NC_("effect", "Explosion"), generate_explosion },
  [OND_EFFECT_POWER_UP] = { "power-up", NC_("effect", "Power-Up"), generate_power_up },
  [OND_EFFECT_BLIP] = { "blip", NC_("effect", "Blip"), generate_blip },
  [OND_EFFECT_RANDOM] = { "random", NC_("effect", "Random"), generate_random },
};
/* clang-format on */

const char *
ond_effect_get_id (OndEffect effect)
{
  return effects[effect].id;
}

const char *
ond_effect_get_label (OndEffect effect)
{
  return g_dpgettext2 (NULL, "effect", effects[effect].label);
}

static guint16
to_fixed (double ratio)
{
  return (guint16) lround (CLAMP (ratio * OND_FIXED_ONE, 1, G_MAXUINT16));
}

static void
set_curve (OndModule *mode, OndParam param, const Curve *curve)
{
  if (curve->n_steps > 0 && ond_module_has (mode, param))
    ond_envelope_set_steps (mode, param, curve->steps, curve->n_steps);
}

/* Sets up a noise mode. Its level depends on the bandwidth, so the gain is found by rendering. */
static void
set_up_noise (OndModule *mode, const Layer *layer)
{
  const guint16 width = (guint16) lround (layer->noise_width * ond_key_to_hz (layer->key));
  g_autoptr (OndChannel) channel = ond_channel_new (OND_REVISION_1, 0);
  g_autoptr (OndModule) trial = NULL;

  ond_module_set_number (mode, OND_PARAM_N_FILTERS, width > 0 ? NOISE_FILTERS : 0);
  ond_module_set_number (mode, OND_PARAM_WIDTH_SOFT, width);
  ond_module_set_number (mode, OND_PARAM_WIDTH_HARD, width);

  trial = ond_module_copy (mode);
  channel->trim = G_MAXUINT8;
  ond_channel_set_mode (channel, trial);
  ond_module_set_number (
    mode, OND_PARAM_GAIN,
    to_fixed (NOISE_PEAK / ond_effect_measure_note (channel, layer->key, OND_DEFAULT_TEMPO_MS)));
}

/* Sets up FM without a DC offset. It aims well below the limit, as EAU 2 differs a little. */
static void
set_up_fm (OndModule *mode, const Layer *layer)
{
  const OndTestNote note = { layer->key, OND_MAX_VELOCITY, OND_SECOND };
  g_autoptr (OndModule) trial = NULL;
  g_autoptr (OndModule) centered = NULL;

  ond_module_set_number (mode, OND_PARAM_FM_RATE, to_fixed (layer->fm_rate));
  ond_module_set_number (mode, OND_PARAM_FM_RANGE, to_fixed (layer->fm_range));
  trial = ond_module_copy (mode);

  if (ond_fm_measure_offset (trial, &note) < OND_FM_MAX_OFFSET / 2)
    return;

  centered = ond_fm_center (trial, &note);

  if (centered)
    ond_module_copy_common_params (mode, centered);
  else
    ond_module_set_number (mode, OND_PARAM_FM_RATE, 2 * OND_FIXED_ONE);
}

static OndModule *
make_mode (const Layer *layer)
{
  static const OndKind kinds[] = {
    [SOURCE_SHAPE] = OND_KIND_HARSH,
    [SOURCE_FM] = OND_KIND_FM,
    [SOURCE_NOISE] = OND_KIND_SUB,
  };
  OndModule *mode = ond_module_new (OND_REVISION_1, OND_ROLE_MODE, kinds[layer->source]);

  set_curve (mode, OND_PARAM_LEVEL_ENVELOPE, &layer->level);
  set_curve (mode, OND_PARAM_PITCH_ENVELOPE, &layer->pitch);
  set_curve (mode, OND_PARAM_RANGE_ENVELOPE, &layer->range);

  switch (layer->source) {
  case SOURCE_SHAPE:
    ond_module_set_number (mode, OND_PARAM_SHAPE, layer->shape);
    break;
  case SOURCE_FM:
    set_up_fm (mode, layer);
    break;
  case SOURCE_NOISE:
    set_up_noise (mode, layer);
    break;
  }

  return mode;
}

static OndModule *
add_stage (GPtrArray *post, OndKind kind, double period_ms)
{
  OndModule *stage = ond_module_new (OND_REVISION_1, OND_ROLE_STAGE, kind);

  ond_module_set_number (stage, OND_PARAM_PERIOD, to_fixed (period_ms / OND_DEFAULT_TEMPO_MS));
  g_ptr_array_add (post, stage);

  return stage;
}

static GPtrArray *
make_post (const Layer *layer)
{
  GPtrArray *post = ond_module_list_new ();

  if (layer->tremolo_ms > 0)
    ond_module_set_number (add_stage (post, OND_KIND_TREMOLO, layer->tremolo_ms), OND_PARAM_DEPTH,
                           TREMOLO_DEPTH);

  if (layer->echo_ms > 0) {
    OndModule *echo = add_stage (post, OND_KIND_DELAY, layer->echo_ms);

    ond_module_set_number (echo, OND_PARAM_DRY, G_MAXUINT8);
    ond_module_set_number (echo, OND_PARAM_STORE, G_MAXUINT8);
    ond_module_set_number (echo, OND_PARAM_WET, ECHO_WET);
    ond_module_set_number (echo, OND_PARAM_FEEDBACK, ECHO_FEEDBACK);
  }

  return post;
}

static void
add_channel (OndSong *song, guint8 id, const Layer *layer)
{
  g_autoptr (OndChannel) channel = ond_channel_new (OND_REVISION_1, id);
  g_autoptr (OndModule) mode = make_mode (layer);
  g_autoptr (GPtrArray) post = make_post (layer);
  const guint ms =
    ond_envelope_get_length (ond_module_get_envelope (mode, OND_PARAM_LEVEL_ENVELOPE));
  const OndEvent note = {
    .key = layer->key,
    .velocity = OND_MAX_VELOCITY,
    .duration = (gint32) ((ms - ms % DURATION_STEP_MS) * OND_MILLISECOND),
  };

  channel->trim = (guint8) lround (layer->weight * G_MAXUINT8);
  ond_name_set (&channel->name, layer->name);
  ond_channel_set_mode (channel, mode);
  ond_channel_set_post (channel, post);
  ond_song_set_channel_with_note (song, channel, note);
}

OndSong *
ond_effect_generate (OndEffect effect, OndRevision revision, guint32 seed)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
  g_autoptr (OndSong) original = ond_song_new (OND_REVISION_1);
  g_autoptr (OndSong) converted = NULL;
  Recipe recipe = { 0 };
  OndSong *sound;

  g_return_val_if_fail (effect < OND_N_EFFECTS, NULL);

  effects[effect].generate (&recipe, rand);

  for (guint i = 0; i < recipe.n_layers; i++)
    add_channel (original, i, &recipe.layers[i]);

  /* Levels and tails differ a little between the revisions, so set them after converting. */
  converted = ond_song_convert_revision (original, revision, NULL);
  sound = ond_song_copy (converted);
  ond_effect_end_at_tail (sound);
  ond_effect_set_loudness (sound, OND_EFFECT_LUFS);
  ond_effect_end_at_tail (sound);

  return sound;
}

gboolean
ond_effect_may_replace (const OndSong *song)
{
  const guint n_notes = ond_song_count_events (song, OND_LANE_NOTES);

  for (guint i = 0; i < song->channels->len; i++) {
    if (ond_channel_get_drums (song->channels->pdata[i]))
      return FALSE;
  }

  if (ond_song_is_bank (song) || (n_notes == 0 && song->channels->len > 1))
    return FALSE;

  return n_notes <= MAX_SOUND_NOTES && ond_song_get_length (song) <= OND_MAX_SOUND_LENGTH;
}
