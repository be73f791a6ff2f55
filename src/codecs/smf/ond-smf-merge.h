/* ond-smf-merge.h: walks the messages of all tracks in order of time, without copying them. */

#pragma once

#include "codecs/smf/ond-smf.h"

/* Which track goes first at one tick. Each track keeps its own order. */
typedef enum {
  OND_SMF_TRACK_ORDER,
  OND_SMF_NOTES_LAST, /* So that a later track can set up the channel of an earlier one. */
} OndSmfOrder;

typedef struct _OndSmfMerge OndSmfMerge;

OndSmfMerge *ond_smf_merge_new (const OndSmf *smf, OndSmfOrder order);
void ond_smf_merge_free (OndSmfMerge *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (OndSmfMerge, ond_smf_merge_free)

/* Good until the next call; %NULL at the end. */
const OndSmfMessage *ond_smf_merge_next (OndSmfMerge *self);
