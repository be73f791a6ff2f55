/* ond-midi-normalize.h: the last step of a MIDI import, which renders the song to set its level. */

#pragma once

#include "convert/midi/common/ond-midi-part.h"

/* Sets the trims of @song so that it is as loud as it can be without clipping. Egg has no master
 * gain, so all trims are scaled together, which keeps the balance in @levels. If the whole song
 * would take long to render, only its busiest passage is rendered, and more headroom is left. */
void ond_midi_normalize (OndSong *song, const OndMidiLevels *levels);
