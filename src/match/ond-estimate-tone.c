/* ond-estimate-tone.c: estimates unmodulated layers: harmonics, a plain shape, or a swept sine. */

#include "match/ond-estimate.h"

#include <math.h>

enum {
  MAX_MIX_NODES = 6,
  MAX_SWEEP_NODES = 5,
  SWEEP_RADIUS =
    3, /* The bands that a sweep may move per row, plus a quarter of its band number. */
};

#define HIGHEST_HARMONIC_HZ 19000.0
/* -72 dB, relative to the loudest harmonic. */
#define MIN_HARMONIC_LEVEL 0.00025F
#define MIX_TOLERANCE 0.15
#define SWEEP_TOLERANCE_CENTS 150.0
#define MIN_SWEEP_POWER 0.001

/* The harmonics of a low note can take the shape of any noise, but do not sound like it. */
static gboolean
would_buzz (const OndTarget *target)
{
  return !target->analysis.is_pitched && !target->is_instrument;
}

static OndLayer
make_pitched (const OndAnalysis *analysis, OndLayerKind kind)
{
  return (OndLayer){ .kind = kind, .hz = (float) analysis->hz, .cents = analysis->cents };
}

/* Averages the square roots of the harmonics, with each timbre normalized to full level. */
static void
average_timbres (const OndAnalysis *analysis, const double *weights, float *harmonics)
{
  double total = G_MINDOUBLE;
  float loudest = 0;

  for (guint i = 0; i < OND_ANALYSIS_N_TIMBRES; i++)
    total += weights[i];

  for (guint k = 0; k < OND_ANALYSIS_MAX_HARMONICS; k++) {
    double sum = 0;

    for (guint i = 0; i < OND_ANALYSIS_N_TIMBRES; i++) {
      const OndTimbre *timbre = &analysis->timbres[i];

      sum += weights[i] * sqrt (timbre->harmonics[k] / (timbre->amplitude + G_MINFLOAT));
    }

    harmonics[k] = (float) pow (sum / total, 2);
    loudest = MAX (loudest, harmonics[k]);

    if (k > 0 && ((k + 1) * analysis->hz > HIGHEST_HARMONIC_HZ ||
                  harmonics[k] < MIN_HARMONIC_LEVEL * loudest))
      harmonics[k] = 0;
  }
}

/* Wave A is the sound at its brightest, and wave B at its dullest. */
static void
split_waves (const OndAnalysis *analysis, const double *weights, OndLayer *layer)
{
  OndMeasurement mix[OND_ANALYSIS_N_TIMBRES];
  double parts[2][OND_ANALYSIS_N_TIMBRES];
  double brightest = 0;
  double dullest = G_MAXDOUBLE;

  /* Faint timbres are mostly hiss, and take no part in setting the scale. */
  for (guint i = 0; i < OND_ANALYSIS_N_TIMBRES; i++) {
    if (weights[i] > 0.15) {
      brightest = MAX (brightest, analysis->timbres[i].brightness_hz);
      dullest = MIN (dullest, analysis->timbres[i].brightness_hz);
    }
  }

  for (guint i = 0; i < OND_ANALYSIS_N_TIMBRES; i++) {
    const double position =
      (brightest - analysis->timbres[i].brightness_hz) / (brightest - dullest + 1);
    const double dullness = i > 0 && weights[i] <= 0.15 ? mix[i - 1].value : CLAMP (position, 0, 1);

    mix[i] = (OndMeasurement){ analysis->timbres[i].ms, dullness, MIX_TOLERANCE };
    parts[0][i] = weights[i] * pow (1 - dullness, 4);
    parts[1][i] = weights[i] * pow (dullness + 0.001, 4);
  }

  layer->n_waves = 2;
  layer->timbre = ond_polyline_fit (mix, OND_ANALYSIS_N_TIMBRES, MAX_MIX_NODES);
  average_timbres (analysis, parts[0], layer->harmonics[0]);
  average_timbres (analysis, parts[1], layer->harmonics[1]);
}

void
ond_estimate_harmonics (const OndResidual *residual, GArray *layers)
{
  const OndTarget *target = residual->scorer->target;
  const OndAnalysis *analysis = &target->analysis;
  OndLayer layer = make_pitched (analysis, OND_LAYER_HARMONICS);
  double weights[OND_ANALYSIS_N_TIMBRES];
  double loudest = G_MINFLOAT;

  if (would_buzz (target))
    return;

  for (guint i = 0; i < OND_ANALYSIS_N_TIMBRES; i++)
    loudest = MAX (loudest, analysis->timbres[i].amplitude);

  for (guint i = 0; i < OND_ANALYSIS_N_TIMBRES; i++)
    weights[i] = sqrt (analysis->timbres[i].amplitude / loudest);

  layer.n_waves = 1;
  average_timbres (analysis, weights, layer.harmonics[0]);

  if (target->revision == OND_REVISION_2)
    split_waves (analysis, weights, &layer);

  ond_residual_add_candidate (residual, &layer, layers);
}

void
ond_estimate_shape (const OndResidual *residual, GArray *layers)
{
  const OndTarget *target = residual->scorer->target;
  g_autoptr (GArray) shapes = g_array_new (FALSE, FALSE, sizeof (OndLayer));
  double minimum = G_MAXDOUBLE;
  guint best = 0;

  if (would_buzz (target))
    return;

  for (OndShape shape = 0; shape < OND_N_SHAPES; shape++) {
    OndLayer layer = make_pitched (&target->analysis, OND_LAYER_SHAPE);
    double error;

    layer.shape = shape;
    ond_residual_add_candidate (residual, &layer, shapes);
    error = ond_residual_score_layer (residual, &layer);

    if (error < minimum) {
      minimum = error;
      best = shape;
    }
  }

  g_array_append_val (layers, g_array_index (shapes, OndLayer, best));
}

/* The strongest band within @radius of @band, as the centroid of it and its neighbors. */
static double
find_ridge (const OndSpectrum *spectrum, double band, double radius)
{
  const guint first = (guint) MAX (0, band - radius);
  const guint last = (guint) MIN (OND_N_BANDS - 1, band + radius + 1);
  guint top = first;
  double moment = 0;
  double total = 0;

  for (guint i = first; i <= last; i++) {
    if (spectrum->cells[i] > spectrum->cells[top])
      top = i;
  }

  for (guint i = MAX (top, 1) - 1; i <= MIN (top + 1, OND_N_BANDS - 1); i++) {
    moment += i * (double) spectrum->cells[i];
    total += spectrum->cells[i];
  }

  return total > 0 ? moment / total : band;
}

void
ond_estimate_sweep (const OndResidual *residual, GArray *layers)
{
  const OndFraming *framing = &residual->scorer->target->framing;
  OndLayer layer = { .kind = OND_LAYER_SHAPE, .is_pitch_free = TRUE };
  OndMeasurement points[OND_MAX_ROWS];
  OndSpectrum whole = { 0 };
  guint n_points = 0;
  double loudest = 0;
  double band;

  /* An instrument has to rest on the pitch that was measured. */
  if (residual->scorer->target->is_instrument && residual->scorer->target->analysis.is_pitched)
    return;

  for (guint row = framing->n_short_rows; row < framing->n_rows; row++) {
    ond_spectrum_add (&whole, &residual->missing.rows[row]);
    loudest = MAX (loudest, residual->missing_power[row]);
  }

  layer.hz = (float) ond_band_to_hz (find_ridge (&whole, 0, OND_N_BANDS));
  layer.cents = ond_polyline_constant (0);
  ond_residual_add_candidate (residual, &layer, layers);

  band = find_ridge (&residual->missing.rows[1], 0, OND_N_BANDS);

  for (guint row = 1; row < framing->n_rows; row++) {
    if (n_points > 0 && (framing->ms[row] <= points[n_points - 1].ms ||
                         residual->missing_power[row] < MIN_SWEEP_POWER * loudest))
      continue;

    band = find_ridge (&residual->missing.rows[row], band, SWEEP_RADIUS + band / 4);
    points[n_points++] =
      (OndMeasurement){ framing->ms[row], 1200 * log2 (ond_band_to_hz (band) / layer.hz),
                        SWEEP_TOLERANCE_CENTS };
  }

  layer.cents = ond_polyline_fit (points, n_points, MAX_SWEEP_NODES);
  ond_residual_add_candidate (residual, &layer, layers);
}
