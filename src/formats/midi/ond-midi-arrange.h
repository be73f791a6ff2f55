/* ond-midi-arrange.h: makes the parts of a performance into the channels of a song. */

#pragma once

#include "ond-midi-import.h"
#include "ond-midi-tally.h"

/* Adds to @song, which has no channels yet, the parts that @plan keeps, and sets their levels. */
gboolean ond_midi_arrange (OndSong *song,
                           const GPtrArray *parts,
                           const OndMidiPlan *plan,
                           OndMidiTally *tally,
                           OndReport *report,
                           GError **error);
