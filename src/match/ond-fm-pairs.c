#include "match/ond-fm-pairs.h"

#include "match/ond-analysis-private.h"
#include "match/ond-fft.h"
#include "match/ond-regression.h"

enum {
  N_ANCHORS = 8,    /* How many of the strongest partials are tried as a sideband. */
  N_NEIGHBORS = 20, /* How many are tried as the sideband next to it. */
  MAX_ANCHOR_ORDER = 8,
  MAX_ORDER = 16,

  SCOOP_MS = 100, /* A note may take this long to reach its pitch. */
  TUNING_MS = 500,
  TUNING_PADDING = 4,
  TUNING_CENTS = 30,
  TUNING_RATE_STEPS = 8,
  WINDOW_STEP = 256, /* Keeps the transform quick. */
};

#define LOWEST_HZ 16.0
#define HIGHEST_HZ 12600.0
#define SLOWEST_RATE 0.12
#define FASTEST_RATE 24.0
/* A partial is a sideband if it is within so many hertz, plus this fraction of its frequency. */
#define NEAR_HZ 2.5
#define NEAR_FRACTION 0.001
#define SAME_RATE 0.006
#define SAME_CARRIER_CENTS 10.0

typedef struct {
  OndFmPair pair;
  double score;
} ScoredPair;

/* The order of the sideband at @hz, or G_MAXINT. Sidebands below 0 Hz are heard mirrored. */
static gint
find_order (double carrier_hz, double modulator_hz, double hz, double *signed_hz)
{
  gint best = G_MAXINT;

  for (gint sign = -1; sign <= 1; sign += 2) {
    const double order = round ((sign * hz - carrier_hz) / modulator_hz);

    if (fabs (order) <= MIN (MAX_ORDER, ABS (best)) &&
        fabs (carrier_hz + order * modulator_hz - sign * hz) < NEAR_HZ + NEAR_FRACTION * hz) {
      best = (gint) order;
      *signed_hz = sign * hz;
    }
  }

  return best;
}

/* Scores a pair highly if it explains the partials, leaves few sidebands unused, and has its
 * carrier among them. A regression through the sidebands also refines both frequencies. */
static ScoredPair
score_pair (const OndAnalysis *analysis, double carrier_hz, double modulator_hz)
{
  OndRegression regression = { 0 };
  double total = 0;
  double order_sum = 0;

  for (guint i = 0; i < analysis->n_partials; i++) {
    const double weight = sqrt (analysis->partials[i].amplitude);
    double signed_hz = 0;
    const gint order = find_order (carrier_hz, modulator_hz, analysis->partials[i].hz, &signed_hz);

    total += weight;

    if (order != G_MAXINT) {
      ond_regression_add (&regression, order, signed_hz, weight);
      order_sum += weight * ABS (order);
    }
  }

  if (ond_regression_get_slope (&regression) > 0) {
    modulator_hz = ond_regression_get_slope (&regression);
    carrier_hz = (regression.y - modulator_hz * regression.x) / regression.n;
  }

  return (ScoredPair){
    { carrier_hz, round (modulator_hz / carrier_hz * OND_FIXED_ONE) / OND_FIXED_ONE },
    pow (regression.n / total, 4) / (2 + order_sum / (regression.n + G_MINFLOAT)),
  };
}

/* Any of the sidebands around @hz may be the carrier, which can be too faint to be seen. */
static void
add_carriers (const OndAnalysis *analysis, double hz, double modulator_hz, GArray *all)
{
  for (gint order = -MAX_ANCHOR_ORDER; order <= MAX_ANCHOR_ORDER; order++) {
    const double carrier_hz = fabs (hz + order * modulator_hz);
    ScoredPair scored;

    if (modulator_hz < SLOWEST_RATE * carrier_hz || modulator_hz > FASTEST_RATE * carrier_hz)
      continue;

    scored = score_pair (analysis, carrier_hz, modulator_hz);

    if (scored.pair.hz > LOWEST_HZ && scored.pair.hz < HIGHEST_HZ && scored.pair.rate > 0)
      g_array_append_val (all, scored);
  }
}

/* A note with a simple fraction for a rate has its period far below the carrier. */
static guint
add_fractions (double hz, OndFmPair *pairs)
{
  static const guint8 fractions[][2] = { { 1, 2 },  { 3, 2 }, { 5, 2 }, { 7, 2 }, { 9, 2 },
                                         { 11, 2 }, { 1, 4 }, { 3, 4 }, { 5, 4 } };

  for (guint i = 0; i < G_N_ELEMENTS (fractions); i++)
    pairs[i] = (OndFmPair){ hz * fractions[i][1], (double) fractions[i][0] / fractions[i][1] };

  return G_N_ELEMENTS (fractions);
}

static int
compare_scores (gconstpointer a, gconstpointer b)
{
  const ScoredPair *first = a;
  const ScoredPair *second = b;

  return (first->score < second->score) - (first->score > second->score);
}

static gboolean
is_same (OndFmPair a, OndFmPair b)
{
  return fabs (ond_cents_between (a.hz, b.hz)) < SAME_CARRIER_CENTS &&
         fabs (a.rate / b.rate - 1) < SAME_RATE;
}

guint
ond_fm_pairs_find (const OndAnalysis *analysis, OndFmPair pairs[OND_MAX_FM_PAIRS])
{
  g_autoptr (GArray) all = g_array_new (FALSE, FALSE, sizeof (ScoredPair));
  guint n_pairs =
    analysis->clarity > OND_RELIABLE_CLARITY ? add_fractions (analysis->hz, pairs) : 0;

  for (guint i = 0; i < MIN (analysis->n_partials, N_ANCHORS); i++) {
    for (guint k = i + 1; k < MIN (analysis->n_partials, N_NEIGHBORS); k++) {
      const double hz = analysis->partials[i].hz;

      add_carriers (analysis, hz, fabs (hz - analysis->partials[k].hz), all);
      add_carriers (analysis, hz, hz + analysis->partials[k].hz, all);
    }
  }

  g_array_sort (all, compare_scores);

  for (guint i = 0; i < all->len && n_pairs < OND_MAX_FM_PAIRS; i++) {
    const OndFmPair pair = g_array_index (all, ScoredPair, i).pair;
    gboolean is_new = !is_same (pair, (OndFmPair){ analysis->hz, MAX (1, round (pair.rate)) });

    for (guint k = 0; k < n_pairs && is_new; k++)
      is_new = !is_same (pair, pairs[k]);

    if (is_new)
      pairs[n_pairs++] = pair;
  }

  return n_pairs;
}

static double
sum_sidebands (OndFmPair pair, const OndFft *fft, const float *powers)
{
  const double bin_hz = ond_fft_get_bin_hz (fft);
  /* Sidebands below 0 Hz are heard mirrored, and count only if they fall between the others. */
  const gboolean are_mirrors_apart =
    fabs (remainder (2 * pair.hz, pair.rate * pair.hz)) > TUNING_PADDING * bin_hz;
  double sum = 0;

  for (gint order = -MAX_ORDER; order <= MAX_ORDER; order++) {
    const double hz = pair.hz * (1 + order * pair.rate);
    const double position = fabs (hz) / bin_hz;
    const guint bin = (guint) position;

    if (bin + 1 < ond_fft_get_n_bins (fft) && (hz > 0 || are_mirrors_apart))
      sum +=
        sqrtf (powers[bin]) * (bin + 1 - position) + sqrtf (powers[bin + 1]) * (position - bin);
  }

  return sum;
}

OndFmPair
ond_fm_pair_tune (OndFmPair pair, const OndSound *recording)
{
  const double ms = (double) recording->n_frames / OND_MATCH_FRAMES_PER_MS;
  const double start_ms = MIN (SCOOP_MS, ms / 3) / 2;
  const double window_ms = MIN (TUNING_MS, ms - start_ms);
  const guint n_steps = 1 + (guint) (window_ms * OND_MATCH_FRAMES_PER_MS / WINDOW_STEP);
  g_autoptr (OndFft) fft = ond_fft_new (n_steps * WINDOW_STEP, TUNING_PADDING);
  const float *powers = ond_fft_run (fft, recording, start_ms + window_ms / 2);
  double maximum = sum_sidebands (pair, fft, powers);
  OndFmPair best = pair;

  for (gint rate_step = -TUNING_RATE_STEPS; rate_step <= TUNING_RATE_STEPS; rate_step++) {
    for (gint cents = -TUNING_CENTS; cents <= TUNING_CENTS; cents++) {
      const OndFmPair trial = { pair.hz * exp2 (cents / 1200.0),
                                pair.rate + (double) rate_step / OND_FIXED_ONE };
      const double sum = trial.rate > 0 ? sum_sidebands (trial, fft, powers) : 0;

      if (sum > maximum) {
        maximum = sum;
        best = trial;
      }
    }
  }

  return best;
}
