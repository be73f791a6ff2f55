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
#define FAINT 0.002

OndResidual *
ond_residual_new (const OndScorer *judge, const OndLayerSet *stack)
{
  const OndTarget *target = judge->target;
  OndResidual *self = g_new0 (OndResidual, 1);

  self->judge = judge;
  self->is_first = stack->n_layers == 0;

  for (guint i = 0; i < stack->n_layers; i++) {
    ond_scorer_analyze_layer (judge, &stack->layers[i], &self->lacking);
    ond_spectrogram_add (&self->rest, &self->lacking);
  }

  for (guint row = 0; row < target->framing.n_rows; row++) {
    for (guint i = 0; i < OND_N_BANDS; i++)
      self->lacking.rows[row].cells[i] =
        MAX (0, target->powers.rows[row].cells[i] - self->rest.rows[row].cells[i]);

    self->lacking_power[row] = ond_spectrum_get_power (&self->lacking.rows[row]);
  }

  return self;
}

/* Steps down from the power that would make up all that is lacking. Returns the least miss. */
static double
find_power (const OndResidual *self,
            guint row,
            const OndSpectrum *spectrum,
            guint n_levels,
            double step,
            double *best)
{
  const double own = ond_spectrum_get_power (spectrum);
  double power = own > FLT_EPSILON ? self->lacking_power[row] / own : 0;
  double least = G_MAXDOUBLE;

  for (guint i = 0; i < n_levels; i++) {
    const double miss = ond_target_compare_row (self->judge->target, row, &self->rest.rows[row],
                                                spectrum, power, NULL);

    if (miss < least) {
      least = miss;
      *best = power;
    }

    power *= step;
  }

  return least;
}

double
ond_residual_score_row (const OndResidual *self, guint row, const OndSpectrum *spectrum)
{
  double power;

  /* What a later layer adds may be faint beside what is lacking elsewhere. */
  return find_power (self, row, spectrum, self->is_first ? 2 : 2 * N_QUICK_LEVELS, QUICK_STEP,
                     &power);
}

/* The recording's own level, scaled to the same power. */
static void
take_level (const OndResidual *self, OndLayer *layer)
{
  const OndTarget *target = self->judge->target;
  OndSpectrogram powers;
  double wanted = 0;
  double found = G_MINFLOAT;

  layer->level = target->is_instrument ? target->analysis.held_level : target->analysis.level;
  ond_scorer_analyze_layer (self->judge, layer, &powers);

  for (guint row = 0; row < target->framing.n_rows; row++) {
    wanted += self->lacking_power[row];
    found += ond_spectrum_get_power (&powers.rows[row]);
  }

  for (guint i = 0; i < layer->level.n_nodes; i++)
    layer->level.values[i] *= (float) MIN (sqrt (wanted / found), 1 / FAINT);
}

/* The level that suits each row best. */
static void
fit_level (const OndResidual *self, OndLayer *layer)
{
  const OndTarget *target = self->judge->target;
  const OndFraming *framing = &target->framing;
  OndMeasurement readings[OND_MAX_ROWS + 1];
  OndSpectrogram powers;
  guint n_readings = 0;
  double peak = G_MINFLOAT;

  layer->level = (OndPolyline){ 2, 0, { 0, (float) framing->end_ms }, { 1, 1 } };
  ond_scorer_analyze_layer (self->judge, layer, &powers);

  for (guint row = 0; row < framing->n_rows; row++) {
    const double ms = framing->ms[row];
    double power = 0;

    if (row > 0 && (ms <= readings[n_readings - 1].ms || ms + 1 > target->analysis.ms))
      continue;

    find_power (self, row, &powers.rows[row], N_FINE_LEVELS, FINE_STEP, &power);
    readings[n_readings++] = (OndMeasurement){ ms, sqrt (power) };
    peak = MAX (peak, sqrt (power));
  }

  readings[n_readings++] = (OndMeasurement){ MAX (2, target->analysis.ms), 0 };

  for (guint i = 0; i < n_readings; i++)
    readings[i].tolerance = TOLERANCE * peak * pow (readings[i].value / peak + FAINT, 0.7);

  layer->level = ond_polyline_fit (readings, n_readings, MAX_NODES);
  ond_polyline_add_attack (&layer->level);
}

double
ond_residual_score_layer (const OndResidual *self, const OndLayer *layer)
{
  OndSpectrogram powers;

  ond_scorer_analyze_layer (self->judge, layer, &powers);

  return ond_target_compare (self->judge->target, &self->rest, &powers, NULL);
}

void
ond_residual_fit_level (const OndResidual *self, OndLayer *layer)
{
  if (self->is_first)
    take_level (self, layer);
  else
    fit_level (self, layer);
}

void
ond_residual_add_candidate (const OndResidual *self, OndLayer *layer, GArray *layers)
{
  ond_residual_fit_level (self, layer);
  g_array_append_val (layers, *layer);
}
