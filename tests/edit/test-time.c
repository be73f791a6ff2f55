/* Fitting and changing the tempo, and recording. */

#include "edit/time/ond-take.h"
#include "edit/time/ond-tempo-edit.h"
#include "edit/time/ond-tempo-fit.h"
#include "ond-test-notes.h"
#include "ond-test.h"

#include <math.h>

#define MS OND_MILLISECOND

static double
get_beat_length (const OndSong *song)
{
  return ond_grid_get_tempo_at (song->grid, 0)->beat_length;
}

static const OndEvent *
get_note (const OndSong *song, guint index)
{
  return ond_event_list_get (song->events[0][OND_LANE_NOTES], index);
}

/* The fraction of the notes that start within 2 ms of a 24th of a beat. */
static double
get_fraction_on_grid (const OndSong *song)
{
  const double step = get_beat_length (song) / 24;
  guint hits = 0;

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    const OndEventList *notes = song->events[id][OND_LANE_NOTES];

    for (guint i = 0; i < ond_event_list_get_length (notes); i++)
      hits += fabs (remainder ((double) ond_event_list_get (notes, i)->time, step)) <= 2 * MS;
  }

  return (double) hits / ond_song_count_events (song, OND_LANE_NOTES);
}

static void
test_fit (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);

  for (guint round = 0; round < 12; round++) {
    const double beat_ms = g_rand_double_range (rand, 250, 900);
    g_autoptr (OndSong) song = ond_song_new (OND_REVISION_1);
    g_autoptr (OndSong) fitted = NULL;
    guint sixths = 0;

    /* The tempo is rounded or cut, and so is each time. One note in ten is off the grid. */
    ond_song_set_tempo_ms (song, (guint16) (beat_ms + round % 2 * 0.5));

    for (guint i = 0; i < 400; i++) {
      sixths += g_rand_int_range (rand, 1, 9);
      ond_test_add_note (song, i % 3, (gint64) (sixths * beat_ms / 6) + (i % 10 == 0 ? 7 : 0), 60,
                         100, 50);
    }

    fitted = ond_song_fit_tempo (song);
    g_assert_cmpfloat_with_epsilon (get_beat_length (fitted) / MS, beat_ms, 0.01);
    g_assert_cmpfloat (get_fraction_on_grid (fitted), >, 0.85);
    g_assert_cmpuint (fitted->tempo_ms, ==, song->tempo_ms);
    g_assert_false (ond_song_has_own_grid (fitted));
  }
}

static void
test_fit_keeps_good_tempo (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (2);

  for (guint n_notes = 0; n_notes < 200; n_notes += 1 + n_notes / 3) {
    g_autoptr (OndSong) loose = ond_song_new (OND_REVISION_1);
    g_autoptr (OndSong) exact = ond_song_new (OND_REVISION_1);
    g_autoptr (OndSong) loose_fitted = NULL;
    g_autoptr (OndSong) exact_fitted = NULL;

    for (guint i = 0; i < n_notes; i++) {
      ond_test_add_note (loose, 0, g_rand_int_range (rand, 0, 60000), 60, 100, 50);
      ond_test_add_note (exact, 0, i * 125, 60, 100, 50);
    }

    loose_fitted = ond_song_fit_tempo (loose);
    exact_fitted = ond_song_fit_tempo (exact);
    g_assert_true (loose_fitted == loose);
    g_assert_true (exact_fitted == exact);
  }
}

static void
test_fit_real_songs (void)
{
  static const struct {
    const char *pattern;
    double beat_ms;
  } songs[] = { { "*whipblade*", 384.61 },
                { "*peace_returns*", 645.14 },
                { "*willow_reed*", 483.86 } };
  g_autofree char *folder = ond_test_dup_shared_path ("corpus/egg-eau1");

  for (guint i = 0; folder && i < G_N_ELEMENTS (songs); i++) {
    g_autoptr (GPtrArray) paths = ond_test_list_files (folder, songs[i].pattern);
    g_autoptr (OndSong) song = ond_test_load_song (paths->pdata[0]);
    g_autoptr (OndSong) fitted = ond_song_fit_tempo (song);

    g_test_message ("%s: %.3f ms, %.1f%% on the grid, from %.1f%%", songs[i].pattern,
                    get_beat_length (fitted) / MS, 100 * get_fraction_on_grid (fitted),
                    100 * get_fraction_on_grid (song));
    g_assert_cmpfloat_with_epsilon (get_beat_length (fitted) / MS, songs[i].beat_ms, 0.03);
    g_assert_cmpfloat (get_fraction_on_grid (fitted), >, 0.9);
  }
}

static void
test_tempo_change (void)
{
  g_autoptr (OndSong) song = ond_song_new (OND_REVISION_1);
  g_autoptr (OndGrid) grid = ond_grid_with_tempo (song->grid, (OndTempo){ 4, 250 * MS });
  g_autoptr (OndGrid) restored = ond_grid_without_changes_at (grid, 4);
  g_autoptr (OndSong) followed = NULL;
  g_autoptr (OndSong) kept = NULL;

  ond_test_add_note (song, 0, 1000, 60, 100, 500);
  g_assert_false (ond_song_grid_moves_events (song, grid));
  ond_test_add_note (song, 0, 1500, 62, 100, 1500);
  g_assert_true (ond_song_grid_moves_events (song, grid));
  song->loop = 3000 * MS;
  song->end = 4000 * MS;

  followed = ond_song_with_grid (song, grid, TRUE);
  g_assert_cmpint (get_note (followed, 1)->time, ==, 1500 * MS);
  g_assert_cmpint (get_note (followed, 1)->duration, ==, 1000 * MS);
  g_assert_cmpint (followed->loop, ==, 2500 * MS);
  g_assert_cmpint (followed->end, ==, 3000 * MS);
  g_assert_cmpuint (followed->tempo_ms, ==, 500);

  kept = ond_song_with_grid (song, grid, FALSE);
  g_assert_cmpint (get_note (kept, 1)->duration, ==, 1500 * MS);
  g_assert_cmpint (kept->end, ==, 4000 * MS);

  g_assert_true (ond_grid_has_change_at (grid, 4));
  g_assert_false (ond_grid_has_change_at (grid, 0));
  g_assert_true (ond_grid_equal (restored, song->grid));
}

static void
test_first_tempo_is_stored (void)
{
  g_autoptr (OndSong) song = ond_song_new (OND_REVISION_1);
  g_autoptr (OndGrid) quick = ond_grid_with_tempo (song->grid, (OndTempo){ 0, 60e6 / 130 });
  g_autoptr (OndGrid) slow = ond_grid_with_tempo (song->grid, (OndTempo){ 0, 60e6 });
  g_autoptr (OndSong) changed = ond_song_with_grid (song, quick, TRUE);

  g_assert_cmpuint (changed->tempo_ms, ==, 462);
  g_assert_true (ond_song_has_own_grid (changed));

  song->end = 3600 * OND_SECOND;
  g_assert_null (ond_song_with_grid (song, slow, TRUE));
}

static void
replace (OndSong **song, OndSong *next)
{
  ond_song_unref (*song);
  *song = next;
}

static OndTakeTime
at (gint64 song_ms, gint64 clock_ms)
{
  return (OndTakeTime){ song_ms * MS, clock_ms * MS };
}

static void
test_take (void)
{
  g_autoptr (OndTake) take = ond_take_new ();
  g_autoptr (OndSong) song = ond_song_new (OND_REVISION_1);

  ond_test_add_note (song, 0, 3000, 48, 90, 100);
  replace (&song, ond_take_press (take, song, at (110, 110), 0, 60, 80));
  replace (&song, ond_take_press (take, song, at (2000, 1940), 0, 64, 70));
  replace (&song, ond_take_release (take, song, at (1950, 1950), 60));
  /* The song has gone back to its loop point by now. */
  replace (&song, ond_take_finish (take, song, at (240, 2240)));

  g_assert_cmpuint (ond_song_count_events (song, OND_LANE_NOTES), ==, 3);
  g_assert_cmpint (get_note (song, 0)->time, ==, 110 * MS);
  g_assert_cmpint (get_note (song, 0)->duration, ==, 1840 * MS);
  g_assert_cmpuint (get_note (song, 0)->velocity, ==, 80);
  g_assert_cmpint (get_note (song, 1)->time, ==, 2000 * MS);
  g_assert_cmpint (get_note (song, 1)->duration, ==, 300 * MS);

  /* The same note on the next pass. */
  replace (&song, ond_take_press (take, song, at (2000, 9000), 0, 64, 50));
  replace (&song, ond_take_release (take, song, at (2130, 9100), 64));
  g_assert_cmpuint (ond_song_count_events (song, OND_LANE_NOTES), ==, 3);
  g_assert_cmpint (get_note (song, 1)->duration, ==, 100 * MS);
  g_assert_cmpuint (get_note (song, 1)->velocity, ==, 50);
}

static void
test_take_wraps_early_notes (void)
{
  g_assert_cmpint (ond_take_wrap (3970 * MS, 4000 * MS, 2000 * MS, 4000 * MS), ==, 2000 * MS);
  g_assert_cmpint (ond_take_wrap (3800 * MS, 3875 * MS, 2000 * MS, 4000 * MS), ==, 3875 * MS);
  /* Playback that started after the cycle does not go back to it. */
  g_assert_cmpint (ond_take_wrap (4970 * MS, 5000 * MS, 2000 * MS, 4000 * MS), ==, 5000 * MS);
}

static void
test_take_replaces_wheel_while_bent (void)
{
  g_autoptr (OndTake) take = ond_take_new ();
  g_autoptr (OndSong) song = ond_test_song_of ("100~1 600~2 1050~3 2000~4");

  replace (&song, ond_take_bend (take, song, at (500, 500), 0, 4000));
  replace (&song, ond_take_bend (take, song, at (1000, 1000), 0, 0));
  replace (&song, ond_take_bend (take, song, at (1100, 1100), 0, -4000));
  replace (&song, ond_take_bend (take, song, at (1200, 1200), 0, 0));
  replace (&song, ond_take_bend (take, song, at (3000, 3000), 0, 100));
  ond_assert_events (song, 0, "100~1 500~4000 1000~0 1100~-4000 1200~0 2000~4 3000~100");
}

static void
test_take_wheel (void)
{
  g_autoptr (OndTake) take = ond_take_new ();
  g_autoptr (OndSong) song = ond_song_new (OND_REVISION_1);
  const OndEventList *moves;

  for (gint16 ms = 0; ms < 100; ms++)
    replace (&song, ond_take_bend (take, song, at (ms, ms), 2, (gint16) (ms * 80)));

  replace (&song, ond_take_finish (take, song, at (500, 500)));
  moves = song->events[2][OND_LANE_WHEEL];

  g_assert_cmpuint (ond_event_list_get_length (moves), ==, 11);
  g_assert_cmpint (ond_event_list_get (moves, 9)->bend, ==, 99 * 80);
  g_assert_cmpint (ond_event_list_get (moves, 10)->bend, ==, 0);
  g_assert_cmpint (ond_event_list_get (moves, 10)->time, ==, 500 * MS);
}

static void
test_steps (void)
{
  g_autoptr (OndSong) song = ond_song_new (OND_REVISION_1);

  g_assert_cmpint (ond_grid_step (song->grid, 260 * MS, 0.5, 1), ==, 500 * MS);
  g_assert_cmpint (ond_grid_step (song->grid, 10 * MS, 0.5, -1), ==, 0);

  for (guint i = 0; i < 2; i++)
    replace (&song, ond_song_with_step_note (song, 0, 250 * MS, 0.5, 60, 100));

  g_assert_cmpuint (ond_song_count_events (song, OND_LANE_NOTES), ==, 1);
  g_assert_cmpint (get_note (song, 0)->duration, ==, 250 * MS);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_test_add_func ("/time/fit", test_fit);
  g_test_add_func ("/time/fit-keeps-good-tempo", test_fit_keeps_good_tempo);
  g_test_add_func ("/time/fit-real-songs", test_fit_real_songs);
  g_test_add_func ("/time/tempo-change", test_tempo_change);
  g_test_add_func ("/time/first-tempo-is-stored", test_first_tempo_is_stored);
  g_test_add_func ("/time/take", test_take);
  g_test_add_func ("/time/take-wraps-early-notes", test_take_wraps_early_notes);
  g_test_add_func ("/time/take-wheel", test_take_wheel);
  g_test_add_func ("/time/take-replaces-wheel-while-bent", test_take_replaces_wheel_while_bent);
  g_test_add_func ("/time/steps", test_steps);

  return g_test_run ();
}
