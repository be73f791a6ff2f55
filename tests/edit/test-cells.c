/* The tracker's rows, edits and clipboard text. */

#include "edit/cells/ond-cell-block.h"
#include "edit/cells/ond-cell-edit.h"
#include "edit/cells/ond-cell-text.h"
#include "ond-test-aaf-song.h"
#include "ond-test.h"

/* With a line every 100 ms. */
static OndCellLayout *
timeline_new (const OndAafSong *aaf_song)
{
  return ond_cell_layout_new (aaf_song, &(OndCellGrid){ 150, 4, 4 });
}

static void
test_timeline (void)
{
  g_autoptr (OndAafSong) aaf_song = ond_test_aaf_song_new (
    "wave saw, volume 9, C4 186, rest 14, D4 100", "rest 102, E4 48, F4 50, volume 5, rest 100, G4",
    "G4 100, rest 0, rest 7, rest 7", NULL);
  g_autoptr (OndCellLayout) layout = timeline_new (aaf_song);
  static const guint32 times[] = { 0, 0, 0, 100, 150, 200, 200, 300, 400, 500 };
  static const guint rows[][6] = { { 0, 1, 2, 4, 6, 7 },
                                   { 2, 3, 4, 5, 6, 7 },
                                   { 2, 3, 3, 3, 3, 3 } };
  const OndCellPosition inside = ond_cell_layout_get_position (layout, 0, 3);

  for (guint row = 0; row < G_N_ELEMENTS (times); row++)
    g_assert_cmpuint (ond_cell_layout_get_time (layout, 0, row), ==, times[row]);

  for (guint column = 0; column < G_N_ELEMENTS (rows); column++) {
    for (guint i = 0; i < G_N_ELEMENTS (*rows); i++)
      g_assert_cmpuint (ond_cell_layout_get_row (layout, column, i), ==, rows[column][i]);
  }

  g_assert_cmpuint (inside.index, ==, 2);
  g_assert_cmpuint (inside.offset_ms, ==, 100);
  g_assert_false (ond_cell_layout_get_position (layout, 1, 6).is_exact);
  g_assert_cmpuint (ond_cell_layout_find_cell (layout, 1, 200), ==, 4);
  g_assert_cmpuint (ond_cell_layout_find_row (layout, 0, 149), ==, 3);
  g_assert_null (ond_cell_layout_get_cell (layout, 2, 1));

  /* Only the latest added row stays. */
  ond_cell_layout_add_row (layout, 333);
  ond_cell_layout_add_row (layout, 466);
  g_assert_cmpuint (ond_cell_layout_get_time (layout, 0, 9), ==, 466);
}

static void
assert_cells_have_rows (const OndCellLayout *layout, guint column)
{
  const OndCellGrid *grid = ond_cell_layout_get_grid (layout);
  const OndCell *cell;
  guint32 ms = 0;

  for (guint i = 0; (cell = ond_cell_layout_get_cell (layout, column, i)); i++) {
    const guint row = ond_cell_layout_get_row (layout, column, i);
    const OndCellPosition position = ond_cell_layout_get_position (layout, column, row);

    if (!grid || cell->kind != OND_CELL_REST) {
      g_assert_true (position.is_exact && position.index == i);
      g_assert_cmpuint (ond_cell_layout_get_time (layout, column, row), ==,
                        grid ? ond_cell_grid_snap (grid, ms) : ms);
    }

    /* Notes that sound together share a row. */
    if (cell->kind == OND_CELL_NOTE && cell->ms > 2 * OND_CELL_GRID_TOLERANCE_MS)
      g_assert_cmpuint (ond_cell_layout_find_row (layout, column, ms), ==, row);

    ms += ond_cell_get_ms (cell);
  }
}

static void
test_random_layouts (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (3);

  for (guint round = 0; round < 60; round++) {
    g_autoptr (OndAafSong) before = ond_test_random_aaf_song (rand, 1 + round % 7, round);
    g_autoptr (OndAafSong) aaf_song = ond_test_random_aaf_song (rand, 1 + round % 3, round);
    g_autoptr (OndCellLayout) layout =
      round % 2 ? timeline_new (before) : ond_cell_layout_new (before, NULL);
    g_autoptr (OndCellLayout) fresh = NULL;

    for (guint i = 1; i < before->columns->len; i += 2)
      g_ptr_array_add (aaf_song->columns, g_bytes_ref (before->columns->pdata[i]));

    ond_cell_layout_update (layout, aaf_song);
    fresh = ond_cell_layout_new (aaf_song, ond_cell_layout_get_grid (layout));

    for (guint row = 0; row < ond_cell_layout_count_rows (fresh); row++)
      g_assert_cmpuint (ond_cell_layout_get_time (layout, 0, row), ==,
                        ond_cell_layout_get_time (fresh, 0, row));

    for (guint column = 0; column < aaf_song->columns->len; column++)
      assert_cells_have_rows (layout, column);
  }
}

static void
test_grid_estimate (void)
{
  static const struct {
    double beats[4]; /* The lengths of a bar's notes. */
    OndCellGrid grid;
  } cases[] = {
    { { 1, 0.75, 0.25, 2 }, { 112, 4, 4 } },
    { { 1.5, 0.5, 0.5, 0.5 }, { 60000 / 380.0, 4, 3 } },
    { { 2, 2 / 3.0, 1 / 3.0, 1 }, { 97, 6, 4 } },
  };
  g_autoptr (GRand) rand = g_rand_new_with_seed (6);
  g_autoptr (OndAafSong) noise = ond_test_random_aaf_song (rand, 4, 200);

  g_assert_cmpfloat (ond_cell_grid_estimate (noise).bpm, ==, 120);

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (OndAafSong) aaf_song = ond_aaf_song_new (1);
    OndCell cells[96];
    OndCellGrid grid;
    guint32 ms = 0;

    for (guint k = 0; k < G_N_ELEMENTS (cells); ms += cells[k++].ms)
      cells[k] = ond_cell_for_note (
        440, ond_cells_round_beats (cases[i].beats[k % 4], cases[i].grid.bpm, ms));

    ond_aaf_song_set_cells (aaf_song, 0, cells, G_N_ELEMENTS (cells));
    grid = ond_cell_grid_estimate (aaf_song);
    g_assert_cmpfloat_with_epsilon (grid.bpm, cases[i].grid.bpm, 1e-9);
    g_assert_cmpuint (grid.rows_per_beat, ==, cases[i].grid.rows_per_beat);
    g_assert_cmpuint (grid.beats_per_bar, ==, cases[i].grid.beats_per_bar);
  }
}

static void
test_enter_timed (void)
{
  static const struct {
    const char *before;
    guint ms;
    const char *cell;
    const char *after;
  } cases[] = {
    { "", 200, "A4 250", "rest 200, A4 250" },
    { "C4 86, rest 14, D4", 100, "A4 250", "C4 86, rest 14, A4" },
    { "C4 100, rest 14, D4", 100, "A4 250", "C4 100, rest 14, A4" },
    { "C4 110, D4", 100, "A4 250", "C4 110, A4" },
    { "C4 1000, D4", 300, "A4 250", "C4 300, A4 250, rest 450, D4" },
    { "rest 150, volume 3, rest 50, D4", 100, "A4 250", "rest 100, A4 100, volume 3, D4" },
    { "volume 3, rest 500, D4", 0, "A4 250", "volume 3, A4 250, rest 250, D4" },
    { "A4 200", 200, "A4 200", "A4 185, rest 15, A4 200" },
    { "A4, C4, A4", 100, "A4 200", "A4 85, rest 15, A4 85, rest 15, A4" },
    { "rest 200, A4", 0, "A4 200", "A4 185, rest 15, A4" },
    { "C4 150, D4 50, E4 100, F4", 100, "rest 200", "C4 100, rest 50, rest 50, rest 100, F4" },
    { "C4", 500, "rest 200", "C4" },
    { "C4", 0, "wave saw", "rest 0, wave saw, C4" },
    { "rest, volume 9, wave saw, C4", 100, "volume 7", "rest, volume 7, wave saw, C4" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (OndAafSong) aaf_song = ond_test_aaf_song_new (cases[i].before, cases[i].cell, NULL);
    g_autoptr (OndCellLayout) layout = timeline_new (aaf_song);
    const guint row = ond_cell_layout_find_row (layout, 0, cases[i].ms);
    guint index;
    const OndCell cell = *ond_aaf_song_get_cells (aaf_song, 1, &index);
    g_autoptr (OndAafSong) edited =
      ond_cells_enter_timed (aaf_song, ond_cell_layout_get_position (layout, 0, row), cell, &index);

    ond_assert_column (edited, 0, cases[i].after);
  }
}

static void
test_timed_blocks (void)
{
  g_autoptr (OndAafSong) aaf_song =
    ond_test_aaf_song_new ("C4 50, rest 50, D4 50, rest 150, D4, E4", "C3 400, D3", NULL);
  g_autoptr (OndCellLayout) layout = timeline_new (aaf_song);
  g_autoptr (OndAafSong) longer = NULL;
  g_autoptr (OndAafSong) removed = NULL;
  g_autoptr (OndAafSong) shorter = ond_cells_set (layout, 1, 0, ond_cell_for_note (110, 150));
  OndCellBlock block;

  ond_cell_layout_get_block (layout, 0, 0, 0, 1, &block);
  longer = ond_cells_set_lengths (aaf_song, &block, 500);
  ond_cell_layout_get_block (layout, 0, 1, 1, 1, &block);
  removed = ond_cells_remove (aaf_song, &block);

  ond_assert_column (shorter, 1, "A2 150, rest 250, D3");
  ond_assert_column (longer, 0, "C4 100, D4 185, rest 15, D4, E4");
  ond_assert_column (removed, 0, "C4 50, rest 50, rest 100, D4, E4");
  ond_assert_column (removed, 1, "C3 300, D3");
}

static void
test_enter (void)
{
  static const struct {
    const char *before;
    guint index;
    guint offset_ms;
    const char *cell;
    const char *after;
  } cases[] = {
    { "", 2, 0, "A4 250", "rest 0, rest 0, A4 250" },
    { "C4 90, D4", 0, 0, "A4 250", "A4 90, D4" },
    { "C4 90, D4", 0, 0, "rest 250", "rest 90, D4" },
    { "rest 1000, D4", 0, 0, "A4 250", "A4 250, rest 750, D4" },
    { "rest 1000, D4", 0, 300, "A4 250", "rest 300, A4 250, rest 450, D4" },
    { "C4 1000, D4", 0, 300, "A4 250", "C4 300, A4 700, D4" },
    { "C4, rest 100, rest 100", 1, 0, "A4 250", "C4, A4 250, rest 100" },
    { "C4, rest 100, rest 100", 1, 70000, "A4 250", "C4, rest 65535, rest 4465, A4 250" },
    { "C4 253, rest 14, volume 3, D4", 1, 0, "A4 250", "C4 253, rest 14, volume 3, A4" },
    { "A4 250", 1, 0, "A4 250", "A4 235, rest 15, A4 250" },
    { "C4, D4", 1, 0, "volume 7", "C4, volume 7, D4" },
    { "volume 9, D4", 0, 0, "volume 7", "volume 7, D4" },
    { "volume 9, D4", 0, 0, "wave saw", "wave saw, volume 9, D4" },
    { "rest 0, D4", 0, 0, "wave saw", "wave saw, D4" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (OndAafSong) aaf_song = ond_test_aaf_song_new (cases[i].before, cases[i].cell, NULL);
    const OndCellPosition position = { 0, cases[i].index, cases[i].offset_ms };
    guint index;
    const OndCell cell = *ond_aaf_song_get_cells (aaf_song, 1, &index);
    g_autoptr (OndAafSong) edited = ond_cells_enter (aaf_song, position, cell, &index);

    ond_assert_column (edited, 0, cases[i].after);
    ond_assert_column (aaf_song, 0, cases[i].before);
  }
}

/* @call edits `aaf_song` in `block`, which is all of its one column. */
#define assert_block_edit(before, call, after)                                                     \
  G_STMT_START                                                                                     \
  {                                                                                                \
    g_autoptr (OndAafSong) aaf_song = ond_test_aaf_song_new (before, NULL);                        \
    g_autoptr (OndAafSong) edited = NULL;                                                          \
    OndCellBlock block = { .end_column = 1 };                                                      \
    guint n_cells;                                                                                 \
                                                                                                   \
    ond_aaf_song_get_cells (aaf_song, 0, &block.ranges[0].end);                                    \
    edited = call;                                                                                 \
    ond_assert_column (edited, 0, after);                                                          \
    ond_aaf_song_get_cells (edited, 0, &n_cells);                                                  \
    g_assert_cmpuint (block.ranges[0].end, ==, n_cells);                                           \
  }                                                                                                \
  G_STMT_END

static void
test_blocks (void)
{
  assert_block_edit ("wave saw, C4 30", ond_cells_clear (aaf_song, &block), "rest 0, rest 30");
  assert_block_edit ("wave saw, C4 30", ond_cells_remove (aaf_song, &block), "");
  assert_block_edit ("wave saw, C4 30, rest 4", ond_cells_set_lengths (aaf_song, &block, 7),
                     "wave saw, C4 7, rest 7");
  assert_block_edit ("97 Hz, 450 Hz, rest, 60000 Hz", ond_cells_transpose (aaf_song, &block, 12),
                     "G3, 900 Hz, rest, 65535 Hz");
  assert_block_edit ("5 Hz", ond_cells_transpose (aaf_song, &block, -12), "4 Hz");
  assert_block_edit ("C4, volume 3, C4, C4", ond_cells_scale (aaf_song, &block, 1 / 3.0),
                     "C4 33, volume 3, C4 34, C4 33");
  assert_block_edit ("rest 40000, C4 0", ond_cells_scale (aaf_song, &block, 2),
                     "rest 65535, rest 14465, C4 0");
}

static void
test_interpolate (void)
{
  assert_block_edit ("B3, volume 0, C4, D4 200, volume 1, E4, volume 200, F4",
                     ond_cells_interpolate (aaf_song, &block),
                     "B3, volume 0, C4, volume 50, D4 200, volume 150, E4, volume 200, F4");
  assert_block_edit ("volume 200, C4, rest 0, D4, volume 0",
                     ond_cells_interpolate (aaf_song, &block),
                     "volume 200, C4, volume 100, D4, volume 0");
  assert_block_edit ("volume 9, C4, D4", ond_cells_interpolate (aaf_song, &block),
                     "volume 9, C4, D4");
}

static void
test_paste (void)
{
  g_autoptr (OndAafSong) aaf_song = ond_test_aaf_song_new ("C4, D4, E4, F4", NULL);
  g_autoptr (OndAafSong) clip = ond_test_aaf_song_new ("A4 150", "B4", NULL);
  g_autoptr (OndCellLayout) rows = ond_cell_layout_new (aaf_song, NULL);
  g_autoptr (OndCellLayout) times = timeline_new (aaf_song);
  OndCellBlock block;
  g_autoptr (OndAafSong) over = ond_cells_paste (rows, 0, 1, clip, FALSE, &block);
  g_autoptr (OndAafSong) pushed = ond_cells_paste (rows, 0, 1, clip, TRUE, &block);
  g_autoptr (OndAafSong) timed = ond_cells_paste (times, 0, 1, clip, FALSE, &block);

  ond_assert_column (over, 0, "C4, A4 150, E4, F4");
  ond_assert_column (over, 1, "rest 0, B4");
  ond_assert_column (pushed, 0, "C4, A4 150, D4, E4, F4");
  ond_assert_column (timed, 0, "C4, A4 150, rest 50, F4");
  ond_assert_column (timed, 1, "rest 100, B4");
  g_assert_cmpuint (block.end_column, ==, 2);
}

static void
test_copy_keeps_columns_together (void)
{
  g_autoptr (OndAafSong) aaf_song =
    ond_test_aaf_song_new ("C4, C#4, wave saw, 450 Hz", "A2 150, B2", NULL);
  g_autoptr (OndCellLayout) layout = timeline_new (aaf_song);
  g_autoptr (OndAafSong) clip = NULL;
  g_autofree char *text = NULL;
  OndCellBlock block;
  guint32 start_ms, end_ms;

  ond_cell_layout_get_block (layout, 1, 4, 0, 1, &block);
  clip = ond_cells_copy (aaf_song, &block);
  text = ond_cells_dup_text (clip);

  g_assert_cmpstr (text, ==,
                   "C#4 277 Hz 100 ms     | rest 50 ms\n"
                   "wave saw              | B2 123 Hz 100 ms\n"
                   "A4 +39c 450 Hz 100 ms | rest 50 ms\n");
  g_assert_true (ond_cell_layout_get_block_span (layout, &block, &start_ms, &end_ms));
  g_assert_cmpuint (start_ms, ==, 100);
  g_assert_cmpuint (end_ms, ==, 300);
}

static void
test_columns (void)
{
  g_autoptr (OndAafSong) aaf_song = ond_test_aaf_song_new ("C4", "D4", "E4", NULL);
  g_autoptr (OndAafSong) moved = ond_cells_move_column (aaf_song, 0, 2);
  g_autoptr (OndAafSong) added = ond_cells_add_column (moved, 1);
  g_autoptr (OndAafSong) removed = ond_cells_remove_column (added, 0);
  g_autoptr (OndAafSong) expected = ond_test_aaf_song_new ("", "E4", "C4", NULL);

  g_assert_true (ond_aaf_song_equal (removed, expected));
}

static void
test_note_values_do_not_drift (void)
{
  guint32 quarters = 0;
  guint32 triplets = 0;

  for (guint beat = 0; beat < 1300; beat++) {
    quarters += ond_cells_round_beats (1, 130, quarters);

    for (guint i = 0; i < 3; i++)
      triplets += ond_cells_round_beats (1 / 3.0, 130, triplets);

    g_assert_cmpuint (quarters, ==, triplets);
  }

  g_assert_cmpuint (quarters, ==, 600000);
}

static void
test_text_as_people_write_it (void)
{
  static const char *const texts[] = {
    "C#4 277 Hz 250 ms | rest 30 ms\nwave sine |\n",
    "\xef\xbb\xbf"
    "c♯4\tREST 30ms\r\n\r\nWave Sine\r\n",
    "277Hz;\"rest\xc2\xa0"
    "30\"\rwave 1",
    "  D♭4 250  |  rest 30 \n wave  sine",
  };

  for (guint i = 0; i < G_N_ELEMENTS (texts); i++) {
    g_autoptr (OndAafSong) clip = ond_cells_parse (texts[i], 250, NULL);

    g_assert_cmpuint (clip->columns->len, ==, 2);
    ond_assert_column (clip, 0, "277 Hz 250, wave sine");
    ond_assert_column (clip, 1, "rest 30");
  }
}

static void
test_bad_text (void)
{
  static const char *const cases[][2] = {
    { " \n|", "no cells" },
    { "C4\r\nvolume 256", "line 2: “volume 256” is not a cell: a volume is 0 to 255" },
    { "C4 440 Hz", "that agree" },
    { "3 Hz", "line 1: “3 Hz”" },
    { "rest 65536", "0 to 65535 ms" },
    { "A4 2.5 ms", "is not a cell" },
    { "adsr 1 2 3", "four numbers" },
    { "wave noise", "“saw”" },
    { "\xff\xfe", "is not a cell" },
    { "Pneumonoultramicroscopic", "too long" },
  };
  g_autofree char *wide = g_strnfill (300, '|');
  g_autoptr (GError) error = NULL;

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_assert_null (ond_cells_parse (cases[i][0], 1, &error));
    ond_assert_contains (error->message, cases[i][1]);
    g_clear_error (&error);
  }

  g_assert_null (ond_cells_parse (wide, 1, &error));
  ond_assert_contains (error->message, "more than 255 channels");
}

static void
test_random_text (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (4);

  for (guint n_columns = 1; n_columns < 30; n_columns++) {
    g_autoptr (OndAafSong) aaf_song = ond_test_random_aaf_song (rand, n_columns, 40);
    g_autofree char *text = ond_cells_dup_text (aaf_song);
    g_autoptr (OndAafSong) again = ond_cells_parse (text, 1, NULL);

    g_assert_true (ond_aaf_song_equal (aaf_song, again));
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_test_add_func ("/cells/layout/timeline", test_timeline);
  g_test_add_func ("/cells/layout/random", test_random_layouts);
  g_test_add_func ("/cells/edit/enter", test_enter);
  g_test_add_func ("/cells/layout/grid-estimate", test_grid_estimate);
  g_test_add_func ("/cells/edit/enter-timed", test_enter_timed);
  g_test_add_func ("/cells/edit/timed-blocks", test_timed_blocks);
  g_test_add_func ("/cells/edit/blocks", test_blocks);
  g_test_add_func ("/cells/edit/interpolate", test_interpolate);
  g_test_add_func ("/cells/edit/paste", test_paste);
  g_test_add_func ("/cells/edit/copy", test_copy_keeps_columns_together);
  g_test_add_func ("/cells/edit/columns", test_columns);
  g_test_add_func ("/cells/edit/note-values", test_note_values_do_not_drift);
  g_test_add_func ("/cells/text/as-people-write-it", test_text_as_people_write_it);
  g_test_add_func ("/cells/text/bad", test_bad_text);
  g_test_add_func ("/cells/text/random", test_random_text);

  return g_test_run ();
}
