#include "edit/notes/ond-fade.h"

#include "edit/notes/ond-lane-builder.h"

#include <math.h>

/* Curves whose levels differ by less than this share count as equally loud. */
#define SAME_LEVEL 0.02

/* How loud an instrument or a drum is at the lowest and the highest velocity. */
typedef struct {
  double soft;
  double hard;
} Levels;

/* The part that the fade has in one instrument or drum. */
typedef struct {
  double velocity_sum;
  Levels levels;
  gboolean needs_silence;
  guint n_notes;
} Voice;

static double
blend (double soft, double hard, double position)
{
  return soft + (hard - soft) * position;
}

static Levels
get_levels (const OndChannel *channel, guint8 key)
{
  const OndModule *mode = channel->mode;
  const OndDrum *drum = ond_channel_get_drum (channel, key);
  const OndEnvelope *envelope;
  Levels levels = { 0, 0 };

  if (drum)
    return (Levels){ drum->trim[OND_SOFT], drum->trim[OND_HARD] };

  if (ond_module_has (mode, OND_PARAM_LEVEL_SOFT))
    return (Levels){ ond_module_get_number (mode, OND_PARAM_LEVEL_SOFT),
                     ond_module_get_number (mode, OND_PARAM_LEVEL_HARD) };

  if (!ond_module_has (mode, OND_PARAM_LEVEL_ENVELOPE))
    return levels;

  envelope = ond_module_get_envelope (mode, OND_PARAM_LEVEL_ENVELOPE);

  for (guint node = 0; node <= envelope->n_points; node++) {
    levels.soft = MAX (levels.soft, ond_envelope_get_value (envelope, OND_SOFT, node));
    levels.hard = MAX (levels.hard, ond_envelope_get_value (envelope, OND_HARD, node));
  }

  return levels;
}

static gboolean
is_flat (Levels levels)
{
  return fabs (levels.hard - levels.soft) <= SAME_LEVEL * MAX (levels.hard, levels.soft);
}

/* The old velocities, as fractions that may lie outside 0 to 1, that the ends of the extended range
 * sound like. If velocity did not change the level, all notes keep the tone of the mean one. */
static Levels
get_extended_range (const Voice *voice)
{
  const Levels levels = voice->levels;

  if (is_flat (levels))
    return (Levels){ 0, voice->velocity_sum / voice->n_notes / OND_MAX_VELOCITY };

  return (Levels){ levels.soft / (levels.soft - levels.hard), levels.hard > levels.soft };
}

static void
extend_pair (guint16 pair[OND_N_CURVES], Levels range, gboolean is_level)
{
  const double soft = pair[OND_SOFT];

  pair[OND_SOFT] = is_level ? 0 : ond_round_to_u16 (blend (soft, pair[OND_HARD], range.soft));
  pair[OND_HARD] = ond_round_to_u16 (blend (soft, pair[OND_HARD], range.hard));
}

static void
extend_envelope (OndModule *mode, OndParam param, Levels range)
{
  const gboolean is_level = param == OND_PARAM_LEVEL_ENVELOPE;
  OndEnvelope envelope = *ond_module_get_envelope (mode, param);

  if (!is_level && !envelope.has_velocity)
    return;

  envelope.is_default = FALSE;
  envelope.has_velocity = TRUE;
  extend_pair (envelope.initial, range, is_level);

  for (guint i = 0; i < envelope.n_points; i++) {
    extend_pair (envelope.points[i].ms, range, FALSE);
    extend_pair (envelope.points[i].value, range, is_level);
  }

  ond_module_set_envelope (mode, param, &envelope);
}

static void
extend_numbers (OndModule *mode, OndParam soft, OndParam hard, Levels range)
{
  guint16 pair[OND_N_CURVES];

  if (!ond_module_has (mode, soft) || !ond_module_has (mode, hard))
    return;

  pair[OND_SOFT] = ond_module_get_number (mode, soft);
  pair[OND_HARD] = ond_module_get_number (mode, hard);
  extend_pair (pair, range, soft == OND_PARAM_LEVEL_SOFT);
  /* A filter with no width would be silent at every level. */
  ond_module_set_number (mode, soft, MAX (pair[OND_SOFT], soft == OND_PARAM_WIDTH_SOFT));
  ond_module_set_number (mode, hard, pair[OND_HARD]);
}

/* Makes velocity 0 silent in the instrument of @channel, or in its drum on @key. */
static void
extend_to_silence (OndChannel *channel, guint8 key, const Voice *voice)
{
  const Levels range = get_extended_range (voice);
  g_autoptr (OndModule) mode = NULL;

  if (ond_channel_get_drum (channel, key)) {
    g_autoptr (OndDrum) drum = ond_drum_copy (ond_channel_get_drum (channel, key));

    drum->trim[OND_HARD] = MAX (drum->trim[OND_SOFT], drum->trim[OND_HARD]);
    drum->trim[OND_SOFT] = 0;
    ond_channel_set_drum (channel, drum);
    return;
  }

  mode = ond_module_copy (channel->mode);

  for (guint i = 0; i < mode->type->n_fields; i++) {
    if (mode->type->fields[i].type == OND_FIELD_ENVELOPE)
      extend_envelope (mode, mode->type->fields[i].param, range);
  }

  extend_numbers (mode, OND_PARAM_LEVEL_SOFT, OND_PARAM_LEVEL_HARD, range);
  extend_numbers (mode, OND_PARAM_WIDTH_SOFT, OND_PARAM_WIDTH_HARD, range);
  ond_channel_set_mode (channel, mode);
}

static void
fade_channel (OndSong *song,
              const OndChannel *header,
              const OndSelection *selection,
              const OndRamp *ramp)
{
  g_autoptr (OndChannel) channel = ond_channel_copy (header);
  g_autoptr (GArray) notes = ond_event_list_dup_array (song->events[channel->id][OND_LANE_NOTES]);
  g_autofree double *wanted = g_new (double, notes->len);
  const guint key_mask = ond_channel_get_drums (channel) ? OND_N_KEYS - 1 : 0;
  Voice voices[OND_N_KEYS] = { 0 };

  for (guint key = 0; key <= key_mask; key++)
    voices[key].levels = get_levels (channel, (guint8) key);

  for (guint i = 0; i < notes->len; i++) {
    const OndEvent *note = &g_array_index (notes, OndEvent, i);
    Voice *voice = &voices[note->key & key_mask];
    const double value = ond_selection_has (selection, channel->id, OND_LANE_NOTES, note)
                           ? ond_ramp_get_value (ramp, note->time)
                           : 1;

    wanted[i] =
      value * value *
      blend (voice->levels.soft, voice->levels.hard, note->velocity / (double) OND_MAX_VELOCITY);
    voice->needs_silence |= wanted[i] < MIN (voice->levels.soft, voice->levels.hard) - 1e-6;
    voice->velocity_sum += note->velocity;
    voice->n_notes++;
  }

  for (guint key = 0; key <= key_mask; key++) {
    if (voices[key].needs_silence) {
      extend_to_silence (channel, (guint8) key, &voices[key]);
      voices[key].levels = get_levels (channel, (guint8) key);
      ond_song_set_channel (song, channel);
    }
  }

  for (guint i = 0; i < notes->len; i++) {
    OndEvent *note = &g_array_index (notes, OndEvent, i);
    const Levels levels = voices[note->key & key_mask].levels;

    if (levels.hard != levels.soft)
      ond_event_set_velocity (note, OND_MAX_VELOCITY * (wanted[i] - levels.soft) /
                                      (levels.hard - levels.soft));
  }

  ond_song_set_events (song, channel->id, OND_LANE_NOTES, notes);
}

OndSong *
ond_notes_fade (const OndSong *song, const OndSelection *selection, const OndRamp *ramp)
{
  OndSong *result = ond_song_copy (song);

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    const OndChannel *channel = ond_song_get_channel (song, id);

    if (channel && ond_selection_may_have_lane (selection, id, OND_LANE_NOTES))
      fade_channel (result, channel, selection, ramp);
  }

  return result;
}
