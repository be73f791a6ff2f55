/* ond-residual.c: measures what existing layers leave unexplained, and fits a new layer's level. */

#include "match/ond-estimate.h"

#include <math.h>

enum {
  N_QUICK_LEVELS = 4,
  N_FINE_LEVELS = 24,
  MAX_NODES = 8,
};

/* Ratios of power from one level that is tried to the next. */
#define QUICK_STEP 0.3
#define FINE_STEP 0.6
#define TOLERANCE 0.15
#define LEVEL_FLOOR 0.002

OndResidual *
ond_residual_new (const OndScorer *scorer, const OndLayerSet *set)
{
  const OndTarget *target = scorer->target;
  OndResidual *self = g_new0 (OndResidual, 1);

  self->scorer = scorer;
  self->is_first = set->n_layers == 0;

  for (guint i = 0; i < set->n_layers; i++) {
    ond_scorer_analyze_layer (scorer, &set->layers[i], &self->missing);
    ond_spectrogram_add (&self->others, &self->missing);
  }

  for (guint row = 0; row < target->framing.n_rows; row++) {
    for (guint i = 0; i < OND_N_BANDS; i++)
      self->missing.rows[row].cells[i] =
        MAX (0, target->powers.rows[row].cells[i] - self->others.rows[row].cells[i]);

    self->missing_power[row] = ond_spectrum_get_power (&self->missing.rows[row]);
  }

  return self;
}

/* Tries levels downward from the one that supplies all missing power. Returns the least error. */
static double
find_power (const OndResidual *self,
            guint row,
            const OndSpectrum *spectrum,
            guint n_levels,
            double step,
            double *best)
{
  const double own = ond_spectrum_get_power (spectrum);
  double power = own > FLT_EPSILON ? self->missing_power[row] / own : 0;
  double minimum = G_MAXDOUBLE;

  for (guint i = 0; i < n_levels; i++) {
    const double error = ond_target_compare_row (self->scorer->target, row, &self->others.rows[row],
                                                 spectrum, power, NULL);

    if (error < minimum) {
      minimum = error;
      *best = power;
    }

    power *= step;
  }

  return minimum;
}

double
ond_residual_score_row (const OndResidual *self, guint row, const OndSpectrum *spectrum)
{
  double power;

  /* What a later layer adds may be faint beside what is missing elsewhere. */
  return find_power (self, row, spectrum, self->is_first ? 2 : 2 * N_QUICK_LEVELS, QUICK_STEP,
                     &power);
}

/* Gives @layer the recording's own level envelope, scaled to the missing power. */
static void
copy_level (const OndResidual *self, OndLayer *layer)
{
  const OndTarget *target = self->scorer->target;
  OndSpectrogram powers;
  double wanted = 0;
  double found = G_MINFLOAT;

  layer->level = target->is_instrument ? target->analysis.held_level : target->analysis.level;
  ond_scorer_analyze_layer (self->scorer, layer, &powers);

  for (guint row = 0; row < target->framing.n_rows; row++) {
    wanted += self->missing_power[row];
    found += ond_spectrum_get_power (&powers.rows[row]);
  }

  for (guint i = 0; i < layer->level.n_nodes; i++)
    layer->level.values[i] *= (float) MIN (sqrt (wanted / found), 1 / LEVEL_FLOOR);
}

/* Fits a level envelope through the best level of each row. */
static void
fit_level (const OndResidual *self, OndLayer *layer)
{
  const OndTarget *target = self->scorer->target;
  const OndFraming *framing = &target->framing;
  OndMeasurement points[OND_MAX_ROWS + 1];
  OndSpectrogram powers;
  guint n_points = 0;
  double peak = G_MINFLOAT;

  layer->level = (OndPolyline){ 2, 0, { 0, (float) framing->end_ms }, { 1, 1 } };
  ond_scorer_analyze_layer (self->scorer, layer, &powers);

  for (guint row = 0; row < framing->n_rows; row++) {
    const double ms = framing->ms[row];
    double power = 0;

    if (row > 0 && (ms <= points[n_points - 1].ms || ms + 1 > target->analysis.ms))
      continue;

    find_power (self, row, &powers.rows[row], N_FINE_LEVELS, FINE_STEP, &power);
    points[n_points++] = (OndMeasurement){ ms, sqrt (power) };
    peak = MAX (peak, sqrt (power));
  }

  points[n_points++] = (OndMeasurement){ MAX (2, target->analysis.ms), 0 };

  for (guint i = 0; i < n_points; i++)
    points[i].tolerance = TOLERANCE * peak * pow (points[i].value / peak + LEVEL_FLOOR, 0.7);

  layer->level = ond_polyline_fit (points, n_points, MAX_NODES);
  ond_polyline_add_attack (&layer->level);
}

double
ond_residual_score_layer (const OndResidual *self, const OndLayer *layer)
{
  OndSpectrogram powers;

  ond_scorer_analyze_layer (self->scorer, layer, &powers);

  return ond_target_compare (self->scorer->target, &self->others, &powers, NULL);
}

void
ond_residual_fit_level (const OndResidual *self, OndLayer *layer)
{
  if (self->is_first)
    copy_level (self, layer);
  else
    fit_level (self, layer);
}

void
ond_residual_add_candidate (const OndResidual *self, OndLayer *layer, GArray *layers)
{
  ond_residual_fit_level (self, layer);
  g_array_append_val (layers, *layer);
}
