/* ond-effect-recipes.h: what each kind of effect is made of, as layers of tone and noise. */

#pragma once

#include "edit/effects/ond-effects.h"
#include "edit/envelopes/ond-envelope-shapes.h"

enum {
  OND_RECIPE_MAX_LAYERS = 4
};

typedef enum {
  OND_SOURCE_SHAPE,
  OND_SOURCE_FM,
  OND_SOURCE_NOISE,
} OndSource;

/* The steps of an envelope. With none, the envelope keeps its default. */
typedef struct {
  OndEnvelopeStep steps[OND_ENVELOPE_MAX_POINTS + 1];
  guint n_steps;
} OndRecipeCurve;

/* One channel with one note. */
typedef struct {
  OndSource source;
  guint8 key;
  double weight; /* Its peak relative to the other layers', from 0 to 1. */

  OndShape shape;
  double fm_rate; /* Both are ratios. */
  double fm_range;
  double noise_width; /* A fraction of the note's frequency; 0 for white noise. */

  OndRecipeCurve level;
  OndRecipeCurve pitch; /* Noise has none. */
  OndRecipeCurve range; /* Only FM has one. */

  double tremolo_ms; /* The period, or 0 for no tremolo. */
  double echo_ms;    /* The delay time, or 0 for no echo. */
} OndRecipeLayer;

typedef struct {
  OndRecipeLayer layers[OND_RECIPE_MAX_LAYERS];
  guint n_layers;
} OndRecipe;

void ond_recipe_generate (OndRecipe *self, OndEffect effect, GRand *rand);
