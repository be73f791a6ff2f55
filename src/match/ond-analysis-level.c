/* ond-analysis-level.c: fits the level of a recording, and finds where the note was held. */

#include "match/ond-analysis-private.h"

#include "match/ond-regression.h"
#include "match/ond-signal.h"

enum {
  N_EVEN_POINTS = 110, /* The start, where the level moves fastest, gets extra ones. */
  MAX_NODES = 12,
  MAX_HALF_NODES = 6, /* On either side of a hold. */
};

#define SHORTEST_SPAN_MS 2.0
#define LONGEST_PERIOD_MS 40.0
/* The fit's tolerance at the peak, as a fraction of it. Quieter parts are fitted more finely, down
 * to LEVEL_FLOOR. */
#define TOLERANCE 0.16
#define LEVEL_FLOOR 0.002
/* A hold is at least this long, and at least this fraction of the time until its end. */
#define MIN_HOLD_MS 160.0
#define MIN_HOLD_FRACTION 0.45
#define MIN_HOLD_LEVEL 0.08
/* The level of a hold may ripple by this many dB RMS, and drift by this many from end to end. */
#define RIPPLE_DB 2.2
#define DRIFT_DB 3.0
#define DRIFT_DB_PER_SECOND 5.0

static double
measure_amplitude (const OndSound *recording, double ms, double span_ms)
{
  const double n_frames = (double) recording->n_frames;
  const double start = CLAMP ((ms - span_ms / 2) * OND_MATCH_FRAMES_PER_MS, 0, n_frames);
  const double end = CLAMP ((ms + span_ms / 2) * OND_MATCH_FRAMES_PER_MS, 0, n_frames);
  const double energy =
    ond_signal_get_energy (recording->samples + (gsize) start, (gsize) end - (gsize) start);

  return sqrt (2 * energy / (span_ms * OND_MATCH_FRAMES_PER_MS));
}

/* Returns an array of OndMeasurement of the level, which starts and ends in silence. */
static GArray *
measure_levels (const OndAnalysis *self, const OndSound *recording)
{
  const double period_ms = MIN (1000 / self->hz, LONGEST_PERIOD_MS);
  const double widest = MAX (1, self->ms / N_EVEN_POINTS);
  GArray *points = g_array_new (FALSE, TRUE, sizeof (OndMeasurement));
  OndMeasurement point = { .ms = 1 };
  double peak = G_MINFLOAT;

  g_array_set_size (points, 1);

  do {
    const double step = CLAMP (point.ms / 6, 1, widest);

    /* Measure whole periods, or the level would ripple with the wave. */
    point.value = measure_amplitude (recording, point.ms,
                                     ceil (MAX (step, SHORTEST_SPAN_MS) / period_ms) * period_ms);
    peak = MAX (peak, point.value);
    g_array_append_val (points, point);
    point.ms += step;
  } while (point.ms < self->ms);

  point.value = 0;
  g_array_append_val (points, point);

  for (guint i = 0; i < points->len; i++) {
    OndMeasurement *each = &g_array_index (points, OndMeasurement, i);

    each->tolerance = TOLERANCE * peak * pow (each->value / peak + LEVEL_FLOOR, 0.7);
  }

  return points;
}

static double
to_db (double amplitude)
{
  return 20 * log10 (amplitude + G_MINFLOAT);
}

static gboolean
is_steady (const OndRegression *regression, const OndMeasurement *first, const OndMeasurement *last)
{
  const double ms = last->ms - first->ms;
  const double mean = regression->y / regression->n;
  const double slope = ond_regression_get_slope (regression);

  return ms >= MAX (MIN_HOLD_MS, MIN_HOLD_FRACTION * last->ms) &&
         fabs (slope) * ms < MIN (DRIFT_DB, DRIFT_DB_PER_SECOND * ms / 1000) &&
         regression->yy / regression->n - mean * mean < RIPPLE_DB * RIPPLE_DB &&
         fabs (to_db (first->value) - mean) < RIPPLE_DB / 2 &&
         fabs (to_db (last->value) - mean) < RIPPLE_DB / 2;
}

/* Finds the longest steady stretch. Returns its level, or 0 if there is none. */
static double
find_hold (const OndMeasurement *points, guint n_points, double peak, guint *from, guint *to)
{
  double longest = 0;
  double level = 0;

  for (guint first = 1; first + 1 < n_points; first++) {
    OndRegression regression = { 0 };

    for (guint last = first + 1; last + 1 < n_points; last++) {
      ond_regression_add (&regression, points[last].ms, to_db (points[last].value),
                          points[last].ms - points[last - 1].ms);

      if (regression.n > longest && points[last].value > MIN_HOLD_LEVEL * peak &&
          is_steady (&regression, &points[first], &points[last])) {
        longest = regression.n;
        level = pow (10, regression.y / regression.n / 20);
        *from = first;
        *to = last;
      }
    }
  }

  return level;
}

void
ond_analysis_find_level (OndAnalysis *self, const OndSound *recording)
{
  g_autoptr (GArray) array = measure_levels (self, recording);
  OndMeasurement *points = (OndMeasurement *) array->data;
  OndPolyline *held = &self->held_level;
  OndPolyline release;
  guint from = 0;
  guint to = 0;
  double level;

  *held = self->level = ond_polyline_fit (points, array->len, MAX_NODES);
  level = find_hold (points, array->len, ond_polyline_get_max (&self->level), &from, &to);

  if (level == 0)
    return;

  points[from].value = points[to].value = level;
  *held = ond_polyline_fit (points, from + 1, MAX_HALF_NODES);
  release = ond_polyline_fit (points + to, array->len - to, MAX_HALF_NODES);
  release.ms[0] = (float) points[to].ms;
  held->hold = held->n_nodes - 1;

  for (guint i = 0; i < release.n_nodes; i++) {
    held->ms[held->n_nodes] = release.ms[i];
    held->values[held->n_nodes++] = release.values[i];
  }
}
