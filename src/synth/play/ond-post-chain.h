/* ond-post-chain.h: runs the post stages of one channel, and detects when they are silent. */

#pragma once

#include "synth/compile/ond-compiled-channel.h"
#include "synth/play/ond-delay-line.h"
#include "synth/play/ond-sequencer.h"

typedef struct _OndStageState OndStageState;

struct _OndStageState {
  OndDelayLine lines[OND_STEREO];
  const OndStageState *previous; /* During a swap, the stage whose history was copied. */
};

typedef struct {
  const OndCompiledChannel *channel;
  OndStageState *states;
  gboolean has_history; /* It has begun to copy another chain. */
} OndPostChain;

/* These two allocate and free. */
void ond_post_chain_init (OndPostChain *self, const OndCompiledChannel *channel);
void ond_post_chain_clear (OndPostChain *self);

void ond_post_chain_reset (OndPostChain *self);

/* Processes scratch->signal in place, from @offset on. The channel's gains are not applied.
 *
 * If the channel can send, @mix may be set. The last stage then adds its output to that, with the
 * gains, which saves a pass over the signal. */
void ond_post_chain_process (OndPostChain *self,
                             OndRenderScratch *scratch,
                             const OndLfoClock *clock,
                             float *const *mix,
                             guint offset,
                             guint n_frames);

/* For a chain that wakes at the clock time @now, after it fell asleep at the end of a block. Runs a
 * few frames of silence, which align its delay lines with the signal. */
void ond_post_chain_align (OndPostChain *self, OndRenderScratch *scratch, gint64 now);

/* Returns a lower bound on the remaining tail after @idle frames without a voice, or 0 if the chain
 * is silent apart from DC. */
gint64 ond_post_chain_get_tail_frames (const OndPostChain *self,
                                       const OndRenderScratch *scratch,
                                       gint64 idle);

/* Copies each delay line of @other to the stage that best matches its own. Returns whether that is
 * done; see ond_delay_line_copy_history(). */
gboolean ond_post_chain_copy_history (OndPostChain *self,
                                      const OndPostChain *other,
                                      guint fade_frames,
                                      guint *budget);
/* Applies a crossfade to the delay lines, after both chains have processed @n_frames of it.
 * Otherwise the edit would come back as a click in every echo. */
void ond_post_chain_blend_newest (OndPostChain *self,
                                  guint n_frames,
                                  float weight,
                                  float weight_step);
