/* ond-gm-channel-allocation.h: assigns the parts of a MIDI file to the 16 channels of a song. */

#pragma once

#include "convert/midi/common/ond-midi-losses.h"
#include "convert/midi/common/ond-midi-part.h"
#include "model/ond-song.h"

typedef struct {
  const OndMidiPart *part;
  const OndChannel *instrument;
  guint8 id;         /* Output: the channel that plays the part. */
  gboolean is_owner; /* Output: the channel gets this part's instrument and name. */
} OndGmAllocation;

/* Each part keeps its MIDI channel, or else moves to a free one. Channel 10 goes to a kit, or else
 * is used last. If none is free, a part shares the channel of the most similar one. */
void ond_gm_allocate_channels (OndGmAllocation *allocations,
                               guint n_allocations,
                               OndMidiLosses *losses);
