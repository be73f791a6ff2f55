#include "model/ond-aaf-song.h"

#include <string.h>

typedef struct {
  OndColumnTotals totals;
  guint n_cells;
  OndCell cells[];
} Column;

static void
clear_aaf_song (gpointer data)
{
  OndAafSong *self = data;

  g_ptr_array_unref (self->columns);
  g_bytes_unref (self->source);
}

OND_DEFINE_VALUE (OndAafSong, ond_aaf_song, clear_aaf_song)

OndAafSong *
ond_aaf_song_new (guint n_columns)
{
  OndAafSong *self = g_atomic_rc_box_new0 (OndAafSong);

  self->columns = g_ptr_array_new_with_free_func ((GDestroyNotify) g_bytes_unref);

  for (guint i = 0; i < n_columns; i++)
    g_ptr_array_add (self->columns, g_bytes_new (NULL, 0));

  return self;
}

OndAafSong *
ond_aaf_song_copy (const OndAafSong *self)
{
  OndAafSong *copy = ond_aaf_song_new (0);

  for (guint i = 0; i < self->columns->len; i++)
    g_ptr_array_add (copy->columns, g_bytes_ref (self->columns->pdata[i]));

  return copy;
}

static const Column *
get_column (const OndAafSong *self, guint column)
{
  static const Column empty;
  const Column *data;

  g_assert (column < self->columns->len);

  data = g_bytes_get_data (self->columns->pdata[column], NULL);

  return data ? data : &empty;
}

const OndCell *
ond_aaf_song_get_cells (const OndAafSong *self, guint column, guint *n_cells)
{
  *n_cells = get_column (self, column)->n_cells;

  return get_column (self, column)->cells;
}

const OndColumnTotals *
ond_aaf_song_get_totals (const OndAafSong *self, guint column)
{
  return &get_column (self, column)->totals;
}

static OndColumnTotals
add_up (const OndCell *cells, guint n_cells)
{
  OndColumnTotals totals = { 0 };

  for (guint i = 0; i < n_cells; i++) {
    const OndCell *cell = &cells[i];

    totals.n_cells[cell->kind]++;
    totals.ms += ond_cell_get_ms (cell);

    if (cell->kind == OND_CELL_WAVE)
      totals.waves |= 1U << (cell->wave < OND_N_CELL_WAVES ? cell->wave : OND_CELL_WAVE_SQUARE);
    else if (cell->kind == OND_CELL_NOTE && totals.n_cells[OND_CELL_WAVE] == 0)
      totals.waves |= 1U << OND_CELL_WAVE_SQUARE;

    if (cell->kind == OND_CELL_NOTE && cell->ms > 0)
      totals.end_ms = totals.ms;
  }

  return totals;
}

void
ond_aaf_song_set_cells (OndAafSong *self, guint column, const OndCell *cells, guint n_cells)
{
  const gsize size = sizeof (Column) + n_cells * sizeof *cells;
  Column *data;

  g_return_if_fail (column < self->columns->len);

  data = g_malloc (size);
  data->totals = add_up (cells, n_cells);
  data->n_cells = n_cells;

  if (n_cells > 0)
    memcpy (data->cells, cells, n_cells * sizeof *cells);

  g_bytes_unref (self->columns->pdata[column]);
  self->columns->pdata[column] = g_bytes_new_take (data, size);
}

OndTime
ond_aaf_song_get_length (const OndAafSong *self)
{
  gint64 length_ms = 0;

  for (guint column = 0; column < self->columns->len; column++)
    length_ms = MAX (length_ms, ond_aaf_song_get_totals (self, column)->end_ms);

  return length_ms * OND_MILLISECOND;
}

gsize
ond_aaf_song_get_unshared_size (const OndAafSong *self, const OndAafSong *other)
{
  gsize size = sizeof *self + self->columns->len * sizeof (gpointer);

  for (guint i = 0; i < self->columns->len; i++) {
    if (!other || !g_ptr_array_find (other->columns, self->columns->pdata[i], NULL))
      size += g_bytes_get_size (self->columns->pdata[i]);
  }

  return size;
}
