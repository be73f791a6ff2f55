/* ond-effects.h: generates sound effects, with a different variation for each seed. */

#pragma once

#include "model/ond-song.h"

typedef enum {
  OND_EFFECT_COIN,
  OND_EFFECT_JUMP,
  OND_EFFECT_LASER,
  OND_EFFECT_HIT,
  OND_EFFECT_EXPLOSION,
  OND_EFFECT_POWER_UP,
  OND_EFFECT_BLIP,
  OND_EFFECT_RANDOM,
  OND_N_EFFECTS,
} OndEffect;

/* The untranslated name, such as "power-up". */
const char *ond_effect_get_id (OndEffect effect);
/* The translated name, such as "Power-Up". */
const char *ond_effect_get_label (OndEffect effect);

/* Makes a sound that is loud, does not clip, and ends with its tail in under 5 s. */
OndSong *ond_effect_generate (OndEffect effect, OndRevision revision, guint32 seed);

/* Whether @song is a sound, which an effect may replace, rather than a piece of music or a bank. */
gboolean ond_effect_may_replace (const OndSong *song);
