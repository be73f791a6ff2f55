#include "edit/ond-song-end.h"

#include "synth/ond-sound.h"

/* An end that was written by hand is usually the rounded length of the envelope. */
#define TAIL_TOLERANCE (10 * OND_MILLISECOND)

enum {
  MAX_TESTS = 256 /* Each test renders a sound, so this keeps opening fast. */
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

static gboolean
has_grown (const OndSong *song, const OndSong *before)
{
  const OndTime last = get_last_event_end (song);

  if (last <= song->end || memcmp (song->events, before->events, sizeof song->events) == 0)
    return FALSE;

  /* Each step of a drag starts from the same song, so @before may have grown already. */
  return last > get_last_event_end (before) || before->end > song->end;
}

OndSong *
ond_song_update_end (const OndSong *song, const OndSong *before)
{
  OndSong *result = ond_song_copy (song);
  OndTime tail_end;

  if (song->end_follows_tail &&
      ond_song_find_tail_end (song, OND_MAX_SOUND_LENGTH, &tail_end, NULL))
    result->end = tail_end;
  else if (has_grown (song, before))
    result->end = ond_grid_round_up_to_bar (song->grid, get_last_event_end (song));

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
