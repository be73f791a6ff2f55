/* How long the browser, a large bank and Mutate hold up the main thread. */

#include "convert/bank/ond-bank.h"
#include "edit/effects/ond-effects.h"
#include "edit/effects/ond-mutate.h"
#include "ond-bench.h"
#include "ond-test-window.h"
#include "ui/dialogs/library/ond-browser.h"

#define AREA "Library"

static void
measure_browser (void)
{
  GtkWindow *window = ond_test_window_new (NULL);
  double start = ond_bench_get_thread_ms ();
  double slowest = 0;
  GtkWidget *browser;

  ond_test_keys ("alt+3");
  ond_test_wait_until ((browser = ond_test_find_type (NULL, OND_TYPE_BROWSER)));
  ond_bench_report (AREA, ond_bench_get_thread_ms () - start, "CPU ms", OND_AT_MOST (500),
                    "opening the browser for the first time");

  for (guint i = 0; i < ond_bank_get_builtin ()->channels->len; i++) {
    start = ond_bench_get_thread_ms ();
    gtk_widget_activate_action (browser, "browser.step", "i", 1);
    slowest = MAX (slowest, ond_bench_get_thread_ms () - start);
  }

  ond_bench_report (AREA, slowest, "CPU ms", OND_AT_MOST (50), "selecting an instrument, slowest");
  ond_test_window_close (window);
}

static void
measure_bank (void)
{
  const OndSong *bank = ond_bank_get_builtin ();
  const double start = ond_bench_get_thread_ms ();
  GtkWindow *window = ond_test_window_new_for_song (bank);

  ond_bench_report (AREA, ond_bench_get_thread_ms () - start, "CPU ms", OND_AT_MOST (1000),
                    "a window on a bank of %u channels", bank->channels->len);
  ond_test_window_close (window);
}

static void
measure_effects (void)
{
  double slowest = 0;
  double start;

  for (guint i = 0; i < 10 * OND_N_EFFECTS; i++) {
    start = ond_bench_get_cpu_ms ();
    ond_song_unref (ond_effect_generate (i % OND_N_EFFECTS, OND_REVISION_1, i));
    slowest = MAX (slowest, ond_bench_get_cpu_ms () - start);
  }

  ond_bench_report (AREA, slowest, "CPU ms", OND_AT_MOST (100), "an instant effect, slowest");

  start = ond_bench_get_cpu_ms ();
  ond_song_unref (ond_mutate_channel (ond_bank_get_builtin (), OND_BANK_KIT, 0.5, NULL, 1));
  ond_bench_report (AREA, ond_bench_get_cpu_ms () - start, "CPU ms", OND_AT_MOST (1000),
                    "mutating a kit of 47 drums");
}

int
main (int argc, char **argv)
{
  ond_test_window_init (&argc, &argv);

  measure_browser ();
  measure_bank ();
  measure_effects ();

  return EXIT_SUCCESS;
}
