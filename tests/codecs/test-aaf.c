/* Reading and writing AAF files. */

#include "codecs/aaf/ond-aaf.h"
#include "convert/ond-format.h"
#include "ond-test-aaf-song.h"
#include "ond-test.h"

#define SIGNATURE "13 'AAF' 03 "

static OndAafSong *
read_hex (const char *hex, OndReport *report, GError **error)
{
  g_autoptr (GBytes) bytes = ond_test_parse_hex (hex);
  g_autoptr (OndContent) content = ond_format_read_any (bytes, "a.aaf", NULL, NULL, report, error);

  return content ? ond_aaf_song_ref (content->aaf_song) : NULL;
}

static void
assert_written_as (const OndAafSong *aaf_song, const char *hex)
{
  g_autoptr (GBytes) expected = ond_test_parse_hex (hex);
  g_autoptr (GBytes) bytes = ond_aaf_write (aaf_song, NULL);

  ond_assert_same_bytes (bytes, expected);
  g_assert_cmpuint (ond_aaf_summarize (aaf_song).size, ==, g_bytes_get_size (bytes));
}

static void
test_every_cell (void)
{
  static const char hex[] = SIGNATURE "08 03 02  0300 03  0100 0a00 1400 8000 2c01"
                                      "  0200 7f  0000 e803  b801 fa00  0000 0000";
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (OndAafSong) aaf_song = read_hex (hex, report, NULL);
  g_autoptr (OndAafSong) edited = ond_aaf_song_copy (aaf_song);

  ond_assert_column (aaf_song, 0, "wave saw, volume 127, A4 250");
  ond_assert_column (aaf_song, 1, "adsr 10 20 128 300, rest 1000, rest 0");
  g_assert_cmpint (ond_aaf_song_get_length (aaf_song), ==, 250 * OND_MILLISECOND);
  g_assert_cmpuint (ond_report_get_length (report), ==, 0);
  assert_written_as (edited, hex);
}

static void
test_flags_and_padding (void)
{
  static const char wrong[] = SIGNATURE "ff ff 02  b801 6400  0300 01  b801 6400";
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (OndAafSong) aaf_song = read_hex (wrong, report, NULL);
  g_autoptr (OndAafSong) edited = ond_aaf_song_copy (aaf_song);
  g_autoptr (OndAafSong) empty = ond_aaf_song_new (4);

  ond_assert_contains (ond_report_get (report, 0)->message, "byte 19, in the middle of a fragment");
  g_assert_cmpuint (ond_report_count (report, OND_REPORT_DROPPED), ==, 0);
  assert_written_as (aaf_song, wrong);
  assert_written_as (edited, SIGNATURE "03 00 02  b801 6400  0300 01  b801 6400  0000 0000");
  assert_written_as (empty, SIGNATURE "00 00 04");
}

static void
test_cut_cell (void)
{
  static const char hex[] = SIGNATURE "01 00 01  0300 09  b801 6400  0100 0a00 14";
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (OndAafSong) aaf_song = read_hex (hex, report, NULL);

  ond_assert_column (aaf_song, 0, "wave 9, A4 100");
  ond_assert_contains (ond_report_get (report, 0)->message, "unknown wave, first at byte 8");
  ond_assert_contains (ond_report_get (report, 1)->message, "at byte 15 is cut off");
  assert_written_as (aaf_song, hex);
}

static void
test_refusals (void)
{
  static const char *const cases[][2] = {
    { "13 'AA'", "a.aaf: at byte 0: the header is cut off" },
    { SIGNATURE "01 00", "a.aaf: at byte 0: the header is cut off" },
    { SIGNATURE "01 00 00 b801 6400", "a.aaf: at byte 7: the number of channels is 0" },
    { "d0 cf 11 e0 a1 b1 1a e1", "Advanced Authoring Format" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (GError) error = NULL;

    g_assert_null (read_hex (cases[i][0], NULL, &error));
    ond_assert_contains (error->message, cases[i][1]);
  }
}

static void
test_limits (void)
{
  g_autoptr (GArray) cells = ond_cell_array_new ();
  g_autoptr (OndAafSong) aaf_song = ond_aaf_song_new (1);
  g_autoptr (GByteArray) file = NULL;
  g_autoptr (GBytes) longer = NULL;
  g_autoptr (GError) error = NULL;
  const OndCell one_more = ond_cell_for_rest (1);

  ond_cell_array_append_span (cells, one_more, (gint64) OND_AAF_MAX_HOURS * 3600000);
  ond_aaf_song_set_array (aaf_song, 0, cells);
  file = g_bytes_unref_to_array (ond_aaf_write (aaf_song, NULL));
  g_byte_array_append (file, (const guint8 *) "\0\0\1\0", 4);
  longer = g_bytes_new (file->data, file->len);

  g_assert_null (ond_aaf_read (longer, NULL, &error));
  g_assert_cmpstr (error->message, ==, "at byte 109876: the score is longer than 500 hours");
  g_clear_error (&error);

  /* What we would not read, we do not write. */
  g_array_append_val (cells, one_more);
  ond_aaf_song_set_array (aaf_song, 0, cells);
  g_assert_null (ond_aaf_write (aaf_song, &error));
  g_assert_error (error, OND_ERROR, OND_ERROR_LIMIT);
}

static void
test_summary (void)
{
  static const struct {
    const char *cells;
    OndAafLevel level;
    const char *capabilities;
    const char *players;
  } cases[] = {
    { "rest", OND_AAF_LEVEL_NOTES, "No capabilities", "Every" },
    { "A4", OND_AAF_LEVEL_NOTES, "Square", "Every" },
    { "wave sine, A4", OND_AAF_LEVEL_VOLUME_WAVE, "Sine", "Ondine’s player and one" },
    { "A4, wave saw, volume 3, A4", OND_AAF_LEVEL_VOLUME_WAVE, "Square, Saw, Volume",
      "Ondine’s player and one" },
    { "adsr 1 2 3 4, A4", OND_AAF_LEVEL_FULL, "Square, ADSR", "Only Ondine’s" },
  };
  g_autoptr (OndAafSong) wide = ond_aaf_song_new (9);
  OndAafSummary summary = ond_aaf_summarize (wide);
  g_autofree char *wide_players = ond_aaf_summary_dup_players (&summary);

  ond_assert_contains (wide_players, "only 8 channels");

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (OndAafSong) aaf_song = ond_test_aaf_song_new (cases[i].cells, NULL);
    const OndAafSummary own = ond_aaf_summarize (aaf_song);
    g_autofree char *capabilities = ond_aaf_summary_dup_capabilities (&own);
    g_autofree char *players = ond_aaf_summary_dup_players (&own);

    g_assert_cmpint (own.level, ==, cases[i].level);
    g_assert_cmpstr (capabilities, ==, cases[i].capabilities);
    g_assert_true (g_str_has_prefix (players, cases[i].players));
  }
}

/* However a file is cut, what is left of it is read and written back. */
static void
assert_survives_cut (GBytes *bytes, gsize size, const OndAafSong *whole)
{
  g_autoptr (GBytes) part = g_bytes_new_from_bytes (bytes, 0, size);
  g_autoptr (OndAafSong) aaf_song = ond_aaf_read (part, NULL, NULL);
  g_autoptr (GBytes) again = ond_aaf_write (aaf_song, NULL);

  ond_assert_same_bytes (again, part);

  for (guint column = 0; column < whole->columns->len; column++) {
    const gint difference = ond_aaf_song_find_difference (aaf_song, whole, column);
    guint n_cells;

    ond_aaf_song_get_cells (aaf_song, column, &n_cells);
    g_assert_true (difference < 0 || (guint) difference == n_cells);
  }
}

static void
test_random_songs (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);

  for (guint n_columns = 1; n_columns <= OND_AAF_MAX_COLUMNS; n_columns++) {
    g_autoptr (OndAafSong) aaf_song =
      ond_test_random_aaf_song (rand, n_columns, g_rand_int_range (rand, 0, 30));
    g_autoptr (GBytes) bytes = ond_aaf_write (aaf_song, NULL);
    g_autoptr (OndAafSong) again = ond_aaf_read (bytes, NULL, NULL);
    g_autoptr (OndAafSong) edited = ond_aaf_song_copy (again);
    g_autoptr (GBytes) bytes_again = ond_aaf_write (edited, NULL);

    g_assert_true (ond_aaf_song_equal (aaf_song, again));
    ond_assert_same_bytes (bytes, bytes_again);
    assert_survives_cut (bytes, g_rand_int_range (rand, 8, (gint) g_bytes_get_size (bytes) + 1),
                         aaf_song);
  }
}

static void
test_real_files (void)
{
  g_autofree char *folder = ond_test_dup_shared_path ("corpus/aaf");
  g_autoptr (GPtrArray) paths = folder ? ond_test_list_files (folder, "*.aaf") : NULL;

  for (guint i = 0; paths && i < paths->len; i++) {
    g_autoptr (GBytes) bytes = ond_test_load_bytes (paths->pdata[i]);
    g_autoptr (OndReport) report = ond_report_new ();
    g_autoptr (OndAafSong) aaf_song = ond_aaf_read (bytes, report, NULL);
    g_autoptr (OndAafSong) edited = ond_aaf_song_copy (aaf_song);
    g_autoptr (GBytes) same = ond_aaf_write (aaf_song, NULL);
    g_autoptr (GBytes) rewritten = ond_aaf_write (edited, NULL);
    const gsize after_flags = 7;

    g_assert_cmpuint (ond_report_get_length (report), ==, 0);
    ond_assert_same_bytes (same, bytes);
    g_assert_cmpmem ((const char *) g_bytes_get_data (rewritten, NULL) + after_flags,
                     g_bytes_get_size (rewritten) - after_flags,
                     (const char *) g_bytes_get_data (bytes, NULL) + after_flags,
                     g_bytes_get_size (bytes) - after_flags);
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_test_add_func ("/aaf/every-cell", test_every_cell);
  g_test_add_func ("/aaf/flags-and-padding", test_flags_and_padding);
  g_test_add_func ("/aaf/cut-cell", test_cut_cell);
  g_test_add_func ("/aaf/refusals", test_refusals);
  g_test_add_func ("/aaf/limits", test_limits);
  g_test_add_func ("/aaf/summary", test_summary);
  g_test_add_func ("/aaf/random-songs", test_random_songs);
  g_test_add_func ("/aaf/real-files", test_real_files);

  return g_test_run ();
}
