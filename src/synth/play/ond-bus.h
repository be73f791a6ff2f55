/* ond-bus.h: one channel as it plays, from its events to the mix.
 *
 * A bus depends on no other, so threads can share the buses out. One with no
 * voice and no echo sleeps, and costs next to nothing.
 */

#pragma once

#include "synth/compile/ond-program-private.h"
#include "synth/play/ond-post-chain.h"
#include "synth/play/ond-track-player.h"

typedef struct {
  const OndProgram *program;
  const OndCompiledChannel *channel;
  OndTrackPlayer player;
  OndPostChain post_chain;
  OndFader fader; /* Into the mix. */

  gboolean is_awake;          /* The chain has to run. */
  gboolean is_ringing;        /* A note or its echo may be heard. */
  gint64 idle;                /* The frames since the last voice ended. */
  gint64 next_check;          /* The chain rings at least until @idle gets here. */
  gint64 quiet_since;         /* On the clock, once it no longer rings. */
  float dc_level[OND_STEREO]; /* The DC that comes out of the chain while it sleeps. */

  gboolean is_metered;
  float peak;
} OndBus;

/* These two allocate and free. A channel that @program lacks is silent. The bus starts with its
 * fader closed, and keeps no reference to @program. */
OndBus *ond_bus_new (const OndProgram *program, guint id);
void ond_bus_free (OndBus *self);

/* Adds the bus to the sides of @mix, as many as the program has, and then takes the span's turn. */
void ond_bus_render (OndBus *self,
                     OndRenderScratch *scratch,
                     const OndRenderSpan *span,
                     float *const *mix);

/* Drops the echoes, and every voice that is leaving. */
void ond_bus_silence (OndBus *self);

static inline gboolean
ond_bus_is_ringing (const OndBus *self)
{
  return self->is_ringing || self->player.pool.n_voices > 0;
}
