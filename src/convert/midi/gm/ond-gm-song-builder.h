/* ond-gm-song-builder.h: makes the parts of a performance into the channels of a song. */

#pragma once

#include "convert/midi/common/ond-midi-losses.h"
#include "convert/midi/common/ond-midi-part.h"

/* Adds to @song, which has no channels yet, the parts that @options keeps, and sets their levels.
 */
gboolean ond_gm_build_song (OndSong *song,
                            const GPtrArray *parts,
                            const OndMidiImportOptions *options,
                            OndMidiLevels *levels,
                            OndMidiLosses *losses,
                            OndReport *report,
                            GError **error);
