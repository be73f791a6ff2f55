/* How soon the window's list of a game is usable and measured, and what it costs meanwhile. */

#include "ond-bench.h"
#include "ond-test-game.h"
#include "ond-test-window.h"
#include "ui/shell/ond-window.h"

#define AREA "Game list"

enum {
  POLL_MS = 10
};

static void
painted_cb (GdkFrameClock *clock, gboolean *is_painted)
{
  *is_painted = TRUE;
}

static void
wait_for_list (GtkWindow *window)
{
  GdkFrameClock *clock = gtk_widget_get_frame_clock (GTK_WIDGET (window));
  gboolean is_painted = FALSE;

  while (!ond_window_get_game (OND_WINDOW (window)))
    g_main_context_iteration (NULL, TRUE);

  g_signal_connect (clock, "after-paint", G_CALLBACK (painted_cb), &is_painted);

  while (!is_painted)
    g_main_context_iteration (NULL, TRUE);

  g_signal_handlers_disconnect_by_data (clock, &is_painted);
}

static void
time_game (guint n_items)
{
  g_autofree char *name = g_strdup_printf ("game-%u", n_items);
  g_autoptr (GFile) folder = ond_test_dup_scratch_file (name);
  GtkWindow *window = ond_test_window_new_welcome ();
  OndGameModel *game;
  double stall = 0;
  double start;
  double cpu_start;
  double thread_start;

  ond_test_write_large_game (name, n_items);
  gtk_window_present (window);
  ond_test_run_for (300);

  start = ond_bench_get_wall_ms ();
  cpu_start = ond_bench_get_cpu_ms ();
  thread_start = ond_bench_get_thread_ms ();
  ond_window_open_file (OND_WINDOW (window), folder);
  wait_for_list (window);
  ond_bench_report (AREA, ond_bench_get_wall_ms () - start, "ms", OND_AT_MOST (3.0 * n_items),
                    "%u items: usable", n_items);
  ond_bench_report (AREA, ond_bench_get_thread_ms () - thread_start, "CPU ms", OND_NO_GOAL,
                    "%u items: usable, on the main thread", n_items);

  for (game = ond_window_get_game (OND_WINDOW (window)); ond_game_model_is_busy (game);) {
    const double before = ond_bench_get_wall_ms ();

    ond_test_run_for (POLL_MS);
    stall = MAX (stall, ond_bench_get_wall_ms () - before - POLL_MS);
  }

  ond_bench_report (AREA, ond_bench_get_wall_ms () - start, "ms", OND_AT_MOST (30.0 * n_items),
                    "%u items: measured and checked", n_items);
  ond_bench_report (AREA, ond_bench_get_cpu_ms () - cpu_start, "CPU ms", OND_NO_GOAL,
                    "%u items: measured and checked, on all threads", n_items);
  ond_bench_report (AREA, stall, "ms", OND_AT_MOST (100),
                    "%u items: the window's longest stall meanwhile", n_items);
  ond_test_window_close (window);
}

int
main (int argc, char **argv)
{
  ond_test_window_init (&argc, &argv);

  time_game (100);
  time_game (1000);
  ond_bench_report (AREA, ond_bench_get_peak_megabytes (), "MB", OND_AT_MOST (300),
                    "1000 items: peak memory");

  return EXIT_SUCCESS;
}
