/* ond-bench.h: what benchmarks measure with, and how their figures reach the table that
 * `./run bench` prints. */

#pragma once

#include <glib.h>

typedef struct {
  enum {
    OND_GOAL_NONE,
    OND_GOAL_AT_MOST,
    OND_GOAL_AT_LEAST,
  } kind;
  double limit;
} OndGoal;

#define OND_NO_GOAL ((OndGoal){ OND_GOAL_NONE, 0 })
#define OND_AT_MOST(limit) ((OndGoal){ OND_GOAL_AT_MOST, (limit) })
#define OND_AT_LEAST(limit) ((OndGoal){ OND_GOAL_AT_LEAST, (limit) })

/* Adds a row to the table, which marks it if it misses its goal. The format says what was measured.
 * A benchmark that is run alone prints its rows. */
void ond_bench_report (const char *area,
                       double figure,
                       const char *unit,
                       OndGoal goal,
                       const char *format,
                       ...) G_GNUC_PRINTF (5, 6);

/* Clocks: the processor time of the whole process and of the calling thread, and real time. */
double ond_bench_get_cpu_ms (void);
double ond_bench_get_thread_ms (void);
double ond_bench_get_wall_ms (void);

/* The resident memory of this process: now, and the most that it has been. */
double ond_bench_get_megabytes (void);
double ond_bench_get_peak_megabytes (void);
double ond_bench_get_peak_megabytes_of (const char *pid);

/* Sorts @values. @percent runs from 0, for the least, to 100. */
double ond_bench_get_percentile (double *values, gsize n_values, double percent);
