#include "edit/cells/ond-cell-edit.h"

#include <math.h>

enum {
  TICKS_PER_BEAT =
    48, /* Every dotted and triplet value down to a 32nd is a whole number of these. */
  MS_PER_MINUTE = 60000,
  GAP_MS = 15,         /* Between repeated notes, unless that is over a quarter of the first. */
  LONGEST_GAP_MS = 30, /* After a long note, a gap may also be a tenth of its length. */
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

/* Returns the index of the first note from @index on, or the column's length. @ms gets the time
 * until then. */
static guint
find_next_note (const OndCell *cells, guint n_cells, guint index, gint64 *ms)
{
  for (*ms = 0; index < n_cells && cells[index].kind != OND_CELL_NOTE; index++)
    *ms += ond_cell_get_ms (&cells[index]);

  return MIN (index, n_cells);
}

/* Returns the index of the note after the gap at @index, or @index if that is no gap. */
static guint
skip_gap (const OndAafSong *aaf_song, guint column, guint index)
{
  guint n_cells;
  const OndCell *cells = ond_aaf_song_get_cells (aaf_song, column, &n_cells);
  gint64 ms;
  guint next;

  if (index == 0 || index >= n_cells || cells[index].kind != OND_CELL_REST ||
      cells[index].ms == 0 || cells[index - 1].kind != OND_CELL_NOTE)
    return index;

  next = find_next_note (cells, n_cells, index, &ms);

  return next < n_cells && ms <= MAX (LONGEST_GAP_MS, cells[index - 1].ms / 10) ? next : index;
}

guint
ond_cells_step (const OndAafSong *aaf_song, guint column, guint index, guint n_steps)
{
  while (n_steps-- > 0)
    index = skip_gap (aaf_song, column, index + 1);

  return index;
}

static guint16
get_gap_ms (gint64 note_ms)
{
  return (guint16) MIN (note_ms / 4, GAP_MS);
}

/* Ends the note at @index with a gap, if the next repeats it at once. Returns the cells added. */
static guint
separate_from_next (GArray *cells, guint index)
{
  OndCell *note = get_cell (cells, index);
  const OndCell gap = ond_cell_for_rest (get_gap_ms (note->ms));
  gint64 ms;
  const guint next = find_next_note (get_cell (cells, 0), cells->len, index + 1, &ms);

  if (gap.ms == 0 || ms > 0 || next == cells->len || get_cell (cells, next)->hz != note->hz)
    return 0;

  note->ms -= gap.ms;
  g_array_insert_val (cells, index + 1, gap);

  return 1;
}

/* Separates the note at @index from both neighbors, and returns its new index. */
static guint
separate (GArray *cells, guint index)
{
  guint previous = index;

  separate_from_next (cells, index);

  while (previous > 0 && ond_cell_get_ms (get_cell (cells, previous - 1)) == 0)
    previous--;

  if (previous > 0 && get_cell (cells, previous - 1)->kind == OND_CELL_NOTE)
    index += separate_from_next (cells, previous - 1);

  return index;
}

OndAafSong *
ond_cells_enter (const OndAafSong *aaf_song, OndCellPosition position, OndCell cell, guint *index)
{
  g_autoptr (GArray) cells = ond_aaf_song_dup_array (aaf_song, position.column);

  if (cell.kind == OND_CELL_NOTE && position.offset_ms == 0)
    position.index = skip_gap (aaf_song, position.column, position.index);

  *index = split_at (cells, position);
  make_room (cells, *index, &cell);
  *get_cell (cells, *index) = cell;

  if (cell.kind == OND_CELL_NOTE)
    *index = separate (cells, *index);

  return replace_column (aaf_song, position.column, cells);
}

/* The most that the note at @index can last. */
static gint64
measure_room (const GArray *cells, guint index)
{
  const OndCell *all = (const OndCell *) cells->data;
  gint64 ms;
  const guint next = find_next_note (all, cells->len, index + 1, &ms);

  ms += all[index].ms;

  if (next == cells->len)
    return OND_CELL_MAX_MS;

  return all[next].hz == all[index].hz ? ms - get_gap_ms (ms) : ms;
}

void
ond_cell_array_resize_notes (GArray *cells, guint first, guint end, guint16 ms)
{
  g_autoptr (GArray) old = g_array_copy (cells);
  gint64 freed_ms = 0; /* Negative while a longer note still has to take time from rests. */

  g_array_set_size (cells, first);

  for (guint i = first; i < old->len; i++) {
    OndCell cell = *get_cell (old, i);

    if (cell.kind == OND_CELL_REST && freed_ms != 0) {
      freed_ms += cell.ms;
    } else if (cell.kind == OND_CELL_NOTE && i < end) {
      freed_ms = cell.ms - MIN (measure_room (old, i), ms);
      cell.ms = (guint16) (cell.ms - freed_ms);
      g_array_append_val (cells, cell);
    } else {
      g_array_append_val (cells, cell);
    }

    /* Freed time joins the next rest, if there is one. */
    if (freed_ms > 0 && i + 1 < old->len && get_cell (old, i + 1)->kind != OND_CELL_REST) {
      ond_cell_array_append_span (cells, ond_cell_for_rest (0), freed_ms);
      freed_ms = 0;
    }
  }
}

static gboolean
is_note (GArray *cells, guint index)
{
  return index < cells->len && get_cell (cells, index)->kind == OND_CELL_NOTE;
}

static void
silence (GArray *cells, guint index)
{
  if (is_note (cells, index))
    *get_cell (cells, index) = ond_cell_for_rest (get_cell (cells, index)->ms);
}

static guint
write_note (GArray *cells, OndCellPosition position, OndCell note)
{
  const gboolean is_inside = position.offset_ms > 0 && is_note (cells, position.index);
  gint64 ms;
  guint index =
    find_next_note ((const OndCell *) cells->data, cells->len, position.index + is_inside, &ms);

  ms += (is_inside ? get_cell (cells, position.index)->ms : 0) - (gint64) position.offset_ms;

  if (index < cells->len && ms <= LONGEST_GAP_MS && ms < note.ms) {
    get_cell (cells, index)->hz = note.hz;
    return separate (cells, index);
  }

  index = split_at (cells, position);
  silence (cells, index);

  while (index < cells->len && ond_cell_is_command (get_cell (cells, index)))
    index++;

  g_array_insert_vals (cells, index, &(OndCell){ OND_CELL_NOTE, .hz = note.hz }, 1);
  ond_cell_array_resize_notes (cells, index, index + 1, note.ms);

  return separate (cells, index);
}

static guint
write_rest (GArray *cells, OndCellPosition position, guint16 rest_ms)
{
  gint64 ms = -(gint64) position.offset_ms;

  if (is_note (cells, position.index)) {
    position.index = split_at (cells, position);
    ms = 0;
  }

  for (guint i = position.index; i < cells->len && ms + OND_CELL_GRID_TOLERANCE_MS < rest_ms; i++) {
    ms += ond_cell_get_ms (get_cell (cells, i));
    silence (cells, i);
  }

  return position.index;
}

/* A command replaces one of its kind at the same moment. It is never a column's first cell, which
 * a published player would skip. */
static guint
write_command (GArray *cells, OndCellPosition position, OndCell command)
{
  guint index = split_at (cells, position);

  while (index > 0 && ond_cell_is_command (get_cell (cells, index - 1)))
    index--;

  for (; index < cells->len && ond_cell_is_command (get_cell (cells, index)); index++) {
    if (get_cell (cells, index)->kind == command.kind) {
      *get_cell (cells, index) = command;
      return index;
    }
  }

  if (index == 0)
    g_array_insert_vals (cells, index++, &(OndCell){ OND_CELL_REST }, 1);

  g_array_insert_val (cells, index, command);

  return index;
}

OndAafSong *
ond_cells_enter_timed (const OndAafSong *aaf_song,
                       OndCellPosition position,
                       OndCell cell,
                       guint *index)
{
  g_autoptr (GArray) cells = ond_aaf_song_dup_array (aaf_song, position.column);

  if (cell.kind == OND_CELL_NOTE)
    *index = write_note (cells, position, cell);
  else if (cell.kind == OND_CELL_REST)
    *index = write_rest (cells, position, cell.ms);
  else
    *index = write_command (cells, position, cell);

  return replace_column (aaf_song, position.column, cells);
}

OndAafSong *
ond_cells_set (const OndCellLayout *layout, guint column, guint index, OndCell cell)
{
  const OndAafSong *aaf_song = ond_cell_layout_get_aaf_song (layout);
  g_autoptr (GArray) cells = ond_aaf_song_dup_array (aaf_song, column);

  pad (cells, index + 1);

  if (ond_cell_layout_get_grid (layout) && cell.kind == OND_CELL_NOTE && is_note (cells, index)) {
    get_cell (cells, index)->hz = cell.hz;
    ond_cell_array_resize_notes (cells, index, index + 1, cell.ms);
  } else {
    *get_cell (cells, index) = cell;
  }

  return replace_column (aaf_song, column, cells);
}

/* Counts the cells from @index on that last as long as @others. If the last is longer, what is left
 * of it becomes a rest. */
static guint
count_same_duration (GArray *cells, guint index, const OndCell *others, guint n_others)
{
  guint end = index;
  gint64 ms = 0;

  for (guint i = 0; i < n_others; i++)
    ms += ond_cell_get_ms (&others[i]);

  for (; ms > 0 && end < cells->len; end++) {
    if (ond_cell_get_ms (get_cell (cells, end)) > ms) {
      split (cells, end, (guint) ms);
      silence (cells, end + 1);
    }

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
  const gboolean by_time = ond_cell_layout_get_grid (layout) != NULL;
  OndAafSong *edited = ond_aaf_song_copy (ond_cell_layout_get_aaf_song (layout));

  pasted->is_timed = FALSE;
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
