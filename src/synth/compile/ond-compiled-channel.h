/* ond-compiled-channel.h: a channel header, compiled into a patch, post stages and gains. */

#pragma once

#include "synth/compile/ond-compiled-stage.h"
#include "synth/compile/ond-patch.h"

typedef struct {
  OndChannel *header; /* %NULL in an AAF song. */
  OndCompileParams params;
  OndCost cost;

  OndPatch patch;
  OndCompiledStage *stages;
  guint n_stages;

  /* The signal stays mono for as long as that sounds the same, which halves the work. */
  guint n_voice_sides;
  guint n_mono_stages;
  guint n_final_sides;
  /* The pan is applied before this stage, which is the first that it would change the sound of.
   * Without one this is @n_stages, and the pan is part of @gains. */
  guint panned_stage;
  float pan[OND_STEREO];
  float gains[OND_STEREO]; /* Applied on the way into the mix. */
  gboolean can_send;       /* The last stage can add its output to the mix. */

  gboolean outputs_dc;    /* The chain turns silence into DC. */
  gboolean has_moving_dc; /* A tremolo modulates that DC. */
  gint64 max_tail;
} OndCompiledChannel;

OND_DECLARE_VALUE (OndCompiledChannel, ond_compiled_channel)

/* Returns a reference to @previous, which may be %NULL, if nothing has changed. */
OndCompiledChannel *ond_compiled_channel_new (const OndChannel *channel,
                                              const OndCompileParams *params,
                                              const OndCompiledChannel *previous,
                                              OndCompileContext *context,
                                              GError **error);
OndCompiledChannel *ond_compiled_channel_new_for_aaf_song (guint rate);
/* Returns a placeholder for a removed channel. */
const OndCompiledChannel *ond_compiled_channel_get_silent (void);

/* Returns the work of the post chain and of mixing, relative to one plain voice. */
double ond_compiled_channel_get_relative_work (const OndCompiledChannel *self);
