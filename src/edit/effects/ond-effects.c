#include "edit/effects/ond-effects.h"

#include "convert/revision/ond-revision-convert.h"
#include "edit/effects/ond-effect-levels.h"
#include "edit/effects/ond-effect-recipes.h"
#include "edit/envelopes/ond-envelope-edit.h"
#include "edit/ond-song-channels.h"
#include "model/ond-key.h"

#include <glib/gi18n.h>
#include <math.h>

#define PEAK 0.56      /* About -5 dB, which leaves room for the music under it. */
#define NOISE_PEAK 0.8 /* EAU 1 clips its noise at 1. */

enum {
  NOISE_FILTERS = 2,
  DURATION_STEP_MS = 16, /* Both revisions hold multiples of this exactly. */
  MAX_SOUND_NOTES = 24,
  ECHO_WET = 0x58,
  ECHO_FEEDBACK = 0x48,
  TREMOLO_DEPTH = 0xb0,
};

/* clang-format off */
static const struct {
  const char *id;
  const char *label;
} names[OND_N_EFFECTS] = {
  [OND_EFFECT_COIN] = { "coin", NC_("effect", "Coin") },
  [OND_EFFECT_JUMP] = { "jump", NC_("effect", "Jump") },
  [OND_EFFECT_LASER] = { "laser", NC_("effect", "Laser") },
  [OND_EFFECT_HIT] = { "hit", NC_("effect", "Hit") },
  [OND_EFFECT_EXPLOSION] = { "explosion", NC_("effect", "Explosion") },
  [OND_EFFECT_POWER_UP] = { "power-up", NC_("effect", "Power-Up") },
  [OND_EFFECT_BLIP] = { "blip", NC_("effect", "Blip") },
  [OND_EFFECT_RANDOM] = { "random", NC_("effect", "Random") },
};
/* clang-format on */

const char *
ond_effect_get_id (OndEffect effect)
{
  return names[effect].id;
}

const char *
ond_effect_get_label (OndEffect effect)
{
  return g_dpgettext2 (NULL, "effect", names[effect].label);
}

static guint16
to_fixed (double ratio)
{
  return (guint16) lround (CLAMP (ratio * OND_FIXED_ONE, 1, G_MAXUINT16));
}

static void
set_curve (OndModule *mode, OndParam param, const OndRecipeCurve *curve)
{
  if (curve->n_steps > 0 && ond_module_has (mode, param))
    ond_envelope_set_steps (mode, param, curve->steps, curve->n_steps);
}

/* Sets up a noise mode. Its level depends on the bandwidth, so the gain is found by rendering. */
static void
set_up_noise (OndModule *mode, const OndRecipeLayer *layer)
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

static OndModule *
make_mode (const OndRecipeLayer *layer)
{
  static const OndKind kinds[] = {
    [OND_SOURCE_SHAPE] = OND_KIND_HARSH,
    [OND_SOURCE_FM] = OND_KIND_FM,
    [OND_SOURCE_NOISE] = OND_KIND_SUB,
  };
  OndModule *mode = ond_module_new (OND_REVISION_1, OND_ROLE_MODE, kinds[layer->source]);

  set_curve (mode, OND_PARAM_LEVEL_ENVELOPE, &layer->level);
  set_curve (mode, OND_PARAM_PITCH_ENVELOPE, &layer->pitch);
  set_curve (mode, OND_PARAM_RANGE_ENVELOPE, &layer->range);

  switch (layer->source) {
  case OND_SOURCE_SHAPE:
    ond_module_set_number (mode, OND_PARAM_SHAPE, layer->shape);
    break;
  case OND_SOURCE_FM:
    ond_module_set_number (mode, OND_PARAM_FM_RATE, to_fixed (layer->fm_rate));
    ond_module_set_number (mode, OND_PARAM_FM_RANGE, to_fixed (layer->fm_range));
    break;
  case OND_SOURCE_NOISE:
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
make_post (const OndRecipeLayer *layer)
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
add_channel (OndSong *song, guint8 id, const OndRecipeLayer *layer)
{
  g_autoptr (OndChannel) channel = ond_channel_new (OND_REVISION_1, id);
  g_autoptr (OndModule) mode = make_mode (layer);
  g_autoptr (GPtrArray) post = make_post (layer);
  g_autoptr (GArray) notes = ond_event_array_new ();
  const guint ms =
    ond_envelope_get_length (ond_module_get_envelope (mode, OND_PARAM_LEVEL_ENVELOPE));
  const OndEvent note = {
    .key = layer->key,
    .velocity = OND_MAX_VELOCITY,
    .duration = (gint32) ((ms - ms % DURATION_STEP_MS) * OND_MILLISECOND),
  };

  channel->trim = (guint8) lround (layer->weight * G_MAXUINT8);
  ond_name_set (&channel->name, layer->source == OND_SOURCE_NOISE ? "Noise" : "Tone");
  ond_channel_set_mode (channel, mode);
  ond_channel_set_post (channel, post);
  ond_song_set_channel (song, channel);

  g_array_append_val (notes, note);
  ond_song_set_events (song, id, OND_LANE_NOTES, notes);
}

OndSong *
ond_effect_generate (OndEffect effect, OndRevision revision, guint32 seed)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
  g_autoptr (OndSong) original = ond_song_new (OND_REVISION_1);
  g_autoptr (OndSong) converted = NULL;
  OndRecipe recipe;
  OndSong *sound;

  g_return_val_if_fail (effect < OND_N_EFFECTS, NULL);

  ond_recipe_generate (&recipe, effect, rand);

  for (guint i = 0; i < recipe.n_layers; i++)
    add_channel (original, i, &recipe.layers[i]);

  /* Levels and tails differ a little between the revisions, so set them after converting. */
  converted = ond_song_convert_revision (original, revision, NULL);
  sound = ond_song_copy (converted);
  ond_effect_set_peak (sound, PEAK);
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
