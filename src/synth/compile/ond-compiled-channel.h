/* ond-compiled-channel.h: a channel header, compiled: its voices, its post chain and its place in
 * the mix. */

#pragma once

#include "synth/compile/ond-compiled-stage.h"
#include "synth/compile/ond-patch.h"

typedef struct {
  OndChannel *header; /* %NULL in a score. */
  OndCompileParams params;
  OndCost cost;

  OndPatch patch;
  OndCompiledStage *stages;
  guint n_stages;

  /* The signal is kept in mono for as long as that sounds the same, which halves the work. */
  guint n_voice_sides;
  guint n_mono_stages;
  guint n_final_sides;
  float pan[OND_STEREO];   /* Applied where mono becomes stereo inside the chain. */
  float gains[OND_STEREO]; /* Applied on the way into the mix. */

  gboolean outputs_dc;    /* Silence comes out of the chain as DC... */
  gboolean has_moving_dc; /* ...which a tremolo keeps moving. */
  gint64 max_tail;
} OndCompiledChannel;

OND_DECLARE_VALUE (OndCompiledChannel, ond_compiled_channel)

/* Shares @previous, which may be %NULL, if that is the same. */
OndCompiledChannel *ond_compiled_channel_new (const OndChannel *channel,
                                              const OndCompileParams *params,
                                              const OndCompiledChannel *previous,
                                              OndCompileContext *context,
                                              GError **error);
OndCompiledChannel *ond_compiled_channel_new_for_aaf_song (guint rate);
/* Stands in for a channel that was removed. */
const OndCompiledChannel *ond_compiled_channel_get_silent (void);

/* The work of the chain and of mixing, in plain voices. */
double ond_compiled_channel_get_weight (const OndCompiledChannel *self);
