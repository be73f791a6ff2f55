/* ond-post-chain.h: runs the post chain of one channel, and knows when it has gone quiet. */

#pragma once

#include "synth/compile/ond-compiled-channel.h"
#include "synth/play/ond-delay-line.h"
#include "synth/play/ond-sequencer.h"

typedef struct _OndStageState OndStageState;

/* What one stage remembers. */
struct _OndStageState {
  OndDelayLine lines[OND_STEREO];
  const OndStageState *previous; /* During a swap, the slot that it took its past from. */
};

typedef struct {
  const OndCompiledChannel *channel;
  OndStageState *states;
} OndPostChain;

/* These two allocate and free. */
void ond_post_chain_init (OndPostChain *self, const OndCompiledChannel *channel);
void ond_post_chain_clear (OndPostChain *self);

void ond_post_chain_reset (OndPostChain *self);

/* Takes the desk's signal, from @offset on, from the voices to just before the part's gains. */
void ond_post_chain_process (OndPostChain *self,
                             OndRenderScratch *scratch,
                             const OndLfoClock *clock,
                             guint offset,
                             guint n_frames);

/* For at least how many frames it still rings, after @idle frames with no voice; 0 if it is quiet.
 * DC does not count. */
gint64 ond_post_chain_get_tail_frames (const OndPostChain *self,
                                       const OndRenderScratch *scratch,
                                       gint64 idle);

/* Takes the echoes of @other, from each of its stages to the one that most resembles it. */
void ond_post_chain_copy_history (OndPostChain *self, const OndPostChain *other, guint fade_frames);
/* After both racks have processed @n_frames of a crossfade, puts that fade into the lines as well.
 * Otherwise the change would come back as a click in every echo. */
void ond_post_chain_blend_newest (OndPostChain *self,
                                  guint n_frames,
                                  float weight,
                                  float weight_step);
