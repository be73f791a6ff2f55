#include "edit/cells/ond-cell-block.h"

#include "edit/cells/ond-cell-edit.h"
#include "model/ond-key.h"

#include <math.h>

/* Appends the replacement for @cells to @out. */
typedef void (*RewriteFunc) (GArray *out, const OndCell *cells, guint n_cells, double amount);

static OndAafSong *
rewrite (const OndAafSong *aaf_song, OndCellBlock *block, RewriteFunc func, double amount)
{
  OndAafSong *edited = ond_aaf_song_copy (aaf_song);

  for (guint column = block->first_column; column < block->end_column; column++) {
    OndCellRange *range = &block->ranges[column];
    const guint old_end = range->end;
    g_autoptr (GArray) out = NULL;
    guint n_cells;
    const OndCell *cells = ond_aaf_song_get_cells (aaf_song, column, &n_cells);

    if (range->first == range->end)
      continue;

    out = g_array_append_vals (ond_cell_array_new (), cells, range->first);

    if (func)
      func (out, cells + range->first, range->end - range->first, amount);

    range->end = out->len;
    g_array_append_vals (out, cells + old_end, n_cells - old_end);
    ond_aaf_song_set_array (edited, column, out);
  }

  return edited;
}

static void
append (GArray *out, OndCell cell)
{
  g_array_append_val (out, cell);
}

/* Shortens or adds rests at the end of @cells, so that they last @ms if their notes allow. */
static void
end_at (GArray *cells, gint64 ms)
{
  g_array_set_size (cells, ond_cells_count_used ((const OndCell *) cells->data, cells->len));

  for (guint i = 0; i < cells->len; i++)
    ms -= ond_cell_get_ms (&g_array_index (cells, OndCell, i));

  ond_cell_array_append_span (cells, ond_cell_for_rest (0), ms);
}

OndAafSong *
ond_cells_copy (const OndAafSong *aaf_song, const OndCellBlock *block)
{
  OndAafSong *clip = ond_aaf_song_new (block->end_column - block->first_column);

  for (guint column = block->first_column; column < block->end_column; column++) {
    const OndCellRange *range = &block->ranges[column];
    g_autoptr (GArray) out = ond_cell_array_new ();
    guint n_cells;
    const OndCell *cells = ond_aaf_song_get_cells (aaf_song, column, &n_cells);

    ond_cell_array_append_span (out, ond_cell_for_rest (0), range->lead_ms);
    g_array_append_vals (out, cells + range->first, range->end - range->first);

    if (block->is_timed)
      end_at (out, block->end_ms - block->start_ms);

    ond_aaf_song_set_array (clip, column - block->first_column, out);
  }

  return clip;
}

static void
clear (GArray *out, const OndCell *cells, guint n_cells, double amount)
{
  for (guint i = 0; i < n_cells; i++)
    append (out, ond_cell_for_rest ((guint16) ond_cell_get_ms (&cells[i])));
}

OndAafSong *
ond_cells_clear (const OndAafSong *aaf_song, OndCellBlock *block)
{
  return rewrite (aaf_song, block, clear, 0);
}

static OndAafSong *
remove_time (const OndAafSong *aaf_song, OndCellBlock *block)
{
  OndAafSong *edited = ond_cells_clear (aaf_song, block);

  for (guint column = block->first_column; column < block->end_column; column++) {
    OndCellRange *range = &block->ranges[column];
    g_autoptr (GArray) out = ond_cell_array_new ();
    guint n_cells;
    const OndCell *cells = ond_aaf_song_get_cells (edited, column, &n_cells);
    gint64 ms = 0;

    for (guint i = 0; i < n_cells; ms += ond_cell_get_ms (&cells[i++])) {
      const gint64 overlap =
        MIN (ms + ond_cell_get_ms (&cells[i]), block->end_ms) - MAX (ms, block->start_ms);

      if (overlap > 0 || (i >= range->first && i < range->end))
        ond_cell_array_append_span (out, cells[i], cells[i].ms - MAX (overlap, 0));
      else
        append (out, cells[i]);
    }

    range->end = range->first;
    ond_aaf_song_set_array (edited, column, out);
  }

  return edited;
}

OndAafSong *
ond_cells_remove (const OndAafSong *aaf_song, OndCellBlock *block)
{
  return block->is_timed ? remove_time (aaf_song, block) : rewrite (aaf_song, block, NULL, 0);
}

static void
transpose (GArray *out, const OndCell *cells, guint n_cells, double semitones)
{
  for (guint i = 0; i < n_cells; i++) {
    OndCell cell = cells[i];

    if (cell.kind == OND_CELL_NOTE) {
      gint cents;
      const gint key = ond_cell_hz_to_key (cell.hz, &cents);

      cell.hz = ond_cell_hz_from_key ((cents == 0 ? key : ond_key_from_hz (cell.hz)) + semitones);
    }

    append (out, cell);
  }
}

OndAafSong *
ond_cells_transpose (const OndAafSong *aaf_song, OndCellBlock *block, gint semitones)
{
  return rewrite (aaf_song, block, transpose, semitones);
}

static void
scale (GArray *out, const OndCell *cells, guint n_cells, double factor)
{
  gint64 old_end = 0;
  gint64 new_end = 0;

  for (guint i = 0; i < n_cells; i++) {
    OndCell cell = cells[i];
    gint64 ms;

    old_end += ond_cell_get_ms (&cell);
    ms = llround ((double) old_end * factor) - new_end;
    new_end += ms;

    if (ms > 0) {
      ond_cell_array_append_span (out, cell, ms);
    } else {
      if (!ond_cell_is_command (&cell))
        cell.ms = 0;

      append (out, cell);
    }
  }
}

OndAafSong *
ond_cells_scale (const OndAafSong *aaf_song, OndCellBlock *block, double factor)
{
  g_return_val_if_fail (factor > 0, NULL);

  block->is_timed = FALSE;

  return rewrite (aaf_song, block, scale, factor);
}

static void
set_lengths (GArray *out, const OndCell *cells, guint n_cells, double ms)
{
  for (guint i = 0; i < n_cells; i++) {
    OndCell cell = cells[i];

    if (!ond_cell_is_command (&cell))
      cell.ms = (guint16) ms;

    append (out, cell);
  }
}

OndAafSong *
ond_cells_set_lengths (const OndAafSong *aaf_song, OndCellBlock *block, guint16 ms)
{
  OndAafSong *edited;

  if (!block->is_timed)
    return rewrite (aaf_song, block, set_lengths, ms);

  edited = ond_aaf_song_copy (aaf_song);

  for (guint column = block->first_column; column < block->end_column; column++) {
    g_autoptr (GArray) cells = ond_aaf_song_dup_array (aaf_song, column);

    ond_cell_array_resize_notes (cells, block->ranges[column].first, block->ranges[column].end, ms);
    ond_aaf_song_set_array (edited, column, cells);
  }

  return edited;
}

/* Appends the cells after the volume cell @first and before the volume cell @last. */
static void
fade (GArray *out, const OndCell *first, const OndCell *last)
{
  guint8 current = first->volume;
  double total_ms = 0;
  double ms = 0;

  for (const OndCell *cell = first; cell < last; cell++)
    total_ms += ond_cell_get_ms (cell);

  for (const OndCell *cell = first + 1; cell < last; ms += ond_cell_get_ms (cell++)) {
    const double fraction =
      total_ms > 0 ? ms / total_ms : (double) (cell - first) / (double) (last - first);
    const guint8 volume =
      (guint8) lround (first->volume + (last->volume - first->volume) * fraction);

    if (cell->kind == OND_CELL_VOLUME || (cell->kind == OND_CELL_NOTE && volume != current)) {
      /* Replace a blank cell just above the note, to keep the rows aligned. */
      if (cell->kind == OND_CELL_NOTE && ond_cell_is_blank (cell - 1))
        g_array_set_size (out, out->len - 1);

      append (out, ond_cell_for_volume (volume));
      current = volume;
    }

    if (cell->kind != OND_CELL_VOLUME)
      append (out, *cell);
  }
}

static void
interpolate (GArray *out, const OndCell *cells, guint n_cells, double amount)
{
  guint first = n_cells;
  guint last = 0;

  for (guint i = 0; i < n_cells; i++) {
    if (cells[i].kind == OND_CELL_VOLUME) {
      first = MIN (first, i);
      last = i;
    }
  }

  if (first >= last) {
    g_array_append_vals (out, cells, n_cells);
    return;
  }

  g_array_append_vals (out, cells, first + 1);
  fade (out, &cells[first], &cells[last]);
  g_array_append_vals (out, cells + last, n_cells - last);
}

OndAafSong *
ond_cells_interpolate (const OndAafSong *aaf_song, OndCellBlock *block)
{
  return rewrite (aaf_song, block, interpolate, 0);
}
