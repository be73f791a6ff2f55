/* ond-gm-interpreter.h: follows the messages of a General MIDI file, and sorts its notes into
 * parts. */

#pragma once

#include "convert/midi/common/ond-midi-part.h"
#include "convert/midi/common/ond-midi-prescan.h"

/**
 * ond_gm_interpret:
 * @parts: is filled with the parts that have notes, by MIDI channel and then by their first note
 *
 * Returns: (nullable): an EAU 1 song with the file's grid, loop point and end, and nothing else
 */
OndSong *ond_gm_interpret (const OndMidiPrescan *prescan,
                           GPtrArray *parts,
                           OndMidiLosses *losses,
                           GError **error);
