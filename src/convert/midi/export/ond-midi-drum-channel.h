/* ond-midi-drum-channel.h: a plain General MIDI player has drums on channel 10, and only there. */

#pragma once

#include "model/ond-report.h"
#include "model/ond-song.h"

/* Returns @song with its busiest kit on MIDI channel 10 and no tune there, as far as that can be
 * done. A channel without notes keeps its number, as only a game's code can be playing it. */
OndSong *ond_midi_renumber_for_drums (const OndSong *song, OndReport *report);

/* Reports each channel that such a player would get wrong, and why it is where it is. */
void ond_midi_report_misplaced (const OndSong *song, OndReport *report);
