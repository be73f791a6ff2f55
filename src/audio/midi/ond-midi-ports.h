/* ond-midi-ports.h: the MIDI sources of ALSA and JACK, of which one can be listened to.
 *
 * One thread at a time may use it, and not the main one, as a server can be slow to answer.
 */

#pragma once

#include "audio/midi/ond-midi-keyboard.h"

typedef struct _OndMidiPorts OndMidiPorts;

/* Called on a thread of the MIDI system's. */
typedef void (*OndMidiFunc) (const OndMidiMessage *message, gpointer data);

/* Returns %NULL in a build without MIDI. Having no MIDI system only means having no ports. */
OndMidiPorts *ond_midi_ports_new (OndMidiFunc func, gpointer data);
void ond_midi_ports_free (OndMidiPorts *self);

/* Returns the names of the ports, which stay the same when a keyboard is
 * plugged in again. Stops listening to a port that has gone. */
GStrv ond_midi_ports_scan (OndMidiPorts *self);

/* Whether the port that is being listened to has gone. Far lighter than a scan. */
gboolean ond_midi_ports_has_lost_current (const OndMidiPorts *self);

/* @name is one of those, or %NULL for none. */
void ond_midi_ports_listen (OndMidiPorts *self, const char *name);
/* The name of the port that is being listened to, or %NULL. */
const char *ond_midi_ports_get_current (const OndMidiPorts *self);
