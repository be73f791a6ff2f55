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

/* Maps the time at which something ends. An end exactly at the splice does not move. */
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
  guint n_signatures;
  const OndTempo *old_tempos = ond_grid_get_tempos (splice->old_grid, &n_tempos);
  const OndTimeSignature *old_signatures =
    ond_grid_get_time_signatures (splice->old_grid, &n_signatures);
  g_autofree OndTempo *tempos = g_memdup2 (old_tempos, n_tempos * sizeof *tempos);
  g_autofree OndTimeSignature *signatures =
    g_memdup2 (old_signatures, n_signatures * sizeof *signatures);

  /* Keep a steady grid, because a new one would lose its is_estimated flag. */
  if (n_tempos == 1 && n_signatures == 1)
    return ond_grid_ref (splice->old_grid);

  for (guint i = 0; i < n_tempos; i++)
    splice_change (splice, &tempos[i].beat);

  for (guint i = 0; i < n_signatures; i++)
    splice_change (splice, &signatures[i].beat);

  return ond_grid_new (tempos, n_tempos, signatures, n_signatures);
}

static void
splice_lane (OndLaneBuilder *builder, gconstpointer data)
{
  const Splice *splice = data;
  const OndGrid *grid = splice->old_grid;
  const OndTime from = ond_grid_beat_to_time (grid, splice->beat);
  const OndTime to = ond_grid_beat_to_time (grid, splice->beat + splice->n_removed);
  const double shift = splice->n_added - splice->n_removed;

  for (guint i = 0; i < builder->n_selected; i++) {
    OndEvent *event = builder->selected[i];
    const OndTime end = ond_event_get_end (event);
    const gboolean is_last_inside =
      i + 1 == builder->n_selected || builder->selected[i + 1]->time > to + OND_SNAP_TOLERANCE;

    if (event->time < from - OND_SNAP_TOLERANCE) {
      if (splice->n_removed > 0)
        ond_event_set_end (event, splice_end (splice, end));
    } else if (event->time >= to - OND_SNAP_TOLERANCE) {
      const OndEventFlags flags = event->flags;

      ond_event_set_beats (event, splice->new_grid,
                           ond_grid_time_to_beat (grid, event->time) + shift,
                           ond_grid_time_to_beat (grid, end) + shift);
      /* Keep OND_EVENT_BEFORE_LOOP, because the loop point moves too. */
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

  /* The whole looped part was deleted. */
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
