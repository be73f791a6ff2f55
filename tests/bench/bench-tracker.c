/* Our part of a frame while the tracker scrolls, and of an edit, in processor time. */

#include "ond-bench.h"
#include "ond-test-aaf-song.h"
#include "ond-test-window.h"
#include "ui/views/tracker/ond-tracker-commands.h"
#include "ui/views/tracker/ond-tracker-entry.h"
#include "ui/views/tracker/ond-tracker-grid.h"

#include <math.h>
#include <stdlib.h>

enum {
  N_FRAMES = 200,
  N_EDITS = 6,
  WIDTH = 1920,
  HEIGHT = 960,
};

/* All that a frame does before GTK renders it. */
static void
run_frame (GtkWidget *grid)
{
  GtkSnapshot *snapshot = gtk_snapshot_new ();

  gtk_widget_measure (grid, GTK_ORIENTATION_HORIZONTAL, -1, NULL, NULL, NULL, NULL);
  gtk_widget_allocate (grid, WIDTH, HEIGHT, -1, NULL);
  GTK_WIDGET_GET_CLASS (grid)->snapshot (grid, snapshot);
  gsk_render_node_unref (gtk_snapshot_free_to_node (snapshot));
}

/* Every frame jumps far down, so that no row is drawn twice, and some way across. */
static void
measure_scrolling (GtkWidget *grid, const char *label)
{
  GtkAdjustment *across = gtk_scrollable_get_hadjustment (GTK_SCROLLABLE (grid));
  GtkAdjustment *down = gtk_scrollable_get_vadjustment (GTK_SCROLLABLE (grid));
  double times[N_FRAMES];

  run_frame (grid);

  for (guint i = 0; i < N_FRAMES; i++) {
    const double start = ond_bench_get_thread_ms ();

    gtk_adjustment_set_value (down, gtk_adjustment_get_upper (down) * (i + 1) / (2 * N_FRAMES));
    gtk_adjustment_set_value (across, gtk_adjustment_get_upper (across) * i / N_FRAMES);
    run_frame (grid);
    times[i] = ond_bench_get_thread_ms () - start;
  }

  ond_bench_report ("Tracker", ond_bench_get_percentile (times, N_FRAMES, 95), "CPU ms",
                    OND_AT_MOST (4), "%s: a frame, 95th percentile", label);
}

/* The edits take turns: a command, a note, and a rest that moves a whole channel. Each is in
 * another channel, and the slowest counts. */
static void
measure_editing (OndTracker *tracker, const char *label)
{
  double slowest = 0;

  for (guint i = 0; i < N_EDITS; i++) {
    double start;

    ond_tracker_move (tracker, (OndTrackerPoint){ i, 10 * i }, FALSE);
    start = ond_bench_get_thread_ms ();

    if (i % 3 == 2)
      ond_tracker_push (tracker);
    else
      ond_tracker_enter (tracker, "Enter",
                         i % 3 ? ond_cell_for_note (440, 250) : ond_cell_for_volume (9));

    slowest = fmax (slowest, ond_bench_get_thread_ms () - start);
  }

  ond_bench_report ("Tracker", slowest, "CPU ms", OND_AT_MOST (50), "%s: an edit, slowest of %d",
                    label, N_EDITS);
}

static void
measure (guint n_columns, guint n_rows)
{
  static const char *const arrangements[] = { "fragments", "timeline" };
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);
  g_autoptr (OndAafSong) aaf_song = ond_test_random_aaf_song (rand, n_columns, n_rows);
  g_autoptr (OndContent) content = ond_content_new_for_aaf_song (aaf_song);
  GtkWindow *window = ond_test_window_new (content);
  GtkWidget *grid = ond_test_find_type (window, OND_TYPE_TRACKER_GRID);
  OndTracker *tracker = ond_tracker_grid_get_tracker (OND_TRACKER_GRID (grid));

  for (guint i = 0; i < G_N_ELEMENTS (arrangements); i++) {
    g_autofree char *label =
      g_strdup_printf ("%u channels, %u fragments, %s", n_columns, n_rows, arrangements[i]);

    g_object_set (tracker, "arrangement", arrangements[i], NULL);
    measure_scrolling (grid, label);
    measure_editing (tracker, label);
  }

  ond_test_window_close (window);
}

int
main (int argc, char **argv)
{
  ond_test_window_init (&argc, &argv);

  measure (8, 100000);
  measure (OND_AAF_MAX_COLUMNS, 1000);
  measure (OND_AAF_MAX_COLUMNS, 30000);

  return EXIT_SUCCESS;
}
