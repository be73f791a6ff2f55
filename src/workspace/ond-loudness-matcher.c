#include "workspace/ond-loudness-matcher.h"

#include "game/ond-batch.h"
#include "workspace/ond-game-edits.h"
#include "workspace/ond-item-snapshot.h"
#include "workspace/ond-latest-job.h"
#include "workspace/ond-preview.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
  TARGET_DELAY_MS = 150 /* Gathers the steps of a spin button. */
};

struct _OndLoudnessMatcher {
  GObject parent_instance;

  OndGameModel *game;
  GArray *snapshots; /* Jobs fill in their content, one at a time. */
  GArray *results;
  double target;
  gboolean is_busy;
  OndLatestJob *job;

  OndPreview *preview;
  gint playing; /* The index of an item, or -1. */
  gboolean plays_after;
};

G_DEFINE_FINAL_TYPE (OndLoudnessMatcher, ond_loudness_matcher, G_TYPE_OBJECT)

static guint changed_signal;

static void
clear_result (gpointer data)
{
  OndLoudnessResult *result = data;

  g_clear_pointer (&result->song, ond_song_unref);
  g_free (result->error_message);
}

static GArray *
create_results (guint n_items)
{
  GArray *results = g_array_new (FALSE, TRUE, sizeof (OndLoudnessResult));

  g_array_set_clear_func (results, clear_result);

  return g_array_set_size (results, n_items);
}

const OndLoudnessResult *
ond_loudness_matcher_get_result (OndLoudnessMatcher *self, guint index)
{
  return &g_array_index (self->results, OndLoudnessResult, index);
}

typedef struct {
  GArray *snapshots;
  GArray *earlier; /* The results of the last job, whose measurements are used again. */
  GArray *results;
  double target;
  GCancellable *cancellable;
} Job;

static gpointer
prepare_job (gpointer owner)
{
  OndLoudnessMatcher *self = owner;
  const Job job = { g_array_ref (self->snapshots), g_array_ref (self->results),
                    create_results (self->results->len), self->target };

  return g_memdup2 (&job, sizeof job);
}

static void
match_item (guint index, gpointer data)
{
  const Job *job = data;
  OndItemSnapshot *snapshot = &g_array_index (job->snapshots, OndItemSnapshot, index);
  const OndLoudnessResult *earlier = &g_array_index (job->earlier, OndLoudnessResult, index);
  OndLoudnessResult *result = &g_array_index (job->results, OndLoudnessResult, index);
  const OndItemType type = snapshot->entry->type;
  g_autoptr (GError) error = NULL;
  const OndSong *song;

  if (g_cancellable_is_cancelled (job->cancellable))
    return;

  song = ond_item_snapshot_get_song (snapshot, &error);
  result->before = earlier->before;

  if (song &&
      (earlier->song ||
       ond_measurement_init (&result->before, snapshot->content, type, job->cancellable, &error)) &&
      ond_loudness_match_init (&result->match, song, type, &result->before, job->target,
                               job->cancellable, &error))
    result->song = ond_song_ref (song);
  else
    result->error_message = g_utf8_make_valid (error->message, -1);
}

static void
run_job (gpointer data, GCancellable *cancellable)
{
  Job *job = data;

  job->cancellable = cancellable;
  ond_batch_run (job->results->len, 0, match_item, NULL, job);
}

static double
suggest_target (OndLoudnessMatcher *self)
{
  g_autofree double *lufs = g_new (double, self->results->len);
  g_autofree double *ceilings = g_new (double, self->results->len);
  guint count = 0;
  double target;

  for (guint i = 0; i < self->results->len; i++) {
    const OndLoudnessResult *result = ond_loudness_matcher_get_result (self, i);

    if (result->song && isfinite (result->before.lufs)) {
      lufs[count] = result->before.lufs;
      ceilings[count++] = ond_song_get_loudness_ceiling (result->song, &result->before);
    }
  }

  target = count > 0 ? ond_loudness_suggest_target (lufs, ceilings, count) : NAN;

  return CLAMP (target, OND_MIN_TARGET_LUFS, OND_MAX_TARGET_LUFS);
}

static void
update_preview (OndLoudnessMatcher *self)
{
  const OndLoudnessResult *result =
    self->playing >= 0 ? ond_loudness_matcher_get_result (self, self->playing) : NULL;
  g_autoptr (OndSong) song =
    result && result->song
      ? ond_song_scale_trims (result->song, self->plays_after ? result->match.gain : 1)
      : NULL;

  if (song)
    ond_preview_set_song (self->preview, song);
}

static void
finish_job (gpointer owner, gpointer data)
{
  OndLoudnessMatcher *self = owner;
  const Job *job = data;

  g_array_unref (self->results);
  self->results = g_array_ref (job->results);

  if (isnan (self->target))
    self->target = suggest_target (self);

  self->is_busy = isnan (job->target) && !isnan (self->target);

  if (self->is_busy)
    ond_latest_job_request (self->job);

  update_preview (self);
  g_signal_emit (self, changed_signal, 0);
}

static void
free_job (gpointer data)
{
  Job *job = data;

  g_array_unref (job->snapshots);
  g_array_unref (job->earlier);
  g_array_unref (job->results);
  g_free (job);
}

static void
preview_finished_cb (OndLoudnessMatcher *self)
{
  self->playing = -1;
  g_signal_emit (self, changed_signal, 0);
}

static void
ond_loudness_matcher_finalize (GObject *object)
{
  OndLoudnessMatcher *self = OND_LOUDNESS_MATCHER (object);

  ond_latest_job_free (self->job);
  g_object_unref (self->preview);
  g_array_unref (self->results);
  g_array_unref (self->snapshots);
  g_object_unref (self->game);

  G_OBJECT_CLASS (ond_loudness_matcher_parent_class)->finalize (object);
}

static void
ond_loudness_matcher_class_init (OndLoudnessMatcherClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ond_loudness_matcher_finalize;

  changed_signal = ond_signal_new (klass, "changed", G_TYPE_NONE);
}

static void
ond_loudness_matcher_init (OndLoudnessMatcher *self)
{
  static const OndLatestJobFuncs funcs = { prepare_job, run_job, finish_job, free_job,
                                           .is_low_priority = TRUE };

  self->target = NAN;
  self->is_busy = TRUE;
  self->job = ond_latest_job_new (&funcs, self);
  self->playing = -1;
  self->preview = ond_preview_new (NULL);
  ond_signal_watch (ond_preview_get_player (self->preview), "finished", preview_finished_cb, self);
}

OndLoudnessMatcher *
ond_loudness_matcher_new (OndGameModel *game, const GPtrArray *items)
{
  OndLoudnessMatcher *self = g_object_new (OND_TYPE_LOUDNESS_MATCHER, NULL);

  self->game = g_object_ref (game);
  self->snapshots = ond_game_model_snapshot_items (game, items);
  self->results = create_results (items->len);
  ond_latest_job_request (self->job);

  return self;
}

gboolean
ond_loudness_matcher_is_busy (OndLoudnessMatcher *self)
{
  return self->is_busy;
}

double
ond_loudness_matcher_get_target (OndLoudnessMatcher *self)
{
  return self->target;
}

void
ond_loudness_matcher_set_target (OndLoudnessMatcher *self, double lufs)
{
  if (lufs == self->target)
    return;

  self->target = lufs;
  self->is_busy = TRUE;
  ond_latest_job_request_after (self->job, TARGET_DELAY_MS);
  g_signal_emit (self, changed_signal, 0);
}

gboolean
ond_loudness_matcher_is_playing (OndLoudnessMatcher *self, guint index, gboolean after)
{
  return self->playing == (gint) index && self->plays_after == after;
}

void
ond_loudness_matcher_toggle_preview (OndLoudnessMatcher *self, guint index, gboolean after)
{
  OndPlayer *player = ond_preview_get_player (self->preview);
  const OndItemType type = g_array_index (self->snapshots, OndItemSnapshot, index).entry->type;
  const gboolean stops = ond_loudness_matcher_is_playing (self, index, after);

  /* A sound is too short to compare from its middle. */
  if (stops || self->playing != (gint) index || type == OND_ITEM_SOUND) {
    ond_preview_stop (self->preview);
    ond_player_seek (player, 0);
  }

  self->playing = stops ? -1 : (gint) index;
  self->plays_after = after;
  update_preview (self);

  if (!stops) {
    ond_game_model_silence (self->game);
    ond_preview_play (self->preview);
  }

  g_signal_emit (self, changed_signal, 0);
}

static gboolean
would_change (OndLoudnessMatcher *self, guint index)
{
  const OndLoudnessResult *result = ond_loudness_matcher_get_result (self, index);

  return !self->is_busy && result->song && result->match.gain != 1;
}

guint
ond_loudness_matcher_count_changes (OndLoudnessMatcher *self)
{
  guint count = 0;

  for (guint i = 0; i < self->results->len; i++)
    count += would_change (self, i);

  return count;
}

static OndSong *
scale_item (guint index, const OndSong *song, gpointer gains, GError **error)
{
  return ond_song_scale_trims (song, ((const double *) gains)[index]);
}

gboolean
ond_loudness_matcher_apply (OndLoudnessMatcher *self, GError **error)
{
  g_autoptr (GPtrArray) items = g_ptr_array_new ();
  g_autofree double *gains = g_new (double, self->results->len);

  for (guint i = 0; i < self->results->len; i++) {
    if (would_change (self, i)) {
      gains[items->len] = ond_loudness_matcher_get_result (self, i)->match.gain;
      g_ptr_array_add (items, g_array_index (self->snapshots, OndItemSnapshot, i).item);
    }
  }

  return ond_game_model_edit_items (self->game, items, _ ("Match Loudness"), scale_item, gains,
                                    error);
}
