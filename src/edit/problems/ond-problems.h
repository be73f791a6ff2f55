/* ond-problems.h: finds the problems of a song. Any thread may call these.
 *
 * Most problems are found by inspecting the song. Clipping and cut-off sounds are found only by
 * rendering it, which is a separate, slower step. */

#pragma once

#include "edit/problems/ond-problem.h"
#include "model/ond-report.h"

#include <gio/gio.h>

enum {
  OND_MAX_PROBLEMS = 1000,       /* The most listed for each severity. The rest are only counted. */
  OND_MAX_RENDERED_MINUTES = 60, /* Clipping is checked only this far. */
  OND_MAX_RENDERED_PARTS = 5000, /* Notes and post stages, in all drums. */
};

/* All zeros is the default. */
typedef struct {
  gboolean is_sound;    /* Checks the song as a sound. end_follows_tail implies this. */
  gboolean needs_notes; /* The song is meant to be finished, so having no notes is a problem. */
  /* The reader's report, if the song was just read from binary EAU. The file is then also checked
   * for faults that saving it would fix. */
  const OndReport *read_report;
  OndRevision surrounding_revision; /* That of the game or the files around the song's, or 0. */
  const char *build_fault;          /* Why Egg's build refuses the song's file, or %NULL. */
} OndCheckOptions;

typedef struct _OndProblems OndProblems;

OND_DECLARE_VALUE (OndProblems, ond_problems)

/* Whether @file, which may be %NULL, is in a folder where Egg looks for sounds. */
gboolean ond_file_is_in_sound_folder (GFile *file);

/* Finds the problems that need no rendering. @options may be %NULL. */
OndProblems *ond_problems_new (const OndContent *content, const OndCheckOptions *options);

/* Receives the fraction of the work that is done, from 0 to 1. */
typedef void (*OndCheckProgressFunc) (double fraction, gpointer data);

/**
 * ond_problems_check_audio:
 * @self: from ond_problems_new()
 * @progress: (nullable):
 *
 * Returns: (transfer full) (nullable): all problems, and the peak; %NULL only if cancelled
 */
OndProblems *ond_problems_check_audio (const OndProblems *self,
                                       GCancellable *cancellable,
                                       OndCheckProgressFunc progress,
                                       gpointer data);

/* Receives the next frames of the stereo mix at 44100 Hz, and may change them. */
typedef void (*OndCheckMixFunc) (float *frames, gsize n_frames, gpointer data);

/* The same check, for a caller that would otherwise render the mix a second time. */
OndProblems *ond_problems_check_audio_with_mix (const OndProblems *self,
                                                GCancellable *cancellable,
                                                OndCheckMixFunc func,
                                                gpointer data);

const OndContent *ond_problems_get_content (const OndProblems *self);
gboolean ond_problems_is_sound (const OndProblems *self);

/* These give the listed problems, the worst first. */
guint ond_problems_get_length (const OndProblems *self);
const OndProblem *ond_problems_get (const OndProblems *self, guint index);

/* These count the ones that are not listed too. */
guint ond_problems_count (const OndProblems *self, OndSeverity severity);
guint ond_problems_count_all (const OndProblems *self);

/* Gets the peak of the stereo mix at 44100 Hz, where 1 is full scale. Returns %FALSE if the song
 * was not rendered. */
gboolean ond_problems_get_peak (const OndProblems *self, float *peak);
