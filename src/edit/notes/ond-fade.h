/* ond-fade.h: fades notes in or out, as far as silence.
 *
 * The formats have no volume events, and velocity 0 is only an instrument's softest note. To go
 * below that, a fade extends the instrument's range of velocities down to silence, and raises the
 * velocities of the channel's other notes so that they sound as they did.
 */

#pragma once

#include "edit/notes/ond-notes.h"

/* Multiplies the amplitude of each note by the square of the value, from 0 to 1, that @ramp has at
 * its start. That is heard as an even fade. A note does not fade while it is held. */
OndSong *ond_notes_fade (const OndSong *song, const OndSelection *selection, const OndRamp *ramp);
