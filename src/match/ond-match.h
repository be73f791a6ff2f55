/* ond-match.h: finds the instruments, or the layered sounds, that are closest to a recording.
 *
 * Any thread. The same recording and options always give the same answer.
 */

#pragma once

#include "match/ond-layer-search.h"

enum {
  OND_MATCH_MAX_CANDIDATES = 4
};

typedef enum {
  OND_MATCH_AUTO,       /* An instrument if the recording is pitched or resonant. */
  OND_MATCH_INSTRUMENT, /* One channel, to be played on any key. */
  OND_MATCH_SOUND,      /* Up to four layers, for a drum or an effect. */
} OndMatchGoal;

typedef struct {
  OndMatchGoal goal;
  OndRevision revision;
  const char *name; /* For an instrument's channel, or %NULL. */
  guint n_threads;  /* Counting the caller's; 0 for one on each processor. */
  OndMatchProgressFunc progress;
  gpointer progress_data;
} OndMatchOptions;

typedef struct {
  OndSong *song;   /* A channel and a note for each layer. It never clips. */
  OndSound *sound; /* The rendered song, in the recording's rate and layout. */
  char *title;     /* "FM, rate 2", translated. */
  double hz;       /* The pitch of the first layer. */
  double distance; /* 0 is the same as the recording, and 1 is as far from it as silence. */
} OndCandidate;

typedef struct {
  OndAnalysis analysis;
  gboolean is_instrument;
  double hz; /* The pitch, or 0 for a sound that has none. */
  guint n_candidates;
  OndCandidate candidates[OND_MATCH_MAX_CANDIDATES]; /* At least one, the best first. */
} OndMatch;

/**
 * ond_match_new:
 * @recording: from ond-recording.h
 * @report: (nullable): told of a chord
 * @error: set only if @cancellable is cancelled
 */
OndMatch *ond_match_new (const OndSound *recording,
                         const OndMatchOptions *options,
                         OndReport *report,
                         GCancellable *cancellable,
                         GError **error);
void ond_match_free (OndMatch *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (OndMatch, ond_match_free)

/* "A4 +12 cents (443.1 Hz)", translated. */
char *ond_match_format_pitch (double hz);
/* "87% alike", translated. */
char *ond_candidate_format_similarity (const OndCandidate *self);

/* A name for what is made from the file @base_name: without its extension, and short enough. */
char *ond_match_dup_name (const char *base_name);
