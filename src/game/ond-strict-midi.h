/* ond-strict-midi.h: whether Egg's build can read a MIDI file.
 *
 * Our own reader repairs damage, so a file that opens here may still stop the build.
 */

#pragma once

#include <glib.h>

/* The error starts with the offset of the first fault. Any thread. */
gboolean ond_strict_midi_check (GBytes *bytes, GError **error);
