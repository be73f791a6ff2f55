#include "edit/effects/ond-effect-recipes.h"

#include <math.h>

#define ATTACK_MS 2 /* Sharp, but without a click. */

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
add_step (OndRecipeCurve *curve, double ms, double value)
{
  g_assert (curve->n_steps < G_N_ELEMENTS (curve->steps));

  curve->steps[curve->n_steps++] = (OndEnvelopeStep){ ms, value };
}

/* Approximates an exponential decay from @from to @to with three segments. */
static void
add_decay (OndRecipeCurve *curve, double ms, double from, double to)
{
  add_step (curve, ms * 0.2, to + (from - to) * 0.5);
  add_step (curve, ms * 0.3, to + (from - to) * 0.17);
  add_step (curve, ms * 0.5, to);
}

static void
set_sweep (OndRecipeCurve *curve, double ms, double from, double to)
{
  add_step (curve, 0, from);
  add_decay (curve, ms, from, to);
}

/* Adds a layer that holds for @hold_ms and then decays over @decay_ms. */
static OndRecipeLayer *
add_layer (OndRecipe *self, OndSource source, double key, double hold_ms, double decay_ms)
{
  OndRecipeLayer *layer = &self->layers[self->n_layers++];

  *layer = (OndRecipeLayer){ .source = source, .key = (guint8) lround (key), .weight = 1 };
  add_step (&layer->level, 0, 0);
  add_step (&layer->level, ATTACK_MS, 100);
  add_step (&layer->level, hold_ms, 75);
  add_decay (&layer->level, decay_ms, 75, 0);

  return layer;
}

/* Adds a game console's tone: usually a square, and sometimes another shape or FM. */
static OndRecipeLayer *
add_tone (OndRecipe *self, GRand *rand, double key, double hold_ms, double decay_ms)
{
  OndRecipeLayer *tone =
    add_layer (self, chance (rand, 0.3) ? OND_SOURCE_FM : OND_SOURCE_SHAPE, key, hold_ms, decay_ms);

  tone->shape =
    ONE_OF (rand, OND_SHAPE_SQUARE, OND_SHAPE_SQUARE, OND_SHAPE_SAW, OND_SHAPE_TRIANGLE);
  tone->fm_rate = ONE_OF (rand, 1, 2, 2, 3, 4);
  tone->fm_range = tone->fm_rate * uniform (rand, 0.6, 2);
  set_sweep (&tone->range, hold_ms + decay_ms, 100, uniform (rand, 10, 70));

  return tone;
}

static OndRecipeLayer *
add_noise (OndRecipe *self, double key, double width, double hold_ms, double decay_ms)
{
  OndRecipeLayer *noise = add_layer (self, OND_SOURCE_NOISE, key, hold_ms, decay_ms);

  noise->noise_width = width;

  return noise;
}

/* Adds a low sine that falls in pitch, for the body of an impact. */
static void
add_thump (OndRecipe *self, GRand *rand, double decay_ms)
{
  const double key = uniform (rand, 31, 41);
  OndRecipeLayer *thump = add_layer (self, OND_SOURCE_SHAPE, key, decay_ms / 8, decay_ms);

  thump->shape = OND_SHAPE_SINE;
  thump->weight = uniform (rand, 0.5, 0.9);
  set_sweep (&thump->pitch, decay_ms / 2, uniform (rand, 14, 26), 0);
}

/* Holds each of @semitones for @step_ms, and stays on the last. */
static void
set_arpeggio (OndRecipeCurve *curve, const gint *semitones, guint n_notes, double step_ms)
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
generate_coin (OndRecipe *self, GRand *rand)
{
  const double key = uniform (rand, 76, 88);
  const double step_ms = uniform (rand, 45, 90);
  const double decay_ms = log_uniform (rand, 180, 480);
  const gint interval = ONE_OF (rand, 4, 5, 5, 7, 7, 12);
  const guint n_notes = interval < 12 && chance (rand, 0.3) ? 3 : 2;
  OndRecipeLayer *tone = add_tone (self, rand, key, step_ms * (n_notes - 0.5), decay_ms);

  set_arpeggio (&tone->pitch, (gint[]){ 0, interval, 12 }, n_notes, step_ms);

  if (chance (rand, 0.25))
    tone->echo_ms = uniform (rand, 70, 130);
}

static void
generate_jump (OndRecipe *self, GRand *rand)
{
  const double key = uniform (rand, 52, 68);
  const double hold_ms = uniform (rand, 60, 140);
  const double decay_ms = uniform (rand, 100, 240);
  const double rise = uniform (rand, 10, 26);
  OndRecipeLayer *tone = add_tone (self, rand, key, hold_ms, decay_ms);

  add_step (&tone->pitch, 0, 0);
  add_step (&tone->pitch, hold_ms, rise * uniform (rand, 0.4, 0.75));
  add_step (&tone->pitch, decay_ms, rise);
}

static void
generate_laser (OndRecipe *self, GRand *rand)
{
  const double key = uniform (rand, 84, 101);
  const double hold_ms = uniform (rand, 30, 120);
  const double decay_ms = log_uniform (rand, 100, 340);
  OndRecipeLayer *tone = add_tone (self, rand, key, hold_ms, decay_ms);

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
generate_hit (OndRecipe *self, GRand *rand)
{
  const double key = uniform (rand, 50, 68);
  const double decay_ms = uniform (rand, 90, 220);
  const double noise_key = uniform (rand, 72, 98);
  OndRecipeLayer *tone = add_tone (self, rand, key, decay_ms / 6, decay_ms);

  set_sweep (&tone->pitch, decay_ms, 0, -uniform (rand, 12, 28));
  tone->weight = uniform (rand, 0.4, 0.9);
  add_noise (self, noise_key, uniform (rand, 0.4, 0.9), decay_ms / 10, decay_ms * 0.7);

  if (chance (rand, 0.5))
    add_thump (self, rand, decay_ms);
}

static void
generate_explosion (OndRecipe *self, GRand *rand)
{
  const double decay_ms = log_uniform (rand, 600, 2000);
  const double key = uniform (rand, 42, 54);
  OndRecipeLayer *roar;
  OndRecipeLayer *crack;

  /* A filter cannot sweep, so the higher bands simply end sooner. */
  add_noise (self, key, 0.6, decay_ms / 8, decay_ms);
  roar = add_noise (self, key + uniform (rand, 16, 30), 0.7, decay_ms / 16, decay_ms * 0.6);
  roar->weight = uniform (rand, 0.5, 0.9);
  crack = add_noise (self, key, 0, 10, decay_ms * uniform (rand, 0.08, 0.3));
  crack->weight = uniform (rand, 0.15, 0.45);
  add_thump (self, rand, decay_ms * 0.3);

  if (chance (rand, 0.4))
    roar->tremolo_ms = uniform (rand, 30, 80);
}

static void
generate_power_up (OndRecipe *self, GRand *rand)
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
  OndRecipeLayer *tone = add_tone (self, rand, key, n_notes * step_ms, uniform (rand, 150, 400));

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
generate_blip (OndRecipe *self, GRand *rand)
{
  const double key = uniform (rand, 67, 91);
  const double hold_ms = uniform (rand, 25, 70);
  OndRecipeLayer *tone = add_tone (self, rand, key, hold_ms, uniform (rand, 20, 70));

  if (chance (rand, 0.3))
    set_sweep (&tone->pitch, hold_ms, uniform (rand, -5, 5), 0);
}

static void
generate_random (OndRecipe *self, GRand *rand)
{
  const double key = uniform (rand, 50, 86);
  const double hold_ms = log_uniform (rand, 40, 600);
  const double decay_ms = log_uniform (rand, 80, 1000);
  const guint n_segments = g_rand_int_range (rand, 1, 12);
  const double depth = log_uniform (rand, 2, 20);
  OndRecipeLayer *tone = add_tone (self, rand, key, hold_ms, decay_ms);

  tone->source = chance (rand, 0.6) ? OND_SOURCE_FM : OND_SOURCE_SHAPE;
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
    OndRecipeLayer *noise = add_noise (self, uniform (rand, 55, 100), 0.5, hold_ms / 2, decay_ms);

    noise->weight = uniform (rand, 0.3, 1);
  }
}

void
ond_recipe_generate (OndRecipe *self, OndEffect effect, GRand *rand)
{
  static void (*const inventors[OND_N_EFFECTS]) (OndRecipe *, GRand *) = {
    [OND_EFFECT_COIN] = generate_coin,           [OND_EFFECT_JUMP] = generate_jump,
    [OND_EFFECT_LASER] = generate_laser,         [OND_EFFECT_HIT] = generate_hit,
    [OND_EFFECT_EXPLOSION] = generate_explosion, [OND_EFFECT_POWER_UP] = generate_power_up,
    [OND_EFFECT_BLIP] = generate_blip,           [OND_EFFECT_RANDOM] = generate_random,
  };

  self->n_layers = 0;
  inventors[effect](self, rand);
}
