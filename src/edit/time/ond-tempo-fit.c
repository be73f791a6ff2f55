#include "edit/time/ond-tempo-fit.h"

#include <math.h>

enum {
  STEPS_PER_BEAT = 24,   /* The coarsest grid that holds both 32nd notes and triplets. */
  SEARCH_BEATS = 256,    /* The search tries every tempo on at most this many beats. */
  MAX_SEARCHED = 500,    /* It also uses at most this many onsets. */
  MAX_ONSETS = 20 * 1000 /* Later ones could not improve the fit. */
};

#define TOLERANCE_US 2000.0
#define ROUNDING_US 1000.0 /* Some writers round a tempo, and some truncate it. */
#define MAX_DRIFT_US 400.0 /* The drift between neighboring trials at the last onset searched. */

/* The distinct times at which notes start, as doubles in rising order. A chord counts once. */
static GArray *
collect_onsets (const OndSong *song)
{
  GArray *onsets = g_array_new (FALSE, FALSE, sizeof (double));
  OndTime from = 1;

  while (onsets->len < MAX_ONSETS) {
    OndTime next = G_MAXINT64;
    double onset;

    for (guint id = 0; id < OND_N_TRACKS; id++) {
      const OndEventList *notes = song->events[id][OND_LANE_NOTES];
      const guint index = ond_event_list_search (notes, from);

      if (index < ond_event_list_get_length (notes))
        next = MIN (next, ond_event_list_get (notes, index)->time);
    }

    if (next == G_MAXINT64)
      break;

    onset = (double) next;
    g_array_append_val (onsets, onset);
    from = next + 1;
  }

  return onsets;
}

/* How well some onsets fit a grid. */
typedef struct {
  guint hits;
  double closeness;   /* Like @hits, but nearer ones count for more. */
  double beat_length; /* The least-squares fit to the hits. */
} Fit;

static Fit
measure (const GArray *onsets, guint n, double beat_length)
{
  const double step = beat_length / STEPS_PER_BEAT;
  Fit fit = { 0 };
  double squares = 0;
  double products = 0;

  for (guint i = 0; i < n; i++) {
    const double onset = g_array_index (onsets, double, i);
    const double steps = round (onset / step);
    const double error = fabs (onset - steps * step) / TOLERANCE_US;

    if (error <= 1) {
      fit.hits++;
      fit.closeness += 1 - error * error;
      squares += steps * steps;
      products += steps * onset;
    }
  }

  fit.beat_length = squares > 0 ? STEPS_PER_BEAT * products / squares : beat_length;

  return fit;
}

/* How many onsets lie before @time, but at least one. */
static guint
count_before (const GArray *onsets, double time)
{
  guint n = 1;

  while (n < onsets->len && g_array_index (onsets, double, n) < time)
    n++;

  return n;
}

static double
search (const GArray *onsets, double stored)
{
  const guint n = MIN (count_before (onsets, SEARCH_BEATS * stored), MAX_SEARCHED);
  const double n_beats = CLAMP (g_array_index (onsets, double, n - 1) / stored, 1, SEARCH_BEATS);
  const gint n_trials = (gint) ceil (ROUNDING_US * n_beats / MAX_DRIFT_US);
  double best = stored;
  double best_closeness = 0;

  for (gint i = -n_trials; i <= n_trials; i++) {
    const double beat_length = stored + ROUNDING_US * i / n_trials;
    const double closeness = measure (onsets, n, beat_length).closeness;

    if (closeness > best_closeness) {
      best = beat_length;
      best_closeness = closeness;
    }
  }

  /* Refine on twice as many onsets each time, so that the grid cannot slip by a step. */
  for (guint count = n; count < 2 * onsets->len; count *= 2)
    best = measure (onsets, MIN (count, onsets->len), best).beat_length;

  return best;
}

/* Whether @hits of @n are most of them, and far more than chance would put on the grid. */
static gboolean
is_significant (guint hits, guint n, double beat_length)
{
  const double chance = MIN (1, 2 * TOLERANCE_US * STEPS_PER_BEAT / beat_length);

  return 2 * hits > n && hits > n * chance + 5 * sqrt (n * chance * (1 - chance));
}

OndSong *
ond_song_fit_tempo (const OndSong *song)
{
  const double stored = (double) song->tempo_ms * OND_MILLISECOND;
  g_autoptr (GArray) onsets = NULL;
  g_autoptr (OndGrid) grid = NULL;
  double fitted;
  double whole_bpm;
  guint hits;
  OndSong *result;

  /* At a shorter beat every time is near some step. */
  if (!ond_grid_is_plain (song->grid, song->tempo_ms) ||
      stored <= 2 * TOLERANCE_US * STEPS_PER_BEAT)
    return ond_song_ref (song);

  onsets = collect_onsets (song);

  if (onsets->len == 0)
    return ond_song_ref (song);

  fitted = search (onsets, stored);
  hits = measure (onsets, onsets->len, fitted).hits;

  if (!is_significant (hits, onsets->len, fitted) ||
      measure (onsets, onsets->len, stored).hits >= hits - hits / 50)
    return ond_song_ref (song);

  /* Composers choose whole numbers of beats a minute. */
  whole_bpm = 60.0 * OND_SECOND / round (60.0 * OND_SECOND / fitted);

  if (measure (onsets, onsets->len, whole_bpm).hits >= hits)
    fitted = whole_bpm;

  grid = ond_grid_new_estimated (fitted);
  result = ond_song_copy (song);
  ond_song_set_grid (result, grid);

  return result;
}
