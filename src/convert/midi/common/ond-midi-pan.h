/* ond-midi-pan.h: converts between the pan laws of General MIDI and of Egg.
 *
 * General MIDI keeps a note's power wherever it is. Egg only turns the far side down.
 */

#pragma once

#include <glib.h>

/* Each returns the pan that has the same balance. */
guint8 ond_midi_pan_to_header (guint8 control);
guint8 ond_midi_pan_from_header (guint8 pan);

/* Returns the gain, from 1 in the center, that makes up for what Egg takes from the far side. */
double ond_midi_pan_get_gain (guint8 control);
