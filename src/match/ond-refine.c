/* Most numbers act on only a part of the spectrogram: an envelope's point on a stretch of time, and
 * a harmonic on a band. So every other one can be turned at once, and each judged in its own part.
 * Three renders then move a whole group: one up, one down, and one where their parabolas point.
 */

#include "match/ond-refine.h"

#include <math.h>

enum {
  MAX_KNOBS = OND_ANALYSIS_MAX_HARMONICS
};

#define STEP_DECAY 0.75
#define MOST_STEPS 2.0
/* A row that was all but silent says nothing of how it would sound with this much more power. */
#define MOST_RECKONED 1000.0
/* First steps. Those of a scaling knob are natural logarithms. */
#define LEVEL_STEP 0.35
#define HARMONIC_STEP 0.4
#define WIDTH_STEP 0.3
#define CENTER_STEP 0.12
#define TIME_STEP 0.25 /* Of the shorter leg beside the point. */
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
/* How far from its middle a row still hears a change well. */
#define ROW_REACH_MS 12.0
#define SHORT_ROW_REACH_MS 3.0

typedef struct {
  float *values; /* In the layer. They move together. */
  guint n_values;
  gboolean scales; /* Otherwise it adds. */
  double step;
  double least, most;
  double from_ms, to_ms; /* What it acts on. */
  guint from_band, to_band;
} Knob;

typedef struct {
  const OndScorer *judge;
  OndLayer *layer;
  double stride; /* Scales every step. */
  OndSpectrogram rest;
  OndSpectrogram *powers; /* The layer's. */
  OndSpectrogram misses;
  double miss;

  Knob knobs[MAX_KNOBS];
  guint n_knobs;
  gboolean turns_level; /* Whose effect can be reckoned without a render. */
} Workshop;

typedef struct {
  OndLayer layer;
  OndSpectrogram powers;
  OndSpectrogram misses;
  double miss;
} Trial;

/* Lends a knob that acts everywhere. */
static Knob *
add_knob (Workshop *self, float *value, gboolean scales, double step, double least, double most)
{
  Knob *knob = &self->knobs[self->n_knobs++];

  *knob = (Knob){ NULL, 1, scales, step, least, most, 0, G_MAXDOUBLE, 0, OND_N_CELLS };
  knob->values = value;

  return knob;
}

static void
reckon_level (const Workshop *self, Trial *trial)
{
  const OndFraming *framing = &self->judge->target->framing;

  for (guint row = 0; row < framing->n_rows; row++) {
    const double before = ond_framing_get_mean_square (framing, row, &self->layer->level);
    const double after = ond_framing_get_mean_square (framing, row, &trial->layer.level);
    const float ratio = after < before * MOST_RECKONED ? (float) (after / before) : 1;

    for (guint i = 0; i < OND_N_CELLS; i++)
      trial->powers.rows[row].cells[i] = self->powers->rows[row].cells[i] * ratio;
  }
}

static void
run_trial (Workshop *self, const double *n_steps, gboolean is_reckoned, Trial *trial)
{
  const OndLayer before = *self->layer;

  for (guint i = 0; i < self->n_knobs; i++) {
    const Knob *knob = &self->knobs[i];
    const double turn = n_steps[i] * knob->step * self->stride;

    for (guint k = 0; k < knob->n_values; k++) {
      const double value = knob->scales ? knob->values[k] * exp (turn) : knob->values[k] + turn;

      knob->values[k] = (float) CLAMP (value, knob->least, knob->most);
    }
  }

  trial->layer = *self->layer;
  *self->layer = before;

  if (is_reckoned)
    reckon_level (self, trial);
  else
    ond_scorer_analyze_layer (self->judge, &trial->layer, &trial->powers);

  trial->miss =
    ond_target_compare (self->judge->target, &self->rest, &trial->powers, &trial->misses);
}

static double
sum_misses (const Workshop *self, const Knob *knob, const OndSpectrogram *misses)
{
  const OndFraming *framing = &self->judge->target->framing;
  double sum = 0;

  for (guint row = 0; row < framing->n_rows; row++) {
    const double reach = row < framing->n_short_rows ? SHORT_ROW_REACH_MS : ROW_REACH_MS;

    if (framing->ms[row] + reach < knob->from_ms || framing->ms[row] - reach > knob->to_ms)
      continue;

    for (guint band = knob->from_band; band < knob->to_band; band++)
      sum += misses->rows[row].cells[band];
  }

  return sum;
}

/* Where the lowest point is, given the misses one step down, here and one step up. */
static double
choose_steps (double down, double here, double up)
{
  const double bend = down + up - 2 * here;

  if (bend > 0)
    return CLAMP ((down - up) / (2 * bend), -MOST_STEPS, MOST_STEPS);

  if (MIN (down, up) >= here)
    return 0;

  return up < down ? 1 : -1;
}

/* Turns the knobs that were added, and takes them away again. */
static void
turn_knobs (Workshop *self)
{
  g_autofree Trial *trials = NULL;
  const Trial *best = NULL;
  double n_steps[3][MAX_KNOBS];

  if (self->n_knobs == 0 || ond_scorer_is_cancelled (self->judge)) {
    self->n_knobs = 0;
    return;
  }

  trials = g_new (Trial, G_N_ELEMENTS (n_steps));

  for (guint i = 0; i < self->n_knobs; i++) {
    n_steps[0][i] = -1;
    n_steps[1][i] = 1;
  }

  run_trial (self, n_steps[0], self->turns_level, &trials[0]);
  run_trial (self, n_steps[1], self->turns_level, &trials[1]);

  for (guint i = 0; i < self->n_knobs; i++)
    n_steps[2][i] = choose_steps (sum_misses (self, &self->knobs[i], &trials[0].misses),
                                  sum_misses (self, &self->knobs[i], &self->misses),
                                  sum_misses (self, &self->knobs[i], &trials[1].misses));

  run_trial (self, n_steps[2], FALSE, &trials[2]);
  self->n_knobs = 0;

  for (guint i = self->turns_level ? 2 : 0; i < G_N_ELEMENTS (n_steps); i++) {
    if (trials[i].miss < self->miss) {
      best = &trials[i];
      self->miss = best->miss;
    }
  }

  if (best) {
    *self->layer = best->layer;
    *self->powers = best->powers;
    self->misses = best->misses;
  }
}

static void
confine (Knob *knob, const OndPolyline *line, guint node)
{
  const guint next = node + knob->n_values;

  knob->from_ms = node > 0 ? line->ms[node - 1] : 0;
  knob->to_ms = next < line->n_nodes ? line->ms[next] : G_MAXDOUBLE;
}

/* Turns the values of nodes @first to @end, each with a knob like @model. */
static void
turn_values (Workshop *self, OndPolyline *line, guint first, guint end, Knob model)
{
  for (guint parity = 0; parity < 2; parity++) {
    for (guint node = first, count = 0; node < end; count++) {
      const guint n_tied = line->hold > 0 && node == line->hold ? 2 : 1;

      if (count % 2 == parity) {
        Knob *knob =
          add_knob (self, &line->values[node], model.scales, model.step, model.least, model.most);

        knob->n_values = n_tied;
        confine (knob, line, node);
      }

      node += n_tied;
    }

    turn_knobs (self);
  }
}

static void
turn_times (Workshop *self, OndPolyline *line)
{
  const double latest = MIN (self->judge->target->framing.end_ms - 2 * ROW_REACH_MS,
                             (double) ond_time_to_ms (OND_MAX_SOUND_LENGTH));

  for (guint first = 1; first <= 2; first++) {
    for (guint node = first; node < line->n_nodes; node += 2) {
      const double ms = line->ms[node];
      const double before = line->ms[node - 1];
      const double after = node + 1 < line->n_nodes ? line->ms[node + 1] : latest;
      const double step = MAX (1, TIME_STEP * MIN (ms - before, after - ms));

      /* The start of a hold is the shortest that a note can be, so it may not creep later. */
      if (after - before > 2)
        confine (add_knob (self, &line->ms[node], FALSE, step, before + 1,
                           node == line->hold ? MAX (ms, before + 1) : after - 1),
                 line, node);
    }

    turn_knobs (self);
  }
}

static guint
get_band (double hz)
{
  const double band = round (ond_band_from_hz (hz));

  return (guint) CLAMP (band, 0, OND_N_BANDS);
}

/* High harmonics that share a band share a knob. */
static void
turn_harmonics (Workshop *self, float *harmonics)
{
  const double hz = self->layer->hz;

  for (guint parity = 0; parity < 2; parity++) {
    for (guint first = 0, count = 0; first < OND_ANALYSIS_MAX_HARMONICS; count++) {
      const guint band = get_band ((first + 1) * hz);
      guint end = first + 1;

      while (end < OND_ANALYSIS_MAX_HARMONICS && get_band ((end + 1) * hz) == band)
        end++;

      if (count % 2 == parity && band < OND_N_BANDS) {
        Knob *knob = add_knob (self, &harmonics[first], TRUE, HARMONIC_STEP, 0, G_MAXFLOAT);

        knob->n_values = end - first;
        knob->from_band = MIN (get_band ((first + 0.5) * hz), MAX (band, 1) - 1);
        knob->to_band = MIN (OND_N_BANDS, MAX (get_band ((end + 0.5) * hz), band + 1) + 1);
      }

      first = end;
    }

    turn_knobs (self);
  }
}

static void
turn_one (Workshop *self, float *value, gboolean scales, double step, double least, double most)
{
  add_knob (self, value, scales, step, least, most);
  turn_knobs (self);
}

static void
turn_fm (Workshop *self, gboolean with_times)
{
  OndLayer *layer = self->layer;
  const Knob range = { .step = FM_INDEX_STEP * layer->fm_rate, .most = MAX_FM_RANGE };

  /* The first range also sets the carrier's phase, and so colours the whole note. */
  turn_one (self, &layer->timbre.values[0], FALSE, range.step, 0, range.most);
  turn_values (self, &layer->timbre, 1, layer->timbre.n_nodes, range);

  if (with_times)
    turn_times (self, &layer->timbre);

  if (layer->is_pitch_free)
    turn_one (self, &layer->fm_rate, TRUE, FM_RATE_STEP, FINEST_RATE, G_MAXINT8);
  else if (ond_layer_is_inharmonic (layer))
    turn_one (self, &layer->fm_rate, FALSE, FINEST_RATE / self->stride, FINEST_RATE, G_MAXINT8);
}

static void
turn_source (Workshop *self, gboolean with_times)
{
  OndLayer *layer = self->layer;

  for (guint i = 0; i < layer->n_waves; i++)
    turn_harmonics (self, layer->harmonics[i]);

  if (layer->n_waves > 1) {
    turn_values (self, &layer->timbre, 0, layer->timbre.n_nodes,
                 (Knob){ .step = MIX_STEP, .most = 1 });

    if (with_times)
      turn_times (self, &layer->timbre);
  }

  if (layer->kind == OND_LAYER_FM)
    turn_fm (self, with_times);

  if (layer->kind == OND_LAYER_NOISE && layer->n_filters > 0) {
    turn_one (self, &layer->width_hz, TRUE, WIDTH_STEP,
              ond_target_get_min_noise_width (self->judge->target, layer->hz), MAX_WIDTH_HZ);
    turn_one (self, &layer->hz, TRUE, CENTER_STEP, LOWEST_HZ, HIGHEST_HZ);
  }

  if (layer->is_pitch_free) {
    turn_values (self, &layer->cents, 0, layer->cents.n_nodes,
                 (Knob){ .step = CENTS_STEP, .least = -MAX_CENTS, .most = MAX_CENTS });
    turn_times (self, &layer->cents);
  }
}

static void
refine_layer (Workshop *self, guint round)
{
  OndPolyline *level = &self->layer->level;
  const gboolean with_times = round % 2 == 1;

  self->stride = pow (STEP_DECAY, round);
  self->miss = ond_target_compare (self->judge->target, &self->rest, self->powers, &self->misses);

  self->turns_level = TRUE;
  /* It starts and ends in silence. */
  turn_values (self, level, 1, level->n_nodes - 1,
               (Knob){ .scales = TRUE, .step = LEVEL_STEP, .most = G_MAXFLOAT });

  if (with_times)
    turn_times (self, level);

  self->turns_level = FALSE;
  turn_source (self, with_times);
}

void
ond_layer_set_refine (OndLayerSet *self, const OndScorer *judge, OndRefinement refinement)
{
  g_autofree OndSpectrogram *powers = g_new0 (OndSpectrogram, self->n_layers);
  g_autofree Workshop *workshop = g_new0 (Workshop, 1);

  workshop->judge = judge;

  for (guint i = 0; i < self->n_layers; i++)
    ond_scorer_analyze_layer (judge, &self->layers[i], &powers[i]);

  for (guint round = 0; round < refinement.n_rounds; round++) {
    for (guint i = refinement.first_layer; i < self->n_layers; i++) {
      workshop->layer = &self->layers[i];
      workshop->powers = &powers[i];
      workshop->rest = (OndSpectrogram){ 0 };

      for (guint other = 0; other < self->n_layers; other++) {
        if (other != i)
          ond_spectrogram_add (&workshop->rest, &powers[other]);
      }

      refine_layer (workshop, refinement.first_round + round);
    }
  }

  self->distance = sqrt (workshop->miss);
}
