/* ond-midi-input.h: the MIDI keyboard, which all the windows of a process share.
 *
 * Main thread only, and no call waits for the MIDI system.
 *
 * Signals:
 *   "changed"                            the ports, the choice or the one in use are different
 *   "lost" (const char *port)            the one in use went away
 */

#pragma once

#include "audio/midi/ond-midi-keyboard.h"

#include <glib-object.h>

#define OND_TYPE_MIDI_INPUT (ond_midi_input_get_type ())

G_DECLARE_FINAL_TYPE (OndMidiInput, ond_midi_input, OND, MIDI_INPUT, GObject)

/* No port is chosen at first. */
OndMidiInput *ond_midi_input_dup_default (void);

/* Whether this build can use MIDI at all. */
gboolean ond_midi_input_is_supported (OndMidiInput *self);

/* @port is a name from the list, which is opened whenever it is present; "" for the first keyboard;
 * or %NULL for none. */
void ond_midi_input_choose (OndMidiInput *self, const char *port);
const char *ond_midi_input_get_choice (OndMidiInput *self);

/* @func gets every message as it arrives, on any thread, but on one at a time. A reset stands for
 * messages that will never come. There is one listener, and the one before gets a reset. */
void ond_midi_input_set_listener (OndMidiInput *self, OndMidiFunc func, gpointer data);
/* Does nothing unless @data is the listener's. That gets a reset, and no call after it. */
void ond_midi_input_remove_listener (OndMidiInput *self, gpointer data);

/* Scans the ports. This also happens when a device is plugged in or out, and when the port in use
 * goes away. */
void ond_midi_input_refresh (OndMidiInput *self);

const char *const *ond_midi_input_get_ports (OndMidiInput *self);
/* Returns the port in use, or %NULL. */
const char *ond_midi_input_get_port (OndMidiInput *self);
