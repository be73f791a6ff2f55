/* Converts notes. Their times stay, but the revisions differ in length steps and voice limits. */

#include "convert/revision/ond-revision-convert-private.h"
#include "model/ond-quantized-event.h"
#include "synth/ond-plot.h"

#include <glib/gi18n.h>

enum {
  MAX_VOICES_1 = 16,
  /* A note gets a note-off if rounding would change its length by more than 1 part in this many. */
  AUDIBLE_ROUNDING = 25,
};

static guint8
find_median (const guint *counts, guint total)
{
  guint8 value = 0;

  for (guint sum = counts[0]; 2 * sum < total; sum += counts[value])
    value++;

  return value;
}

void
ond_convert_analyze_notes (OndChannelConversion *self, const OndSong *song, guint id)
{
  const OndEventList *notes = song->events[id][OND_LANE_NOTES];
  const guint n_notes = ond_event_list_get_length (notes);
  guint keys[G_MAXUINT8 + 1] = { 0 };
  guint velocities[G_MAXUINT8 + 1] = { 0 };
  const OndEvent *note;
  OndEventIter iter;

  if (n_notes == 0)
    return;

  ond_event_iter_init (&iter, notes, 0);

  while ((note = ond_event_iter_next (&iter))) {
    keys[note->key]++;
    velocities[note->velocity]++;
  }

  self->notes = notes;
  self->typical_key = find_median (keys, n_notes);
  self->typical_velocity = find_median (velocities, n_notes);
}

/* How long @note sounds if it is held for @held. */
static OndTime
get_sounding_time (const OndChannel *channel,
                   const OndEnvelope *level,
                   const OndEvent *note,
                   OndTime held)
{
  const OndDrum *drum = ond_channel_get_drum (channel, note->key);

  return drum ? ond_song_get_length (drum->song)
              : ond_plot_envelope_length (level, note->velocity, held);
}

/* Counts the notes that start while all the voices of EAU 1 are taken. */
static guint
count_voice_overflows (const OndChannel *channel, const OndEnvelope *level, const GArray *notes)
{
  OndTime ends[MAX_VOICES_1] = { 0 };
  guint count = 0;

  for (guint i = 0; i < notes->len; i++) {
    const OndEvent *note = &g_array_index (notes, OndEvent, i);
    const OndTime sounding_time = get_sounding_time (channel, level, note, note->duration);
    OndTime *soonest = ends;

    for (guint k = 1; k < MAX_VOICES_1; k++)
      soonest = ends[k] < *soonest ? &ends[k] : soonest;

    count += sounding_time > 0 && *soonest > note->time;
    *soonest = MAX (*soonest, note->time + sounding_time);
  }

  return count;
}

/* Marks the notes whose note-off would release another note of the same key too. */
static gboolean *
find_overlapped (const GArray *notes)
{
  const OndTime margin = ond_revision_get_duration_step_ms (OND_REVISION_2) * OND_MILLISECOND / 2;
  gboolean *is_overlapped = g_new0 (gboolean, notes->len);
  const OndEvent *latest[G_MAXUINT8 + 1] = { NULL };
  OndTime held_until[G_MAXUINT8 + 1] = { 0 };

  for (guint i = 0; i < notes->len; i++) {
    const OndEvent *note = &g_array_index (notes, OndEvent, i);
    const OndEvent *before = latest[note->key];

    if (before && (ond_event_get_end (before) > note->time || before->time == note->time))
      is_overlapped[before - (const OndEvent *) notes->data] = TRUE;

    is_overlapped[i] = held_until[note->key] > ond_event_get_end (note);
    held_until[note->key] = MAX (held_until[note->key], ond_event_get_end (note) + margin);
    latest[note->key] = note;
  }

  return is_overlapped;
}

/* How far the end of @envelope moves as the length of @note is rounded to the step of EAU 2. */
static OndTime
get_shift (const OndEnvelope *envelope, const OndEvent *note)
{
  const OndTime fine = ond_revision_round_duration (OND_REVISION_1, note->duration);
  const OndTime coarse = ond_revision_round_duration (OND_REVISION_2, note->duration);

  if (fine == coarse || !envelope->has_sustain)
    return 0;

  return ABS (ond_plot_envelope_length (envelope, note->velocity, coarse) -
              ond_plot_envelope_length (envelope, note->velocity, fine));
}

/* EAU 2 stores lengths in steps of 16 ms, unless a note has a note-off. A note-off takes more
 * room, must fall within the song, and stops the note from following the wheel. A note therefore
 * gets one only if it is short, or if its release starts a glide, which rounding would put out
 * of tune. */
static void
keep_lengths (const OndChannelConversion *self,
              const OndSong *song,
              const OndChannel *channel,
              const OndEnvelope *level,
              GArray *notes)
{
  const OndEventList *wheel = song->events[channel->id][OND_LANE_WHEEL];
  const OndTime length = ond_song_get_length (song);
  const OndEnvelope *pitch = ond_module_has (channel->mode, OND_PARAM_PITCH_ENVELOPE)
                               ? ond_module_get_envelope (channel->mode, OND_PARAM_PITCH_ENVELOPE)
                               : NULL;
  const gboolean glides = pitch && pitch->sustain + 1 < pitch->n_points;
  g_autofree gboolean *is_overlapped = find_overlapped (notes);
  guint n_rounded = 0;

  for (guint i = 0; i < notes->len; i++) {
    OndEvent *note = &g_array_index (notes, OndEvent, i);
    const OndTime end = ond_event_get_end (note);
    const OndTime sounding_time = get_sounding_time (channel, level, note, note->duration);
    const OndTime shift = get_shift (level, note);
    const gboolean is_detuned = glides && get_shift (pitch, note) > 0;

    if (shift == 0 && !is_detuned)
      continue;

    if ((is_detuned || shift * AUDIBLE_ROUNDING > note->duration) && !is_overlapped[i] &&
        end <= length &&
        ond_event_list_search (wheel, end) ==
          ond_event_list_search (wheel, note->time + sounding_time))
      note->flags |= OND_EVENT_PAIRED;
    else
      n_rounded++;
  }

  ond_report_add (self->report, OND_REPORT_APPROXIMATED, n_rounded,
                  _ ("A note’s length is rounded to a step of 16 ms in EAU 2"));
}

/* EAU 2 would cut a length down to its step, and the nearest step is closer to the original. */
static void
round_lengths (GArray *notes)
{
  for (guint i = 0; i < notes->len; i++) {
    OndEvent *note = &g_array_index (notes, OndEvent, i);
    const OndTime rounded = ond_revision_round_duration (OND_REVISION_2, note->duration);

    if (!(note->flags & OND_EVENT_PAIRED) &&
        rounded < ond_revision_get_max_duration (OND_REVISION_1))
      note->duration = (gint32) rounded;
  }
}

void
ond_convert_notes (OndChannelConversion *self,
                   const OndSong *song,
                   const OndChannel *channel,
                   OndSong *converted)
{
  const OndModule *mode = channel->mode;
  const OndEnvelope level = ond_plot_get_level (mode);
  const OndTime longest = ond_revision_get_max_duration (OND_REVISION_1);
  const gboolean is_retuned = self->is_in_drum && mode->type->kind == OND_KIND_SUB &&
                              ond_module_get_number (mode, OND_PARAM_N_FILTERS) > 0;
  g_autoptr (GArray) notes = ond_event_list_dup_array (song->events[channel->id][OND_LANE_NOTES]);
  guint n_cut = 0;

  for (guint i = 0; i < notes->len; i++) {
    OndEvent *note = &g_array_index (notes, OndEvent, i);

    note->flags &= ~OND_EVENT_PAIRED;
    n_cut += note->duration > longest;

    if (is_retuned)
      note->key = ond_convert_sub_key (note->key, self->revision);
  }

  if (self->revision == OND_REVISION_2) {
    keep_lengths (self, song, channel, &level, notes);
    ond_report_add (self->report, OND_REPORT_APPROXIMATED,
                    count_voice_overflows (channel, &level, notes),
                    _ ("A note no longer cuts another off, as EAU 2 has more than 16 voices"));
    round_lengths (notes);
  } else {
    ond_report_add (self->report, OND_REPORT_APPROXIMATED, n_cut,
                    _ ("A note is held for no more than 16 seconds in EAU 1"));
    ond_report_add (self->report, OND_REPORT_APPROXIMATED,
                    count_voice_overflows (channel, &level, notes),
                    _ ("A note cuts another off, as EAU 1 has only 16 voices"));
  }

  ond_song_set_events (converted, channel->id, OND_LANE_NOTES, notes);
}
