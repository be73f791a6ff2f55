#include "edit/effects/ond-mutate.h"

#include "edit/effects/ond-effect-levels.h"
#include "edit/envelopes/ond-envelope-edit.h"
#include "edit/envelopes/ond-envelope-scale.h"
#include "edit/instruments/ond-fm-offset.h"
#include "edit/instruments/ond-instrument.h"
#include "edit/instruments/ond-note-analysis.h"
#include "model/ond-key.h"
#include "synth/ond-sound.h"

#include <glib/gi18n.h>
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
  OndMutateLocks locks;
} Mutation;

static OndSong *mutate_sound (const Mutation *mutation, const OndSong *sound);
static GPtrArray *mutate_modules (const Mutation *mutation, const GPtrArray *modules);

const char *
ond_aspect_get_label (OndAspect aspect)
{
  static const char *const labels[OND_N_ASPECTS] = {
    N_ ("Level"),    N_ ("Pitch"), N_ ("Waves"), N_ ("FM Rate"),
    N_ ("FM Range"), N_ ("Noise"), N_ ("LFOs"),  N_ ("Effects"),
  };

  return _ (labels[aspect]);
}

/* @param is one of a mode's. */
static OndAspect
get_aspect (OndParam param)
{
  if (param >= OND_PARAM_LFO_PERIOD && param <= OND_PARAM_MIX_LFO_WAVE)
    return OND_ASPECT_LFOS;

  if (param == OND_PARAM_MIX_ENVELOPE ||
      (param >= OND_PARAM_WAVE_A && param <= OND_PARAM_HARMONICS))
    return OND_ASPECT_WAVES;

  if (param >= OND_PARAM_WIDTH_SOFT && param <= OND_PARAM_GAIN)
    return OND_ASPECT_NOISE;

  switch (param) {
  case OND_PARAM_PITCH_ENVELOPE:
    return OND_ASPECT_PITCH;
  case OND_PARAM_FM_RATE:
    return OND_ASPECT_FM_RATE;
  case OND_PARAM_FM_RANGE:
  case OND_PARAM_RANGE_ENVELOPE:
    return OND_ASPECT_FM_RANGE;
  default:
    return OND_ASPECT_LEVEL;
  }
}

/* Whether @field of @mode is in use, and holds anything to vary. */
static gboolean
is_variable (const OndModule *mode, const OndField *field)
{
  if (field->param == OND_PARAM_WHEEL_RANGE || !ond_mode_uses_param (mode, field->param))
    return FALSE;

  if (field->type == OND_FIELD_WAVE)
    return ond_module_get_list (mode, field->param)->len > 0;

  return field->type != OND_FIELD_ENVELOPE ||
         ond_module_get_envelope (mode, field->param)->n_points > 0;
}

guint32
ond_mutate_list_aspects (const OndChannel *channel)
{
  const OndModuleType *type = channel->mode->type;
  const GPtrArray *drums = ond_channel_get_drums (channel);
  guint32 aspects = channel->post->len > 0 ? 1U << OND_ASPECT_EFFECTS : 0;

  for (guint i = 0; !drums && i < type->n_fields; i++) {
    if (is_variable (channel->mode, &type->fields[i]))
      aspects |= 1U << get_aspect (type->fields[i].param);
  }

  for (guint i = 0; drums && i < drums->len; i++) {
    const GPtrArray *layers = ((const OndDrum *) drums->pdata[i])->song->channels;

    for (guint j = 0; j < layers->len; j++)
      aspects |= ond_mutate_list_aspects (layers->pdata[j]);
  }

  return aspects;
}

static gboolean
is_locked (const Mutation *mutation, OndAspect aspect)
{
  return (mutation->locks.aspects & (1U << aspect)) != 0;
}

static gboolean
may_change (const Mutation *mutation, const OndModule *module, const OndField *field)
{
  if (module->type->role != OND_ROLE_MODE || field->type == OND_FIELD_DRUMS)
    return module->type->kind != OND_KIND_FILTER;

  return is_variable (module, field) && !is_locked (mutation, get_aspect (field->param));
}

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

  if (quantity.zero_is_off && value == 0)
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
  const Mutation inner = { mutation->rand, mutation->amount, { mutation->locks.aspects } };
  GPtrArray *mutants = ond_drum_list_new ();

  for (guint i = 0; i < drums->len; i++) {
    OndDrum *drum = ond_drum_copy (drums->pdata[i]);
    g_autoptr (OndSong) song = mutate_sound (&inner, drum->song);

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

  for (guint i = 0; i < module->type->n_fields; i++) {
    const OndField *field = &module->type->fields[i];
    g_autoptr (GPtrArray) list = NULL;

    if (!may_change (mutation, module, field))
      continue;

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
  const OndTestNote note = ond_test_note_for_channel (song, channel->id);
  const double max_offset = fmax (OND_FM_MAX_OFFSET, ond_fm_measure_offset (channel->mode, &note));
  Mutation attempt = *mutation;

  for (guint i = 0; i < N_ATTEMPTS && ond_mutate_is_possible (channel); i++) {
    g_autoptr (OndChannel) mutant = ond_channel_copy (channel);
    g_autoptr (OndModule) mode = mutate_module (&attempt, channel->mode);
    g_autoptr (GPtrArray) post = is_locked (mutation, OND_ASPECT_EFFECTS)
                                   ? g_ptr_array_ref (channel->post)
                                   : mutate_modules (&attempt, channel->post);

    ond_channel_set_mode (mutant, mode);
    ond_channel_set_post (mutant, post);

    if (ond_fm_measure_offset (mode, &note) <= max_offset &&
        (peak == 0 || match_peak (mutant, key, song->tempo_ms, peak)))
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
    const OndChannel *old = sound->channels->pdata[i];
    const gboolean is_kept = old->id < OND_N_TRACKS && (mutation->locks.layers & (1U << old->id));
    g_autoptr (OndChannel) channel =
      is_kept ? ond_channel_ref (old) : mutate_channel (mutation, sound, old);

    ond_song_set_channel (mutant, channel);
  }

  /* A locked layer keeps its trim too, unless the sound has grown much louder. */
  if (before > 0 && (mutation->locks.layers == 0 ||
                     ond_effect_measure_sound (mutant) > MIN (1, before * PEAK_TOLERANCE)))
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
ond_mutate_channel (const OndSong *song,
                    guint id,
                    double amount,
                    const OndMutateLocks *locks,
                    guint32 seed)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
  const Mutation mutation = { rand, amount, locks ? *locks : (OndMutateLocks){ 0 } };
  g_autoptr (OndChannel) channel = NULL;
  OndSong *mutant = ond_song_copy (song);

  if (amount > 0) {
    channel = mutate_channel (&mutation, song, ond_song_get_channel (song, id));
    ond_song_set_channel (mutant, channel);
  }

  return mutant;
}

OndSong *
ond_mutate_sound (const OndSong *sound, double amount, const OndMutateLocks *locks, guint32 seed)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
  const Mutation mutation = { rand, amount, locks ? *locks : (OndMutateLocks){ 0 } };

  return amount > 0 ? mutate_sound (&mutation, sound) : ond_song_ref (sound);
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
