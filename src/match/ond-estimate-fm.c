/* ond-estimate-fm.c: estimates FM layers. For each carrier and rate, the synth plays a series of
 * probe notes with rising FM range. The best path through those probes over the length of the
 * recording becomes the range envelope. */

#include "match/ond-estimate.h"

#include "match/ond-fm-pairs.h"

#include <math.h>

enum {
  N_PROBES = 24,
  RAMP_MS = 24,
  STEADY_MS = 48, /* Just over a row's window. */
  PROBE_MS = RAMP_MS + STEADY_MS,
  N_PHASES = 4,
  MAX_COLUMNS = 20,
  MAX_NODES = 6,
};

/* The peak deviation over the modulator's frequency, which is what sets the spectrum. */
#define MAX_INDEX 13.0
#define MAX_RANGE 250.0
#define PROBE_CURVE 1.6
/* The cost of moving by one probe, as a fraction of the best probe's mean error. */
#define STEP_COST 0.04
#define PROBE_TOLERANCE 1.2
#define MIRROR_TOLERANCE 0.02

/* A special phase, for a range that is constant from the start. */
#define NO_RAMP (-1.0)

typedef struct {
  OndFmPair pair;
  OndLayer layer;
  double error;
} ScoredLayer;

/* The rows at which the range is chosen. */
typedef struct {
  guint n_columns;
  guint rows[MAX_COLUMNS];
  double errors[MAX_COLUMNS][N_PROBES];
} Trellis;

static guint8
get_velocity (double probe)
{
  return (guint8) MAX (probe, round (OND_MAX_VELOCITY * pow (probe / (N_PROBES - 1), PROBE_CURVE)));
}

/* Renders a note for each probe. Velocity takes the range from 0 up to that of @layer. */
static OndSound *
render_probes (const OndScorer *scorer, const OndLayer *layer, double phase)
{
  const double fraction = phase * layer->fm_rate / layer->timbre.values[0];
  const guint16 start = (guint16) (CLAMP (fraction, 0, 1) * G_MAXUINT16);
  const OndEnvelope range = {
    .has_initial = TRUE,
    .has_velocity = TRUE,
    .initial = { start, phase == NO_RAMP ? G_MAXUINT16 : start },
    .n_points = 1,
    .points = { { { RAMP_MS, RAMP_MS }, { 0, G_MAXUINT16 } } },
  };
  g_autoptr (OndSong) song = ond_song_new (scorer->target->revision);
  g_autoptr (GArray) notes = ond_event_array_new ();
  OndTestNote note;
  double gain;
  g_autoptr (OndChannel) channel = ond_layer_build (layer, song->revision, &note, &gain);
  g_autoptr (OndModule) mode = ond_module_copy (channel->mode);

  for (guint probe = 0; probe < N_PROBES; probe++) {
    const OndEvent event = { .time = probe * PROBE_MS * OND_MILLISECOND,
                             .key = note.key,
                             .velocity = get_velocity (probe) };

    g_array_append_val (notes, event);
  }

  ond_module_set_envelope (mode, OND_PARAM_RANGE_ENVELOPE, &range);
  ond_channel_set_mode (channel, mode);
  ond_song_set_channel (song, channel);
  ond_song_set_events (song, 0, OND_LANE_NOTES, notes);

  return ond_scorer_render (scorer, song, N_PROBES * PROBE_MS);
}

/* Chooses every row at the start, where the timbre moves fastest, and then ever fewer. */
static void
choose_rows (Trellis *trellis, const OndTarget *target)
{
  const OndFraming *framing = &target->framing;
  const guint n_rows = framing->n_rows - framing->n_short_rows;
  const double spread =
    (double) (MAX (n_rows, MAX_COLUMNS) - MAX_COLUMNS) / (MAX_COLUMNS * MAX_COLUMNS);

  for (guint i = 0; i < MIN (n_rows, MAX_COLUMNS); i++) {
    const guint row = framing->n_short_rows + i + (guint) (i * i * spread);

    if (i == 0 || framing->ms[row] < target->analysis.ms)
      trellis->rows[trellis->n_columns++] = row;
  }
}

/* Finds the cheapest path through the trellis by the Viterbi algorithm. Returns its cost. */
static double
find_path (Trellis *trellis, double step_cost, guint *path)
{
  const guint last = trellis->n_columns - 1;
  guint8 came_from[MAX_COLUMNS][N_PROBES] = { 0 };

  for (guint column = 1; column <= last; column++) {
    for (gint probe = 0; probe < N_PROBES; probe++) {
      double minimum = G_MAXDOUBLE;

      for (gint from = 0; from < N_PROBES; from++) {
        const double cost = trellis->errors[column - 1][from] + step_cost * ABS (probe - from);

        if (cost < minimum) {
          minimum = cost;
          came_from[column][probe] = (guint8) from;
        }
      }

      trellis->errors[column][probe] += minimum;
    }
  }

  path[last] = 0;

  for (guint probe = 1; probe < N_PROBES; probe++) {
    if (trellis->errors[last][probe] < trellis->errors[last][path[last]])
      path[last] = probe;
  }

  for (guint column = last; column > 0; column--)
    path[column - 1] = came_from[column][path[column]];

  return trellis->errors[last][path[last]];
}

/* Starts @range at the value nearest to its first that gives the carrier @phase. */
static void
set_phase (OndPolyline *range, double phase, double rate)
{
  const double index = range->values[0] / rate;

  if (range->n_nodes == 1) {
    range->ms[1] = RAMP_MS;
    range->values[range->n_nodes++] = range->values[0];
  }

  range->values[0] = (float) (rate * (phase + G_PI * MAX (0, round ((index - phase) / G_PI))));
}

static ScoredLayer
try_pair (const OndResidual *residual, OndFmPair pair, double phase)
{
  const OndTarget *target = residual->scorer->target;
  const double top_range = MIN (MAX_INDEX * pair.rate, MAX_RANGE);
  ScoredLayer scored = {
    .pair = pair,
    .layer = { .kind = OND_LAYER_FM,
               .hz = (float) pair.hz,
               .level = { 2, 0, { 0, PROBE_MS - 1 }, { 1, 1 } },
               .timbre = ond_polyline_constant (top_range),
               .fm_rate = (float) pair.rate },
  };
  g_autoptr (OndSound) probes = render_probes (residual->scorer, &scored.layer, phase);
  OndMeasurement points[MAX_COLUMNS];
  guint path[MAX_COLUMNS];
  Trellis trellis = { 0 };
  double minimum = G_MAXDOUBLE;

  choose_rows (&trellis, target);

  for (guint probe = 0; probe < N_PROBES; probe++) {
    const OndSpectrum spectrum = ond_mel_analyzer_compute_row (
      residual->scorer->analyzer, probes, (probe + 1) * PROBE_MS - STEADY_MS / 2.0);
    double sum = 0;

    for (guint i = 0; i < trellis.n_columns; i++) {
      trellis.errors[i][probe] = ond_residual_score_row (residual, trellis.rows[i], &spectrum);
      sum += trellis.errors[i][probe];
    }

    minimum = MIN (minimum, sum / trellis.n_columns);
  }

  scored.error = find_path (&trellis, STEP_COST * minimum, path);

  for (guint i = 0; i < trellis.n_columns; i++)
    points[i] = (OndMeasurement){ target->framing.ms[trellis.rows[i]], path[i], PROBE_TOLERANCE };

  scored.layer.timbre = ond_polyline_fit (points, trellis.n_columns, MAX_NODES);

  for (guint i = 0; i < scored.layer.timbre.n_nodes; i++) {
    float *value = &scored.layer.timbre.values[i];

    *value = (float) (top_range * get_velocity (*value) / OND_MAX_VELOCITY);
  }

  if (phase != NO_RAMP)
    set_phase (&scored.layer.timbre, phase, pair.rate);

  return scored;
}

/* The synth modulates frequency, so the first range sets the carrier's phase for good. That changes
 * the spectrum if the sidebands that are mirrored at 0 Hz fall on the others. */
static void
try_phases (const OndResidual *residual, OndFmPair pair, GArray *tried)
{
  ScoredLayer best = { .error = G_MAXDOUBLE };

  if (fabs (remainder (2 / pair.rate, 1)) > MIRROR_TOLERANCE || pair.rate > 2 + MIRROR_TOLERANCE)
    return;

  for (guint i = 0; i < N_PHASES; i++) {
    const ScoredLayer scored = try_pair (residual, pair, G_PI * i / N_PHASES);

    if (scored.error < best.error)
      best = scored;
  }

  g_array_append_val (tried, best);
}

/* A pitch tracked through inharmonic partials may be far off, so try a flat pitch as well. */
static void
choose_pitch_envelope (const OndResidual *residual, OndLayer *layer)
{
  const OndTarget *target = residual->scorer->target;
  OndLayer flat = *layer;

  layer->cents = target->analysis.cents;
  flat.cents = ond_polyline_constant (0);
  ond_residual_fit_level (residual, layer);
  flat.level = layer->level;

  if (layer->cents.n_nodes > 1 &&
      ond_residual_score_layer (residual, &flat) < ond_residual_score_layer (residual, layer))
    *layer = flat;
}

static int
compare_scored (gconstpointer a, gconstpointer b)
{
  const ScoredLayer *first = a;
  const ScoredLayer *second = b;

  return (first->error > second->error) - (first->error < second->error);
}

static void
add_best_pairs (const OndResidual *residual,
                const OndFmPair *pairs,
                guint n_pairs,
                guint n_best,
                GArray *layers)
{
  const OndTarget *target = residual->scorer->target;
  g_autoptr (GArray) tried = g_array_new (FALSE, FALSE, sizeof (ScoredLayer));

  for (guint i = 0; i < n_pairs && !ond_scorer_is_cancelled (residual->scorer); i++) {
    const ScoredLayer scored = try_pair (residual, pairs[i], NO_RAMP);

    g_array_append_val (tried, scored);
  }

  g_array_sort (tried, compare_scored);
  g_array_set_size (tried, MIN (tried->len, 2 * n_best));

  for (guint i = tried->len;
       i-- > 0 && residual->is_first && !ond_scorer_is_cancelled (residual->scorer);)
    try_phases (residual, g_array_index (tried, ScoredLayer, i).pair, tried);

  g_array_sort (tried, compare_scored);

  for (guint i = 0; i < MIN (tried->len, n_best); i++) {
    OndLayer *layer = &g_array_index (tried, ScoredLayer, i).layer;

    layer->is_pitch_free = !target->analysis.is_pitched && !target->is_instrument;
    choose_pitch_envelope (residual, layer);
    g_array_append_val (layers, *layer);
  }
}

void
ond_estimate_harmonic_fm (const OndResidual *residual, GArray *layers)
{
  static const double rates[] = { 1, 2, 3, 4, 5, 6, 7, 8, 10 };
  OndFmPair pairs[G_N_ELEMENTS (rates)];

  for (guint i = 0; i < G_N_ELEMENTS (rates); i++)
    pairs[i] = (OndFmPair){ residual->scorer->target->analysis.hz, rates[i] };

  add_best_pairs (residual, pairs, G_N_ELEMENTS (pairs), residual->is_first ? 3 : 1, layers);
}

void
ond_estimate_free_fm (const OndResidual *residual, GArray *layers)
{
  OndFmPair pairs[OND_MAX_FM_PAIRS];
  const guint n_pairs = ond_fm_pairs_find (&residual->scorer->target->analysis, pairs);

  add_best_pairs (residual, pairs, n_pairs, residual->is_first ? 4 : 1, layers);
}
