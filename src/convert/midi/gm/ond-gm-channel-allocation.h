/* ond-gm-channel-allocation.h: shares a song's 16 channels out among a file's parts. */

#pragma once

#include "convert/midi/common/ond-midi-losses.h"
#include "convert/midi/common/ond-midi-part.h"
#include "model/ond-song.h"

typedef struct {
  const OndMidiPart *part;
  const OndChannel *instrument;
  guint8 id;         /* Set by ond_gm_allocate_channels(): the channel that plays the part... */
  gboolean is_owner; /* ...and whether that has this part's instrument and name. */
} OndGmAllocation;

/* Each part keeps its MIDI channel, or else moves to a free one. With none free, it joins the
 * part that it has most in common with. No part is left out. */
void ond_gm_allocate_channels (OndGmAllocation *allocations,
                               guint n_allocations,
                               OndMidiLosses *losses);
