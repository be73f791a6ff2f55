/* ond-midi-egg.h: reads MIDI files that carry Egg's channel headers, as Egg itself reads them. */

#pragma once

#include "convert/midi/common/ond-midi-prescan.h"

/* The result of reading the file as one revision of EAU. */
typedef struct {
  OndSong *song; /* %NULL if the headers are not valid in this revision. */
  OndReport *report;
} OndMidiEggCandidate;

typedef struct {
  OndMidiEggCandidate candidates[OND_REVISION_2 + 1]; /* By revision. At least one has a song. */
  OndRevision revision; /* The likelier revision, or 0 if both fit equally well. */
} OndMidiEgg;

/* Zero @egg before this call, and clear it afterwards, even after a failure. */
gboolean ond_midi_egg_read (OndMidiEgg *egg,
                            const OndMidiPrescan *prescan,
                            OndMidiLosses *losses,
                            GError **error);
void ond_midi_egg_clear (OndMidiEgg *egg);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (OndMidiEgg, ond_midi_egg_clear)

/* Returns the time at which reading places @message. Call it for every message, in order, with a
 * clock from ond_midi_prescan_get_clock(). */
OndTime ond_midi_egg_get_time (const OndMidiPrescan *prescan,
                               OndMidiClock *clock,
                               const OndSmfMessage *message);
