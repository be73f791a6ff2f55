/* The ports of a build without RtMidi. The constructor returns %NULL, so the rest is
 * unreachable. */

#include "audio/midi/ond-midi-ports.h"

OndMidiPorts *
ond_midi_ports_new (OndMidiFunc func, gpointer data)
{
  return NULL;
}

void
ond_midi_ports_free (OndMidiPorts *self)
{
  g_return_if_reached ();
}

GStrv
ond_midi_ports_scan (OndMidiPorts *self)
{
  g_return_val_if_reached (NULL);
}

gboolean
ond_midi_ports_has_lost_current (const OndMidiPorts *self)
{
  g_return_val_if_reached (FALSE);
}

void
ond_midi_ports_listen (OndMidiPorts *self, const char *name)
{
  g_return_if_reached ();
}

const char *
ond_midi_ports_get_current (const OndMidiPorts *self)
{
  g_return_val_if_reached (NULL);
}
