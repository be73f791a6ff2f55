#include "edit/effects/ond-effect-recipes.h"

#include <math.h>

#define ATTACK_MS 2 /* Sharp, but without a click. */

static double
between (GRand *rand, double low, double high)
{
  return g_rand_double_range (rand, low, high);
}

/* For times and ratios, where a doubling counts the same anywhere. */
static double
between_log (GRand *rand, double low, double high)
{
  return exp (between (rand, log (low), log (high)));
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
add_step (OndRecipeCurve *curve, double ms, double shown)
{
  g_assert (curve->n_steps < G_N_ELEMENTS (curve->steps));

  curve->steps[curve->n_steps++] = (OndEnvelopeStep){ ms, shown };
}

/* From @from to @to in three legs that start fast, as a natural decay does. */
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

/* A layer that stays up for @hold_ms and then dies away over @decay_ms. */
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

/* The voice of a game console: mostly a square, and now and then something smoother or FM. */
static OndRecipeLayer *
add_tone (OndRecipe *self, GRand *rand, double key, double hold_ms, double decay_ms)
{
  OndRecipeLayer *tone =
    add_layer (self, chance (rand, 0.3) ? OND_SOURCE_FM : OND_SOURCE_SHAPE, key, hold_ms, decay_ms);

  tone->shape =
    ONE_OF (rand, OND_SHAPE_SQUARE, OND_SHAPE_SQUARE, OND_SHAPE_SAW, OND_SHAPE_TRIANGLE);
  tone->fm_rate = ONE_OF (rand, 1, 2, 2, 3, 4);
  tone->fm_range = tone->fm_rate * between (rand, 0.6, 2);
  set_sweep (&tone->range, hold_ms + decay_ms, 100, between (rand, 10, 70));

  return tone;
}

static OndRecipeLayer *
add_noise (OndRecipe *self, double key, double width, double hold_ms, double decay_ms)
{
  OndRecipeLayer *noise = add_layer (self, OND_SOURCE_NOISE, key, hold_ms, decay_ms);

  noise->noise_width = width;

  return noise;
}

/* A sine that falls in pitch: the body of a blow. */
static void
add_thump (OndRecipe *self, GRand *rand, double decay_ms)
{
  const double key = between (rand, 31, 41);
  OndRecipeLayer *thump = add_layer (self, OND_SOURCE_SHAPE, key, decay_ms / 8, decay_ms);

  thump->shape = OND_SHAPE_SINE;
  thump->weight = between (rand, 0.5, 0.9);
  set_sweep (&thump->pitch, decay_ms / 2, between (rand, 14, 26), 0);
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

/* Each recipe draws one number to a statement, as C leaves the order of arguments open
 * and a seed must give the same sound whatever the compiler. */

static void
invent_coin (OndRecipe *self, GRand *rand)
{
  const double key = between (rand, 76, 88);
  const double step_ms = between (rand, 45, 90);
  const double decay_ms = between_log (rand, 180, 480);
  const gint leap = ONE_OF (rand, 4, 5, 5, 7, 7, 12);
  const guint n_notes = leap < 12 && chance (rand, 0.3) ? 3 : 2;
  OndRecipeLayer *tone = add_tone (self, rand, key, step_ms * (n_notes - 0.5), decay_ms);

  set_arpeggio (&tone->pitch, (gint[]){ 0, leap, 12 }, n_notes, step_ms);

  if (chance (rand, 0.25))
    tone->echo_ms = between (rand, 70, 130);
}

static void
invent_jump (OndRecipe *self, GRand *rand)
{
  const double key = between (rand, 52, 68);
  const double hold_ms = between (rand, 60, 140);
  const double decay_ms = between (rand, 100, 240);
  const double rise = between (rand, 10, 26);
  OndRecipeLayer *tone = add_tone (self, rand, key, hold_ms, decay_ms);

  add_step (&tone->pitch, 0, 0);
  add_step (&tone->pitch, hold_ms, rise * between (rand, 0.4, 0.75));
  add_step (&tone->pitch, decay_ms, rise);
}

static void
invent_laser (OndRecipe *self, GRand *rand)
{
  const double key = between (rand, 84, 101);
  const double hold_ms = between (rand, 30, 120);
  const double decay_ms = between_log (rand, 100, 340);
  OndRecipeLayer *tone = add_tone (self, rand, key, hold_ms, decay_ms);

  set_sweep (&tone->pitch, hold_ms + decay_ms, 0, -between (rand, 20, 46));

  /* A ratio between the harmonics rings like metal. */
  tone->fm_rate = between_log (rand, 0.25, 2.5);
  tone->fm_range = between (rand, 0.5, 2.5);

  if (chance (rand, 0.3))
    tone->flutter_ms = between (rand, 14, 36);

  if (chance (rand, 0.25))
    tone->echo_ms = between (rand, 60, 140);
}

static void
invent_hit (OndRecipe *self, GRand *rand)
{
  const double key = between (rand, 50, 68);
  const double decay_ms = between (rand, 90, 220);
  const double noise_key = between (rand, 72, 98);
  OndRecipeLayer *tone = add_tone (self, rand, key, decay_ms / 6, decay_ms);

  set_sweep (&tone->pitch, decay_ms, 0, -between (rand, 12, 28));
  tone->weight = between (rand, 0.4, 0.9);
  add_noise (self, noise_key, between (rand, 0.4, 0.9), decay_ms / 10, decay_ms * 0.7);

  if (chance (rand, 0.5))
    add_thump (self, rand, decay_ms);
}

static void
invent_explosion (OndRecipe *self, GRand *rand)
{
  const double decay_ms = between_log (rand, 600, 2000);
  const double key = between (rand, 42, 54);
  OndRecipeLayer *roar;
  OndRecipeLayer *crack;

  /* A filter cannot sweep, so the higher bands simply end sooner. */
  add_noise (self, key, 0.6, decay_ms / 8, decay_ms);
  roar = add_noise (self, key + between (rand, 16, 30), 0.7, decay_ms / 16, decay_ms * 0.6);
  roar->weight = between (rand, 0.5, 0.9);
  crack = add_noise (self, key, 0, 10, decay_ms * between (rand, 0.08, 0.3));
  crack->weight = between (rand, 0.15, 0.45);
  add_thump (self, rand, decay_ms * 0.3);

  if (chance (rand, 0.4))
    roar->flutter_ms = between (rand, 30, 80);
}

static void
invent_power_up (OndRecipe *self, GRand *rand)
{
  static const gint climbs[][8] = {
    { 0, 4, 7, 12, 16, 19, 24, 28 },
    { 0, 5, 7, 12, 17, 19, 24, 29 },
    { 0, 2, 4, 7, 9, 12, 14, 16 },
    { 0, 7, 2, 9, 4, 11, 12, 19 },
  };
  const gint *climb = climbs[g_rand_int_range (rand, 0, G_N_ELEMENTS (climbs))];
  const guint n_notes = g_rand_int_range (rand, 5, G_N_ELEMENTS (*climbs) + 1);
  const double step_ms = between (rand, 38, 80);
  const double key = between (rand, 58, 72);
  OndRecipeLayer *tone = add_tone (self, rand, key, n_notes * step_ms, between (rand, 150, 400));

  if (chance (rand, 0.7)) {
    set_arpeggio (&tone->pitch, climb, n_notes, step_ms);
  } else {
    /* A slide that slips back a little on each step up. */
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
invent_blip (OndRecipe *self, GRand *rand)
{
  const double key = between (rand, 67, 91);
  const double hold_ms = between (rand, 25, 70);
  OndRecipeLayer *tone = add_tone (self, rand, key, hold_ms, between (rand, 20, 70));

  if (chance (rand, 0.3))
    set_sweep (&tone->pitch, hold_ms, between (rand, -5, 5), 0);
}

static void
invent_random (OndRecipe *self, GRand *rand)
{
  const double key = between (rand, 50, 86);
  const double hold_ms = between_log (rand, 40, 600);
  const double decay_ms = between_log (rand, 80, 1000);
  const guint n_legs = g_rand_int_range (rand, 1, 12);
  const double reach = between_log (rand, 2, 20);
  OndRecipeLayer *tone = add_tone (self, rand, key, hold_ms, decay_ms);

  tone->source = chance (rand, 0.6) ? OND_SOURCE_FM : OND_SOURCE_SHAPE;
  tone->fm_rate = between_log (rand, 0.1, 8);
  tone->fm_range = between_log (rand, 0.3, 8);
  tone->level.steps[1].ms = between_log (rand, ATTACK_MS, 150);

  for (guint i = 0; i <= n_legs; i++)
    add_step (&tone->pitch, (hold_ms + decay_ms) / n_legs, between (rand, -reach, reach));

  if (chance (rand, 0.35))
    tone->flutter_ms = between_log (rand, 15, 160);

  if (chance (rand, 0.35))
    tone->echo_ms = between (rand, 50, 200);

  if (chance (rand, 0.35)) {
    OndRecipeLayer *noise = add_noise (self, between (rand, 55, 100), 0.5, hold_ms / 2, decay_ms);

    noise->weight = between (rand, 0.3, 1);
  }
}

void
ond_recipe_generate (OndRecipe *self, OndEffect effect, GRand *rand)
{
  static void (*const inventors[OND_N_EFFECTS]) (OndRecipe *, GRand *) = {
    [OND_EFFECT_COIN] = invent_coin,           [OND_EFFECT_JUMP] = invent_jump,
    [OND_EFFECT_LASER] = invent_laser,         [OND_EFFECT_HIT] = invent_hit,
    [OND_EFFECT_EXPLOSION] = invent_explosion, [OND_EFFECT_POWER_UP] = invent_power_up,
    [OND_EFFECT_BLIP] = invent_blip,           [OND_EFFECT_RANDOM] = invent_random,
  };

  self->n_layers = 0;
  inventors[effect](self, rand);
}
