/* ond-midi-rewrite.h: saves a song over the MIDI file that it came from. */

#pragma once

#include "model/ond-report.h"
#include "model/ond-song.h"

/**
 * ond_midi_rewrite:
 * @bytes: the file
 * @before: the song that was read from it
 * @after: that song as it was edited
 * @report: (nullable):
 *
 * A file with Egg's headers keeps all that the edit left alone, so @after must be of its revision.
 * Any other file is written afresh, and keeps its texts.
 */
GBytes *ond_midi_rewrite (GBytes *bytes,
                          const OndSong *before,
                          const OndSong *after,
                          OndReport *report,
                          GError **error);
