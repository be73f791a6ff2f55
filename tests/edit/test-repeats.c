/* Finding repeats, and editing them together. A bar is 2000 ms unless a test sets a grid. */

#include "edit/arrange/ond-arrange.h"
#include "edit/arrange/ond-repeat-edit.h"
#include "edit/notes/ond-lane-builder.h"
#include "edit/notes/ond-wheel.h"
#include "ond-test-notes.h"
#include "ond-test.h"

static void
assert_labels (const OndSong *song, const char *expected)
{
  g_autoptr (OndRepeats) repeats = ond_repeats_new (song, NULL);
  g_autofree char *labels = ond_test_describe_labels (repeats, 0);

  g_assert_cmpstr (labels, ==, expected);
}

static void
test_labels (void)
{
  static const char *const cases[][2] = {
    { "0:60:500 500:64:500 2000:65:500 2500:69:500 6000:58:500 6500:62:500", "A,A +5,-,A −2" },
    { "0:60:500 2000:60:250 4000:60:500:90 6100:60:500", "A,B,A,C" },
    /* A note belongs to the bar in which it starts, give or take a file's rounding. */
    { "1500:60:1000 3500:60:1000 5999:62:500", "A,A,-,B" },
    { "0:60:500 1:64:500 2000:64:496 2001:60:496", "A,A,-,-" },
  };
  g_autofree char *label = ond_bar_cell_format_label (&(OndBarCell){ .pattern = 27 });

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (OndSong) song = ond_test_song_of (cases[i][0]);

    assert_labels (song, cases[i][1]);
  }

  g_assert_cmpstr (label, ==, "AB");
}

static void
test_late_end (void)
{
  g_autoptr (OndSong) song = ond_test_song_of ("0:60:500");

  song->end = 4003 * OND_MILLISECOND;
  assert_labels (song, "A,-");
  song->end = 4125 * OND_MILLISECOND;
  assert_labels (song, "A,-,-");
}

static void
test_kit (void)
{
  g_autoptr (OndSong) song = ond_test_song_of ("0:36:100 2000:38:100 4000:36:100 6000:36:300");
  g_autoptr (OndRepeats) before = ond_repeats_new (song, NULL);
  g_autoptr (OndSong) drums = ond_song_copy (song);
  g_autoptr (OndChannel) kit = ond_channel_new (OND_REVISION_1, 0);
  g_autoptr (OndModule) mode = ond_module_new (OND_REVISION_1, OND_ROLE_MODE, OND_KIND_DRUM);
  g_autoptr (OndRepeats) after = NULL;
  g_autofree char *labels = NULL;

  ond_channel_set_mode (kit, mode);
  ond_song_set_channel (drums, kit);
  after = ond_repeats_new (drums, before);
  labels = ond_test_describe_labels (after, 0);
  assert_labels (song, "A,A +2,A,B");
  g_assert_cmpstr (labels, ==, "A,B,A,A");
}

/* Bars drawn from a few patterns, on and off the grid, with a change of tempo half way. */
static OndSong *
make_patterned_song (GRand *rand, guint n_bars)
{
  const OndTempo tempos[] = { { 0, 60e6 / g_rand_int_range (rand, 60, 200) },
                              { 2.0 * n_bars, 60e6 / g_rand_int_range (rand, 60, 200) } };
  g_autoptr (OndGrid) grid = ond_grid_new (tempos, G_N_ELEMENTS (tempos), NULL, 0);
  g_autoptr (GArray) notes = ond_event_array_new ();
  const guint32 seed = g_rand_int (rand);
  OndSong *song = ond_test_song_of ("");

  for (guint bar = 0; bar < n_bars; bar++) {
    const guint32 pattern = (guint32) g_rand_int_range (rand, 0, 5);
    const gint base = g_rand_int_range (rand, 40, 43);
    g_autoptr (GRand) pattern_rand = g_rand_new_with_seed (seed + pattern);

    for (gint i = 0; i < 6; i++) {
      const double start = 4.0 * bar + (pattern % 2 ? g_rand_double_range (pattern_rand, 0, 3)
                                                    : g_rand_int_range (pattern_rand, 0, 12) / 4.0);
      OndEvent note = { .key = (guint8) (base + 3 * i), .velocity = (guint8) (25 * i) };

      ond_event_set_beats (&note, grid, start, start + g_rand_double_range (pattern_rand, 0.1, 1));
      g_array_append_val (notes, note);
    }
  }

  ond_song_set_grid (song, grid);
  ond_song_set_events (song, 0, OND_LANE_NOTES, notes);
  song->end = ond_grid_beat_to_time (grid, 4.0 * n_bars);

  return song;
}

static void
test_formats (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);

  for (guint i = 0; i < 40; i++) {
    g_autoptr (OndSong) song = make_patterned_song (rand, 16);
    g_autoptr (OndSong) reopened = ond_test_reopen (
      song, i & 1 ? &ond_format_midi : &ond_format_eau, i & 2 ? OND_REVISION_2 : OND_REVISION_1);
    g_autoptr (OndRepeats) repeats = ond_repeats_new (song, NULL);
    g_autofree char *labels = ond_test_describe_labels (repeats, 0);

    g_assert_null (strchr (labels, 'F'));
    assert_labels (reopened, labels);
  }
}

static void
test_update (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (2);
  g_autoptr (OndSong) first = make_patterned_song (rand, 200);
  g_autoptr (OndRepeats) repeats = ond_repeats_new (first, NULL);

  for (guint i = 0; i < 200; i++) {
    g_autoptr (OndRepeats) previous = repeats;
    const OndSong *song = ond_repeats_get_song (previous);
    const OndBarRange cells = { 1, g_rand_int_range (rand, 0, i % 2 ? 8 : 190),
                                g_rand_int_range (rand, 1, 4) };
    const OndBarRange to = { 1, g_rand_int_range (rand, 0, i % 5 ? 190 : 8), cells.n_bars };
    g_autoptr (OndSelection) selection = ond_bar_cells_select (song, cells);
    /* The smallest moves make cells that are near to two patterns. */
    g_autoptr (OndSong) edited = i % 3 == 0
                                   ? ond_notes_move (song, selection, (OndMove){ 0.004 * (i % 4) })
                                 : i % 7 == 0 ? ond_bar_cells_move (song, cells, to)
                                              : ond_bar_cells_paste (song, song, cells, to);
    g_autofree char *labels = NULL;

    repeats = ond_repeats_new (edited, previous);
    labels = ond_test_describe_labels (repeats, 0);
    assert_labels (edited, labels);
  }
}

static void
assert_followed (const OndSong *song,
                 OndSong *edit,
                 const GArray *excluded,
                 guint n_expected,
                 const char *expected)
{
  g_autoptr (OndSong) edited = edit;
  g_autoptr (OndRepeats) repeats = ond_repeats_new (song, NULL);
  guint n_reached;

  ond_assert_result (ond_repeats_apply_edit (repeats, edited, excluded, &n_reached), expected);
  g_assert_cmpuint (n_reached, ==, n_expected);
}

static void
test_together (void)
{
  g_autoptr (OndSong) song = ond_test_song_of (
    "0:60:500 1000:62:500 2000:65:500 3000:67:500 4000:50:100 6000:60:500 7000:62:500");
  g_autoptr (OndSelection) note = ond_test_select (song, 3000, 3001);
  g_autoptr (OndSelection) two_bars = ond_test_select (song, 0, 4000);
  const OndEvent added = { 500 * OND_MILLISECOND, 100 * OND_MILLISECOND, .key = 125,
                           .velocity = 100 };
  const OndRamp bend = { { 100 * OND_MILLISECOND, 100 * OND_MILLISECOND }, { 800, 800 } };

  assert_followed (
    song, ond_notes_move (song, note, (OndMove){ 0.5, 1 }), NULL, 2,
    "0:60:500 1250:63:500 2000:65:500 3250:68:500 4000:50:100 6000:60:500 7250:63:500");
  assert_followed (song, ond_notes_delete (song, note), NULL, 2,
                   "0:60:500 2000:65:500 4000:50:100 6000:60:500");
  /* A key that would be out of range changes its octave. */
  assert_followed (
    song, ond_notes_add (song, 0, &added, 1, NULL), NULL, 2,
    "0:60:500 500:125:100 1000:62:500 2000:65:500 2500:118:100 3000:67:500 4000:50:100 "
    "6000:60:500 6500:125:100 7000:62:500");
  assert_followed (song, ond_notes_move (song, note, (OndMove){ 3 }), NULL, 2,
                   "0:60:500 2000:65:500 4000:50:100 4500:67:500 6000:60:500");
  /* A cell that was edited itself is not edited twice. */
  assert_followed (
    song, ond_notes_move (song, two_bars, (OndMove){ 0, 1 }), NULL, 1,
    "0:61:500 1000:63:500 2000:66:500 3000:68:500 4000:50:100 6000:61:500 7000:63:500");
  assert_followed (
    song, ond_wheel_draw (song, 0, &bend, NULL), NULL, 2,
    "0:60:500 1000:62:500 2000:65:500 3000:67:500 4000:50:100 6000:60:500 7000:62:500 "
    "100~800 2100~800 6100~800");
  assert_followed (song, ond_bars_delete (song, 0, 2), NULL, 0, "0:50:100 2000:60:500 3000:62:500");
}

static void
test_own_velocities (void)
{
  g_autoptr (OndSong) song = ond_test_song_of ("0:60:500:90 2000:60:500:40");
  g_autoptr (OndSelection) first = ond_test_select (song, 0, 1);

  assert_followed (song, ond_notes_move (song, first, (OndMove){ 1, 2 }), NULL, 1,
                   "500:62:500:90 2500:62:500:40");
}

static void
test_excluded (void)
{
  g_autoptr (OndSong) song = ond_test_song_of ("0:60:500 2000:60:500 4000:60:500");
  g_autoptr (OndRepeats) repeats = ond_repeats_new (song, NULL);
  g_autoptr (OndSelection) first = ond_test_select (song, 0, 1);
  g_autoptr (OndSelection) second = ond_test_select (song, 2000, 2001);
  g_autoptr (GArray) excluded = g_array_new (FALSE, FALSE, sizeof (OndBarPosition));
  const OndBarPosition cell = { 0, 1 };

  g_array_append_val (excluded, cell);
  assert_followed (song, ond_notes_set_length (song, first, 2), excluded, 1,
                   "0:60:1000 2000:60:500 4000:60:1000");
  assert_followed (song, ond_notes_set_length (song, second, 2), excluded, 0,
                   "0:60:500 2000:60:1000 4000:60:500");
  g_assert_cmpuint (ond_repeats_count_reached (repeats, cell, NULL), ==, 2);
  g_assert_cmpuint (ond_repeats_count_reached (repeats, cell, excluded), ==, 0);
  g_assert_cmpuint (ond_repeats_count_reached (repeats, (OndBarPosition){ 0, 2 }, excluded), ==, 1);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_test_add_func ("/repeats/labels", test_labels);
  g_test_add_func ("/repeats/late-end", test_late_end);
  g_test_add_func ("/repeats/kit", test_kit);
  g_test_add_func ("/repeats/formats", test_formats);
  g_test_add_func ("/repeats/update", test_update);
  g_test_add_func ("/repeats/together", test_together);
  g_test_add_func ("/repeats/own-velocities", test_own_velocities);
  g_test_add_func ("/repeats/excluded", test_excluded);

  return g_test_run ();
}
