/* ond-midi-markers.h: a song's sections as MIDI markers. */

#pragma once

#include "convert/midi/common/ond-midi-losses.h"
#include "model/ond-section.h"

/* Whether @message is a marker, other than one for the start or the end of a loop. Ondine writes a
 * section with such a name with a space after it, which counts only in a file with Egg's headers.
 */
gboolean ond_midi_is_section (const OndSmfMessage *message);

/* Adds the marker @message to @sections. It replaces one at its time, which is counted as lost. */
void ond_midi_read_section (GPtrArray *sections,
                            OndTime time,
                            const OndSmfMessage *message,
                            OndMidiLosses *losses);

/* Returns a marker for @section, whose text is put in @payload. */
OndSmfMessage ond_midi_make_marker (const OndSection *section, GByteArray *payload);
