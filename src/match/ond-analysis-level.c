/* Fits the level of a recording, and finds the stretch in which the note was held. */

#include "match/ond-analysis-private.h"

#include "match/ond-regression.h"
#include "match/ond-signal.h"

enum {
  N_EVEN_READINGS = 110, /* There are more at the start, where the level moves fastest. */
  MAX_NODES = 12,
  MAX_HALF_NODES = 6, /* On either side of a hold. */
};

#define SHORTEST_SPAN_MS 2.0
#define LONGEST_PERIOD_MS 40.0
/* Of the peak, at the peak. Faint parts are fitted more finely, down to FAINT. */
#define TOLERANCE 0.16
#define FAINT 0.002
/* A held stretch is at least this long, and this share of the time until its end. */
#define LEAST_HOLD_MS 160.0
#define LEAST_HOLD_SHARE 0.45
#define LEAST_HOLD_LEVEL 0.08
/* Its level may wander by this many decibels, as RMS, and drift by this many from end to end. */
#define WANDER_DB 2.2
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

/* They start and end in silence. */
static GArray *
take_readings (const OndAnalysis *self, const OndSound *recording)
{
  const double period_ms = MIN (1000 / self->hz, LONGEST_PERIOD_MS);
  const double widest = MAX (1, self->ms / N_EVEN_READINGS);
  GArray *readings = g_array_new (FALSE, TRUE, sizeof (OndMeasurement));
  OndMeasurement reading = { .ms = 1 };
  double peak = G_MINFLOAT;

  g_array_set_size (readings, 1);

  do {
    const double step = CLAMP (reading.ms / 6, 1, widest);

    /* Whole periods, or the level would ripple with the wave. */
    reading.value = measure_amplitude (recording, reading.ms,
                                       ceil (MAX (step, SHORTEST_SPAN_MS) / period_ms) * period_ms);
    peak = MAX (peak, reading.value);
    g_array_append_val (readings, reading);
    reading.ms += step;
  } while (reading.ms < self->ms);

  reading.value = 0;
  g_array_append_val (readings, reading);

  for (guint i = 0; i < readings->len; i++) {
    OndMeasurement *each = &g_array_index (readings, OndMeasurement, i);

    each->tolerance = TOLERANCE * peak * pow (each->value / peak + FAINT, 0.7);
  }

  return readings;
}

static double
to_db (double amplitude)
{
  return 20 * log10 (amplitude + G_MINFLOAT);
}

static gboolean
is_steady (const OndRegression *trend, const OndMeasurement *first, const OndMeasurement *last)
{
  const double ms = last->ms - first->ms;
  const double mean = trend->y / trend->n;
  const double slope = ond_regression_get_slope (trend);

  return ms >= MAX (LEAST_HOLD_MS, LEAST_HOLD_SHARE * last->ms) &&
         fabs (slope) * ms < MIN (DRIFT_DB, DRIFT_DB_PER_SECOND * ms / 1000) &&
         trend->yy / trend->n - mean * mean < WANDER_DB * WANDER_DB &&
         fabs (to_db (first->value) - mean) < WANDER_DB / 2 &&
         fabs (to_db (last->value) - mean) < WANDER_DB / 2;
}

/* Finds the longest steady stretch. Returns its level, or 0 if there is none. */
static double
find_hold (const OndMeasurement *readings, guint n_readings, double peak, guint *from, guint *to)
{
  double longest = 0;
  double level = 0;

  for (guint first = 1; first + 1 < n_readings; first++) {
    OndRegression trend = { 0 };

    for (guint last = first + 1; last + 1 < n_readings; last++) {
      ond_regression_add (&trend, readings[last].ms, to_db (readings[last].value),
                          readings[last].ms - readings[last - 1].ms);

      if (trend.n > longest && readings[last].value > LEAST_HOLD_LEVEL * peak &&
          is_steady (&trend, &readings[first], &readings[last])) {
        longest = trend.n;
        level = pow (10, trend.y / trend.n / 20);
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
  g_autoptr (GArray) array = take_readings (self, recording);
  OndMeasurement *readings = (OndMeasurement *) array->data;
  OndPolyline *held = &self->held_level;
  OndPolyline release;
  guint from = 0;
  guint to = 0;
  double level;

  *held = self->level = ond_polyline_fit (readings, array->len, MAX_NODES);
  level = find_hold (readings, array->len, ond_polyline_get_max (&self->level), &from, &to);

  if (level == 0)
    return;

  readings[from].value = readings[to].value = level;
  *held = ond_polyline_fit (readings, from + 1, MAX_HALF_NODES);
  release = ond_polyline_fit (readings + to, array->len - to, MAX_HALF_NODES);
  release.ms[0] = (float) readings[to].ms;
  held->hold = held->n_nodes - 1;

  for (guint i = 0; i < release.n_nodes; i++) {
    held->ms[held->n_nodes] = release.ms[i];
    held->values[held->n_nodes++] = release.values[i];
  }
}
