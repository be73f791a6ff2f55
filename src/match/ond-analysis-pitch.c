/* ond-analysis-pitch.c: tracks the pitch through a recording.
 *
 * The period comes from an autocorrelation of the amplitude spectrum, in which a weak fundamental
 * counts for more than it does in the usual one. The lowest harmonics then give the exact pitch.
 */

#include "match/ond-analysis-private.h"

#include "match/ond-fft.h"

#include <kiss_fftr.h>
#include <string.h>

enum {
  SHORTEST_WINDOW = 1024,
  LONGEST_WINDOW = 8192,
  PADDING = 2,
  LAG_STEPS = 2, /* Lags per frame, so that a short period does not fall between two lags. */
  N_MOMENTS = 96,
  N_TRIAL_MOMENTS = 16,
  MAX_PERIODS = 12,
  EXACT_HARMONICS = 5,
  MAX_NODES = 8,
};

#define HIGHEST_HZ 9000.0
/* Partials above this are weighted down, since they are the least harmonic. */
#define ROLLOFF_HZ 3000.0
#define PERIODS_IN_WINDOW 3.0
/* A shorter period wins if it has this fraction of the best clarity. */
#define SHORTER_PERIOD_CLARITY 0.87
/* A period that continues the pitch track needs only this fraction. */
#define TRACKING_CLARITY 0.7
#define PITCHED_CLARITY 0.55
/* A longer window blurs a glide, and has to be this much clearer to be worth it. */
#define WINDOW_MARGIN 0.03
#define SAME_NOTE_CENTS 45.0
#define MAX_JUMP_CENTS 650.0
#define TOLERANCE_CENTS 25.0
#define STEADY_CENTS 12.0
#define OVERHANG_BINS 0.12

typedef struct {
  double hz;
  double clarity;
} Period;

typedef struct {
  double ms;
  double weight; /* The square root of the amplitude. */
  guint n_periods;
  Period periods[MAX_PERIODS]; /* Shortest first. */
  double best_clarity;
  Period chosen; /* All zeros where there is no pitch. */
} Moment;

typedef struct {
  OndFft *fft;
  guint size;
  guint n_lags;
  kiss_fftr_cfg plan;
  kiss_fft_cpx *spectrum;
  float *correlation;
} Correlator;

static Correlator *
correlator_new (guint size)
{
  const guint length = size * PADDING * LAG_STEPS;
  Correlator *self = g_new0 (Correlator, 1);

  self->fft = ond_fft_new (size, PADDING);
  self->size = size;
  self->n_lags = (guint) (size * LAG_STEPS / PERIODS_IN_WINDOW);
  self->plan = kiss_fftr_alloc ((int) length, TRUE, NULL, NULL);
  self->spectrum = g_new0 (kiss_fft_cpx, length / 2 + 1);
  self->correlation = g_new (float, length);

  return self;
}

static void
correlator_free (Correlator *self)
{
  ond_fft_free (self->fft);
  kiss_fftr_free (self->plan);
  g_free (self->spectrum);
  g_free (self->correlation);
  g_free (self);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Correlator, correlator_free)

/* Computes the autocorrelation, which is 1 at the period of a steady tone. Returns the power. */
static double
correlate (Correlator *self, const float *powers)
{
  const double bin_hz = ond_fft_get_bin_hz (self->fft);
  double power = 0;
  float whole;

  /* The first bins hold DC, which has every period. */
  for (guint i = 2 * PADDING; i < ond_fft_get_n_bins (self->fft); i++) {
    const double ratio = i * bin_hz / ROLLOFF_HZ;

    self->spectrum[i].r = (float) (sqrtf (powers[i]) / (1 + ratio * ratio));
    power += powers[i];
  }

  kiss_fftri (self->plan, self->spectrum, self->correlation);
  whole = MAX (self->correlation[0], G_MINFLOAT);

  /* Even a steady tone fades with the lag, in the shape of the window itself. */
  for (guint i = 0; i <= self->n_lags; i++)
    self->correlation[i] /= whole * (1 + cosf (2 * (float) G_PI * i / LAG_STEPS / self->size)) / 2;

  return power;
}

/* Keeps the clearest periods, in order. */
static void
add_period (Moment *moment, Period period)
{
  guint worst = 0;

  moment->best_clarity = MAX (moment->best_clarity, period.clarity);

  if (moment->n_periods == MAX_PERIODS) {
    for (guint i = 1; i < MAX_PERIODS; i++) {
      if (moment->periods[i].clarity <= moment->periods[worst].clarity)
        worst = i;
    }

    if (moment->periods[worst].clarity >= period.clarity * SHORTER_PERIOD_CLARITY)
      return;

    moment->n_periods--;
    memmove (&moment->periods[worst], &moment->periods[worst + 1],
             (moment->n_periods - worst) * sizeof (Period));
  }

  moment->periods[moment->n_periods++] = period;
}

static Moment
measure_moment (Correlator *self, const OndSound *recording, double ms)
{
  const double power = correlate (self, ond_fft_run (self->fft, recording, ms));
  const float *r = self->correlation;
  Moment moment = { .ms = ms, .weight = pow (power, 0.25) };
  guint lag = 1;

  /* A low-pitched sound resembles itself at short lags, so a period counts only after a trough. */
  while (lag < self->n_lags && r[lag] > 0)
    lag++;

  for (; lag < self->n_lags; lag++) {
    if (r[lag] > 0 && r[lag] > r[lag - 1] && r[lag] >= r[lag + 1]) {
      const double slope = (r[lag + 1] - r[lag - 1]) / 2.0;
      const double shift = slope / (2.0 * r[lag] - r[lag - 1] - r[lag + 1]);
      const double hz = OND_MATCH_RATE * LAG_STEPS / (lag + shift);

      if (hz <= HIGHEST_HZ)
        add_period (&moment, (Period){ hz, MIN (1, r[lag] + slope * shift / 2) });
    }
  }

  for (guint i = moment.n_periods; i-- > 0;) {
    if (moment.periods[i].clarity >= SHORTER_PERIOD_CLARITY * moment.best_clarity)
      moment.chosen = moment.periods[i];
  }

  return moment;
}

/* The moments are denser at the start, where a pitch moves most. Returns the mean clarity. */
static double
measure_moments (Correlator *self, const OndSound *recording, Moment *moments, guint n_moments)
{
  const double ms = (double) recording->n_frames / OND_MATCH_FRAMES_PER_MS;
  double sum = 0;
  double total = G_MINDOUBLE;

  for (guint i = 0; i < n_moments; i++) {
    const double fraction = (i + 0.5) / n_moments;

    moments[i] = measure_moment (self, recording, ms * fraction * (1 + 2 * fraction) / 3);
    moments[i].weight *= 1 + 4 * fraction;
    sum += moments[i].weight * moments[i].chosen.clarity;
    total += moments[i].weight;
  }

  return sum / total;
}

static guint
choose_window (const OndSound *recording)
{
  Moment moments[N_TRIAL_MOMENTS];
  double best_clarity = 0;
  guint best = SHORTEST_WINDOW;

  for (guint size = best; size <= LONGEST_WINDOW && size <= recording->n_frames; size *= 2) {
    g_autoptr (Correlator) correlator = correlator_new (size);
    const double clarity = measure_moments (correlator, recording, moments, N_TRIAL_MOMENTS);

    if (clarity > best_clarity + WINDOW_MARGIN) {
      best_clarity = clarity;
      best = size;
    }
  }

  return best;
}

static gboolean
is_near (const Moment *moment, double hz, double cents)
{
  return moment->chosen.hz > 0 && fabs (ond_cents_between (hz, moment->chosen.hz)) < cents;
}

/* The moment whose pitch most others share. */
static guint
find_typical (const Moment *moments)
{
  double best_support = 0;
  guint best = 0;

  for (guint i = 0; i < N_MOMENTS; i++) {
    double support = 0;

    for (guint k = 0; k < N_MOMENTS && moments[i].chosen.hz > 0; k++) {
      if (is_near (&moments[k], moments[i].chosen.hz, SAME_NOTE_CENTS))
        support += moments[k].weight * moments[k].chosen.clarity;
    }

    if (support > best_support) {
      best_support = support;
      best = i;
    }
  }

  return best;
}

/* Goes from @start in the direction of @step, choosing the periods that continue the track. */
static void
track_pitch (Moment *moments, guint start, gint step)
{
  double hz = moments[start].chosen.hz;

  for (gint i = (gint) start + step; i >= 0 && i < N_MOMENTS; i += step) {
    Moment *moment = &moments[i];
    const double minimum = MAX (PITCHED_CLARITY, TRACKING_CLARITY * moment->best_clarity);
    double nearest = MAX_JUMP_CENTS;

    moment->chosen = (Period){ 0 };

    for (guint k = 0; k < moment->n_periods; k++) {
      const double jump = fabs (ond_cents_between (hz, moment->periods[k].hz));

      if (moment->periods[k].clarity >= minimum && jump < nearest) {
        nearest = jump;
        moment->chosen = moment->periods[k];
      }
    }

    if (moment->chosen.hz > 0)
      hz = moment->chosen.hz;
  }
}

/* The pitch that the peaks near the first few multiples of @hz agree on. */
static double
find_exact_hz (const OndFft *fft, const float *powers, double hz)
{
  const double bin_hz = ond_fft_get_bin_hz (fft);
  double sum = 0;
  double total = 0;

  for (guint k = 1; k <= EXACT_HARMONICS; k++) {
    guint bin = (guint) lround (k * hz / bin_hz);
    double found;

    if (bin < 2 || bin + 2 >= ond_fft_get_n_bins (fft))
      break;

    bin += powers[bin + 1] > powers[bin];
    bin -= powers[bin - 1] > powers[bin];
    found = ond_fft_locate_peak (powers, bin) * bin_hz / k;

    if (fabs (ond_cents_between (hz, found)) < SAME_NOTE_CENTS) {
      sum += powers[bin] * found;
      total += powers[bin];
    }
  }

  return total > 0 ? sum / total : hz;
}

/* The weighted median of the pitches near @hz, which a scoop into the note does not shift. */
static double
find_center (const Moment *moments, double hz)
{
  double min_cost = G_MAXDOUBLE;
  double center = hz;

  for (guint i = 0; i < N_MOMENTS; i++) {
    double cost = 0;

    if (!is_near (&moments[i], hz, 2 * SAME_NOTE_CENTS))
      continue;

    for (guint k = 0; k < N_MOMENTS; k++) {
      if (is_near (&moments[k], hz, 2 * SAME_NOTE_CENTS))
        cost += moments[k].weight * fabs (moments[k].chosen.hz - moments[i].chosen.hz);
    }

    if (cost < min_cost) {
      min_cost = cost;
      center = moments[i].chosen.hz;
    }
  }

  return center;
}

/* A window that overlaps an end of the sound measures slightly off, so snap those pitches. */
static void
snap_end_pitches (const OndAnalysis *self, guint size, Moment *moments)
{
  const double radius_ms = size / OND_MATCH_FRAMES_PER_MS / 2;

  for (guint i = 0; i < N_MOMENTS; i++) {
    if (MIN (moments[i].ms, self->ms - moments[i].ms) < radius_ms &&
        fabs (moments[i].chosen.hz - self->hz) < OVERHANG_BINS * OND_MATCH_RATE / size)
      moments[i].chosen.hz = self->hz;
  }
}

static OndPolyline
fit_cents (const Moment *moments, double hz)
{
  OndMeasurement points[N_MOMENTS];
  OndPolyline line;
  guint n_points = 0;
  double heaviest = 0;

  for (guint i = 0; i < N_MOMENTS; i++)
    heaviest = MAX (heaviest, moments[i].weight);

  /* The end of a note is too faint to trust. */
  for (guint i = 0; i < N_MOMENTS; i++) {
    if (moments[i].chosen.hz > 0 && moments[i].weight > heaviest / 8) {
      const double cents = ond_cents_between (hz, moments[i].chosen.hz);

      points[n_points++] = (OndMeasurement){ moments[i].ms, cents, TOLERANCE_CENTS };
    }
  }

  if (n_points == 0)
    return ond_polyline_constant (0);

  line = ond_polyline_fit (points, n_points, MAX_NODES);

  for (guint i = 0; i < line.n_nodes; i++) {
    if (fabsf (line.values[i]) < STEADY_CENTS)
      line.values[i] = 0;
  }

  /* A note that is held longer than the recording should rest on its pitch. */
  if (fabsf (line.values[line.n_nodes - 1]) < 2 * SAME_NOTE_CENTS)
    line.values[line.n_nodes - 1] = 0;

  while (line.n_nodes > 1 && line.values[line.n_nodes - 1] == line.values[line.n_nodes - 2])
    line.n_nodes--;

  return line;
}

void
ond_analysis_find_pitch (OndAnalysis *self, const OndSound *recording)
{
  g_autoptr (Correlator) correlator = correlator_new (choose_window (recording));
  g_autofree Moment *moments = g_new (Moment, N_MOMENTS);
  guint typical;

  self->clarity = measure_moments (correlator, recording, moments, N_MOMENTS);
  self->is_pitched = self->clarity >= PITCHED_CLARITY;
  self->cents = ond_polyline_constant (0);

  if (!self->is_pitched)
    return;

  typical = find_typical (moments);
  track_pitch (moments, typical, 1);
  track_pitch (moments, typical, -1);

  for (guint i = 0; i < N_MOMENTS; i++) {
    Period *chosen = &moments[i].chosen;

    if (chosen->hz > 0)
      chosen->hz = find_exact_hz (
        correlator->fft, ond_fft_run (correlator->fft, recording, moments[i].ms), chosen->hz);
  }

  self->hz = find_center (moments, moments[typical].chosen.hz);
  snap_end_pitches (self, correlator->size, moments);
  self->cents = fit_cents (moments, self->hz);
}
