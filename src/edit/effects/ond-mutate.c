#include "edit/effects/ond-mutate.h"

#include "edit/effects/ond-effect-levels.h"
#include "edit/envelopes/ond-envelope-edit.h"
#include "edit/envelopes/ond-envelope-scale.h"
#include "model/ond-key.h"
#include "synth/ond-sound.h"

#include <math.h>
#include <string.h>

/* The largest changes, at an amount of 1. */
#define TRAVEL 0.3        /* A fraction of a control's travel. */
#define TIME_OCTAVES 1.5  /* Doublings of a segment's time. */
#define VALUE_OCTAVES 1.0 /* Doublings of a level or of an interval. */

#define PEAK_TOLERANCE 1.25 /* The ratio by which a peak may change. */

enum {
  N_ATTEMPTS = 12,
  MIN_TRIM = 16, /* Below this, the steps of a trim are too coarse to set a level with. */
  /* These limits keep repeated mutations from growing a sound past 5 s. */
  MAX_LEVEL_MS = 2500,
  MAX_FEEDBACK = 0x70,
  MAX_ECHO_PERIOD = OND_FIXED_ONE / 2,
};

typedef struct {
  GRand *rand;
  double amount;
} Mutation;

static OndSong *mutate_sound (const Mutation *mutation, const OndSong *sound);
static GPtrArray *mutate_modules (const Mutation *mutation, const GPtrArray *modules);

static double
random_offset (const Mutation *mutation)
{
  return mutation->amount * g_rand_double_range (mutation->rand, -1, 1);
}

static gboolean
should_jump (const Mutation *mutation)
{
  return g_rand_double (mutation->rand) < mutation->amount * 0.6;
}

static void
mutate_point (const Mutation *mutation, OndEnvelopePoint *point, guint16 zero)
{
  const double stretch = exp2 (TIME_OCTAVES * random_offset (mutation));
  const double gain = exp2 (VALUE_OCTAVES * random_offset (mutation));

  /* Scaling about @zero leaves silence and the note's own pitch unchanged. */
  for (OndCurve curve = OND_SOFT; curve < OND_N_CURVES; curve++) {
    point->ms[curve] =
      ond_round_to_u16 (MAX (point->ms[curve] * stretch, MIN (point->ms[curve], 1)));
    point->value[curve] = ond_round_to_u16 (zero + (point->value[curve] - zero) * gain);
  }
}

static void
mutate_envelope (const Mutation *mutation, OndModule *module, OndParam param)
{
  const OndEnvelopeScale scale = { param, module->type->revision };
  const OndEnvelope *old = ond_module_get_envelope (module, param);
  const guint longest = MAX (MAX_LEVEL_MS, ond_envelope_get_length (old));
  OndEnvelope envelope = *old;

  if (envelope.n_points == 0)
    return;

  for (guint i = 0; i < envelope.n_points; i++)
    mutate_point (mutation, &envelope.points[i], ond_envelope_scale_get_zero (scale));

  /* Keep the sustained pitch and the final pitch, which set the tuning. */
  for (guint i = 0; ond_envelope_scale_is_pitch (scale) && i < envelope.n_points; i++) {
    if (i + 1 == envelope.n_points || i + 1 == ond_envelope_get_sustain_node (old))
      memcpy (envelope.points[i].value, old->points[i].value, sizeof old->points[i].value);
  }

  if (ond_envelope_get_length (&envelope) > longest)
    ond_envelope_stretch (&envelope, (double) longest / ond_envelope_get_length (&envelope));

  envelope.is_default = FALSE;
  ond_module_set_envelope (module, param, &envelope);
}

static gint
move_value (const Mutation *mutation, const OndQuantity *quantity, gint value)
{
  /* A value beyond the control's travel was typed on purpose, so keep it. */
  if (value > (quantity->travel_end > 0 ? quantity->travel_end : quantity->maximum))
    return value;

  return ond_quantity_from_position (
    quantity,
    CLAMP (ond_quantity_to_position (quantity, value) + TRAVEL * random_offset (mutation), 0, 1));
}

static gint
mutate_number (const Mutation *mutation, const OndModule *module, const OndField *field)
{
  const OndQuantity quantity = ond_quantity_for_field (field, module->type->revision);
  const gint value = ond_module_get_number (module, field->param);
  const gint moved = move_value (mutation, &quantity, value);

  if (field->param == OND_PARAM_WHEEL_RANGE || (quantity.zero_is_off && value == 0))
    return value;

  if (field->param == OND_PARAM_FEEDBACK)
    return MIN (moved, MAX (value, MAX_FEEDBACK));

  switch (field->unit) {
  case OND_UNIT_SHAPE:
    return should_jump (mutation) ? g_rand_int_range (mutation->rand, 0, OND_N_SHAPES) : value;
  case OND_UNIT_FM_RATE:
    /* The ratio defines the timbre, and only a round one has a clear pitch. */
    return should_jump (mutation) ? ond_quantity_snap (&quantity, moved) : value;
  case OND_UNIT_BEATS:
    if (module->type->kind == OND_KIND_DELAY && moved > MAX (value, MAX_ECHO_PERIOD))
      return value;

    return should_jump (mutation) ? MAX (1, ond_quantity_snap (&quantity, moved)) : value;
  case OND_UNIT_MS:
    return MIN (moved, MAX (value, MAX_LEVEL_MS / 2));
  default:
    return moved;
  }
}

static void
mutate_harmonics (const Mutation *mutation, OndModule *module)
{
  guint n_levels;
  const guint16 *old = ond_module_get_levels (module, OND_PARAM_HARMONICS, &n_levels);
  g_autofree guint16 *levels = g_new (guint16, n_levels);

  for (guint i = 0; i < n_levels; i++) {
    /* The offset lets absent harmonics appear, and is smaller for higher ones. */
    const double level = old[i] * exp2 (2 * VALUE_OCTAVES * random_offset (mutation));

    levels[i] = ond_round_to_u16 (level + random_offset (mutation) * G_MAXUINT16 / (4 * (i + 1)));
  }

  if (n_levels > 0)
    ond_module_set_levels (module, OND_PARAM_HARMONICS, levels, n_levels);
}

static GPtrArray *
mutate_drums (const Mutation *mutation, const GPtrArray *drums)
{
  GPtrArray *mutants = ond_drum_list_new ();

  for (guint i = 0; i < drums->len; i++) {
    OndDrum *drum = ond_drum_copy (drums->pdata[i]);
    g_autoptr (OndSong) song = mutate_sound (mutation, drum->song);

    ond_drum_set_song (drum, song);
    g_ptr_array_add (mutants, drum);
  }

  return mutants;
}

/* A waveshaper's curve is left alone, because a random one only crackles. */
static OndModule *
mutate_module (const Mutation *mutation, const OndModule *module)
{
  OndModule *mutant = ond_module_copy (module);

  for (guint i = 0; module->type->kind != OND_KIND_FILTER && i < module->type->n_fields; i++) {
    const OndField *field = &module->type->fields[i];
    g_autoptr (GPtrArray) list = NULL;

    if (ond_field_is_number (field))
      ond_module_set_number (mutant, field->param, mutate_number (mutation, module, field));
    else if (field->type == OND_FIELD_ENVELOPE)
      mutate_envelope (mutation, mutant, field->param);
    else if (field->param == OND_PARAM_HARMONICS)
      mutate_harmonics (mutation, mutant);
    else if (field->type == OND_FIELD_WAVE)
      list = mutate_modules (mutation, ond_module_get_list (module, field->param));
    else if (field->type == OND_FIELD_DRUMS)
      list = mutate_drums (mutation, ond_module_get_list (module, field->param));

    if (list)
      ond_module_set_list (mutant, field->param, list);
  }

  return mutant;
}

static GPtrArray *
mutate_modules (const Mutation *mutation, const GPtrArray *modules)
{
  GPtrArray *mutants = ond_module_list_new ();

  for (guint i = 0; i < modules->len; i++)
    g_ptr_array_add (mutants, mutate_module (mutation, modules->pdata[i]));

  return mutants;
}

/* Sets the trim that brings @channel's peak to @wanted. Returns %FALSE if no trim comes near. */
static gboolean
match_peak (OndChannel *channel, guint8 key, guint16 tempo_ms, double wanted)
{
  const double peak = ond_effect_measure_note (channel, key, tempo_ms);
  const guint lowest = MIN (channel->trim, MIN_TRIM);
  const double trim = peak > 0 && isfinite (peak) ? channel->trim * wanted / peak : 0;

  channel->trim = (guint8) lround (CLAMP (trim, lowest, G_MAXUINT8));

  return trim < channel->trim * PEAK_TOLERANCE && channel->trim < trim * PEAK_TOLERANCE;
}

static OndChannel *
mutate_channel (const Mutation *mutation, const OndSong *song, const OndChannel *channel)
{
  const guint8 key = ond_mutate_get_test_key (song, channel->id);
  const double peak = ond_effect_measure_note (channel, key, song->tempo_ms);
  Mutation attempt = *mutation;

  for (guint i = 0; i < N_ATTEMPTS && ond_mutate_is_possible (channel); i++) {
    g_autoptr (OndChannel) mutant = ond_channel_copy (channel);
    g_autoptr (OndModule) mode = mutate_module (&attempt, channel->mode);
    g_autoptr (GPtrArray) post = mutate_modules (&attempt, channel->post);

    ond_channel_set_mode (mutant, mode);
    ond_channel_set_post (mutant, post);

    if (peak == 0 || match_peak (mutant, key, song->tempo_ms, peak))
      return g_steal_pointer (&mutant);

    attempt.amount *= 0.8;
  }

  return ond_channel_ref (channel);
}

static OndTime
find_tail_end (const OndSong *sound)
{
  OndTime end = 0;

  ond_song_find_tail_end (sound, OND_MAX_SOUND_LENGTH - OND_MILLISECOND, &end, NULL);

  return end;
}

static OndSong *
mutate_sound (const Mutation *mutation, const OndSong *sound)
{
  const double before = ond_effect_measure_sound (sound);
  OndSong *mutant = ond_song_copy (sound);

  for (guint i = 0; i < sound->channels->len; i++) {
    g_autoptr (OndChannel) channel = mutate_channel (mutation, sound, sound->channels->pdata[i]);

    ond_song_set_channel (mutant, channel);
  }

  if (before > 0)
    ond_effect_set_peak (mutant, before);

  /* If the end cut the sound off, that was intended. Otherwise it must still follow the tail. */
  if (mutant->end_follows_tail)
    ond_effect_end_at_tail (mutant);
  else if (find_tail_end (sound) <= sound->end)
    mutant->end = MAX (sound->end, find_tail_end (mutant));

  return mutant;
}

gboolean
ond_mutate_is_possible (const OndChannel *channel)
{
  const GPtrArray *drums = ond_channel_get_drums (channel);

  return drums ? drums->len > 0 : channel->mode->type->n_fields > 0;
}

OndSong *
ond_mutate_channel (const OndSong *song, guint id, double amount, guint32 seed)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
  g_autoptr (OndChannel) channel = NULL;
  OndSong *mutant = ond_song_copy (song);

  if (amount > 0) {
    channel = mutate_channel (&(Mutation){ rand, amount }, song, ond_song_get_channel (song, id));
    ond_song_set_channel (mutant, channel);
  }

  return mutant;
}

OndSong *
ond_mutate_sound (const OndSong *sound, double amount, guint32 seed)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (seed);

  return amount > 0 ? mutate_sound (&(Mutation){ rand, amount }, sound) : ond_song_ref (sound);
}

guint8
ond_mutate_get_test_key (const OndSong *song, guint id)
{
  const GPtrArray *drums = ond_channel_get_drums (ond_song_get_channel (song, id));

  if (id < OND_N_TRACKS && ond_event_list_get_length (song->events[id][OND_LANE_NOTES]) > 0)
    return ond_event_list_get (song->events[id][OND_LANE_NOTES], 0)->key;

  return drums && drums->len > 0 ? ((const OndDrum *) drums->pdata[0])->key % OND_N_KEYS
                                 : OND_MIDDLE_C;
}
