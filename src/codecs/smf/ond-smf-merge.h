/* ond-smf-merge.h: iterates over the messages of all tracks in time order, without copying them. */

#pragma once

#include "codecs/smf/ond-smf.h"

/* The order of messages from different tracks at one tick. Each track keeps its own order. */
typedef enum {
  OND_SMF_TRACK_ORDER,
  OND_SMF_NOTES_LAST, /* Lets a later track set up the channel of an earlier one. */
} OndSmfOrder;

typedef struct _OndSmfMerge OndSmfMerge;

OndSmfMerge *ond_smf_merge_new (const OndSmf *smf, OndSmfOrder order);
void ond_smf_merge_free (OndSmfMerge *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (OndSmfMerge, ond_smf_merge_free)

/* Returns a message that is valid until the next call, or %NULL at the end. */
const OndSmfMessage *ond_smf_merge_next (OndSmfMerge *self);
