/* Edits of cells, bars and sections. A bar is 2000 ms unless a test sets a grid. */

#include "edit/arrange/ond-arrange.h"
#include "edit/arrange/ond-sections.h"
#include "edit/time/ond-tempo-edit.h"
#include "ond-test-notes.h"
#include "ond-test.h"

#define CELLS(first_bar, n_bars) ((OndBarRange){ 1, first_bar, n_bars })

/* Checks the bars as "BEATS@MS_PER_BEAT", then the loop point and the end, and releases @result. */
static void
assert_form (OndSong *result, const char *events, const char *sections, const char *form)
{
  g_autoptr (OndSong) song = result;
  g_autoptr (GString) text = g_string_new (NULL);

  for (gint64 i = 0; i < ond_song_count_bars (song); i++) {
    const OndBar bar = ond_grid_get_bar (song->grid, i);

    g_string_append_printf (text, "%g@%g ", bar.n_beats,
                            ond_grid_get_tempo_at (song->grid, bar.first_beat)->beat_length / 1000);
  }

  g_string_append_printf (text, "%d-%d", (int) ond_time_to_ms (song->loop),
                          (int) ond_time_to_ms (song->end));
  ond_assert_events (song, 0, events);
  ond_assert_sections (song, sections);
  g_assert_cmpstr (text->str, ==, form);
}

/* An intro of one bar, a slow verse of one bar in 3/4 at which the loop starts, and a chorus of
 * two. */
static OndSong *
make_song (void)
{
  const OndTempo tempos[] = { { 4, 1e6 }, { 7, 5e5 } };
  const OndTimeSignature signatures[] = { { 4, 3, 4 }, { 7, 4, 4 } };
  g_autoptr (OndGrid) grid = ond_grid_new (tempos, 2, signatures, 2);
  OndSong *song = ond_test_song_of ("500:60:500 1500:61:500 3000:62:1000 5000:64:500 7000:65:500");

  ond_song_set_grid (song, grid);
  ond_section_list_add (song->sections, 0, "I");
  ond_section_list_add (song->sections, 2 * OND_SECOND, "V");
  ond_section_list_add (song->sections, 5 * OND_SECOND, "C");
  song->loop = 2 * OND_SECOND;
  song->end = 9 * OND_SECOND;

  return song;
}

static void
test_cells (void)
{
  g_autoptr (OndSong) song = ond_test_song_of ("0:60:500 1500:62:1000 2000:70:500 4000:72:500");
  g_autoptr (OndSong) across =
    ond_bar_cells_move (song, CELLS (0, 1), (OndBarRange){ 1 << 3, 1, 1 });

  ond_assert_result (ond_bar_cells_paste (song, song, CELLS (0, 1), CELLS (2, 1)),
                     "0:60:500 1500:62:1000 2000:70:500 4000:60:500 5500:62:1000");
  ond_assert_result (ond_bar_cells_move (song, CELLS (0, 2), CELLS (1, 2)),
                     "2000:60:500 3500:62:1000 4000:70:500");
  ond_assert_result (ond_bar_cells_clear (song, CELLS (1, 9)), "0:60:500 1500:62:1000");
  ond_assert_result (ond_bar_cells_transpose (song, CELLS (1, 1), -3),
                     "0:60:500 1500:62:1000 2000:67:500 4000:72:500");
  assert_form (ond_bar_cells_repeat (song, CELLS (1, 2), 3),
               "0:60:500 1500:62:1000 2000:70:500 4000:72:500 6000:70:500 8000:72:500 10000:70:500",
               "", "4@500 4@500 4@500 4@500 4@500 4@500 0-12000");
  ond_assert_events (across, 0, "2000:70:500 4000:72:500");
  ond_assert_events (across, 3, "2000:60:500 3500:62:1000");
}

static void
test_cells_across_meters (void)
{
  g_autoptr (OndSong) song = make_song ();

  ond_assert_result (ond_bar_cells_paste (song, song, CELLS (0, 2), CELLS (1, 2)),
                     "500:60:500 1500:61:500 3000:60:1000 5500:62:500 7000:65:500");
}

static void
test_wheel (void)
{
  g_autoptr (OndSong) song = ond_test_song_of ("1000~100 3000~200 5000~0");

  ond_assert_result (ond_bar_cells_paste (song, song, CELLS (1, 1), CELLS (3, 1)),
                     "1000~100 3000~200 5000~0 6000~100 7000~200 8000~0");
  ond_assert_result (ond_bar_cells_clear (song, CELLS (1, 1)), "1000~100 2000~0 4000~200 5000~0");
  ond_assert_result (ond_bar_cells_clear (song, CELLS (0, 4)), "");
  ond_assert_result (ond_bars_delete (song, 1, 1), "1000~100 2000~200 3000~0");
  ond_assert_result (ond_bars_move (song, 1, 1, 0),
                     "0~100 1000~200 2000~0 3000~100 4000~200 5000~0");
}

static void
test_bars (void)
{
  g_autoptr (OndSong) song = make_song ();

  assert_form (ond_bars_insert (song, 1, 1),
               "500:60:500 1500:61:500 5000:62:1000 7000:64:500 9000:65:500", "0:I 4000:V 7000:C",
               "4@500 4@500 3@1000 4@500 4@500 4000-11000");
  assert_form (ond_bars_insert (song, 4, 1),
               "500:60:500 1500:61:500 3000:62:1000 5000:64:500 7000:65:500", "0:I 2000:V 5000:C",
               "4@500 3@1000 4@500 4@500 4@500 2000-11000");
  assert_form (ond_bars_delete (song, 1, 2), "500:60:500 1500:61:500 2000:65:500", "0:I 2000:C",
               "4@500 4@500 2000-4000");
  assert_form (ond_bars_delete (song, 0, 1), "1000:62:1000 3000:64:500 5000:65:500", "0:V 3000:C",
               "3@1000 4@500 4@500 0-7000");
  assert_form (ond_bars_copy (song, 1, 1, 4),
               "500:60:500 1500:61:500 3000:62:1000 5000:64:500 7000:65:500 10000:62:1000",
               "0:I 2000:V 5000:C 9000:V", "4@500 3@1000 4@500 4@500 3@1000 2000-12000");
  assert_form (ond_bars_move (song, 2, 1, 0),
               "0:64:500 2500:60:500 3500:61:500 5000:62:1000 7000:65:500", "2000:I 4000:V 7000:C",
               "4@500 4@500 3@1000 4@500 4000-9000");
  assert_form (
    ond_bars_repeat (song, 2, 2, 3),
    "500:60:500 1500:61:500 3000:62:1000 5000:64:500 7000:65:500 9000:64:500 11000:65:500 13000:64:500",
    "0:I 2000:V 5000:C 9000:C", "4@500 3@1000 4@500 4@500 4@500 4@500 4@500 2000-15000");
}

static void
test_limits (void)
{
  g_autoptr (OndSong) song = make_song ();
  g_autoptr (OndSong) bars = ond_bars_repeat (song, 0, 1, 30000);
  g_autoptr (OndSong) cells = ond_bar_cells_move (song, CELLS (0, 1), CELLS (30000, 1));

  g_assert_true (bars == song);
  g_assert_true (cells == song);
}

static void
test_section_names (void)
{
  g_autoptr (OndSong) song = make_song ();
  g_autoptr (OndSong) added = ond_sections_add (song, 7 * OND_SECOND, " Coda\n\xff");
  g_autoptr (OndSong) renamed = ond_sections_rename (added, 0, "Intro");
  g_autoptr (OndSong) moved = ond_sections_move_start (renamed, 1, OND_SECOND);
  g_autoptr (OndSong) blocked = ond_sections_move_start (moved, 1, 6 * OND_SECOND);
  g_autoptr (OndSong) removed = ond_sections_remove_name (blocked, 2);
  g_autoptr (OndGrid) grid = ond_grid_new_steady (250e3);
  g_autoptr (OndSong) faster = ond_song_with_grid (song, grid, TRUE);

  ond_assert_sections (removed, "0:Intro 1000:V 7000:Coda \xef\xbf\xbd");
  ond_assert_sections (faster, "0:I 1000:V 1750:C");
  g_assert_cmpint (ond_sections_find (song, 5 * OND_SECOND), ==, 2);
  g_assert_cmpint (ond_sections_get_range (song, 2).end, ==, 9 * OND_SECOND);
}

static void
test_section_contents (void)
{
  g_autoptr (OndSong) song = make_song ();
  g_autoptr (OndSong) swapped = ond_sections_reorder (song, 1, 2);
  g_autoptr (OndSong) back = ond_sections_reorder (swapped, 2, 1);

  /* The loop still starts after the intro. */
  assert_form (ond_song_ref (swapped),
               "500:60:500 1500:61:500 2000:64:500 4000:65:500 7000:62:1000", "0:I 2000:C 6000:V",
               "4@500 4@500 4@500 3@1000 2000-9000");
  g_assert_true (ond_song_equal (back, song));
  assert_form (
    ond_sections_duplicate (song, 0, 1),
    "500:60:500 1500:61:500 2500:60:500 3500:61:500 5000:62:1000 7000:64:500 9000:65:500",
    "0:I 2000:I 4000:V 7000:C", "4@500 4@500 3@1000 4@500 4@500 4000-11000");
  assert_form (ond_sections_delete (song, 2), "500:60:500 1500:61:500 3000:62:1000", "0:I 2000:V",
               "4@500 3@1000 2000-5000");
}

static void
test_section_off_its_line (void)
{
  g_autoptr (OndSong) song = ond_test_song_of ("0:60:500 2000:62:500");

  ond_section_list_add (song->sections, 0, "A");
  ond_section_list_add (song->sections, 2001 * OND_MILLISECOND, "B");
  ond_assert_result (ond_sections_reorder (song, 1, 0), "0:62:500 6000:60:500");
}

static void
test_suggest (void)
{
  static const char *const cases[][2] = {
    { "abcdabceabcdabcfghijghikabcdabcf", "0:A 16000:A 32000:B 48000:A" },
    { "xyabcdefghabcdefghijklmnopabcdefghz", "0:Intro 4000:A 20000:A 36000:B 52000:A 68000:Outro" },
    { "abcdefghabcdefghwxyzabcdefgh", "0:A 16000:A 32000:B 40000:A" },
    { "abcdefghabcd", "0:A 8000:B 16000:A" },
    { "", "" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (OndSong) song = ond_test_song_of ("");
    g_autoptr (OndRepeats) repeats = NULL;
    g_autoptr (OndSong) named = NULL;

    /* Each letter is a bar with a chord of its own. */
    for (gint64 bar = 0; cases[i][0][bar]; bar++) {
      ond_test_add_note (song, 0, 2000 * bar, 60, 100, 500);
      ond_test_add_note (song, 0, 2000 * bar, (guint8) cases[i][0][bar], 100, 500);
    }

    song->end = 2 * OND_SECOND * (gint64) strlen (cases[i][0]);
    repeats = ond_repeats_new (song, NULL);
    named = ond_sections_suggest (repeats);
    ond_assert_sections (named, cases[i][1]);
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_test_add_func ("/arrange/cells", test_cells);
  g_test_add_func ("/arrange/cells-across-meters", test_cells_across_meters);
  g_test_add_func ("/arrange/wheel", test_wheel);
  g_test_add_func ("/arrange/bars", test_bars);
  g_test_add_func ("/arrange/limits", test_limits);
  g_test_add_func ("/arrange/section-names", test_section_names);
  g_test_add_func ("/arrange/section-contents", test_section_contents);
  g_test_add_func ("/arrange/section-off-its-line", test_section_off_its_line);
  g_test_add_func ("/arrange/suggest", test_suggest);

  return g_test_run ();
}
