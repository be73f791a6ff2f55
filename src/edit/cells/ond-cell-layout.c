#include "edit/cells/ond-cell-layout.h"

enum {
  N_SPARE_ROWS = 64
};

typedef struct {
  const OndCell *cells;
  guint32 *starts; /* Reference-counted. An extra last element is the column's end. */
  guint n_used;
  guint n_shown;
} Column;

/* A time at which at least one cell starts. */
typedef struct {
  guint32 ms;
  guint32 rows; /* Its number of rows, which lay_out_timeline() turns into a running total. */
} Moment;

struct _OndCellLayout {
  OndAafSong *aaf_song;
  OndCellLayoutMode mode;
  Column columns[OND_AAF_MAX_COLUMNS];
  GArray *moments; /* Of Moment, or %NULL outside the timeline. */
  guint n_rows;
};

/* Counts the numbers up to @limit among @n sorted ones that are @stride elements apart. */
static guint
count_up_to (const guint32 *numbers, guint n, gsize stride, guint32 limit)
{
  guint low = 0;

  while (low < n) {
    const guint middle = low + (n - low) / 2;

    if (numbers[middle * stride] <= limit)
      low = middle + 1;
    else
      n = middle;
  }

  return low;
}

static guint
count_starts_up_to (const Column *column, guint32 ms)
{
  return count_up_to (column->starts, column->n_shown + 1, 1, ms);
}

static guint
count_starts_before (const Column *column, guint32 ms)
{
  return ms > 0 ? count_starts_up_to (column, ms - 1) : 0;
}

static const Moment *
get_moment_at_time (const OndCellLayout *self, guint32 ms)
{
  const Moment *moments = (const Moment *) self->moments->data;

  return &moments[count_up_to (&moments->ms, self->moments->len, 2, ms) - 1];
}

static const Moment *
get_moment_of_row (const OndCellLayout *self, guint row)
{
  const Moment *moments = (const Moment *) self->moments->data;

  return &moments[count_up_to (&moments->rows, self->moments->len - 1, 2, row)];
}

static guint32 *
dup_starts (const OndCell *cells, guint n_cells, const OndCellLayout *previous)
{
  guint32 *starts;

  for (guint i = 0; previous && i < previous->aaf_song->columns->len; i++) {
    if (cells && previous->columns[i].cells == cells)
      return g_rc_box_acquire (previous->columns[i].starts);
  }

  starts = g_rc_box_alloc ((n_cells + 1) * sizeof *starts);
  starts[0] = 0;

  for (guint i = 0; i < n_cells; i++)
    starts[i + 1] = starts[i] + ond_cell_get_ms (&cells[i]);

  return starts;
}

static GArray *
list_moments (const Column *column)
{
  GArray *list = g_array_sized_new (FALSE, FALSE, sizeof (Moment), column->n_shown + 1);
  Moment *moments = (Moment *) list->data;
  guint n = 0;

  for (guint i = 0; i <= column->n_shown; i++) {
    if (n > 0 && moments[n - 1].ms == column->starts[i])
      moments[n - 1].rows++;
    else
      moments[n++] = (Moment){ column->starts[i], 1 };
  }

  return g_array_set_size (list, n);
}

static GArray *
merge_moments (const GArray *a, const GArray *b)
{
  GArray *list = g_array_sized_new (FALSE, FALSE, sizeof (Moment), a->len + b->len);
  const Moment *x = (const Moment *) a->data;
  const Moment *y = (const Moment *) b->data;
  const Moment *x_end = x + a->len;
  const Moment *y_end = y + b->len;
  Moment *moments = (Moment *) list->data;
  guint n = 0;

  while (x < x_end || y < y_end) {
    if (y == y_end || (x < x_end && x->ms < y->ms)) {
      moments[n++] = *x++;
    } else if (x == x_end || y->ms < x->ms) {
      moments[n++] = *y++;
    } else {
      moments[n++] = (Moment){ x->ms, MAX (x->rows, y->rows) };
      x++;
      y++;
    }
  }

  return g_array_set_size (list, n);
}

static GArray *
gather_moments (const Column *columns, guint n_columns)
{
  g_autoptr (GArray) left = NULL;
  g_autoptr (GArray) right = NULL;

  if (n_columns == 1)
    return list_moments (columns);

  left = gather_moments (columns, n_columns / 2);
  right = gather_moments (columns + n_columns / 2, n_columns - n_columns / 2);

  return merge_moments (left, right);
}

static void
lay_out_timeline (OndCellLayout *self)
{
  self->moments = gather_moments (self->columns, self->aaf_song->columns->len);
  self->n_rows = 0;

  for (guint i = 0; i < self->moments->len; i++) {
    Moment *moment = &g_array_index (self->moments, Moment, i);

    self->n_rows += moment->rows;
    moment->rows = self->n_rows;
  }
}

OndCellLayout *
ond_cell_layout_new (const OndAafSong *aaf_song,
                     OndCellLayoutMode mode,
                     const guint *min_shown,
                     const OndCellLayout *previous)
{
  OndCellLayout *self = g_new0 (OndCellLayout, 1);

  g_assert (aaf_song->columns->len > 0);

  self->aaf_song = ond_aaf_song_ref (aaf_song);
  self->mode = mode;

  for (guint i = 0; i < aaf_song->columns->len; i++) {
    Column *column = &self->columns[i];

    column->cells = ond_aaf_song_get_cells (aaf_song, i, &column->n_shown);
    column->starts = dup_starts (column->cells, column->n_shown, previous);
    column->n_used = ond_cells_count_used (column->cells, column->n_shown);
    self->n_rows = MAX (self->n_rows, column->n_shown + N_SPARE_ROWS);

    if (mode == OND_CELL_LAYOUT_TIMELINE)
      column->n_shown = CLAMP (min_shown ? min_shown[i] : 0, column->n_used, column->n_shown);
  }

  if (mode == OND_CELL_LAYOUT_TIMELINE)
    lay_out_timeline (self);

  return self;
}

void
ond_cell_layout_free (OndCellLayout *self)
{
  for (guint i = 0; i < self->aaf_song->columns->len; i++)
    g_rc_box_release (self->columns[i].starts);

  g_clear_pointer (&self->moments, g_array_unref);
  ond_aaf_song_unref (self->aaf_song);
  g_free (self);
}

const OndAafSong *
ond_cell_layout_get_aaf_song (const OndCellLayout *self)
{
  return self->aaf_song;
}

OndCellLayoutMode
ond_cell_layout_get_mode (const OndCellLayout *self)
{
  return self->mode;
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
  return self->columns[column].n_shown;
}

guint
ond_cell_layout_count_used (const OndCellLayout *self, guint column)
{
  return self->columns[column].n_used;
}

const OndCell *
ond_cell_layout_get_cell (const OndCellLayout *self, guint column, guint index)
{
  return index < self->columns[column].n_shown ? &self->columns[column].cells[index] : NULL;
}

guint32
ond_cell_layout_get_start (const OndCellLayout *self, guint column, guint index)
{
  const Column *own = &self->columns[column];

  return own->starts ? own->starts[MIN (index, own->n_shown)] : 0;
}

guint
ond_cell_layout_get_row (const OndCellLayout *self, guint column, guint index)
{
  const Column *own = &self->columns[column];
  guint32 ms;

  if (!self->moments)
    return MIN (index, self->n_rows - 1);

  /* Cells that start together take the last rows of their moment. */
  index = MIN (index, own->n_shown);
  ms = own->starts[index];

  return get_moment_at_time (self, ms)->rows - (count_starts_up_to (own, ms) - index);
}

OndCellPosition
ond_cell_layout_get_position (const OndCellLayout *self, guint column, guint row)
{
  const Column *own = &self->columns[column];
  const Moment *moment;
  guint first, end, n_below;

  if (!self->moments)
    return (OndCellPosition){ column, row, 0, TRUE };

  moment = get_moment_of_row (self, row);

  if (!own->starts)
    return (OndCellPosition){ column, 0, moment->ms, FALSE };

  first = count_starts_before (own, moment->ms);
  end = count_starts_up_to (own, moment->ms);
  n_below = moment->rows - 1 - MIN (row, moment->rows - 1);

  if (n_below < end - first)
    return (OndCellPosition){ column, end - 1 - n_below, 0, TRUE };

  if (first < end)
    return (OndCellPosition){ column, first, 0, FALSE };

  return (OndCellPosition){ column, end - 1, moment->ms - own->starts[end - 1], FALSE };
}

guint32
ond_cell_layout_get_time (const OndCellLayout *self, guint column, guint row)
{
  return self->moments ? get_moment_of_row (self, row)->ms
                       : ond_cell_layout_get_start (self, column, row);
}

guint
ond_cell_layout_find_cell (const OndCellLayout *self, guint column, guint32 ms)
{
  return count_starts_up_to (&self->columns[column], ms) - 1;
}

guint
ond_cell_layout_find_row (const OndCellLayout *self, guint column, guint32 ms)
{
  return self->moments ? get_moment_at_time (self, ms)->rows - 1
                       : ond_cell_layout_find_cell (self, column, ms);
}

/* Counts the column's cells above @row. */
static guint
count_above (const OndCellLayout *self, guint column, guint row)
{
  const guint n_shown = self->columns[column].n_shown;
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

  block->first_column = MIN (column_a, column_b);
  block->end_column = MAX (column_a, column_b) + 1;

  for (guint column = block->first_column; column < block->end_column; column++) {
    OndCellRange *range = &block->ranges[column];

    *range = (OndCellRange){ count_above (self, column, top),
                             count_above (self, column, MAX (row_a, row_b) + 1) };

    if (range->first < range->end)
      range->lead_ms = ond_cell_layout_get_start (self, column, range->first) -
                       ond_cell_layout_get_time (self, column, top);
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
