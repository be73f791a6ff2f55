/* ond-gm-song-builder.h: makes the parts of a performance into the channels of a song. */

#pragma once

#include "convert/midi/common/ond-midi-losses.h"
#include "convert/midi/common/ond-midi-part.h"

/* Adds to @song, which has no channels yet, the parts that @plan keeps, and sets their levels. */
gboolean ond_midi_arrange (OndSong *song,
                           const GPtrArray *parts,
                           const OndMidiPlan *plan,
                           OndMidiLevels *levels,
                           OndMidiTally *tally,
                           OndReport *report,
                           GError **error);
