/* ond-midi-ports.h: lists the MIDI ports of ALSA and JACK, and listens to one of them.
 *
 * Use it from one thread at a time, and not the main one, since a server can be slow to answer. */

#pragma once

#include "audio/midi/ond-midi-keyboard.h"

typedef struct _OndMidiPorts OndMidiPorts;

/* Returns %NULL in a build without MIDI. Having no MIDI system only means having no ports. @func
 * is called on one of the MIDI system's threads. */
OndMidiPorts *ond_midi_ports_new (OndMidiFunc func, gpointer data);
void ond_midi_ports_free (OndMidiPorts *self);

/* Returns the names of the ports; see ond-device-names.h. Stops listening to a port that has gone.
 */
GStrv ond_midi_ports_scan (OndMidiPorts *self);

/* Whether the current port has gone. This is far cheaper than a scan. */
gboolean ond_midi_ports_has_lost_current (const OndMidiPorts *self);

/* @name is a name from a scan, or %NULL for none. */
void ond_midi_ports_listen (OndMidiPorts *self, const char *name);
/* Returns the name of the current port, or %NULL. */
const char *ond_midi_ports_get_current (const OndMidiPorts *self);
