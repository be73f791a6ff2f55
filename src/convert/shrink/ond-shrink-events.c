/* The lossless steps that follow from the events: idle events, note lengths, drums and channels. */

#include "convert/shrink/ond-shrink-steps.h"

enum {
  UNKNOWN_BEND = G_MININT32
};

static gboolean
is_on_channel (const OndQuantizedEvent *event, guint id)
{
  return event->kind != OND_QUANTIZED_LOOP && event->channel == id;
}

guint
ond_shrink_get_wheel_range (const OndShrinkTarget *target)
{
  if (!target->channel || !ond_module_has (target->channel->mode, OND_PARAM_WHEEL_RANGE))
    return 0;

  return ond_module_get_number (target->channel->mode, OND_PARAM_WHEEL_RANGE);
}

/* A game can raise the trim of a song's channel, so a trim of 0 is only silent inside a drum. */
static gboolean
is_mute (const OndShrinkTarget *target)
{
  const OndStoredChannel *channel = target->channel;

  return !channel || channel->mode->type->n_fields == 0 ||
         (target->is_in_drum && channel->trim == 0);
}

static gboolean
is_kit (const OndShrinkTarget *target)
{
  return target->channel && target->channel->mode->type->kind == OND_KIND_DRUM;
}

static gboolean
is_idle (const OndShrinkTarget *target, const OndQuantizedEvent *event)
{
  if (is_mute (target) || (target->is_in_drum && event->ms == target->song->length_ms))
    return TRUE;

  if (event->kind == OND_QUANTIZED_WHEEL)
    return ond_shrink_get_wheel_range (target) == 0 || (target->n_notes == 0 && !target->is_live);

  /* A note-off may be meant for a note that the game holds on a channel of its own. */
  if (event->kind == OND_QUANTIZED_NOTE_OFF)
    return !target->plays_key[event->key] && (target->n_notes > 0 || !target->is_live);

  return is_kit (target) && !ond_stored_channel_find_drum (target->channel, event->key);
}

/* The bend with which a repeat starts. */
static int
find_last_bend (const OndShrinkTarget *target)
{
  for (guint i = target->song->events->len; i-- > 0;) {
    const OndQuantizedEvent *event = ond_stored_song_get_event (target->song, i);

    if (is_on_channel (event, target->id) && event->kind == OND_QUANTIZED_WHEEL)
      return event->bend;
  }

  return 0;
}

/* Marks the moves that another replaces at the same time, before any note has met them. */
static void
mark_replaced_moves (const OndShrinkTarget *target, gboolean *unwanted)
{
  const OndQuantizedEvent *later = NULL;

  for (guint i = target->song->events->len; i-- > 0;) {
    const OndQuantizedEvent *event = ond_stored_song_get_event (target->song, i);

    if (event->kind != OND_QUANTIZED_LOOP && event->channel != target->id)
      continue;

    unwanted[i] |= event->kind == OND_QUANTIZED_WHEEL && later && later->ms == event->ms;
    later = event->kind == OND_QUANTIZED_WHEEL ? event : NULL;
  }
}

/* Marks the moves to where the wheel already is, both the first time and in every repeat. */
static void
mark_repeated_moves (const OndShrinkTarget *target, gboolean *unwanted)
{
  const gboolean repeats_bent = !target->is_in_drum && find_last_bend (target) != 0;
  int bend = repeats_bent ? UNKNOWN_BEND : 0;

  for (guint i = 0; i < target->song->events->len; i++) {
    const OndQuantizedEvent *event = ond_stored_song_get_event (target->song, i);

    if (event->kind == OND_QUANTIZED_LOOP && (repeats_bent || bend != 0)) {
      bend = UNKNOWN_BEND;
    } else if (event->kind == OND_QUANTIZED_WHEEL && event->channel == target->id && !unwanted[i]) {
      unwanted[i] = event->bend == bend;
      bend = event->bend;
    }
  }
}

void
ond_shrink_drop_idle_events (const OndShrinkTarget *target)
{
  const OndStoredSong *song = target->song;
  g_autofree gboolean *unwanted = g_new0 (gboolean, song->events->len + 1);

  for (guint i = 0; i < song->events->len; i++) {
    const OndQuantizedEvent *event = ond_stored_song_get_event (song, i);

    if (event->kind == OND_QUANTIZED_LOOP)
      unwanted[i] = target->is_in_drum || (i == 0 && event->ms == 0);
    else if (event->channel == target->id)
      unwanted[i] = is_idle (target, event);
  }

  mark_replaced_moves (target, unwanted);

  /* On a channel that only the game plays, such a move undoes the game's own. */
  if (target->n_notes > 0)
    mark_repeated_moves (target, unwanted);

  ond_shrink_remove_idle_events (target, unwanted);
}

static gboolean
sustains (const OndModule *mode)
{
  for (guint i = 0; i < mode->type->n_fields; i++) {
    const OndField *field = &mode->type->fields[i];

    if (field->type == OND_FIELD_ENVELOPE &&
        ond_module_get_envelope (mode, field->param)->has_sustain)
      return TRUE;
  }

  return mode->type->kind == OND_KIND_TRIVIAL;
}

/* Where nothing sustains, a note-on with no note-off plays the same note in fewer bytes. */
void
ond_shrink_drop_note_lengths (const OndShrinkTarget *target)
{
  const OndStoredSong *song = target->song;
  const gboolean has_noise = ond_shrink_has_shared_noise (song);
  const gboolean has_wheel = ond_shrink_get_wheel_range (target) > 0;
  const gboolean bends = has_wheel && target->n_wheel_moves > 0;
  g_autofree gboolean *unwanted = NULL;

  if (song->revision == OND_REVISION_1 || target->has_fixed_events || target->n_notes == 0 ||
      sustains (target->channel->mode))
    return;

  /* Our synth ends a note-on with a note-off of its own after OND_MAX_HELD_MS. */
  if (song->length_ms >= OND_MAX_HELD_MS && (bends || has_noise))
    return;

  unwanted = g_new0 (gboolean, song->events->len);

  for (guint i = 0; i < song->events->len; i++) {
    OndQuantizedEvent *event = ond_stored_song_get_event (song, i);

    /* A note-off also stops the wheel from bending its note. */
    if (is_on_channel (event, target->id) && event->kind == OND_QUANTIZED_NOTE_OFF)
      unwanted[i] = !bends && !(has_wheel && target->is_live);
    else if (is_on_channel (event, target->id) && event->kind == OND_QUANTIZED_NOTE &&
             !(has_noise && target->releases_key[event->key]))
      event->kind = OND_QUANTIZED_NOTE_ON;
  }

  ond_shrink_remove_idle_events (target, unwanted);
}

void
ond_shrink_drop_unplayed_drums (const OndShrinkTarget *target)
{
  GPtrArray *drums = target->channel->drums;

  if (target->n_notes == 0 && target->is_live)
    return;

  for (guint i = drums->len; i-- > 0;) {
    const OndStoredDrum *drum = drums->pdata[i];

    if (drum->key >= OND_N_KEYS || !target->plays_key[drum->key])
      g_ptr_array_remove_index (drums, i);
  }
}

static void
drop_channel (const OndShrinkTarget *target)
{
  const OndStoredChannel *channel = target->channel;

  /* Egg's waveshapers turn silence into an offset, so such a channel is never silent. */
  for (guint i = 0; channel->id < OND_N_TRACKS && channel->trim > 0 && i < channel->post->len;
       i++) {
    if (((const OndModule *) channel->post->pdata[i])->type->kind == OND_KIND_WAVESHAPER)
      return;
  }

  if (target->n_notes == 0)
    g_ptr_array_remove (target->song->channels, target->channel);
}

void
ond_shrink_drop_silent_channel (const OndShrinkTarget *target)
{
  if (!target->is_in_drum)
    drop_channel (target);
}

void
ond_shrink_drop_silent_drum_channel (const OndShrinkTarget *target)
{
  if (target->is_in_drum)
    drop_channel (target);
}
