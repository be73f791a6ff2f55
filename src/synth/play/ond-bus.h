/* ond-bus.h: plays one channel, from its events to the mix.
 *
 * Buses are independent, so they can run on different threads. A bus with no voice and no echo
 * sleeps, and costs almost nothing. */

#pragma once

#include "synth/compile/ond-program-private.h"
#include "synth/play/ond-post-chain.h"
#include "synth/play/ond-track-player.h"

typedef struct {
  const OndProgram *program;
  const OndCompiledChannel *channel;
  OndTrackPlayer player;
  OndPostChain post_chain;
  OndFader fader; /* Its gain into the mix. */

  gboolean is_awake;          /* The post chain has to run. */
  gboolean is_ringing;        /* A note or its echo may be heard. */
  gint64 idle;                /* The frames since the last voice ended. */
  gint64 next_check;          /* Skip the silence check until @idle reaches this. */
  gint64 quiet_since;         /* The clock time at which it stopped ringing. */
  float dc_level[OND_STEREO]; /* The chain's output while it sleeps. */

  gboolean is_metered;
  float peak;
} OndBus;

/* These two allocate and free. A channel that @program lacks is silent. The bus starts with its
 * fader closed, and keeps no reference to @program. */
OndBus *ond_bus_new (const OndProgram *program, guint id);
void ond_bus_free (OndBus *self);

/* Adds the span to @mix, which has a buffer for each side, and then crosses the span's boundary. */
void ond_bus_render (OndBus *self,
                     OndRenderScratch *scratch,
                     const OndRenderSpan *span,
                     float *const *mix);

/* Drops the echoes, and every voice that is fading out. */
void ond_bus_silence (OndBus *self);

static inline gboolean
ond_bus_is_ringing (const OndBus *self)
{
  return self->is_ringing || self->player.pool.n_voices > 0;
}
