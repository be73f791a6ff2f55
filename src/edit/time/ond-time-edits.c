#include "edit/time/ond-time-edits.h"

#include "edit/notes/ond-lane-builder.h"
#include "edit/notes/ond-snap.h"

OndSong *
ond_song_with_loop (const OndSong *song, OndTime time)
{
  OndSong *result = ond_song_copy (song);

  result->loop = MAX (0, MIN (time, ond_song_get_length (song) - OND_MILLISECOND));

  return result;
}

OndTime
ond_song_get_earliest_end (const OndSong *song)
{
  g_autoptr (OndSong) shortest = ond_song_copy (song);

  shortest->end = song->loop + OND_MILLISECOND;

  return ond_song_get_length (shortest);
}

OndSong *
ond_song_with_end (const OndSong *song, OndTime time)
{
  OndSong *result = ond_song_copy (song);

  result->end = MIN (MAX (time, ond_song_get_earliest_end (song)), OND_MAX_SONG_LENGTH);
  result->end_follows_tail = FALSE;

  return result;
}

/* Puts @n_added beats in place of the @n_removed from @beat. */
typedef struct {
  double beat;
  double n_removed;
  double n_added;
  const OndGrid *old_grid;
  const OndGrid *new_grid;
} Splice;

static double
splice_beat (const Splice *splice, double beat)
{
  return MAX (beat - splice->n_removed, splice->beat) + splice->n_added;
}

/* For what belongs to the time before it, and so stays put at the splice itself. */
static OndTime
splice_end (const Splice *splice, OndTime time)
{
  if (time <= ond_grid_beat_to_time (splice->old_grid, splice->beat) + OND_SNAP_TOLERANCE)
    return time;

  return ond_grid_beat_to_time (
    splice->new_grid, splice_beat (splice, ond_grid_time_to_beat (splice->old_grid, time)));
}

static void
splice_change (const Splice *splice, double *beat)
{
  if (*beat > 0 && *beat >= splice->beat)
    *beat = MIN (splice_beat (splice, *beat), OND_GRID_MAX_BEAT);
}

static OndGrid *
splice_grid (const Splice *splice)
{
  guint n_tempos;
  guint n_metres;
  const OndTempo *old_tempos = ond_grid_get_tempos (splice->old_grid, &n_tempos);
  const OndTimeSignature *old_metres = ond_grid_get_time_signatures (splice->old_grid, &n_metres);
  g_autofree OndTempo *tempos = g_memdup2 (old_tempos, n_tempos * sizeof *tempos);
  g_autofree OndTimeSignature *metres = g_memdup2 (old_metres, n_metres * sizeof *metres);

  /* A new grid would forget that this one was only guessed. */
  if (n_tempos == 1 && n_metres == 1)
    return ond_grid_ref (splice->old_grid);

  for (guint i = 0; i < n_tempos; i++)
    splice_change (splice, &tempos[i].beat);

  for (guint i = 0; i < n_metres; i++)
    splice_change (splice, &metres[i].beat);

  return ond_grid_new (tempos, n_tempos, metres, n_metres);
}

static void
splice_lane (OndLaneBuilder *builder, gconstpointer data)
{
  const Splice *splice = data;
  const OndGrid *grid = splice->old_grid;
  const OndTime from = ond_grid_beat_to_time (grid, splice->beat);
  const OndTime to = ond_grid_beat_to_time (grid, splice->beat + splice->n_removed);
  const double shift = splice->n_added - splice->n_removed;

  for (guint i = 0; i < builder->n_chosen; i++) {
    OndEvent *event = builder->chosen[i];
    const OndTime end = ond_event_get_end (event);
    const gboolean is_last_inside =
      i + 1 == builder->n_chosen || builder->chosen[i + 1]->time > to + OND_SNAP_TOLERANCE;

    if (event->time < from - OND_SNAP_TOLERANCE) {
      if (splice->n_removed > 0)
        ond_event_set_end (event, splice_end (splice, end));
    } else if (event->time >= to - OND_SNAP_TOLERANCE) {
      const OndEventFlags flags = event->flags;

      ond_event_set_beats (event, splice->new_grid,
                           ond_grid_time_to_beat (grid, event->time) + shift,
                           ond_grid_time_to_beat (grid, end) + shift);
      /* The loop point moves with it. */
      event->flags = flags;
    } else if (builder->lane == OND_LANE_WHEEL && is_last_inside) {
      ond_event_set_time (event, from);
    } else {
      ond_event_mark_removed (event);
    }
  }
}

static OndSong *
splice_song (const OndSong *song, double beat, double n_removed, double n_added)
{
  Splice splice = { beat, n_removed, n_added, song->grid };
  const OndRegion whole = ond_region_whole (OND_ALL_TRACKS, OND_BOTH_LANES);
  g_autoptr (OndSelection) all = ond_selection_new_for_region (song, &whole);
  g_autoptr (OndGrid) grid = splice_grid (&splice);
  OndSong *result;

  splice.new_grid = grid;
  result = ond_lane_builder_run (song, all, OND_BOTH_LANES, splice_lane, &splice, NULL);
  ond_song_set_grid (result, grid);
  result->end = MIN (splice_end (&splice, song->end), OND_MAX_SONG_LENGTH);
  result->loop = MIN (splice_end (&splice, song->loop), OND_MAX_SONG_LENGTH);

  /* All that repeated is gone. */
  if (result->loop >= ond_song_get_length (result))
    result->loop = 0;

  return result;
}

OndSong *
ond_song_with_time_inserted (const OndSong *song, double beat, double n_beats)
{
  const double room = (double) (OND_MAX_SONG_LENGTH - ond_song_get_length (song)) /
                      ond_grid_get_tempo_at (song->grid, beat)->beat_length;

  return splice_song (song, beat, 0, MIN (n_beats, room));
}

OndSong *
ond_song_with_time_deleted (const OndSong *song, double beat, double n_beats)
{
  return splice_song (song, beat, n_beats, 0);
}
