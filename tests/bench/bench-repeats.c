/* The time that finding repeats and editing them together takes, at 100,000 notes. */

#include "edit/arrange/ond-arrange.h"
#include "edit/arrange/ond-repeat-edit.h"
#include "edit/notes/ond-lane-builder.h"
#include "edit/notes/ond-notes.h"
#include "ond-bench.h"

enum {
  N_NOTES = 100 * 1000,
  NOTES_PER_BAR = 16,
  N_PATTERNS = 64,
  N_RUNS = 21,
};

/* Half of the bars are transposed repeats of a few patterns, and the rest occur once. */
static OndSong *
make_song (guint n_channels)
{
  g_autoptr (OndGrid) grid = ond_grid_new_steady (60e6 / 130);
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);
  OndSong *song = ond_song_new (OND_REVISION_1);

  ond_song_set_grid (song, grid);

  for (guint channel = 0; channel < n_channels; channel++) {
    g_autoptr (GArray) notes = ond_event_array_new ();

    for (guint i = 0; i < N_NOTES / n_channels; i++) {
      const guint bar = i / NOTES_PER_BAR;
      OndEvent note = { .velocity = 100 };

      if (i % NOTES_PER_BAR == 0)
        g_rand_set_seed (rand, bar % 2 ? bar + N_PATTERNS : bar / 2 % N_PATTERNS);

      note.key = (guint8) (g_rand_int_range (rand, 40, 80) + (gint) (bar % 5));
      ond_event_set_beats (&note, grid, i / 4.0, (i + 1) / 4.0);
      g_array_append_val (notes, note);
    }

    ond_song_set_events (song, channel, OND_LANE_NOTES, notes);
  }

  return song;
}

static void
report (double *times, OndGoal goal, const char *label, guint n_channels)
{
  ond_bench_report ("Arranger", ond_bench_get_percentile (times, N_RUNS, 50), "CPU ms", goal,
                    "%s, 100,000 notes in %u of 16 channels", label, n_channels);
}

static void
measure (guint n_channels)
{
  g_autoptr (OndSong) song = make_song (n_channels);
  double times[4][N_RUNS];

  for (guint i = 0; i < N_RUNS; i++) {
    g_autoptr (OndSelection) bar =
      ond_bar_cells_select (song, (OndBarRange){ 1, 2 * (gint64) i, 1 });
    g_autoptr (OndSong) edited = ond_notes_set_length (song, bar, 1);
    double clock[5] = { ond_bench_get_cpu_ms () };
    g_autoptr (OndRepeats) repeats = ond_repeats_new (song, NULL);
    g_autoptr (OndRepeats) updated = NULL;
    g_autoptr (OndSong) together = NULL;
    g_autoptr (OndSong) moved = NULL;
    guint n_reached;

    clock[1] = ond_bench_get_cpu_ms ();
    together = ond_repeats_apply_edit (repeats, edited, NULL, &n_reached);
    clock[2] = ond_bench_get_cpu_ms ();
    updated = ond_repeats_new (together, repeats);
    clock[3] = ond_bench_get_cpu_ms ();
    moved = ond_bars_move (song, 0, 8, 16);
    clock[4] = ond_bench_get_cpu_ms ();
    g_assert_cmpuint (n_reached, >, 0);

    for (guint j = 0; j < G_N_ELEMENTS (times); j++)
      times[j][i] = clock[j + 1] - clock[j];
  }

  report (times[0], OND_AT_MOST (50), "Find repeats", n_channels);
  report (times[1], OND_NO_GOAL, "Edit repeats together", n_channels);
  report (times[2], OND_AT_MOST (5), "Update repeats after that edit", n_channels);
  report (times[3], OND_NO_GOAL, "Move 8 bars", n_channels);
}

int
main (void)
{
  measure (OND_N_TRACKS);
  measure (1);

  return 0;
}
