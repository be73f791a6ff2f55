#include "model/ond-aaf-song.h"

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

const OndCell *
ond_aaf_song_get_cells (const OndAafSong *self, guint column, guint *n_cells)
{
  const OndCell *cells;
  gsize size;

  g_assert (column < self->columns->len);

  cells = g_bytes_get_data (self->columns->pdata[column], &size);
  *n_cells = (guint) (size / sizeof *cells);

  return cells;
}

void
ond_aaf_song_set_cells (OndAafSong *self, guint column, const OndCell *cells, guint n_cells)
{
  g_autoptr (GBytes) old = NULL;

  g_return_if_fail (column < self->columns->len);

  old = self->columns->pdata[column];
  self->columns->pdata[column] = g_bytes_new (cells, n_cells * sizeof *cells);
}

OndTime
ond_aaf_song_get_length (const OndAafSong *self)
{
  gint64 length_ms = 0;

  for (guint column = 0; column < self->columns->len; column++) {
    guint n_cells;
    const OndCell *cells = ond_aaf_song_get_cells (self, column, &n_cells);
    gint64 ms = 0;

    for (guint i = 0; i < n_cells; i++) {
      ms += ond_cell_get_ms (&cells[i]);

      if (cells[i].kind == OND_CELL_NOTE && cells[i].ms > 0)
        length_ms = MAX (length_ms, ms);
    }
  }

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
