#include "edit/cells/ond-cell-layout.h"

#include "edit/cells/ond-cell-rows.h"

enum {
  N_SPARE_ROWS = 64,
  MAX_LINES = 4 * 1000 * 1000, /* Past this many, only cells have rows. */
};

typedef struct {
  const OndCell *cells;
  guint32 *starts; /* An extra last element is the column's end. */
  guint n_used;
  guint n_shown;

  /* In the timeline: the rows that it needs, and the index of the cell for each. If no note
   * follows the commands of a moment, a row for the next cell keeps the note's place. */
  GArray *rows;
  guint32 *indexes;
} Column;

struct _OndCellLayout {
  OndAafSong *aaf_song;
  Column *columns[OND_AAF_MAX_COLUMNS];
  guint n_rows;

  OndCellGrid grid;
  GArray *rows; /* Of OndCellRow, or %NULL outside the timeline. */
  GArray *added_row;
  guint n_lines;
};

/* Counts the numbers up to @limit among @n sorted ones. */
static guint
count_up_to (const guint32 *numbers, guint n, guint32 limit)
{
  guint low = 0;

  while (low < n) {
    const guint middle = low + (n - low) / 2;

    if (numbers[middle] <= limit)
      low = middle + 1;
    else
      n = middle;
  }

  return low;
}

static void
add_row (Column *self, guint index, guint32 ms)
{
  self->indexes[self->rows->len] = index;
  ond_cell_rows_append (self->rows, ms);
}

static void
list_rows (Column *self, const OndCellGrid *grid)
{
  gboolean is_after_command = FALSE;
  guint32 last_ms = 0;
  guint last = 0;

  self->rows = ond_cell_rows_new ();
  self->indexes = g_new (guint32, self->n_shown + 1);

  for (guint i = 0; i < self->n_shown; i++) {
    guint32 ms;

    if (self->cells[i].kind == OND_CELL_REST)
      continue;

    ms = ond_cell_grid_snap (grid, self->starts[i]);

    if (is_after_command && ms != last_ms)
      add_row (self, last + 1, last_ms);

    add_row (self, i, ms);
    is_after_command = ond_cell_is_command (&self->cells[i]);
    last_ms = ms;
    last = i;
  }

  if (is_after_command)
    add_row (self, last + 1, last_ms);
}

static Column *
column_new (const OndAafSong *aaf_song, guint column, const OndCellGrid *grid)
{
  Column *self = g_new0 (Column, 1);

  self->cells = ond_aaf_song_get_cells (aaf_song, column, &self->n_shown);
  self->n_used = ond_cells_count_used (self->cells, self->n_shown);
  self->n_shown = grid ? self->n_used : self->n_shown;
  self->starts = g_new (guint32, self->n_shown + 1);
  self->starts[0] = 0;

  for (guint i = 0; i < self->n_shown; i++)
    self->starts[i + 1] = self->starts[i] + ond_cell_get_ms (&self->cells[i]);

  if (grid)
    list_rows (self, grid);

  return self;
}

static void
column_free (gpointer data)
{
  Column *self = data;

  g_clear_pointer (&self->rows, g_array_unref);
  g_free (self->indexes);
  g_free (self->starts);
  g_free (self);
}

/* Returns the rows that @columns need together, or %NULL if there are no columns. */
static GArray *
gather_rows (gpointer *columns, guint n_columns)
{
  g_autoptr (GArray) right = NULL;
  GArray *left;

  if (n_columns <= 1)
    return n_columns > 0 ? g_array_copy (((Column *) *columns)->rows) : NULL;

  left = gather_rows (columns, n_columns / 2);
  right = gather_rows (columns + n_columns / 2, n_columns - n_columns / 2);
  ond_cell_rows_update (left, NULL, right);

  return left;
}

/* Adds to @added the lines that the grid lacks to reach well past @ms. It never shrinks. */
static void
extend_grid (OndCellLayout *self, guint32 ms, GArray *added)
{
  const guint n_lines = MIN (ond_cell_grid_find_line (&self->grid, ms) + N_SPARE_ROWS, MAX_LINES);
  g_autoptr (GArray) lines = ond_cell_rows_new ();

  while (self->n_lines < n_lines)
    ond_cell_rows_append (lines, ond_cell_grid_get_time (&self->grid, self->n_lines++));

  ond_cell_rows_update (added, NULL, lines);
}

static void
update_timeline (OndCellLayout *self, const GPtrArray *old_columns, const GPtrArray *new_columns)
{
  g_autoptr (GArray) removed = gather_rows (old_columns->pdata, old_columns->len);
  g_autoptr (GArray) added = gather_rows (new_columns->pdata, new_columns->len);
  guint32 end_ms = 0;

  for (guint i = 0; i < self->aaf_song->columns->len; i++)
    end_ms = MAX (end_ms, ond_cell_layout_get_start (self, i, G_MAXUINT));

  if (added)
    extend_grid (self, end_ms, added);

  ond_cell_rows_update (self->rows, removed, added);
  self->n_rows = self->rows->len;
}

/* Removes and returns the column of @columns that has @cells, or returns %NULL. */
static Column *
steal_column (GPtrArray *columns, const OndCell *cells)
{
  for (guint i = 0; i < columns->len; i++) {
    if (((Column *) columns->pdata[i])->cells == cells)
      return g_ptr_array_steal_index (columns, i);
  }

  return NULL;
}

void
ond_cell_layout_update (OndCellLayout *self, const OndAafSong *aaf_song)
{
  g_autoptr (OndAafSong) old = self->aaf_song;
  g_autoptr (GPtrArray) old_columns = g_ptr_array_new_with_free_func (column_free);
  g_autoptr (GPtrArray) new_columns = g_ptr_array_new ();

  g_assert (aaf_song->columns->len > 0);

  for (guint i = 0; old && i < old->columns->len; i++)
    g_ptr_array_add (old_columns, g_steal_pointer (&self->columns[i]));

  self->aaf_song = ond_aaf_song_ref (aaf_song);
  self->n_rows = 0;

  for (guint i = 0; i < aaf_song->columns->len; i++) {
    guint n_cells;

    self->columns[i] = steal_column (old_columns, ond_aaf_song_get_cells (aaf_song, i, &n_cells));
    self->n_rows = MAX (self->n_rows, n_cells + N_SPARE_ROWS);

    if (!self->columns[i]) {
      self->columns[i] = column_new (aaf_song, i, ond_cell_layout_get_grid (self));
      g_ptr_array_add (new_columns, self->columns[i]);
    }
  }

  if (self->rows)
    update_timeline (self, old_columns, new_columns);
}

void
ond_cell_layout_add_row (OndCellLayout *self, guint32 ms)
{
  g_autoptr (GArray) removed = NULL;
  g_autoptr (GArray) added = ond_cell_rows_new ();

  ms = ond_cell_grid_snap (&self->grid, ms);
  extend_grid (self, ms, added);

  if (ond_cell_layout_get_time (self, 0, ond_cell_layout_find_row (self, 0, ms)) != ms) {
    removed = self->added_row;
    self->added_row = ond_cell_rows_new ();
    ond_cell_rows_append (self->added_row, ms);
    ond_cell_rows_update (added, NULL, self->added_row);
  }

  if (added->len > 0)
    ond_cell_rows_update (self->rows, removed, added);

  self->n_rows = self->rows->len;
}

OndCellLayout *
ond_cell_layout_new (const OndAafSong *aaf_song, const OndCellGrid *grid)
{
  OndCellLayout *self = g_new0 (OndCellLayout, 1);

  if (grid) {
    self->grid = *grid;
    self->rows = ond_cell_rows_new ();
  }

  ond_cell_layout_update (self, aaf_song);

  return self;
}

void
ond_cell_layout_free (OndCellLayout *self)
{
  for (guint i = 0; i < self->aaf_song->columns->len; i++)
    column_free (self->columns[i]);

  g_clear_pointer (&self->rows, g_array_unref);
  g_clear_pointer (&self->added_row, g_array_unref);
  ond_aaf_song_unref (self->aaf_song);
  g_free (self);
}

const OndAafSong *
ond_cell_layout_get_aaf_song (const OndCellLayout *self)
{
  return self->aaf_song;
}

const OndCellGrid *
ond_cell_layout_get_grid (const OndCellLayout *self)
{
  return self->rows ? &self->grid : NULL;
}

guint
ond_cell_layout_count_columns (const OndCellLayout *self)
{
  return self->aaf_song->columns->len;
}

guint
ond_cell_layout_count_rows (const OndCellLayout *self)
{
  return self->n_rows;
}

guint
ond_cell_layout_count_shown (const OndCellLayout *self, guint column)
{
  return self->columns[column]->n_shown;
}

guint
ond_cell_layout_count_used (const OndCellLayout *self, guint column)
{
  return self->columns[column]->n_used;
}

const OndCell *
ond_cell_layout_get_cell (const OndCellLayout *self, guint column, guint index)
{
  return index < self->columns[column]->n_shown ? &self->columns[column]->cells[index] : NULL;
}

guint32
ond_cell_layout_get_start (const OndCellLayout *self, guint column, guint index)
{
  const Column *own = self->columns[column];

  return own ? own->starts[MIN (index, own->n_shown)] : 0;
}

guint
ond_cell_layout_get_row (const OndCellLayout *self, guint column, guint index)
{
  const Column *own = self->columns[column];
  guint32 ms = ond_cell_layout_get_start (self, column, index);
  guint own_row;

  if (!self->rows)
    return MIN (index, self->n_rows - 1);

  if (index >= own->n_shown)
    return ond_cell_layout_find_next_row (self, ms);

  if (own->cells[index].kind == OND_CELL_REST)
    return ond_cell_layout_find_row (self, column, ms);

  /* Cells that start together take the last rows of their moment. */
  own_row = count_up_to (own->indexes, own->rows->len, index) - 1;
  ms = ond_cell_rows_get_time (own->rows, own_row);

  return ond_cell_rows_count_up_to (self->rows, ms) -
         (ond_cell_rows_count_up_to (own->rows, ms) - own_row);
}

guint
ond_cell_layout_get_end_row (const OndCellLayout *self, guint column, guint index)
{
  const guint next = ond_cell_layout_get_row (self, column, index) + 1;
  gint64 end_ms;

  if (!self->rows)
    return next;

  end_ms = ond_cell_grid_snap (&self->grid, ond_cell_layout_get_start (self, column, index + 1));

  return MAX (next, ond_cell_rows_count_up_to (self->rows, end_ms - 1));
}

/* The position at @ms, but not before the cell at @first. It leaves no sliver of a note. */
static OndCellPosition
locate_time (const OndCellLayout *self, guint column, guint32 ms, guint first)
{
  const Column *own = self->columns[column];
  const guint index = ond_cell_layout_find_cell (self, column, ms);

  if (index < first)
    return (OndCellPosition){ column, first };

  if (index < own->n_shown && own->cells[index].kind == OND_CELL_NOTE &&
      own->starts[index + 1] - ms <= OND_CELL_GRID_TOLERANCE_MS)
    return (OndCellPosition){ column, index + 1 };

  return (OndCellPosition){ column, index, ms - own->starts[index] };
}

OndCellPosition
ond_cell_layout_get_position (const OndCellLayout *self, guint column, guint row)
{
  const Column *own = self->columns[column];
  guint first, end, n_below, index;
  guint32 ms;

  if (!self->rows)
    return (OndCellPosition){ column, row, 0, TRUE };

  row = MIN (row, self->n_rows - 1);
  ms = ond_cell_rows_get_time (self->rows, row);

  if (!own)
    return (OndCellPosition){ column, 0, ms };

  first = ond_cell_rows_count_up_to (own->rows, (gint64) ms - 1);
  end = ond_cell_rows_count_up_to (own->rows, ms);
  n_below = ond_cell_rows_count_up_to (self->rows, ms) - 1 - row;

  if (first == end)
    return locate_time (self, column, ms, 0);

  if (n_below >= end - first)
    return (OndCellPosition){ column, own->indexes[first] };

  index = own->indexes[end - 1 - n_below];

  return index < own->n_shown && own->cells[index].kind != OND_CELL_REST
           ? (OndCellPosition){ column, index, 0, TRUE }
           : locate_time (self, column, ms, index);
}

guint32
ond_cell_layout_get_time (const OndCellLayout *self, guint column, guint row)
{
  return self->rows ? ond_cell_rows_get_time (self->rows, MIN (row, self->n_rows - 1))
                    : ond_cell_layout_get_start (self, column, row);
}

guint
ond_cell_layout_find_cell (const OndCellLayout *self, guint column, guint32 ms)
{
  return count_up_to (self->columns[column]->starts, self->columns[column]->n_shown + 1, ms) - 1;
}

guint
ond_cell_layout_find_row (const OndCellLayout *self, guint column, guint32 ms)
{
  return self->rows
           ? ond_cell_rows_count_up_to (self->rows, ond_cell_grid_snap (&self->grid, ms)) - 1
           : ond_cell_layout_find_cell (self, column, ms);
}

guint
ond_cell_layout_find_next_row (const OndCellLayout *self, guint32 ms)
{
  const guint first =
    ond_cell_rows_count_up_to (self->rows, (gint64) ond_cell_grid_snap (&self->grid, ms) - 1);

  return ond_cell_rows_count_up_to (self->rows, ond_cell_layout_get_time (self, 0, first)) - 1;
}

/* Counts the column's cells above @row. */
static guint
count_above (const OndCellLayout *self, guint column, guint row)
{
  const guint n_shown = self->columns[column]->n_shown;
  OndCellPosition position;

  if (row >= self->n_rows)
    return n_shown;

  position = ond_cell_layout_get_position (self, column, row);

  return MIN (position.index + (position.offset_ms > 0), n_shown);
}

void
ond_cell_layout_get_block (const OndCellLayout *self,
                           guint column_a,
                           guint row_a,
                           guint column_b,
                           guint row_b,
                           OndCellBlock *block)
{
  const guint top = MIN (row_a, row_b);
  const guint end = MAX (row_a, row_b) + 1;

  block->first_column = MIN (column_a, column_b);
  block->end_column = MAX (column_a, column_b) + 1;
  block->is_timed = self->rows != NULL;
  block->start_ms = ond_cell_layout_get_time (self, column_a, top);
  block->end_ms = ond_cell_layout_get_time (self, column_a, end);

  for (guint column = block->first_column; column < block->end_column; column++) {
    OndCellRange *range = &block->ranges[column];
    const guint32 top_ms = ond_cell_layout_get_time (self, column, top);

    *range = (OndCellRange){ count_above (self, column, top), count_above (self, column, end) };
    range->end = MAX (range->end, range->first);

    if (range->first < range->end)
      range->lead_ms =
        MAX (ond_cell_layout_get_start (self, column, range->first), top_ms) - top_ms;
  }
}

typedef guint (*Measure) (const OndCellLayout *self, guint column, guint index);

/* Finds the minimum of @measure at each range's first cell, and its maximum at @back cells before
 * each range's end. */
static gboolean
measure_block (const OndCellLayout *self,
               const OndCellBlock *block,
               Measure measure,
               guint back,
               guint *minimum,
               guint *maximum)
{
  *minimum = G_MAXUINT;
  *maximum = 0;

  for (guint column = block->first_column; column < block->end_column; column++) {
    const OndCellRange *range = &block->ranges[column];

    if (range->first < range->end) {
      *minimum = MIN (*minimum, measure (self, column, range->first));
      *maximum = MAX (*maximum, measure (self, column, range->end - back));
    }
  }

  return *minimum <= *maximum;
}

gboolean
ond_cell_layout_get_block_rows (const OndCellLayout *self,
                                const OndCellBlock *block,
                                guint *first_row,
                                guint *last_row)
{
  return measure_block (self, block, ond_cell_layout_get_row, 1, first_row, last_row);
}

gboolean
ond_cell_layout_get_block_span (const OndCellLayout *self,
                                const OndCellBlock *block,
                                guint32 *start_ms,
                                guint32 *end_ms)
{
  return measure_block (self, block, ond_cell_layout_get_start, 0, start_ms, end_ms);
}
