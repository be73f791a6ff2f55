/* The search runs in stages. The tasks of a stage share nothing and store their results separately,
 * so the order in which threads take them makes no difference. */

#include "match/ond-layer-search.h"

#include "match/ond-analysis-private.h"
#include "match/ond-estimate.h"
#include "match/ond-fm-pairs.h"
#include "match/ond-refine.h"

enum {
  N_SHORTLISTED = 7, /* Instruments that get a second round of refining. */
  N_KEPT = 4,        /* Instruments that are refined to the end. */
  N_EXTENDED = 2,    /* Sounds that get another layer. */
  SAME_PITCH_CENTS = 35,
  IN_TUNE_CENTS = 3,
};

/* This is multiplied by the distance, as a nearly exact match has found the true carrier. */
#define OFF_PITCH_PENALTY 2.5
#define TUNING_GAIN 0.9
#define SAME_RATE 0.01
#define LAYER_PENALTY 1.02
#define HARMONICS_PENALTY 1.03
#define INHARMONIC_PENALTY 1.05

/* The slowest estimators come first, so that the threads finish together. */
static const OndEstimateFunc estimators[] = {
  ond_estimate_noise,     ond_estimate_free_fm, ond_estimate_harmonic_fm,
  ond_estimate_harmonics, ond_estimate_shape,   ond_estimate_sweep,
};

typedef struct Search Search;
typedef void (*TaskFunc) (Search *self, const OndScorer *scorer, guint index);

struct Search {
  const OndTarget *target;
  guint n_threads;
  OndMatchProgressFunc progress;
  gpointer data;
  double fraction; /* The progress before this stage. */

  /* The current stage. */
  TaskFunc func;
  gint n_tasks;
  gint n_started;
  gint n_finished;
  double share; /* The stage's fraction of the whole search. */

  GArray *sets;
  GPtrArray *estimates; /* An array of OndLayer for each estimating task. */
  OndRefinement refinement;
};

static void
run_tasks (Search *self, gboolean reports_progress)
{
  g_autoptr (OndMelAnalyzer) analyzer = ond_mel_analyzer_new ();
  const OndScorer scorer = { self->target, analyzer };
  gint index;

  while ((index = g_atomic_int_add (&self->n_started, 1)) < self->n_tasks &&
         !ond_scorer_is_cancelled (&scorer)) {
    gint n_finished;

    self->func (self, &scorer, (guint) index);
    n_finished = g_atomic_int_add (&self->n_finished, 1) + 1;

    if (reports_progress && self->progress)
      self->progress (self->fraction + self->share * n_finished / self->n_tasks, self->data);
  }
}

static gpointer
worker_thread (gpointer self)
{
  run_tasks (self, FALSE);

  return NULL;
}

static void
run_stage (Search *self, TaskFunc func, guint n_tasks, double share)
{
  g_autoptr (GPtrArray) threads = g_ptr_array_new ();

  self->func = func;
  self->n_tasks = (gint) n_tasks;
  self->n_started = self->n_finished = 0;
  self->share = share;

  for (guint i = 1; i < MIN (self->n_threads, n_tasks); i++) {
    GThread *thread = g_thread_try_new ("match", worker_thread, self, NULL);

    if (thread)
      g_ptr_array_add (threads, thread);
  }

  run_tasks (self, TRUE);

  for (guint i = 0; i < threads->len; i++)
    g_thread_join (threads->pdata[i]);

  self->fraction += share;
}

static void
estimate_task (Search *self, const OndScorer *scorer, guint index)
{
  const guint n_sets = self->sets->len;
  g_autofree OndResidual *residual =
    ond_residual_new (scorer, &g_array_index (self->sets, OndLayerSet, index % n_sets));

  estimators[index / n_sets](residual, self->estimates->pdata[index]);
}

static void
refine_task (Search *self, const OndScorer *scorer, guint index)
{
  ond_layer_set_refine (&g_array_index (self->sets, OndLayerSet, index), scorer, self->refinement);
}

/* Refining cannot tune a carrier, as a spectrogram's bands are too wide. Its sidebands can, but
 * they may mislead in a low or short note, so the tuning is kept only if the match improves. */
static void
tune_task (Search *self, const OndScorer *scorer, guint index)
{
  OndLayerSet *set = &g_array_index (self->sets, OndLayerSet, index);
  const OndLayer *layer = &set->layers[0];
  OndLayerSet tuned = *set;
  OndFmPair pair;

  if (!ond_layer_is_inharmonic (layer))
    return;

  pair = ond_fm_pair_tune ((OndFmPair){ layer->hz, layer->fm_rate }, self->target->recording);
  tuned.layers[0].hz = (float) pair.hz;
  tuned.layers[0].fm_rate = (float) pair.rate;

  if (fabs (ond_cents_between (layer->hz, pair.hz)) < IN_TUNE_CENTS)
    return;

  ond_layer_set_refine (&tuned, scorer, (OndRefinement){ .first_round = 2, .n_rounds = 2 });

  if (tuned.distance < TUNING_GAIN * set->distance)
    *set = tuned;
}

double
ond_layer_set_get_cost (const OndLayerSet *self, const OndTarget *target)
{
  const OndAnalysis *analysis = &target->analysis;
  const OndLayer *first = &self->layers[0];
  double cost = self->distance * pow (LAYER_PENALTY, self->n_layers);

  if (first->kind == OND_LAYER_HARMONICS)
    cost *= HARMONICS_PENALTY;

  if (target->is_instrument && analysis->clarity > OND_RELIABLE_CLARITY &&
      (first->kind == OND_LAYER_NOISE ||
       fabs (ond_cents_between (analysis->hz, first->hz)) > SAME_PITCH_CENTS))
    cost *= 1 + OFF_PITCH_PENALTY * self->distance;
  else if (target->is_instrument && ond_layer_is_inharmonic (first))
    cost *= INHARMONIC_PENALTY;

  return cost;
}

static int
compare_sets (gconstpointer a, gconstpointer b, gpointer target)
{
  const double first = ond_layer_set_get_cost (a, target);
  const double second = ond_layer_set_get_cost (b, target);

  return (first > second) - (first < second);
}

/* Whether refining could turn one instrument into the other. Sounds are alike if they have noise in
 * the same layers: a tone is a poor first layer for a kick, and yet the right one. */
static gboolean
is_similar (const OndLayerSet *a, const OndLayerSet *b, gboolean is_instrument)
{
  for (guint i = 0; i < a->n_layers; i++) {
    const OndLayer *one = &a->layers[i];
    const OndLayer *other = &b->layers[i];

    if ((one->kind == OND_LAYER_NOISE) != (other->kind == OND_LAYER_NOISE))
      return FALSE;

    if (is_instrument &&
        (one->kind != other->kind || one->shape != other->shape ||
         one->n_filters != other->n_filters || fabsf (one->fm_rate - other->fm_rate) > SAME_RATE ||
         fabs (ond_cents_between (one->hz, other->hz)) > SAME_PITCH_CENTS))
      return FALSE;
  }

  return TRUE;
}

static void
keep_best (Search *self, guint n_kept)
{
  g_array_sort_with_data (self->sets, compare_sets, (gpointer) self->target);
  for (guint i = self->sets->len; i-- > 1;) {
    const OndLayerSet *sets = (const OndLayerSet *) self->sets->data;
    guint better = 0;

    while (better < i && !is_similar (&sets[better], &sets[i], self->target->is_instrument))
      better++;

    if (better < i)
      g_array_remove_index (self->sets, i);
  }

  g_array_set_size (self->sets, MIN (self->sets->len, n_kept));
}

/* Replaces each layer set with its extensions by every newly estimated layer. */
static void
add_layer (Search *self, double share)
{
  g_autoptr (GPtrArray) estimates = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  g_autoptr (GArray) bases = self->sets;

  for (guint i = 0; i < bases->len * G_N_ELEMENTS (estimators); i++)
    g_ptr_array_add (estimates, g_array_new (FALSE, FALSE, sizeof (OndLayer)));

  self->estimates = estimates;
  run_stage (self, estimate_task, estimates->len, share);
  self->estimates = NULL;
  self->sets = g_array_new (FALSE, FALSE, sizeof (OndLayerSet));

  for (guint i = 0; i < estimates->len; i++) {
    const GArray *layers = estimates->pdata[i];

    for (guint k = 0; k < layers->len; k++) {
      OndLayerSet set = g_array_index (bases, OndLayerSet, i % bases->len);

      set.layers[set.n_layers++] = g_array_index (layers, OndLayer, k);
      g_array_append_val (self->sets, set);
    }
  }
}

static void
refine (Search *self, OndRefinement refinement, double share)
{
  self->refinement = refinement;
  run_stage (self, refine_task, self->sets->len, share);
}

/* A struck note that was matched in EAU 2 rings for its whole length, whatever the key does. This
 * offers a version that stops with the key, in place of the last candidate if need be. */
static void
add_damped (Search *self)
{
  g_autoptr (OndMelAnalyzer) analyzer = ond_mel_analyzer_new ();
  const OndScorer scorer = { self->target, analyzer };

  for (guint i = 0; i < self->sets->len; i++) {
    OndLayerSet set = g_array_index (self->sets, OndLayerSet, i);

    if (ond_layer_damp (&set.layers[0])) {
      ond_layer_set_refine (&set, &scorer, (OndRefinement){ .first_round = 1, .n_rounds = 2 });
      g_array_sort_with_data (self->sets, compare_sets, (gpointer) self->target);
      g_array_set_size (self->sets, MIN (self->sets->len, N_KEPT - 1));
      g_array_append_val (self->sets, set);
      return;
    }
  }
}

static GArray *
search_instruments (Search *self)
{
  add_layer (self, 0.2);
  refine (self, (OndRefinement){ .n_rounds = 1 }, 0.2);
  keep_best (self, N_SHORTLISTED);
  refine (self, (OndRefinement){ .first_round = 1, .n_rounds = 1 }, 0.2);
  keep_best (self, N_KEPT);
  refine (self, (OndRefinement){ .first_round = 1, .n_rounds = 5 }, 0.35);
  run_stage (self, tune_task, self->sets->len, 0.05);

  if (self->target->revision == OND_REVISION_2)
    add_damped (self);

  return g_array_ref (self->sets);
}

/* Returns the best set for each number of layers, since fewer layers are easier to edit. */
static GArray *
search_sounds (Search *self)
{
  GArray *results = g_array_new (FALSE, FALSE, sizeof (OndLayerSet));

  for (guint layer = 0; layer < OND_MAX_LAYERS; layer++) {
    add_layer (self, 0.05);
    refine (self, (OndRefinement){ .first_layer = layer, .n_rounds = layer == 0 ? 2 : 1 }, 0.1);
    keep_best (self, N_EXTENDED);
    refine (self, (OndRefinement){ .first_round = 1, .n_rounds = 3 }, 0.04 * (layer + 1));
    keep_best (self, N_EXTENDED);
    g_array_append_vals (results, self->sets->data, MIN (self->sets->len, 1));
  }

  return results;
}

GArray *
ond_layer_search_run (const OndTarget *target,
                      guint n_threads,
                      OndMatchProgressFunc progress,
                      gpointer data)
{
  Search self = { .target = target, .n_threads = n_threads, .progress = progress, .data = data };
  GArray *results;

  /* The search starts from one set with no layers. */
  self.sets = g_array_set_size (g_array_new (FALSE, TRUE, sizeof (OndLayerSet)), 1);
  results = target->is_instrument ? search_instruments (&self) : search_sounds (&self);
  g_array_unref (self.sets);

  return results;
}
