#include "edit/time/ond-time-edits.h"

#include "edit/notes/ond-snap.h"
#include "edit/time/ond-splice.h"
#include "edit/time/ond-tempo-edit.h"

#include <math.h>

enum {
  MAX_COPIES = 100 * 1000
};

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

OndSong *
ond_song_with_time_inserted (const OndSong *song, double beat, double n_beats)
{
  const double room = (double) (OND_MAX_SONG_LENGTH - ond_song_get_length (song)) /
                      ond_grid_get_tempo_at (song->grid, MAX (beat - 1e-3, 0))->beat_length;
  const OndSpan spans[] = {
    { OND_SPAN_KEPT, 0, beat },
    { OND_SPAN_SILENT, beat, beat + MIN (n_beats, room) },
    { OND_SPAN_KEPT, beat, INFINITY },
  };

  return ond_song_splice (song, spans, G_N_ELEMENTS (spans));
}

OndSong *
ond_song_with_time_deleted (const OndSong *song, double beat, double n_beats)
{
  const OndSpan spans[] = {
    { OND_SPAN_KEPT, 0, beat },
    { OND_SPAN_DELETED, beat, beat + n_beats },
    { OND_SPAN_KEPT, beat + n_beats, INFINITY },
  };

  return ond_song_splice (song, spans, G_N_ELEMENTS (spans));
}

OndSong *
ond_song_with_time_moved (const OndSong *song, double start, double end, double to)
{
  const OndSpan moved = { OND_SPAN_MOVED, start, end };
  const OndSpan passed = { OND_SPAN_KEPT, MIN (to, end), MAX (to, start) };
  const OndSpan spans[] = {
    { OND_SPAN_KEPT, 0, MIN (start, to) },
    to < start ? moved : passed,
    to < start ? passed : moved,
    { OND_SPAN_KEPT, MAX (end, to), INFINITY },
  };

  if (to >= start && to <= end)
    return ond_song_ref (song);

  return ond_song_splice (song, spans, G_N_ELEMENTS (spans));
}

OndSong *
ond_song_with_time_copied (const OndSong *song, double start, double end, double to, double n_beats)
{
  const double n_copies = ceil (n_beats / (end - start) - 1e-9);
  g_autofree OndSpan *spans = NULL;
  guint n_spans = 0;

  if (!(n_copies >= 1 && n_copies <= MAX_COPIES))
    return ond_song_ref (song);

  spans = g_new (OndSpan, (gsize) n_copies + 2);
  spans[n_spans++] = (OndSpan){ OND_SPAN_KEPT, 0, to };

  for (guint i = 0; i < n_copies; i++)
    spans[n_spans++] =
      (OndSpan){ OND_SPAN_COPIED, start, MIN (end, start + n_beats - i * (end - start)) };

  spans[n_spans++] = (OndSpan){ OND_SPAN_KEPT, to, INFINITY };

  return ond_song_splice (song, spans, n_spans);
}

OndSong *
ond_song_with_bar_meter (const OndSong *song, OndTimeSignature signature)
{
  const OndBar bar = ond_grid_get_bar_at (song->grid, signature.beat);
  const OndBar next = ond_grid_get_bar (song->grid, bar.index + 1);
  const double end = bar.first_beat + 4.0 * signature.numerator / signature.denominator;
  OndSong *result = end < next.first_beat
                      ? ond_song_with_time_deleted (song, end, next.first_beat - end)
                      : ond_song_with_time_inserted (song, next.first_beat, end - next.first_beat);
  g_autoptr (OndGrid) changed = ond_grid_with_time_signature (result->grid, signature);
  g_autoptr (OndGrid) grid = ond_grid_with_time_signature (
    changed, (OndTimeSignature){ end, next.numerator, next.denominator });

  ond_song_set_grid (result, grid);

  /* A song that ended with this bar still does. */
  if (ABS (song->end - ond_grid_beat_to_time (song->grid, next.first_beat)) <= OND_SNAP_TOLERANCE)
    result->end = MIN (ond_grid_beat_to_time (grid, end), OND_MAX_SONG_LENGTH);

  return result;
}
