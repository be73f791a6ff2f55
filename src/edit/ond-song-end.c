#include "edit/ond-song-end.h"

#include "synth/ond-sound.h"

#include <math.h>

/* An end that was written by hand is usually the rounded length of the envelope. */
#define TAIL_TOLERANCE (10 * OND_MILLISECOND)

/* A file's rounding of a note's start and length, and of the song's end, can add up to this. */
#define RELEASE_TOLERANCE (4 * OND_MILLISECOND)

enum {
  MAX_TESTS = 256,     /* Each test renders a sound, so this keeps opening fast. */
  MAX_HELD_NOTES = 64, /* If more notes of a channel are held past the end, they move it. */
};

static OndTime
get_last_event_end (const OndSong *song)
{
  OndTime end = 0;

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    for (OndLane lane = 0; lane < OND_N_LANES; lane++)
      end = MAX (end, ond_event_list_get_end (song->events[id][lane]));
  }

  return end;
}

/* The time at which the last note starts, or a negative one if there are no notes. */
static OndTime
get_last_note_start (const OndSong *song)
{
  OndTime start = -OND_SECOND;

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    const OndEventList *notes = song->events[id][OND_LANE_NOTES];
    const guint n_notes = ond_event_list_get_length (notes);

    if (n_notes > 0)
      start = MAX (start, ond_event_list_get (notes, n_notes - 1)->time);
  }

  return start;
}

static double
get_beats_between (const OndSong *song, OndTime start, OndTime end)
{
  return ond_grid_time_to_beat (song->grid, end) - ond_grid_time_to_beat (song->grid, start);
}

/* Whether a note of @song, other than one at the time of @note, starts @lead beats ahead of a bar
 * line and is held for @overhang beats past it. */
static gboolean
has_note_over_bar_line (const OndSong *song, const OndEvent *note, double lead, double overhang)
{
  for (guint id = 0; id < OND_N_TRACKS; id++) {
    const OndEvent *other;
    OndEventIter iter;

    ond_event_iter_init (&iter, song->events[id][OND_LANE_NOTES], 0);

    while ((other = ond_event_iter_next (&iter))) {
      const double line = ond_grid_time_to_beat (song->grid, other->time) + lead;

      if (other->time != note->time &&
          ABS (ond_grid_beat_to_time (song->grid, line + overhang) - ond_event_get_end (other)) <=
            RELEASE_TOLERANCE &&
          fabs (ond_grid_get_bar_at (song->grid, line + 0.01).first_beat - line) < 0.01)
        return TRUE;
    }
  }

  return FALSE;
}

/* Whether a wheel move lies past @end, or a note is held past it. A note does not count if it is a
 * copy of one that is held over another bar line in the same way, because it rings into the repeat.
 */
static gboolean
needs_more_time (const OndSong *song, const OndSong *before, OndTime end)
{
  for (guint id = 0; id < OND_N_TRACKS; id++) {
    const OndEventList *notes = song->events[id][OND_LANE_NOTES];
    const OndEvent *note;
    guint n_held = 0;
    OndEventIter iter;

    if (ond_event_list_get_end (song->events[id][OND_LANE_WHEEL]) > end + RELEASE_TOLERANCE)
      return TRUE;

    ond_event_iter_init (
      &iter, notes, ond_event_list_search (notes, end - ond_event_list_get_max_duration (notes)));

    while ((note = ond_event_iter_next (&iter))) {
      const double lead = get_beats_between (song, note->time, end);
      const double overhang = get_beats_between (song, end, ond_event_get_end (note));

      if (ond_event_get_end (note) > end + RELEASE_TOLERANCE &&
          (++n_held > MAX_HELD_NOTES || !(has_note_over_bar_line (song, note, lead, overhang) ||
                                          has_note_over_bar_line (before, note, lead, overhang))))
        return TRUE;
    }
  }

  return FALSE;
}

/* Whether @time is further past the end of @song than @old_time is past the end of @before. */
static gboolean
reaches_further (const OndSong *song, OndTime time, const OndSong *before, OndTime old_time)
{
  return get_beats_between (song, song->end, time - OND_MILLISECOND) >
         get_beats_between (before, before->end, old_time);
}

static OndTime
find_end (const OndSong *song, const OndSong *before)
{
  const OndTime last_start = get_last_note_start (song);
  const OndTime last_end = get_last_event_end (song);
  OndTime end = song->end;

  if (memcmp (song->events, before->events, sizeof song->events) == 0)
    return end;

  if (last_start > end - OND_MILLISECOND && last_end > end &&
      reaches_further (song, last_start, before, get_last_note_start (before)))
    end = ond_grid_round_up_to_bar (song->grid, last_start + 2 * OND_MILLISECOND);

  if (last_end > end + RELEASE_TOLERANCE &&
      reaches_further (song, last_end, before, get_last_event_end (before)) &&
      needs_more_time (song, before, end))
    end = ond_grid_round_up_to_bar (song->grid, last_end - RELEASE_TOLERANCE);

  return end;
}

OndSong *
ond_song_update_end (const OndSong *song, const OndSong *before)
{
  OndSong *result = ond_song_copy (song);
  OndTime tail_end;

  if (song->end_follows_tail &&
      ond_song_find_tail_end (song, OND_MAX_SOUND_LENGTH, &tail_end, NULL))
    result->end = tail_end;
  else
    result->end = find_end (song, before);

  return result;
}

static gboolean
ends_on_tail (const OndSong *song, guint *n_tests)
{
  OndTime tail_end;

  if (song->end == 0 || song->loop > 0 || ond_song_get_length (song) > OND_MAX_SOUND_LENGTH ||
      ++*n_tests > MAX_TESTS)
    return FALSE;

  return ond_song_find_tail_end (song, OND_MAX_SOUND_LENGTH, &tail_end, NULL) &&
         ABS (tail_end - song->end) <= TAIL_TOLERANCE;
}

static OndSong *detect_ends (const OndSong *song, guint *n_tests);

static OndChannel *
detect_drum_ends (const OndChannel *kit, guint *n_tests)
{
  g_autoptr (GPtrArray) drums = ond_list_copy (ond_channel_get_drums (kit));
  OndChannel *result = ond_channel_copy (kit);

  for (guint i = 0; i < drums->len; i++) {
    g_autoptr (OndDrum) drum = ond_drum_copy (drums->pdata[i]);
    g_autoptr (OndSong) song = detect_ends (drum->song, n_tests);

    ond_drum_set_song (drum, song);
    ond_list_replace (drums, i, drum);
  }

  ond_channel_set_drums (result, drums);

  return result;
}

static OndSong *
detect_ends (const OndSong *song, guint *n_tests)
{
  OndSong *result = ond_song_copy (song);

  result->end_follows_tail = song->end_follows_tail || ends_on_tail (song, n_tests);

  for (guint i = 0; i < song->channels->len && *n_tests < MAX_TESTS; i++) {
    if (ond_channel_get_drums (song->channels->pdata[i])) {
      g_autoptr (OndChannel) kit = detect_drum_ends (song->channels->pdata[i], n_tests);

      ond_song_set_channel (result, kit);
    }
  }

  return result;
}

OndSong *
ond_song_detect_tail_ends (const OndSong *song)
{
  guint n_tests = 0;

  return detect_ends (song, &n_tests);
}
