/* ond-problems-audio.c: finds clipping, silence, cut-off sounds and DC from FM by rendering. */

#include "codecs/aaf/ond-aaf.h"
#include "edit/instruments/ond-fm-offset.h"
#include "edit/instruments/ond-note-analysis.h"
#include "edit/ond-song-channels.h"
#include "edit/problems/ond-problems-private.h"
#include "model/ond-quantized-event.h"
#include "synth/ond-compiler.h"
#include "synth/ond-renderer.h"
#include "synth/ond-sound.h"

#include <glib/gi18n.h>
#include <math.h>

/* A cut is audible if the lost tail is above both −60 dB and −40 dB of the peak. */
#define AUDIBLE_LEVEL 0.001F
#define AUDIBLE_FRACTION 0.01F

#define SILENT_LEVEL 0.0001F /* −80 dB. */

/* How far to render past the length limit, to measure the lost tail. */
#define LOOK_AHEAD (OND_SECOND / 2)

enum {
  RATE = 44100,
  MAX_FM_CHANNELS = 256, /* Each takes the rendering of a note, or of several. */
};

typedef struct {
  OndProblems *problems;
  GCancellable *cancellable;
  OndCheckProgressFunc progress;
  OndCheckMixFunc mix_func;
  gpointer data;
  guint n_parts; /* Counts against %OND_MAX_RENDERED_PARTS. */
  guint n_fm_channels;
} AudioCheck;

typedef struct {
  float peak;
  gint64 loudest_frame;
  gint64 n_clipped; /* Samples. */
  float tail_low;   /* The extremes of the samples after the cut. */
  float tail_high;
  gboolean is_complete;
} Levels;

static void
measure_block (Levels *levels,
               const float *samples,
               gsize n_samples,
               gint64 frame,
               OndLayout layout)
{
  for (gsize i = 0; i < n_samples; i++) {
    /* An unstable filter can produce NaN. */
    const float magnitude = isnan (samples[i]) ? INFINITY : fabsf (samples[i]);

    levels->n_clipped += magnitude > 1;

    if (magnitude > levels->peak) {
      levels->peak = magnitude;
      levels->loudest_frame = frame + (gint64) (i / layout);
    }
  }
}

static void
measure_tail (Levels *levels, const float *samples, gsize n_samples)
{
  for (gsize i = 0; i < n_samples; i++) {
    levels->tail_low = MIN (levels->tail_low, samples[i]);
    levels->tail_high = MAX (levels->tail_high, samples[i]);
  }
}

/* Renders until the tails have died away, or until @limit. */
static Levels
measure (const AudioCheck *self, const OndProgram *program, OndTime cut, OndTime limit)
{
  g_autoptr (OndRenderer) renderer = ond_renderer_new (program, NULL);
  const OndLayout layout = ond_program_get_layout (program);
  const gint64 cut_frame = ond_time_to_frame (cut, RATE);
  const gint64 last_frame = ond_time_to_frame (limit, RATE);
  const gint64 length = CLAMP (ond_renderer_get_length (renderer), 1, last_frame);
  Levels levels = { .tail_low = G_MAXFLOAT, .tail_high = -G_MAXFLOAT };
  gsize n_frames = 0;

  for (gint64 frame = 0; frame < last_frame && !g_cancellable_is_cancelled (self->cancellable);
       frame += (gint64) n_frames) {
    float *samples = ond_renderer_next (renderer, &n_frames);
    gsize n_kept;

    if (!samples) {
      levels.is_complete = TRUE;
      break;
    }

    n_kept = (gsize) CLAMP (cut_frame - frame, 0, (gint64) n_frames);
    measure_block (&levels, samples, n_frames * layout, frame, layout);
    measure_tail (&levels, samples + n_kept * layout, (n_frames - n_kept) * layout);

    if (self->mix_func && layout == OND_STEREO)
      self->mix_func (samples, n_kept, self->data);

    if (self->progress && layout == OND_STEREO)
      self->progress (MIN (1, (double) frame / (double) length), self->data);
  }

  return levels;
}

static OndProblem
make_problem (OndProblemKind kind, OndSeverity severity, const OndSongPath *path, OndTime time)
{
  OndProblem problem = { kind, severity, ond_problem_place_for_song (path) };

  problem.place.time = time;

  return problem;
}

static void
report_limit (AudioCheck *self, const OndSongPath *path, const GError *error)
{
  const OndProblem problem = make_problem (OND_PROBLEM_TOO_DEMANDING, OND_SEVERITY_ERROR, path, -1);

  ond_problems_add (self->problems, &problem, _ ("This cannot be played: %s"), error->message);
}

static guint
get_highest_trim (const OndSong *song)
{
  guint trim = 0;

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    const OndChannel *channel = ond_song_get_channel (song, id);

    trim = MAX (trim, channel ? channel->trim : 0U);
  }

  return trim;
}

static void
report_clipping (AudioCheck *self, const OndSong *song, const Levels *levels)
{
  OndProblem problem =
    make_problem (song ? OND_PROBLEM_CLIPPING : OND_PROBLEM_CARD_CLIPPING, OND_SEVERITY_WARNING,
                  NULL, ond_time_from_frame (levels->loudest_frame, RATE));
  const gulong n_clipped = (gulong) levels->n_clipped;

  /* A trim cannot go below 1 and still be heard. */
  problem.has_fix = !song || levels->peak < (float) get_highest_trim (song);
  problem.amount = levels->peak;
  ond_problems_add (self->problems, &problem,
                    ngettext ("The mix peaks %.1f dB over full scale, clipping %lu sample",
                              "The mix peaks %.1f dB over full scale, clipping %lu samples",
                              n_clipped),
                    MAX (0.1, 20 * log10 (levels->peak)), n_clipped);
}

static gboolean
has_notes (const OndContent *content)
{
  return content->song ? ond_song_count_events (content->song, OND_LANE_NOTES) > 0
                       : ond_aaf_summarize (content->aaf_song).n_notes > 0;
}

static void
report_silence (AudioCheck *self, const OndContent *content)
{
  const OndProblem warning = make_problem (OND_PROBLEM_SILENT, OND_SEVERITY_WARNING, NULL, -1);
  const OndProblem notice = make_problem (OND_PROBLEM_SILENT, OND_SEVERITY_NOTICE, NULL, -1);

  /* Most warnings are about notes that do not sound, and say why. */
  if (self->problems->counts[OND_SEVERITY_WARNING] + self->problems->counts[OND_SEVERITY_ERROR] > 0)
    return;

  if (has_notes (content))
    ond_problems_add (self->problems, &warning,
                      _ ("This is silent: none of its notes can be heard"));
  else if (self->problems->needs_notes && !(content->song && ond_song_is_bank (content->song)))
    ond_problems_add (self->problems, &notice, _ ("This is silent: it has no notes"));
}

static gboolean
check_mix (AudioCheck *self, const OndContent *content)
{
  const OndTime limit = OND_SECOND * 60 * OND_MAX_RENDERED_MINUTES;
  const OndProblem partly =
    make_problem (OND_PROBLEM_PARTLY_CHECKED, OND_SEVERITY_NOTICE, NULL, limit);
  g_autoptr (GError) error = NULL;
  g_autoptr (OndProgram) program = ond_program_new (content, RATE, OND_STEREO, NULL, &error);
  Levels levels;

  if (!program) {
    report_limit (self, NULL, error);
    return FALSE;
  }

  levels = measure (self, program, limit, limit);
  self->problems->has_peak = TRUE;
  self->problems->peak = levels.peak;

  if (levels.n_clipped > 0)
    report_clipping (self, content->song, &levels);

  if (levels.is_complete && levels.peak < SILENT_LEVEL)
    report_silence (self, content);

  if (!levels.is_complete)
    ond_problems_add (self->problems, &partly,
                      _ ("Only the first %d minutes were checked for clipping"),
                      OND_MAX_RENDERED_MINUTES);

  return TRUE;
}

static void
report_cut (AudioCheck *self, const OndSong *song, const OndSongPath *path, OndTime cut)
{
  OndProblem problem = make_problem (OND_PROBLEM_SOUND_CUT_OFF, OND_SEVERITY_WARNING, path, cut);
  OndTime tail_end = 0;

  ond_song_find_tail_end (song, OND_MAX_SOUND_LENGTH + LOOK_AHEAD, &tail_end, NULL);
  problem.amount = (double) MIN (tail_end, OND_MAX_SOUND_LENGTH);
  problem.has_fix = problem.amount > (double) cut;

  if (tail_end > OND_MAX_SOUND_LENGTH)
    ond_problems_add (
      self->problems, &problem,
      _ ("The sound is cut off at %g s, and its tail rings on past the limit of 5 s"),
      ond_time_to_seconds (cut));
  else
    ond_problems_add (self->problems, &problem,
                      _ ("The sound is cut off at %g s, but its tail lasts until %g s"),
                      ond_time_to_seconds (cut), ond_time_to_seconds (tail_end));
}

/* The tail is measured peak to peak, so that a DC offset alone does not count. */
static void
check_tail (AudioCheck *self, const OndSong *song, const OndSongPath *path)
{
  const OndTime cut = ond_song_get_length_ms (song) * OND_MILLISECOND;
  g_autoptr (GError) error = NULL;
  g_autoptr (OndProgram) program = NULL;
  Levels levels;

  /* A sound that is too long has a problem of its own. */
  if (cut > OND_MAX_SOUND_LENGTH)
    return;

  program = ond_program_new_for_song (song, RATE, OND_MONO, NULL, &error);

  if (!program) {
    report_limit (self, path, error);
    self->n_parts += path->depth > 0 ? OND_MAX_RENDERED_PARTS : 0;
    return;
  }

  levels = measure (self, program, cut, OND_MAX_SOUND_LENGTH + LOOK_AHEAD);

  if (levels.tail_high / 2 - levels.tail_low / 2 >
      MAX (AUDIBLE_LEVEL, levels.peak * AUDIBLE_FRACTION))
    report_cut (self, song, path, cut);
}

static void
check_fm_offset (AudioCheck *self,
                 const OndSong *song,
                 const OndSongPath *path,
                 const OndChannel *channel)
{
  const OndTestNote note = ond_test_note_for_channel (song, channel->id);
  const double share = ond_fm_measure_offset (channel->mode, &note);
  OndProblem problem = make_problem (OND_PROBLEM_FM_OFFSET, OND_SEVERITY_NOTICE, path, -1);
  g_autoptr (OndModule) centered = NULL;

  if (share <= OND_FM_MAX_OFFSET)
    return;

  centered = ond_fm_center (channel->mode, &note);
  problem.place.channel = channel->id;
  problem.has_fix = centered != NULL;
  ond_problems_add (
    self->problems, &problem,
    _ ("FM puts %.0f%% of the note’s energy at 0 Hz, which uses up headroom and is not heard"),
    100 * share);
}

static void
visit_instruments (const OndSong *song, const OndSongPath *path, gpointer data)
{
  AudioCheck *self = data;

  for (guint id = 0; id < OND_N_TRACKS && !g_cancellable_is_cancelled (self->cancellable); id++) {
    const OndChannel *channel = ond_song_get_channel (song, id);

    if (channel && channel->mode->type->kind == OND_KIND_FM &&
        !ond_song_channel_is_bank_entry (song, id) && self->n_fm_channels++ < MAX_FM_CHANNELS)
      check_fm_offset (self, song, path, channel);
  }
}

static guint
count_parts (const OndSong *song)
{
  guint count = ond_song_count_events (song, OND_LANE_NOTES);

  for (guint i = 0; i < song->channels->len; i++)
    count += ((const OndChannel *) song->channels->pdata[i])->post->len;

  return count;
}

static void
visit_song (const OndSong *song, const OndSongPath *path, gpointer data)
{
  AudioCheck *self = data;

  if (g_cancellable_is_cancelled (self->cancellable) ||
      ond_song_count_events (song, OND_LANE_NOTES) == 0)
    return;

  if (path->depth > 0)
    self->n_parts += count_parts (song);

  if (path->depth > 0 ? self->n_parts <= OND_MAX_RENDERED_PARTS : self->problems->is_sound)
    check_tail (self, song, path);
}

static OndProblems *
run_check (const OndProblems *self, AudioCheck check)
{
  g_autoptr (OndProblems) all = ond_problems_copy (self);
  const OndProblem partly =
    make_problem (OND_PROBLEM_PARTLY_CHECKED, OND_SEVERITY_NOTICE, NULL, -1);

  check.problems = all;

  if (check_mix (&check, self->content) && self->content->song) {
    ond_song_visit_all (self->content->song, visit_song, &check);
    ond_song_visit_all (self->content->song, visit_instruments, &check);
  }

  if (check.n_parts > OND_MAX_RENDERED_PARTS)
    ond_problems_add (all, &partly, _ ("Not every drum was checked for a tail that is cut off"));

  return g_cancellable_is_cancelled (check.cancellable) ? NULL : g_steal_pointer (&all);
}

OndProblems *
ond_problems_check_audio (const OndProblems *self,
                          GCancellable *cancellable,
                          OndCheckProgressFunc progress,
                          gpointer data)
{
  return run_check (self,
                    (AudioCheck){ .cancellable = cancellable, .progress = progress, .data = data });
}

OndProblems *
ond_problems_check_audio_with_mix (const OndProblems *self,
                                   GCancellable *cancellable,
                                   OndCheckMixFunc func,
                                   gpointer data)
{
  return run_check (self,
                    (AudioCheck){ .cancellable = cancellable, .mix_func = func, .data = data });
}
