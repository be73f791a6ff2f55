/* How soon a game is listed, and how soon all its items are measured and checked. */

#include "game/ond-batch.h"
#include "game/ond-build-rules.h"
#include "game/ond-conventions.h"
#include "game/ond-measurement.h"
#include "ond-bench.h"
#include "ond-test-game.h"

typedef struct {
  OndGame *game;
  OndRevision revision;
  OndMeasurement *measurements;
} Run;

static void
measure_item (guint index, gpointer data)
{
  const Run *run = data;
  const OndGameItem *item = run->game->items->pdata[index];
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (OndOriginal) original =
    ond_game_item_read (item, &(OndReadOptions){ run->revision }, report, NULL);
  g_autoptr (OndProblems) problems = NULL;
  g_autoptr (GPtrArray) build_problems =
    ond_game_check_file (run->game, item->type, item->file_name, original->bytes, run->revision);

  ond_measurement_init_with_check (&run->measurements[index], original->content, item->type, NULL,
                                   &problems, NULL);
  ond_measurement_add_file (&run->measurements[index], item, original);
  g_assert_cmpuint (ond_problems_count_all (problems) + build_problems->len, ==, 0);
}

static void
finish_item (guint index, gpointer data)
{
  g_assert_cmpfloat (((const Run *) data)->measurements[index].peak, >, 0);
}

static void
time_game (guint n_items)
{
  g_autofree char *name = g_strdup_printf ("game-%u", n_items);
  g_autofree OndMeasurement *measurements = g_new0 (OndMeasurement, n_items);
  g_autoptr (OndGame) game = NULL;
  double start;
  Run run;

  ond_test_write_large_game (name, n_items);
  start = ond_bench_get_wall_ms ();
  game = ond_test_open_game (name);
  run = (Run){ game, ond_game_find_revision (game), measurements };
  ond_bench_report ("Game", ond_bench_get_wall_ms () - start, "ms", OND_AT_MOST (3.0 * n_items),
                    "List %u items, and find their revision", n_items);

  ond_batch_run (n_items, 0, measure_item, finish_item, &run);
  ond_bench_report ("Game", ond_bench_get_wall_ms () - start, "ms", OND_AT_MOST (30.0 * n_items),
                    "Measure and check %u items", n_items);
}

int
main (void)
{
  time_game (100);
  time_game (1000);
  ond_bench_report ("Game", ond_bench_get_peak_megabytes (), "MB", OND_AT_MOST (300),
                    "Peak memory with 1000 items");

  return 0;
}
