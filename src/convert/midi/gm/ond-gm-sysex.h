/* ond-gm-sysex.h: the General MIDI, GS and XG system-exclusive messages that affect notes. */

#pragma once

#include "convert/midi/gm/ond-gm-channel-state.h"

/* Applies @message to the 16 channels of a port. Returns the kind of loss to count it as. */
OndMidiLoss ond_gm_sysex_send (OndGmChannelState *states,
                               OndTime time,
                               const OndSmfMessage *message);

gboolean ond_gm_sysex_sets_drum_part (const OndSmfMessage *message);

/* Appends the body of the GS message that switches @channel to or from drums. */
void ond_gm_sysex_put_drum_part (GByteArray *out, guint8 channel, gboolean is_drum_part);
