/* ond-gm-mpe.h: the zones of MIDI Polyphonic Expression.
 *
 * A zone is one instrument. Each of its notes takes a member channel, so that it can bend alone,
 * and messages on the manager channel apply to them all.
 */

#pragma once

#include "convert/midi/common/ond-midi-prescan.h"
#include "convert/midi/gm/ond-gm-channel-state.h"

/* Whether a file is plainly MPE, although sequencers often leave out the message that says so. */
gboolean ond_gm_mpe_recognize (const OndMidiPrescan *prescan);

/* Here and below, @states are the 16 channels of a port. @manager is the first or the last. */
void ond_gm_mpe_set_zone (OndGmChannelState *states, OndTime time, guint manager, guint n_members);

/* Call it after a channel has taken @message. It sets zones up, and passes the message on. */
void ond_gm_mpe_follow (OndGmChannelState *states, OndTime time, const OndSmfMessage *message);
