/* ond-match-destination.h: where in a song a match goes, and the edit that puts it there. */

#pragma once

#include "match/ond-match.h"

typedef enum {
  OND_MATCH_DESTINATION_CHANNEL, /* The instrument of a channel, which keeps its notes, post chain,
                                    loudness and pan. */
  OND_MATCH_DESTINATION_DRUM,    /* A pad of a kit, which keeps its trims and pan. */
  OND_MATCH_DESTINATION_SONG,    /* The whole of a sound. */
} OndMatchDestinationKind;

/* Plain data. */
typedef struct {
  OndMatchDestinationKind kind;
  guint8 channel;
  guint8 key;       /* The pad. */
  guint depth;      /* How many drums deep the song is nested. */
  gboolean in_tune; /* Tunes an instrument to the recording's nearest key. */
} OndMatchDestination;

/* The default destination for a recording given to channel @id: a new drum in a kit, the whole of a
 * sound or a drum, or else the channel's instrument. */
OndMatchDestination ond_match_destination_for_channel (const OndSong *song, guint8 id, guint depth);

/**
 * ond_match_destination_apply:
 * @candidate: of the revision of @song. For a channel it must be an instrument.
 * @name: (nullable): for a drum
 * @error: set if a kit would break a limit, or is there no longer
 *
 * Returns: (transfer full) (nullable): @song with @candidate in place
 */
OndSong *ond_match_destination_apply (const OndMatchDestination *self,
                                      const OndSong *song,
                                      const OndCandidate *candidate,
                                      const char *name,
                                      GError **error);

/* The cents from the candidate's key to its pitch. */
double ond_candidate_get_cents (const OndCandidate *self);
