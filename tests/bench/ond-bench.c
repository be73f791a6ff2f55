#include "ond-bench.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

/* Three significant digits, or the whole number. */
static char *
format_number (double number, gboolean is_exact)
{
  const double size = fabs (number);
  char text[G_ASCII_DTOSTR_BUF_SIZE];
  const char *format = size >= 100 ? "%.0f" : size >= 10 ? "%.1f" : size >= 0.1 ? "%.2f" : "%.3f";

  return g_strdup (g_ascii_formatd (text, sizeof text, is_exact ? "%.9g" : format, number));
}

static char *
describe_goal (OndGoal goal, double figure)
{
  const gboolean is_ceiling = goal.kind == OND_GOAL_AT_MOST;
  const gboolean is_met = is_ceiling ? figure <= goal.limit : figure >= goal.limit;
  g_autofree char *limit = format_number (goal.limit, TRUE);

  if (goal.kind == OND_GOAL_NONE)
    return g_strdup ("");

  return g_strconcat (is_ceiling ? "at most " : "at least ", limit, is_met ? "" : ": MISSED", NULL);
}

void
ond_bench_report (const char *area,
                  double figure,
                  const char *unit,
                  OndGoal goal,
                  const char *format,
                  ...)
{
  const char *path = g_getenv ("OND_BENCH_ROWS");
  g_autofree char *number = format_number (figure, figure == floor (figure));
  g_autofree char *verdict = describe_goal (goal, figure);
  g_autofree char *what = NULL;
  FILE *rows = path ? fopen (path, "ae") : stdout;
  va_list arguments;

  g_assert_nonnull (rows);
  va_start (arguments, format);
  what = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  g_assert_cmpint (fprintf (rows, "%s\t%s\t%s\t%s\t%s\n", area, what, number, unit, verdict), >, 0);
  g_assert_no_errno (path ? fclose (rows) : fflush (rows));
}

static double
read_clock (clockid_t id)
{
  struct timespec now;

  clock_gettime (id, &now);

  return (double) now.tv_sec * 1e3 + (double) now.tv_nsec / 1e6;
}

double
ond_bench_get_cpu_ms (void)
{
  return read_clock (CLOCK_PROCESS_CPUTIME_ID);
}

double
ond_bench_get_thread_ms (void)
{
  return read_clock (CLOCK_THREAD_CPUTIME_ID);
}

double
ond_bench_get_wall_ms (void)
{
  return read_clock (CLOCK_MONOTONIC);
}

static double
read_memory (const char *pid, const char *field)
{
  g_autofree char *path = g_build_filename ("/proc", pid, "status", NULL);
  g_autofree char *status = NULL;
  const char *line;

  g_assert_true (g_file_get_contents (path, &status, NULL, NULL));
  line = strstr (status, field);
  g_assert_nonnull (line);

  return g_ascii_strtod (line + strlen (field), NULL) * 1024 / 1e6;
}

double
ond_bench_get_megabytes (void)
{
  return read_memory ("self", "VmRSS:");
}

double
ond_bench_get_peak_megabytes (void)
{
  return ond_bench_get_peak_megabytes_of ("self");
}

double
ond_bench_get_peak_megabytes_of (const char *pid)
{
  return read_memory (pid, "VmHWM:");
}

static int
compare_values (const void *a, const void *b)
{
  return (*(const double *) a > *(const double *) b) - (*(const double *) a < *(const double *) b);
}

double
ond_bench_get_percentile (double *values, gsize n_values, double percent)
{
  g_assert_cmpuint (n_values, >, 0);
  qsort (values, n_values, sizeof *values, compare_values);

  return values[MIN (n_values - 1, (gsize) ((double) n_values * percent / 100))];
}
