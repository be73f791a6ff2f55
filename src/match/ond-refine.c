/* Most parameters affect only a part of the spectrogram: an envelope's point affects a stretch of
 * time, and a harmonic a band. So alternate parameters can be varied at once, with each scored in
 * its own part. Three renders then move a whole group: one step up, one step down, and one at the
 * minimum of each parameter's parabola. */

#include "match/ond-refine.h"

#include <math.h>

enum {
  MAX_PARAMS = OND_ANALYSIS_MAX_HARMONICS
};

#define STEP_DECAY 0.75
#define MAX_STEPS 2.0
/* A nearly silent row cannot predict how it would sound with this much more power. */
#define MAX_PREDICTED_GAIN 1000.0
/* The step sizes of the first round. A logarithmic parameter's step is a natural logarithm. */
#define LEVEL_STEP 0.35
#define HARMONIC_STEP 0.4
#define WIDTH_STEP 0.3
#define CENTER_STEP 0.12
#define TIME_STEP 0.25 /* A fraction of the shorter segment beside the point. */
#define MIX_STEP 0.12
#define CENTS_STEP 120.0
#define FM_INDEX_STEP 0.3
#define FM_RATE_STEP 0.012

#define FINEST_RATE (1.0 / OND_FIXED_ONE)
#define MAX_CENTS 9600.0
#define MAX_FM_RANGE 255.0
#define MAX_WIDTH_HZ 16000.0
#define LOWEST_HZ 16.0
#define HIGHEST_HZ 12600.0
/* How far from its center a row is still sensitive to a change. */
#define ROW_RADIUS_MS 12.0
#define SHORT_ROW_RADIUS_MS 3.0

typedef struct {
  float *values; /* These point into the layer, and move together. */
  guint n_values;
  gboolean is_logarithmic; /* A step multiplies the values, rather than adding to them. */
  double step;
  double minimum, maximum;
  double from_ms, to_ms; /* The part of the spectrogram that it affects. */
  guint from_band, to_band;
} Parameter;

typedef struct {
  const OndScorer *scorer;
  OndLayer *layer;
  double step_scale; /* Scales every step. */
  OndSpectrogram others;
  OndSpectrogram *powers; /* The spectrogram of @layer. */
  OndSpectrogram errors;
  double error;

  Parameter params[MAX_PARAMS];
  guint n_params;
  gboolean varies_level; /* A change of level can be predicted without a render. */
} Optimizer;

typedef struct {
  OndLayer layer;
  OndSpectrogram powers;
  OndSpectrogram errors;
  double error;
} Trial;

/* Adds a parameter that affects the whole spectrogram, and returns it. */
static Parameter *
add_param (Optimizer *self,
           float *value,
           gboolean is_logarithmic,
           double step,
           double minimum,
           double maximum)
{
  Parameter *param = &self->params[self->n_params++];

  *param =
    (Parameter){ NULL, 1, is_logarithmic, step, minimum, maximum, 0, G_MAXDOUBLE, 0, OND_N_CELLS };
  param->values = value;

  return param;
}

static void
predict_level (const Optimizer *self, Trial *trial)
{
  const OndFraming *framing = &self->scorer->target->framing;

  for (guint row = 0; row < framing->n_rows; row++) {
    const double before = ond_framing_get_mean_square (framing, row, &self->layer->level);
    const double after = ond_framing_get_mean_square (framing, row, &trial->layer.level);
    const float ratio = after < before * MAX_PREDICTED_GAIN ? (float) (after / before) : 1;

    for (guint i = 0; i < OND_N_CELLS; i++)
      trial->powers.rows[row].cells[i] = self->powers->rows[row].cells[i] * ratio;
  }
}

static void
run_trial (Optimizer *self, const double *n_steps, gboolean is_predicted, Trial *trial)
{
  const OndLayer before = *self->layer;

  for (guint i = 0; i < self->n_params; i++) {
    const Parameter *param = &self->params[i];
    const double delta = n_steps[i] * param->step * self->step_scale;

    for (guint k = 0; k < param->n_values; k++) {
      const double value =
        param->is_logarithmic ? param->values[k] * exp (delta) : param->values[k] + delta;

      param->values[k] = (float) CLAMP (value, param->minimum, param->maximum);
    }
  }

  trial->layer = *self->layer;
  *self->layer = before;

  if (is_predicted)
    predict_level (self, trial);
  else
    ond_scorer_analyze_layer (self->scorer, &trial->layer, &trial->powers);

  trial->error =
    ond_target_compare (self->scorer->target, &self->others, &trial->powers, &trial->errors);
}

static double
sum_errors (const Optimizer *self, const Parameter *param, const OndSpectrogram *errors)
{
  const OndFraming *framing = &self->scorer->target->framing;
  double sum = 0;

  for (guint row = 0; row < framing->n_rows; row++) {
    const double radius = row < framing->n_short_rows ? SHORT_ROW_RADIUS_MS : ROW_RADIUS_MS;

    if (framing->ms[row] + radius < param->from_ms || framing->ms[row] - radius > param->to_ms)
      continue;

    for (guint band = param->from_band; band < param->to_band; band++)
      sum += errors->rows[row].cells[band];
  }

  return sum;
}

/* The position of the minimum in steps, given the errors one step down, here and one step up. */
static double
choose_steps (double down, double here, double up)
{
  const double curvature = down + up - 2 * here;

  if (curvature > 0)
    return CLAMP ((down - up) / (2 * curvature), -MAX_STEPS, MAX_STEPS);

  if (MIN (down, up) >= here)
    return 0;

  return up < down ? 1 : -1;
}

/* Optimizes the parameters that were added, and then clears them. */
static void
optimize_params (Optimizer *self)
{
  g_autofree Trial *trials = NULL;
  const Trial *best = NULL;
  double n_steps[3][MAX_PARAMS];

  if (self->n_params == 0 || ond_scorer_is_cancelled (self->scorer)) {
    self->n_params = 0;
    return;
  }

  trials = g_new (Trial, G_N_ELEMENTS (n_steps));

  for (guint i = 0; i < self->n_params; i++) {
    n_steps[0][i] = -1;
    n_steps[1][i] = 1;
  }

  run_trial (self, n_steps[0], self->varies_level, &trials[0]);
  run_trial (self, n_steps[1], self->varies_level, &trials[1]);

  for (guint i = 0; i < self->n_params; i++)
    n_steps[2][i] = choose_steps (sum_errors (self, &self->params[i], &trials[0].errors),
                                  sum_errors (self, &self->params[i], &self->errors),
                                  sum_errors (self, &self->params[i], &trials[1].errors));

  run_trial (self, n_steps[2], FALSE, &trials[2]);
  self->n_params = 0;

  for (guint i = self->varies_level ? 2 : 0; i < G_N_ELEMENTS (n_steps); i++) {
    if (trials[i].error < self->error) {
      best = &trials[i];
      self->error = best->error;
    }
  }

  if (best) {
    *self->layer = best->layer;
    *self->powers = best->powers;
    self->errors = best->errors;
  }
}

static void
limit_to_node (Parameter *param, const OndPolyline *line, guint node)
{
  const guint next = node + param->n_values;

  param->from_ms = node > 0 ? line->ms[node - 1] : 0;
  param->to_ms = next < line->n_nodes ? line->ms[next] : G_MAXDOUBLE;
}

/* Optimizes the values of nodes @first to @end, with the step and limits of @model. */
static void
optimize_values (Optimizer *self, OndPolyline *line, guint first, guint end, Parameter model)
{
  for (guint parity = 0; parity < 2; parity++) {
    for (guint node = first, count = 0; node < end; count++) {
      const guint n_tied = line->hold > 0 && node == line->hold ? 2 : 1;

      if (count % 2 == parity) {
        Parameter *param = add_param (self, &line->values[node], model.is_logarithmic, model.step,
                                      model.minimum, model.maximum);

        param->n_values = n_tied;
        limit_to_node (param, line, node);
      }

      node += n_tied;
    }

    optimize_params (self);
  }
}

static void
optimize_times (Optimizer *self, OndPolyline *line)
{
  const double latest = MIN (self->scorer->target->framing.end_ms - 2 * ROW_RADIUS_MS,
                             (double) ond_time_to_ms (OND_MAX_SOUND_LENGTH));

  for (guint first = 1; first <= 2; first++) {
    for (guint node = first; node < line->n_nodes; node += 2) {
      const double ms = line->ms[node];
      const double before = line->ms[node - 1];
      const double after = node + 1 < line->n_nodes ? line->ms[node + 1] : latest;
      const double step = MAX (1, TIME_STEP * MIN (ms - before, after - ms));

      /* The start of a hold is the shortest that a note can be, so it may not creep later. */
      if (after - before > 2)
        limit_to_node (add_param (self, &line->ms[node], FALSE, step, before + 1,
                                  node == line->hold ? MAX (ms, before + 1) : after - 1),
                       line, node);
    }

    optimize_params (self);
  }
}

static guint
get_band (double hz)
{
  const double band = round (ond_band_from_hz (hz));

  return (guint) CLAMP (band, 0, OND_N_BANDS);
}

/* High harmonics that share a band share a parameter. */
static void
optimize_harmonics (Optimizer *self, float *harmonics)
{
  const double hz = self->layer->hz;

  for (guint parity = 0; parity < 2; parity++) {
    for (guint first = 0, count = 0; first < OND_ANALYSIS_MAX_HARMONICS; count++) {
      const guint band = get_band ((first + 1) * hz);
      guint end = first + 1;

      while (end < OND_ANALYSIS_MAX_HARMONICS && get_band ((end + 1) * hz) == band)
        end++;

      if (count % 2 == parity && band < OND_N_BANDS) {
        Parameter *param = add_param (self, &harmonics[first], TRUE, HARMONIC_STEP, 0, G_MAXFLOAT);

        param->n_values = end - first;
        param->from_band = MIN (get_band ((first + 0.5) * hz), MAX (band, 1) - 1);
        param->to_band = MIN (OND_N_BANDS, MAX (get_band ((end + 0.5) * hz), band + 1) + 1);
      }

      first = end;
    }

    optimize_params (self);
  }
}

static void
optimize_one (Optimizer *self,
              float *value,
              gboolean is_logarithmic,
              double step,
              double minimum,
              double maximum)
{
  add_param (self, value, is_logarithmic, step, minimum, maximum);
  optimize_params (self);
}

static void
optimize_fm (Optimizer *self, gboolean with_times)
{
  OndLayer *layer = self->layer;
  const Parameter range = { .step = FM_INDEX_STEP * layer->fm_rate, .maximum = MAX_FM_RANGE };

  /* The first range also sets the carrier's phase, and so colors the whole note. */
  optimize_one (self, &layer->timbre.values[0], FALSE, range.step, 0, range.maximum);
  optimize_values (self, &layer->timbre, 1, layer->timbre.n_nodes, range);

  if (with_times)
    optimize_times (self, &layer->timbre);

  if (layer->is_pitch_free)
    optimize_one (self, &layer->fm_rate, TRUE, FM_RATE_STEP, FINEST_RATE, G_MAXINT8);
  else if (ond_layer_is_inharmonic (layer))
    optimize_one (self, &layer->fm_rate, FALSE, FINEST_RATE / self->step_scale, FINEST_RATE,
                  G_MAXINT8);
}

static void
optimize_source (Optimizer *self, gboolean with_times)
{
  OndLayer *layer = self->layer;

  for (guint i = 0; i < layer->n_waves; i++)
    optimize_harmonics (self, layer->harmonics[i]);

  if (layer->n_waves > 1) {
    optimize_values (self, &layer->timbre, 0, layer->timbre.n_nodes,
                     (Parameter){ .step = MIX_STEP, .maximum = 1 });

    if (with_times)
      optimize_times (self, &layer->timbre);
  }

  if (layer->kind == OND_LAYER_FM)
    optimize_fm (self, with_times);

  if (layer->kind == OND_LAYER_NOISE && layer->n_filters > 0) {
    optimize_one (self, &layer->width_hz, TRUE, WIDTH_STEP,
                  ond_target_get_min_noise_width (self->scorer->target, layer->hz), MAX_WIDTH_HZ);
    optimize_one (self, &layer->hz, TRUE, CENTER_STEP, LOWEST_HZ, HIGHEST_HZ);
  }

  if (layer->is_pitch_free) {
    optimize_values (
      self, &layer->cents, 0, layer->cents.n_nodes,
      (Parameter){ .step = CENTS_STEP, .minimum = -MAX_CENTS, .maximum = MAX_CENTS });
    optimize_times (self, &layer->cents);
  }
}

static void
refine_layer (Optimizer *self, guint round)
{
  OndPolyline *level = &self->layer->level;
  const gboolean with_times = round % 2 == 1;

  self->step_scale = pow (STEP_DECAY, round);
  self->error =
    ond_target_compare (self->scorer->target, &self->others, self->powers, &self->errors);

  self->varies_level = TRUE;
  /* The level starts and ends in silence, so its first and last nodes are fixed. */
  optimize_values (
    self, level, 1, level->n_nodes - 1,
    (Parameter){ .is_logarithmic = TRUE, .step = LEVEL_STEP, .maximum = G_MAXFLOAT });

  if (with_times)
    optimize_times (self, level);

  self->varies_level = FALSE;
  optimize_source (self, with_times);
}

void
ond_layer_set_refine (OndLayerSet *self, const OndScorer *scorer, OndRefinement refinement)
{
  g_autofree OndSpectrogram *powers = g_new0 (OndSpectrogram, self->n_layers);
  g_autofree Optimizer *optimizer = g_new0 (Optimizer, 1);

  optimizer->scorer = scorer;

  for (guint i = 0; i < self->n_layers; i++)
    ond_scorer_analyze_layer (scorer, &self->layers[i], &powers[i]);

  for (guint round = 0; round < refinement.n_rounds; round++) {
    for (guint i = refinement.first_layer; i < self->n_layers; i++) {
      optimizer->layer = &self->layers[i];
      optimizer->powers = &powers[i];
      optimizer->others = (OndSpectrogram){ 0 };

      for (guint other = 0; other < self->n_layers; other++) {
        if (other != i)
          ond_spectrogram_add (&optimizer->others, &powers[other]);
      }

      refine_layer (optimizer, refinement.first_round + round);
    }
  }

  self->distance = sqrt (optimizer->error);
}
