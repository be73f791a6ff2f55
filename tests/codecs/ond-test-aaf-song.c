#include "ond-test-aaf-song.h"

#include "edit/cells/ond-cell-text.h"

OndAafSong *
ond_test_aaf_song_new (const char *column, ...)
{
  OndAafSong *aaf_song = ond_aaf_song_new (0);
  va_list arguments;

  va_start (arguments, column);

  for (; column; column = va_arg (arguments, const char *)) {
    g_autofree char *lines = g_strdelimit (g_strdup (column), ",", '\n');
    g_autoptr (GError) error = NULL;
    g_autoptr (OndAafSong) clip =
      *lines ? ond_cells_parse (lines, 100, &error) : ond_aaf_song_new (1);

    g_assert_no_error (error);
    g_ptr_array_add (aaf_song->columns, g_bytes_ref (clip->columns->pdata[0]));
  }

  va_end (arguments);

  return aaf_song;
}

char *
ond_test_dup_column (const OndAafSong *aaf_song, guint column)
{
  GString *out = g_string_new (NULL);
  guint n_cells;
  const OndCell *cells = ond_aaf_song_get_cells (aaf_song, column, &n_cells);

  for (guint i = 0; i < n_cells; i++) {
    g_autofree char *text = ond_cell_dup_text (&cells[i]);

    g_string_append_printf (out, "%s%s", i > 0 ? ", " : "", text);
  }

  return g_string_free (out, FALSE);
}

/* Mostly up to @usual, and now and then 0 or anything. */
static guint16
random_number (GRand *rand, gint usual)
{
  const gint choice = g_rand_int_range (rand, 0, 20);

  return (guint16) (choice == 0 ? 0 : g_rand_int_range (rand, 0, choice == 1 ? 0x10000 : usual));
}

static OndCell
random_cell (GRand *rand)
{
  guint16 numbers[4];

  for (guint i = 0; i < G_N_ELEMENTS (numbers); i++)
    numbers[i] = random_number (rand, i == 0 ? 2000 : 256);

  switch (g_rand_int_range (rand, 0, 10)) {
  case 0:
    return ond_cell_for_wave (numbers[1] % (OND_N_CELL_WAVES + 1));
  case 1:
    return ond_cell_for_volume ((guint8) numbers[1]);
  case 2:
    return ond_cell_for_adsr ((OndAdsr){ numbers[1], numbers[2], numbers[3], numbers[0] });
  case 3:
  case 4:
    return ond_cell_for_rest (numbers[1]);
  default:
    return ond_cell_for_note (MAX (numbers[0], OND_CELL_MIN_HZ), numbers[1]);
  }
}

OndAafSong *
ond_test_random_aaf_song (GRand *rand, guint n_columns, guint n_rows)
{
  OndAafSong *aaf_song = ond_aaf_song_new (n_columns);
  g_autofree OndCell *cells = g_new (OndCell, n_rows);

  for (guint column = 0; column < n_columns; column++) {
    for (guint i = 0; i < n_rows; i++)
      cells[i] = random_cell (rand);

    ond_aaf_song_set_cells (aaf_song, column, cells, n_rows);
  }

  return aaf_song;
}
