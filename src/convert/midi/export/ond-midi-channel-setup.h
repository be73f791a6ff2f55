/* ond-midi-channel-setup.h: messages that make a sequencer sound like a channel. Egg ignores
 * them. */

#pragma once

#include "codecs/smf/ond-smf-message.h"
#include "model/ond-song.h"

/* Starts a track with the name, program, volume, pan and bend range of @channel. */
void ond_midi_put_setup (GByteArray *out, const OndSong *song, const OndChannel *channel);

/* Whether @message is of the kind that ond_midi_put_setup() writes, apart from the name. */
gboolean ond_midi_is_setup (const OndSmfMessage *message);

/* Returns the General MIDI program for @channel: its own if it is a built-in instrument, or else
 * the best match for its name, or else for its sound. */
guint8 ond_midi_guess_program (const OndSong *song, const OndChannel *channel);
