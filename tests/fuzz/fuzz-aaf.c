/* Any bytes as an AAF file, and as the tracker's clipboard text. What is read must survive being
 * written, laid out and converted both ways. */

#include "convert/aaf/ond-aaf-convert.h"
#include "edit/cells/ond-cell-layout.h"
#include "edit/cells/ond-cell-text.h"

int LLVMFuzzerTestOneInput (const guint8 *data, size_t size);

static void
check_writing (const OndScore *score)
{
  g_autoptr (OndScore) edited = ond_score_copy (score);
  g_autoptr (GBytes) bytes = ond_aaf_write (edited, NULL);
  g_autoptr (OndScore) again = ond_aaf_read (bytes, NULL, NULL);

  g_assert_cmpuint (g_bytes_get_size (bytes), ==, ond_aaf_summarize (edited).size);

  for (guint column = 0; column < score->columns->len; column++) {
    const gint difference = ond_score_find_difference (score, again, column);
    guint n_cells;

    /* Padding may follow. */
    ond_score_get_cells (score, column, &n_cells);
    g_assert_true (difference < 0 || (guint) difference == n_cells);
  }
}

static void
check_text (const OndScore *score)
{
  g_autofree char *text = ond_cells_dup_text (score);
  g_autoptr (OndScore) again = ond_cells_parse (text, 1, NULL);

  g_assert_true (*text == '\0' || ond_score_equal (score, again));
}

static void
check_timeline (const OndScore *score)
{
  g_autoptr (OndCellLayout) layout =
    ond_cell_layout_new (score, OND_ARRANGEMENT_TIMELINE, NULL, NULL);

  for (guint i = 0; i <= ond_cell_layout_count_shown (layout, 0); i++) {
    const guint row = ond_cell_layout_get_row (layout, 0, i);

    g_assert_cmpuint (ond_cell_layout_get_spot (layout, 0, row).index, ==, i);
  }
}

static void
check_conversion (const OndScore *score, gsize seed)
{
  const OndAafOptions options = { .n_channels = seed % 11, .level = seed % OND_N_AAF_LEVELS };
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (OndSong) song =
    ond_score_to_song (score, seed % 2 ? OND_REVISION_1 : OND_REVISION_2, report, NULL);
  g_autoptr (OndScore) again = song ? ond_song_to_score (song, &options, report, NULL) : NULL;

  g_assert_true (again || ond_score_get_length (score) > OND_MAX_SONG_LENGTH);
}

static void
check_file (GBytes *bytes)
{
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (GError) error = NULL;
  g_autoptr (OndScore) score = ond_aaf_read (bytes, report, &error);

  g_assert_true (!score != !error);

  if (score) {
    check_writing (score);
    check_text (score);
    check_timeline (score);
    check_conversion (score, g_bytes_get_size (bytes));
  }
}

int
LLVMFuzzerTestOneInput (const guint8 *data, size_t size)
{
  g_autoptr (GBytes) bytes = g_bytes_new (data, size);
  g_autofree char *text = g_strndup ((const char *) data, size);
  g_autoptr (OndScore) clip = ond_cells_parse (text ? text : "", 250, NULL);

  check_file (bytes);

  if (clip)
    check_text (clip);

  return 0;
}
