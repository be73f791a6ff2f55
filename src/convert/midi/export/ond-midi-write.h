/* ond-midi-write.h: writes a song as MIDI that both Egg's compiler and a sequencer can use. */

#pragma once

#include "codecs/eau/ond-eau.h"

/* @report may be %NULL. */
GBytes *ond_midi_write (const OndSong *song,
                        const OndWriteOptions *options,
                        OndReport *report,
                        GError **error);

/* The same, with @texts, which is an array of OndMidiText or %NULL, in the first track. */
GBytes *ond_midi_write_with_texts (const OndSong *song,
                                   const GArray *texts,
                                   const OndWriteOptions *options,
                                   OndReport *report,
                                   GError **error);
