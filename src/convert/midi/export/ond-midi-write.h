/* ond-midi-write.h: writes a song as MIDI that both Egg's compiler and a sequencer can use. */

#pragma once

#include "codecs/eau/ond-eau.h"

/* @report may be %NULL. */
GBytes *ond_midi_write (const OndSong *song,
                        const OndWriteOptions *options,
                        OndReport *report,
                        GError **error);
