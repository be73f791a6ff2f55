/* ond-midi-egg.h: reads MIDI that was written for Egg, as it is and with no guessing. */

#pragma once

#include "convert/midi/common/ond-midi-prescan.h"

/* The file's headers and names, taken as one revision. */
typedef struct {
  OndSong *song; /* %NULL if they cannot be read that way. */
  OndReport *report;
} OndMidiEggCandidate;

typedef struct {
  OndMidiEggCandidate candidates[OND_REVISION_2 + 1]; /* By revision. At least one has a song. */
  OndRevision revision; /* The one that the bytes point to, or 0 if both fit as well. */
} OndMidiEgg;

/* @egg starts as zeros, and must be cleared even after a failure. */
gboolean ond_midi_egg_read (OndMidiEgg *egg,
                            const OndMidiPrescan *prescan,
                            OndMidiLosses *losses,
                            GError **error);
void ond_midi_egg_clear (OndMidiEgg *egg);
