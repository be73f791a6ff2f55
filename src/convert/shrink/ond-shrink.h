/* ond-shrink.h: makes the smallest file with the same sound. Any thread. */

#pragma once

#include "convert/ond-original.h"

/* In the order in which they run and are listed. */
typedef enum {
  OND_SHRINK_UNKNOWN_BYTES,
  OND_SHRINK_ENCODINGS,
  OND_SHRINK_NAMES,
  OND_SHRINK_SILENT_CHANNELS,
  OND_SHRINK_DRUMS,
  OND_SHRINK_DRUM_CHANNELS,
  OND_SHRINK_EVENTS,
  OND_SHRINK_NOTE_LENGTHS,
  OND_SHRINK_STAGES,
  OND_SHRINK_DEFAULTS,
  OND_SHRINK_ENVELOPES,
  OND_SHRINK_SETTINGS,
  OND_SHRINK_FIT,
  OND_SHRINK_WHEEL,
  OND_SHRINK_QUIET_NOTES,
  OND_SHRINK_HARMONICS,
  OND_SHRINK_POINTS,
  OND_SHRINK_CURVES,
  OND_SHRINK_TAILS,
  OND_N_SHRINK_STEPS,
} OndShrinkStep;

/* What a step may cost, from the least to the most. */
typedef enum {
  OND_SHRINK_COSTS_NOTHING,   /* It is always taken. */
  OND_SHRINK_COSTS_EDITING,   /* It drops what only helps to edit, and is taken by default. */
  OND_SHRINK_COSTS_LIVE_PLAY, /* It changes the notes that a game might play live. */
  OND_SHRINK_COSTS_SOUND,     /* It is lossy. */
} OndShrinkCost;

typedef struct {
  OndShrinkCost cost;
  const char *id;    /* For the command line. */
  const char *title; /* Pass these two through gettext. */
  const char *description;
} OndShrinkStepInfo;

const OndShrinkStepInfo *ond_shrink_step_get_info (OndShrinkStep step);

/* A set of steps, as OND_SHRINK_BIT() of each. */
typedef guint32 OndShrinkSteps;

#define OND_SHRINK_BIT(step) ((OndShrinkSteps) 1 << (step))

/* The steps that cost at most @cost. */
OndShrinkSteps ond_shrink_steps_up_to (OndShrinkCost cost);

#define OND_SHRINK_DEFAULT_STEPS (ond_shrink_steps_up_to (OND_SHRINK_COSTS_EDITING))

/* Sizes are bytes in the game's ROM, which holds every song as binary EAU. */
typedef struct {
  gsize before;
  gsize after;
  gsize saved[OND_N_SHRINK_STEPS];
} OndShrinkSizes;

/* Whether @file has anything that shrinking works on, unlike AAF and General MIDI. */
gboolean ond_shrink_supports (const OndOriginal *file);

/**
 * ond_shrink:
 * @steps: the optional steps to take
 * @sizes: (out):
 * @error: set if the song is past a limit of the synth or of EAU, or if cancelled
 *
 * Each step that is not lossy is checked by rendering, and is left out of any channel where it
 * would change a sample.
 *
 * Returns: (transfer full) (nullable): a file of the same format that is no larger than @file
 */
OndOriginal *ond_shrink (const OndOriginal *file,
                         OndShrinkSteps steps,
                         OndShrinkSizes *sizes,
                         GCancellable *cancellable,
                         GError **error);

/* What taking @step saves, given the other @steps. It skips the check by rendering, so the step may
 * turn out to save less. @without and @with may be %NULL; otherwise they receive the song either
 * way if the saving is not 0. */
gsize ond_shrink_estimate (const OndOriginal *file,
                           OndShrinkSteps steps,
                           OndShrinkStep step,
                           OndContent **without,
                           OndContent **with);
