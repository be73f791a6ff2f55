/* Guesses FM. For each carrier and rate, the synth plays a ladder of ranges, and the best path up
 * and down that ladder through the recording becomes the range envelope. */

#include "match/ond-estimate.h"

#include "match/ond-fm-pairs.h"

#include <math.h>

enum {
  N_RUNGS = 24,
  RAMP_MS = 24,
  STEADY_MS = 48, /* Just over a row's window. */
  RUNG_MS = RAMP_MS + STEADY_MS,
  N_PHASES = 4,
  MAX_STOPS = 20,
  MAX_NODES = 6,
};

/* The peak deviation over the modulator's frequency, which is what sets the spectrum. */
#define MAX_INDEX 13.0
#define MAX_RANGE 250.0
#define RUNG_CURVE 1.6
/* For a step of one rung, as a share of what the best rungs miss by at an average stop. */
#define STEP_COST 0.04
#define RUNG_TOLERANCE 1.2
#define MIRROR_TOLERANCE 0.02

/* As a phase: the range is the same from the start. */
#define NO_RAMP (-1.0)

typedef struct {
  OndFmPair pair;
  OndLayer layer;
  double miss;
} Scored;

/* The rows at which the range is chosen. */
typedef struct {
  guint n_stops;
  guint rows[MAX_STOPS];
  double misses[MAX_STOPS][N_RUNGS];
} Stops;

static guint8
get_velocity (double rung)
{
  return (guint8) MAX (rung, round (OND_MAX_VELOCITY * pow (rung / (N_RUNGS - 1), RUNG_CURVE)));
}

/* A note for each rung: velocity takes the range from 0 up to that of @layer. */
static OndSound *
play_ladder (const OndScorer *judge, const OndLayer *layer, double phase)
{
  const double share = phase * layer->fm_rate / layer->timbre.values[0];
  const guint16 start = (guint16) (CLAMP (share, 0, 1) * G_MAXUINT16);
  const OndEnvelope range = {
    .has_initial = TRUE,
    .has_velocity = TRUE,
    .initial = { start, phase == NO_RAMP ? G_MAXUINT16 : start },
    .n_points = 1,
    .points = { { { RAMP_MS, RAMP_MS }, { 0, G_MAXUINT16 } } },
  };
  g_autoptr (OndSong) song = ond_song_new (judge->target->revision);
  g_autoptr (GArray) notes = ond_event_array_new ();
  OndTestNote note;
  double gain;
  g_autoptr (OndChannel) channel = ond_layer_build (layer, song->revision, &note, &gain);
  g_autoptr (OndModule) mode = ond_module_copy (channel->mode);

  for (guint rung = 0; rung < N_RUNGS; rung++) {
    const OndEvent event = { .time = rung * RUNG_MS * OND_MILLISECOND,
                             .key = note.key,
                             .velocity = get_velocity (rung) };

    g_array_append_val (notes, event);
  }

  ond_module_set_envelope (mode, OND_PARAM_RANGE_ENVELOPE, &range);
  ond_channel_set_mode (channel, mode);
  ond_song_set_channel (song, channel);
  ond_song_set_events (song, 0, OND_LANE_NOTES, notes);

  return ond_scorer_render (judge, song, N_RUNGS * RUNG_MS);
}

/* Every row at first, where the timbre moves fastest, and then fewer and fewer. */
static void
choose_stops (Stops *stops, const OndTarget *target)
{
  const OndFraming *framing = &target->framing;
  const guint n_rows = framing->n_rows - framing->n_short_rows;
  const double spread = (double) (MAX (n_rows, MAX_STOPS) - MAX_STOPS) / (MAX_STOPS * MAX_STOPS);

  for (guint i = 0; i < MIN (n_rows, MAX_STOPS); i++) {
    const guint row = framing->n_short_rows + i + (guint) (i * i * spread);

    if (i == 0 || framing->ms[row] < target->analysis.ms)
      stops->rows[stops->n_stops++] = row;
  }
}

/* The cheapest way through the stops, by the Viterbi algorithm. Returns its cost. */
static double
find_path (Stops *stops, double step_cost, guint *path)
{
  const guint last = stops->n_stops - 1;
  guint8 came_from[MAX_STOPS][N_RUNGS] = { 0 };

  for (guint stop = 1; stop <= last; stop++) {
    for (gint rung = 0; rung < N_RUNGS; rung++) {
      double least = G_MAXDOUBLE;

      for (gint from = 0; from < N_RUNGS; from++) {
        const double cost = stops->misses[stop - 1][from] + step_cost * ABS (rung - from);

        if (cost < least) {
          least = cost;
          came_from[stop][rung] = (guint8) from;
        }
      }

      stops->misses[stop][rung] += least;
    }
  }

  path[last] = 0;

  for (guint rung = 1; rung < N_RUNGS; rung++) {
    if (stops->misses[last][rung] < stops->misses[last][path[last]])
      path[last] = rung;
  }

  for (guint stop = last; stop > 0; stop--)
    path[stop - 1] = came_from[stop][path[stop]];

  return stops->misses[last][path[last]];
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

static Scored
try_pair (const OndResidual *gap, OndFmPair pair, double phase)
{
  const OndTarget *target = gap->judge->target;
  const double top_range = MIN (MAX_INDEX * pair.rate, MAX_RANGE);
  Scored scored = {
    .pair = pair,
    .layer = { .kind = OND_LAYER_FM,
               .hz = (float) pair.hz,
               .level = { 2, 0, { 0, RUNG_MS - 1 }, { 1, 1 } },
               .timbre = ond_polyline_constant (top_range),
               .fm_rate = (float) pair.rate },
  };
  g_autoptr (OndSound) ladder = play_ladder (gap->judge, &scored.layer, phase);
  OndMeasurement readings[MAX_STOPS];
  guint path[MAX_STOPS];
  Stops stops = { 0 };
  double least = G_MAXDOUBLE;

  choose_stops (&stops, target);

  for (guint rung = 0; rung < N_RUNGS; rung++) {
    const OndSpectrum spectrum = ond_mel_analyzer_compute_row (
      gap->judge->spectrograph, ladder, (rung + 1) * RUNG_MS - STEADY_MS / 2.0);
    double sum = 0;

    for (guint i = 0; i < stops.n_stops; i++) {
      stops.misses[i][rung] = ond_residual_score_row (gap, stops.rows[i], &spectrum);
      sum += stops.misses[i][rung];
    }

    least = MIN (least, sum / stops.n_stops);
  }

  scored.miss = find_path (&stops, STEP_COST * least, path);

  for (guint i = 0; i < stops.n_stops; i++)
    readings[i] = (OndMeasurement){ target->framing.ms[stops.rows[i]], path[i], RUNG_TOLERANCE };

  scored.layer.timbre = ond_polyline_fit (readings, stops.n_stops, MAX_NODES);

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
try_phases (const OndResidual *gap, OndFmPair pair, GArray *tried)
{
  Scored best = { .miss = G_MAXDOUBLE };

  if (fabs (remainder (2 / pair.rate, 1)) > MIRROR_TOLERANCE || pair.rate > 2 + MIRROR_TOLERANCE)
    return;

  for (guint i = 0; i < N_PHASES; i++) {
    const Scored scored = try_pair (gap, pair, G_PI * i / N_PHASES);

    if (scored.miss < best.miss)
      best = scored;
  }

  g_array_append_val (tried, best);
}

/* A pitch that was followed through partials that are no harmonics may be far off. */
static void
choose_bend (const OndResidual *gap, OndLayer *layer)
{
  const OndTarget *target = gap->judge->target;
  OndLayer flat = *layer;

  layer->cents = target->analysis.cents;
  flat.cents = ond_polyline_constant (0);
  ond_residual_fit_level (gap, layer);
  flat.level = layer->level;

  if (layer->cents.n_nodes > 1 &&
      ond_residual_score_layer (gap, &flat) < ond_residual_score_layer (gap, layer))
    *layer = flat;
}

static int
compare_scored (gconstpointer a, gconstpointer b)
{
  const Scored *first = a;
  const Scored *second = b;

  return (first->miss > second->miss) - (first->miss < second->miss);
}

static void
offer_best (const OndResidual *gap,
            const OndFmPair *pairs,
            guint n_pairs,
            guint n_best,
            GArray *layers)
{
  const OndTarget *target = gap->judge->target;
  g_autoptr (GArray) tried = g_array_new (FALSE, FALSE, sizeof (Scored));

  for (guint i = 0; i < n_pairs && !ond_scorer_is_cancelled (gap->judge); i++) {
    const Scored scored = try_pair (gap, pairs[i], NO_RAMP);

    g_array_append_val (tried, scored);
  }

  g_array_sort (tried, compare_scored);
  g_array_set_size (tried, MIN (tried->len, 2 * n_best));

  for (guint i = tried->len; i-- > 0 && gap->is_first && !ond_scorer_is_cancelled (gap->judge);)
    try_phases (gap, g_array_index (tried, Scored, i).pair, tried);

  g_array_sort (tried, compare_scored);

  for (guint i = 0; i < MIN (tried->len, n_best); i++) {
    OndLayer *layer = &g_array_index (tried, Scored, i).layer;

    layer->is_pitch_free = !target->analysis.is_pitched && !target->is_instrument;
    choose_bend (gap, layer);
    g_array_append_val (layers, *layer);
  }
}

void
ond_estimate_harmonic_fm (const OndResidual *gap, GArray *layers)
{
  static const double rates[] = { 1, 2, 3, 4, 5, 6, 7, 8, 10 };
  OndFmPair pairs[G_N_ELEMENTS (rates)];

  for (guint i = 0; i < G_N_ELEMENTS (rates); i++)
    pairs[i] = (OndFmPair){ gap->judge->target->analysis.hz, rates[i] };

  offer_best (gap, pairs, G_N_ELEMENTS (pairs), gap->is_first ? 3 : 1, layers);
}

void
ond_estimate_free_fm (const OndResidual *gap, GArray *layers)
{
  OndFmPair pairs[OND_MAX_FM_PAIRS];
  const guint n_pairs = ond_fm_pairs_find (&gap->judge->target->analysis, pairs);

  offer_best (gap, pairs, n_pairs, gap->is_first ? 4 : 1, layers);
}
