/* Any bytes as an AAF file, and as the tracker's clipboard text. What is read must survive being
 * written, laid out and converted both ways. */

#include "convert/aaf/ond-aaf-convert.h"
#include "edit/cells/ond-cell-layout.h"
#include "edit/cells/ond-cell-text.h"

int LLVMFuzzerTestOneInput (const guint8 *data, size_t size);

static void
check_writing (const OndAafSong *aaf_song)
{
  g_autoptr (OndAafSong) edited = ond_aaf_song_copy (aaf_song);
  g_autoptr (GBytes) bytes = ond_aaf_write (edited, NULL);
  g_autoptr (OndAafSong) again = ond_aaf_read (bytes, NULL, NULL);

  g_assert_cmpuint (g_bytes_get_size (bytes), ==, ond_aaf_summarize (edited).size);

  for (guint column = 0; column < aaf_song->columns->len; column++) {
    const gint difference = ond_aaf_song_find_difference (aaf_song, again, column);
    guint n_cells;

    /* Padding may follow. */
    ond_aaf_song_get_cells (aaf_song, column, &n_cells);
    g_assert_true (difference < 0 || (guint) difference == n_cells);
  }
}

static void
check_text (const OndAafSong *aaf_song)
{
  g_autofree char *text = ond_cells_dup_text (aaf_song);
  g_autoptr (OndAafSong) again = ond_cells_parse (text, 1, NULL);

  g_assert_true (*text == '\0' || ond_aaf_song_equal (aaf_song, again));
}

static void
check_timeline (const OndAafSong *aaf_song)
{
  const OndCellGrid grid = ond_cell_grid_estimate (aaf_song);
  g_autoptr (OndCellLayout) layout = ond_cell_layout_new (aaf_song, &grid);

  for (guint i = 0; i < ond_cell_layout_count_shown (layout, 0); i++) {
    const guint row = ond_cell_layout_get_row (layout, 0, i);

    if (ond_cell_layout_get_cell (layout, 0, i)->kind != OND_CELL_REST)
      g_assert_cmpuint (ond_cell_layout_get_position (layout, 0, row).index, ==, i);
  }
}

static void
check_conversion (const OndAafSong *aaf_song, gsize seed)
{
  const OndAafOptions options = { .n_channels = seed % 11, .level = seed % OND_N_AAF_LEVELS };
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (OndSong) song =
    ond_aaf_song_to_song (aaf_song, seed % 2 ? OND_REVISION_1 : OND_REVISION_2, report, NULL);
  g_autoptr (OndAafSong) again = song ? ond_song_to_aaf_song (song, &options, report, NULL) : NULL;

  g_assert_true (again || ond_aaf_song_get_length (aaf_song) > OND_MAX_SONG_LENGTH);
}

static void
check_file (GBytes *bytes)
{
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (GError) error = NULL;
  g_autoptr (OndAafSong) aaf_song = ond_aaf_read (bytes, report, &error);

  g_assert_true (!aaf_song != !error);

  if (aaf_song) {
    check_writing (aaf_song);
    check_text (aaf_song);
    check_timeline (aaf_song);
    check_conversion (aaf_song, g_bytes_get_size (bytes));
  }
}

int
LLVMFuzzerTestOneInput (const guint8 *data, size_t size)
{
  g_autoptr (GBytes) bytes = g_bytes_new (data, size);
  g_autofree char *text = g_strndup ((const char *) data, size);
  g_autoptr (OndAafSong) clip = ond_cells_parse (text ? text : "", 250, NULL);

  check_file (bytes);

  if (clip)
    check_text (clip);

  return 0;
}
