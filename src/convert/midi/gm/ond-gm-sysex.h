/* ond-gm-sysex.h: the system-exclusive messages of General MIDI, GS and XG that change the notes.
 */

#pragma once

#include "convert/midi/gm/ond-gm-channel-state.h"

/* Sends @message to the 16 channels of a port. Returns what to count it as. */
OndMidiLoss ond_gm_sysex_send (OndGmChannelState *states,
                               OndTime time,
                               const OndSmfMessage *message);

gboolean ond_gm_sysex_sets_drum_part (const OndSmfMessage *message);

/* The body of the GS message that makes @channel play drums, or stop playing them. */
void ond_gm_sysex_put_drum_part (GByteArray *out, guint8 channel, gboolean is_drum_part);
