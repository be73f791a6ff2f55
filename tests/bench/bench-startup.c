/* How soon the real program has drawn its window, and in how much memory. */

#include "ond-bench.h"
#include "ond-test.h"

#include <X11/Xlib.h>
#include <X11/Xutil.h>
#include <gio/gio.h>

enum {
  N_RUNS = 5,
  /* A point of the screen that the window covers. */
  PROBE_X = 500,
  PROBE_Y = 400,
  /* For the audio device to open, and the song to be checked. */
  SETTLE_MS = 1000,
};

static gulong
read_pixel (Display *display)
{
  XImage *image =
    XGetImage (display, DefaultRootWindow (display), PROBE_X, PROBE_Y, 1, 1, AllPlanes, ZPixmap);
  const gulong pixel = XGetPixel (image, 0, 0);

  XDestroyImage (image);

  return pixel;
}

/* @song may be %NULL. */
static void
measure (Display *display, const char *label, const char *song)
{
  g_autofree char *program = g_test_build_filename (G_TEST_BUILT, "src/ui/ondine", NULL);
  const gulong empty = read_pixel (display);
  double times[N_RUNS];
  double megabytes = 0;

  for (guint i = 0; i < N_RUNS; i++) {
    const double start = ond_bench_get_wall_ms ();
    g_autoptr (GSubprocess) editor =
      g_subprocess_new (G_SUBPROCESS_FLAGS_NONE, NULL, program, song, NULL);

    ond_test_wait_until (read_pixel (display) != empty);
    times[i] = ond_bench_get_wall_ms () - start;
    ond_test_run_for (SETTLE_MS);
    megabytes =
      MAX (megabytes, ond_bench_get_peak_megabytes_of (g_subprocess_get_identifier (editor)));

    g_subprocess_force_exit (editor);
    g_assert_true (g_subprocess_wait (editor, NULL, NULL));
    ond_test_wait_until (read_pixel (display) == empty);
  }

  ond_bench_report ("Window", ond_bench_get_percentile (times, N_RUNS, 50), "ms", OND_AT_MOST (700),
                    "%s: until it is drawn", label);
  ond_bench_report ("Window", megabytes, "MB", OND_AT_MOST (150), "%s: memory at the peak", label);
}

int
main (int argc, char **argv)
{
  Display *display = XOpenDisplay (NULL);
  g_autofree char *song = NULL;

  g_test_init (&argc, &argv, NULL);
  g_assert_nonnull (display);
  song = g_test_build_filename (G_TEST_DIST, "data/demos/tide-pool.eaut", NULL);
  measure (display, "Start with no file", NULL);
  measure (display, "Start with a song", song);
  XCloseDisplay (display);

  return 0;
}
