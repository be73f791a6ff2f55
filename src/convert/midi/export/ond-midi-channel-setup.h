/* ond-midi-channel-setup.h: the messages that set a sequencer's channel up to sound like ours. Egg
 * ignores them. */

#pragma once

#include "codecs/smf/ond-smf-message.h"
#include "model/ond-song.h"

/* Starts a track with the name, program, volume, pan and bend range of @channel. */
void ond_midi_put_setup (GByteArray *out, const OndSong *song, const OndChannel *channel);

/* Whether @message is of the kind that ond_midi_put_setup() writes, apart from the name. */
gboolean ond_midi_is_setup (const OndSmfMessage *message);

/* The program of the built-in instrument that @channel of @song is; or else the nearest, going by
 * its name, and failing that by its sound. */
guint8 ond_midi_guess_program (const OndSong *song, const OndChannel *channel);
