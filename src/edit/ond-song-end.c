#include "ond-song-end.h"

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
ond_song_settle_end (const OndSong *song, const OndSong *before)
{
  OndSong *settled = ond_song_copy (song);

  if (has_grown (song, before))
    settled->end = ond_grid_round_up_to_bar (song->grid, get_last_event_end (song));

  return settled;
}

OndSong *
ond_song_guess_ends (const OndSong *song)
{
  return ond_song_ref (song);
}
