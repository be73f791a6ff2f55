/* ond-gm-song-builder.h: turns the parts of a General MIDI file into the channels of a song. */

#pragma once

#include "convert/midi/common/ond-midi-losses.h"
#include "convert/midi/common/ond-midi-part.h"

/* Adds the parts that @options keeps to @song, which has no channels yet, and fills in @levels. */
gboolean ond_gm_build_song (OndSong *song,
                            const GPtrArray *parts,
                            const OndMidiImportOptions *options,
                            OndMidiLevels *levels,
                            OndMidiLosses *losses,
                            OndReport *report,
                            GError **error);
