#include "edit/arrange/ond-arrange.h"

#include "edit/arrange/ond-repeats.h"
#include "edit/notes/ond-lane-builder.h"
#include "edit/notes/ond-wheel.h"
#include "edit/time/ond-time-edits.h"
#include "model/ond-quantized-event.h"

static double
get_bar_beat (const OndSong *song, gint64 bar)
{
  return ond_grid_get_bar (song->grid, bar).first_beat;
}

OndSelection *
ond_bar_cells_select (const OndSong *song, OndBarRange cells)
{
  OndRegion region = ond_region_whole (cells.channels, OND_BOTH_LANES);

  region.start = ond_grid_get_boundary (song->grid, get_bar_beat (song, cells.first_bar));
  region.end =
    ond_grid_get_boundary (song->grid, get_bar_beat (song, cells.first_bar + cells.n_bars));

  return ond_selection_new_for_region (song, &region);
}

/* A lane's part in a paste. */
typedef struct {
  const OndSong *source;
  const OndEventList *list; /* Of @source. */
  OndLane lane;
  OndBarRange cells;
} Clip;

/* Appends the events of the clip's bar @from, placed in the bar @to of @song. */
static void
append_bar (GArray *events, const OndSong *song, const Clip *clip, gint64 from, gint64 to)
{
  const OndGrid *grid = clip->source->grid;
  const OndIndexRange range = ond_event_list_find_bars (clip->list, grid, from, 1);
  const OndBar bar = ond_grid_get_bar (song->grid, to);
  const double start = get_bar_beat (clip->source, from);
  const OndTime limit = ond_grid_get_boundary (grid, start + bar.n_beats);
  const OndTime earliest = ond_grid_get_boundary (song->grid, bar.first_beat);

  if (clip->lane == OND_LANE_WHEEL)
    ond_wheel_append_join (events, ond_grid_get_bar_time (song->grid, to), clip->list, range.first,
                           ond_grid_get_bar_time (clip->source->grid, from));

  for (guint i = range.first; i < range.end; i++) {
    OndEvent event = *ond_event_list_get (clip->list, i);

    if (event.time >= limit)
      break;

    ond_event_shift (&event, grid, song->grid, bar.first_beat - start);
    event.id = 0;
    event.time = MAX (event.time, earliest);
    event.duration = (gint32) MIN (event.duration, ond_revision_get_max_duration (song->revision));
    g_array_append_val (events, event);
  }
}

/* Replaces the bars @to of a lane of @song, an unshared copy. Returns %FALSE if the song would have
 * too many events. */
static gboolean
paste_lane (OndSong *song, guint channel, const Clip *clip, OndBarRange to)
{
  const OndEventList *list = song->events[channel][clip->lane];
  const OndIndexRange range = ond_event_list_find_bars (list, song->grid, to.first_bar, to.n_bars);
  const OndTime end = ond_grid_get_bar_time (song->grid, to.first_bar + to.n_bars);
  /* The event before the bars is rewritten too, as it tells the bend that they start with. */
  const guint first = range.first > 0 ? range.first - 1 : 0;
  const guint n_others = ond_song_count_events (song, OND_LANE_NOTES) +
                         ond_song_count_events (song, OND_LANE_WHEEL) - (range.end - first);
  g_autoptr (GArray) events = ond_event_list_dup_range (list, first, range.first);
  g_autoptr (OndEventList) result = NULL;

  for (gint64 i = 0; i < to.n_bars; i++) {
    append_bar (events, song, clip, clip->cells.first_bar + i % clip->cells.n_bars,
                to.first_bar + i);

    if (n_others + events->len >= OND_MAX_EVENTS)
      return FALSE;
  }

  if (clip->lane == OND_LANE_WHEEL)
    ond_wheel_append_join (
      events,
      MIN (end, MAX (ond_song_get_length (song), ond_grid_get_bar_time (song->grid, to.first_bar))),
      list, range.end, end);

  result = ond_event_list_splice (list, first, range.end, events);
  ond_song_set_event_list (song, channel, clip->lane, result);

  return TRUE;
}

/* Pastes into @result, an unshared copy. Returns %FALSE if it would have too many events. */
static gboolean
paste_cells (OndSong *result, const OndSong *source, OndBarRange cells, OndBarRange to)
{
  gint from = -1;
  gint channel = -1;

  while ((from = g_bit_nth_lsf (cells.channels & OND_ALL_TRACKS, from)) >= 0 &&
         (channel = g_bit_nth_lsf (to.channels & OND_ALL_TRACKS, channel)) >= 0) {
    for (OndLane lane = 0; lane < OND_N_LANES; lane++) {
      const Clip clip = { source, source->events[from][lane], lane, cells };

      if (!paste_lane (result, (guint) channel, &clip, to))
        return FALSE;
    }
  }

  return TRUE;
}

/* Returns %NULL if the song would pass its limits. */
static OndSong *
try_paste (const OndSong *song, const OndSong *source, OndBarRange cells, OndBarRange to)
{
  g_autoptr (OndSong) result = ond_song_copy (song);

  if (cells.n_bars <= 0 || to.n_bars <= 0 || to.first_bar < 0 || to.n_bars > OND_MAX_EVENTS)
    return NULL;

  if (to.first_bar + to.n_bars > ond_song_count_bars (song))
    result->end = ond_grid_get_bar_time (song->grid, to.first_bar + to.n_bars);

  return result->end <= OND_MAX_SONG_LENGTH && paste_cells (result, source, cells, to)
           ? g_steal_pointer (&result)
           : NULL;
}

OndSong *
ond_bar_cells_paste (const OndSong *song, const OndSong *source, OndBarRange cells, OndBarRange to)
{
  OndSong *result = try_paste (song, source, cells, to);

  return result ? result : ond_song_ref (song);
}

OndSong *
ond_bar_cells_move (const OndSong *song, OndBarRange cells, OndBarRange to)
{
  g_autoptr (OndSong) cleared = NULL;
  OndSong *result;

  if (cells.channels == to.channels && cells.first_bar == to.first_bar && cells.n_bars == to.n_bars)
    return ond_song_ref (song);

  cleared = ond_bar_cells_clear (song, cells);
  result = try_paste (cleared, song, cells, to);

  return result ? result : ond_song_ref (song);
}

OndSong *
ond_bar_cells_repeat (const OndSong *song, OndBarRange cells, gint64 n_bars)
{
  return ond_bar_cells_paste (
    song, song, cells, (OndBarRange){ cells.channels, cells.first_bar + cells.n_bars, n_bars });
}

OndSong *
ond_bar_cells_clear (const OndSong *song, OndBarRange cells)
{
  g_autoptr (OndSong) blank = ond_song_new (song->revision);
  OndSong *result = ond_song_copy (song);

  cells.n_bars = MIN (cells.n_bars, ond_song_count_bars (song) - cells.first_bar);

  if (cells.n_bars > 0)
    paste_cells (result, blank, cells, cells);

  return result;
}

OndSong *
ond_bar_cells_transpose (const OndSong *song, OndBarRange cells, gint semitones)
{
  g_autoptr (OndSelection) selection = NULL;

  cells.channels &= ~ond_song_get_kit_channels (song);
  selection = ond_bar_cells_select (song, cells);

  return ond_notes_move (song, selection, (OndMove){ .steps = semitones });
}

OndSong *
ond_bars_insert (const OndSong *song, gint64 bar, gint64 n_bars)
{
  const OndBar before = ond_grid_get_bar (song->grid, MAX (bar - 1, 0));
  const double length = 4.0 * before.numerator / before.denominator;
  const double beat = get_bar_beat (song, bar);
  g_autoptr (OndSong) inserted = ond_song_with_time_inserted (song, beat, (double) n_bars * length);
  OndSong *result = ond_song_copy (inserted);

  if (bar >= ond_song_count_bars (song) &&
      ond_grid_get_bar_time (result->grid, bar + n_bars) <= OND_MAX_SONG_LENGTH)
    result->end = ond_grid_get_bar_time (result->grid, bar + n_bars);

  return result;
}

OndSong *
ond_bars_delete (const OndSong *song, gint64 first_bar, gint64 n_bars)
{
  const double start = get_bar_beat (song, first_bar);

  return ond_song_with_time_deleted (song, start, get_bar_beat (song, first_bar + n_bars) - start);
}

OndSong *
ond_bars_move (const OndSong *song, gint64 first_bar, gint64 n_bars, gint64 to_bar)
{
  return ond_song_with_time_moved (song, get_bar_beat (song, first_bar),
                                   get_bar_beat (song, first_bar + n_bars),
                                   get_bar_beat (song, MAX (to_bar, 0)));
}

OndSong *
ond_bars_copy (const OndSong *song, gint64 first_bar, gint64 n_bars, gint64 to_bar)
{
  const double start = get_bar_beat (song, first_bar);
  const double end = get_bar_beat (song, first_bar + n_bars);

  return ond_song_with_time_copied (song, start, end, get_bar_beat (song, MAX (to_bar, 0)),
                                    end - start);
}

OndSong *
ond_bars_repeat (const OndSong *song, gint64 first_bar, gint64 n_bars, gint64 n_added)
{
  const double start = get_bar_beat (song, first_bar);
  const double end = get_bar_beat (song, first_bar + n_bars);
  gint64 n_whole;

  g_return_val_if_fail (n_bars > 0 && n_added >= 0, NULL);

  n_whole = n_added / n_bars;

  return ond_song_with_time_copied (song, start, end, end,
                                    (double) n_whole * (end - start) +
                                      get_bar_beat (song, first_bar + n_added % n_bars) - start);
}
