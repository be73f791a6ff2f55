#include "edit/cells/ond-cell-edit.h"

#include <math.h>

enum {
  TICKS_PER_BEAT =
    48, /* Every dotted and triplet value down to a 32nd is a whole number of these. */
  MS_PER_MINUTE = 60000,
};

static OndCell *
get_cell (GArray *cells, guint index)
{
  return &g_array_index (cells, OndCell, index);
}

static gboolean
is_padding (const GArray *cells, guint index)
{
  return index >= ond_cells_count_used ((const OndCell *) cells->data, cells->len);
}

static void
pad (GArray *cells, guint length)
{
  const OndCell blank = ond_cell_for_rest (0);

  while (cells->len < length)
    g_array_append_val (cells, blank);
}

/* Splits the cell at @index in two, of which the first lasts @ms. */
static void
split (GArray *cells, guint index, guint ms)
{
  OndCell first = *get_cell (cells, index);

  first.ms = (guint16) ms;
  get_cell (cells, index)->ms -= first.ms;
  g_array_insert_val (cells, index, first);
}

/* Splits or pads @cells so that a cell can start at @position, and returns that cell's index. */
static guint
split_at (GArray *cells, OndCellPosition position)
{
  pad (cells, position.index);

  if (position.offset_ms == 0)
    return position.index;

  if (!is_padding (cells, position.index)) {
    split (cells, position.index, position.offset_ms);
    return position.index + 1;
  }

  g_array_set_size (cells, position.index);
  ond_cell_array_append_span (cells, ond_cell_for_rest (0), position.offset_ms);

  return cells->len;
}

static OndAafSong *
replace_column (const OndAafSong *aaf_song, guint column, const GArray *cells)
{
  OndAafSong *edited = ond_aaf_song_copy (aaf_song);

  ond_aaf_song_set_array (edited, column, cells);

  return edited;
}

/* Leaves a cell at @index for @cell to replace, and gives @cell the length that it should have. */
static void
make_room (GArray *cells, guint index, OndCell *cell)
{
  const OndCell *old;

  pad (cells, index + 1);
  old = get_cell (cells, index);

  if (is_padding (cells, index) || ond_cell_is_blank (old))
    return;

  if (ond_cell_is_command (cell)) {
    if (old->kind != cell->kind)
      g_array_insert_vals (cells, index, cell, 1);
  } else if (old->kind == OND_CELL_REST && cell->kind == OND_CELL_NOTE && old->ms > cell->ms) {
    split (cells, index, cell->ms);
  } else if (ond_cell_get_ms (old) > 0) {
    cell->ms = old->ms;
  }
}

OndAafSong *
ond_cells_enter (const OndAafSong *aaf_song, OndCellPosition position, OndCell cell, guint *index)
{
  g_autoptr (GArray) cells = ond_aaf_song_dup_array (aaf_song, position.column);

  *index = split_at (cells, position);
  make_room (cells, *index, &cell);
  *get_cell (cells, *index) = cell;

  return replace_column (aaf_song, position.column, cells);
}

OndAafSong *
ond_cells_set (const OndAafSong *aaf_song, guint column, guint index, OndCell cell)
{
  g_autoptr (GArray) cells = ond_aaf_song_dup_array (aaf_song, column);

  pad (cells, index + 1);
  *get_cell (cells, index) = cell;

  return replace_column (aaf_song, column, cells);
}

/* Counts the cells from @index on that last as long as @others, splitting the last if necessary. */
static guint
count_same_duration (GArray *cells, guint index, const OndCell *others, guint n_others)
{
  guint end = index;
  gint64 ms = 0;

  for (guint i = 0; i < n_others; i++)
    ms += ond_cell_get_ms (&others[i]);

  for (; ms > 0 && end < cells->len; end++) {
    if (ond_cell_get_ms (get_cell (cells, end)) > ms)
      split (cells, end, (guint) ms);

    ms -= ond_cell_get_ms (get_cell (cells, end));
  }

  return end - index;
}

OndAafSong *
ond_cells_paste (const OndCellLayout *layout,
                 guint column,
                 guint row,
                 const OndAafSong *clip,
                 gboolean push,
                 OndCellBlock *pasted)
{
  const gboolean by_time = ond_cell_layout_get_mode (layout) == OND_CELL_LAYOUT_TIMELINE;
  OndAafSong *edited = ond_aaf_song_copy (ond_cell_layout_get_aaf_song (layout));

  pasted->first_column = column;
  pasted->end_column = MIN (column + clip->columns->len, OND_AAF_MAX_COLUMNS);

  while (edited->columns->len < pasted->end_column)
    g_ptr_array_add (edited->columns, g_bytes_new (NULL, 0));

  for (guint i = column; i < pasted->end_column; i++) {
    g_autoptr (GArray) cells = ond_aaf_song_dup_array (edited, i);
    guint n_new;
    const OndCell *new = ond_aaf_song_get_cells (clip, i - column, &n_new);
    guint index;

    pasted->ranges[i] = (OndCellRange){ 0 };

    if (n_new == 0)
      continue;

    index = split_at (cells, ond_cell_layout_get_position (layout, i, row));

    if (!push && index < cells->len) {
      const guint n_old =
        by_time ? count_same_duration (cells, index, new, n_new) : MIN (n_new, cells->len - index);

      g_array_remove_range (cells, index, n_old);
    }

    g_array_insert_vals (cells, index, new, n_new);
    ond_aaf_song_set_array (edited, i, cells);
    pasted->ranges[i] = (OndCellRange){ index, index + n_new };
  }

  return edited;
}

OndAafSong *
ond_cells_add_column (const OndAafSong *aaf_song, guint column)
{
  OndAafSong *edited;

  g_return_val_if_fail (aaf_song->columns->len < OND_AAF_MAX_COLUMNS, NULL);

  edited = ond_aaf_song_copy (aaf_song);
  g_ptr_array_insert (edited->columns, (int) column, g_bytes_new (NULL, 0));

  return edited;
}

OndAafSong *
ond_cells_remove_column (const OndAafSong *aaf_song, guint column)
{
  OndAafSong *edited;

  g_return_val_if_fail (aaf_song->columns->len > 1, NULL);

  edited = ond_aaf_song_copy (aaf_song);
  g_ptr_array_remove_index (edited->columns, column);

  return edited;
}

OndAafSong *
ond_cells_move_column (const OndAafSong *aaf_song, guint from, guint to)
{
  OndAafSong *edited = ond_aaf_song_copy (aaf_song);

  g_ptr_array_insert (edited->columns, (int) to, g_ptr_array_steal_index (edited->columns, from));

  return edited;
}

guint16
ond_cells_round_beats (double beats, double bpm, guint32 start_ms)
{
  const double beat_ms = MS_PER_MINUTE / bpm;
  const double tick_ms = beat_ms / TICKS_PER_BEAT;
  const double on_grid = round (start_ms / tick_ms) * tick_ms;
  /* Undo the rounding of a start that is on the grid. Take any other start as it is. */
  const double start = fabs (on_grid - start_ms) <= 0.5001 ? on_grid : start_ms;
  const double ms = round (start + beats * beat_ms) - start_ms;

  return (guint16) CLAMP (ms, 1, OND_CELL_MAX_MS);
}
