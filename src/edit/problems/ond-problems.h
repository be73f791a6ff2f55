/* ond-problems.h: all that is wrong with a piece. Any thread may call these.
 *
 * Most problems show in the piece itself. Clipping and sounds that are cut off
 * show only when it is played, which takes longer and is a step of its own.
 */

#pragma once

#include "edit/problems/ond-problem.h"
#include "model/ond-report.h"

#include <gio/gio.h>

enum {
  OND_MAX_PROBLEMS = 1000,       /* Listed, of each severity. The rest are only counted. */
  OND_MAX_RENDERED_MINUTES = 60, /* Of the piece. */
  OND_MAX_RENDERED_PARTS = 5000, /* Notes and post stages, in all drums. */
};

/* All zeros is the default. */
typedef struct {
  gboolean is_sound; /* A song whose end follows its tail is one in any case. */
  /* Set if the piece was just read from binary EAU, to what that reported. The
   * file is then also checked for faults that saving it would mend. */
  const OndReport *read_report;
} OndCheckOptions;

typedef struct _OndProblems OndProblems;

OND_DECLARE_VALUE (OndProblems, ond_problems)

/* Whether @file, which may be %NULL, is in a folder where Egg looks for sounds. */
gboolean ond_file_is_in_sound_folder (GFile *file);

/* The problems that show without playing. @options may be %NULL. */
OndProblems *ond_problems_new (const OndContent *content, const OndCheckOptions *options);

/* Is told, now and then, how much of the work is done, from 0 to 1. */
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

const OndContent *ond_problems_get_content (const OndProblems *self);
gboolean ond_problems_is_sound (const OndProblems *self);

/* The listed ones, the worst first. */
guint ond_problems_get_length (const OndProblems *self);
const OndProblem *ond_problems_get (const OndProblems *self, guint index);

/* These count the ones that are not listed too. */
guint ond_problems_count (const OndProblems *self, OndSeverity severity);
guint ond_problems_count_all (const OndProblems *self);

/* Of the stereo mix at 44100 Hz; 1 is full scale. %FALSE if the piece was not played. */
gboolean ond_problems_get_peak (const OndProblems *self, float *peak);
