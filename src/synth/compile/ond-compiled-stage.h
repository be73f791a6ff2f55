/* ond-compiled-stage.h: a post stage of either revision, worked out for one rate and tempo. */

#pragma once

#include "synth/compile/ond-compile-context.h"
#include "synth/kernels/ond-kernels.h"

typedef struct {
  OndKind kind;
  const OndModule *module; /* Tells the stage apart when a chain is reordered. */

  gint64 lengths[OND_STEREO];  /* Delay and detune: how far each side reaches back. Otherwise 0. */
  OndSweep sweeps[OND_STEREO]; /* Tremolo: the gain. Detune: the lag. Each as at time 0. */
  OndEchoGains echo;
  OndTransfer transfer;
  float mix;
  float gain, clip, gate;

  /* These depend on the rest of the chain, and are filled in by the part. */
  float threshold;  /* A line that holds nothing larger can no longer be heard. */
  gboolean has_dc;  /* Its input is not 0 in silence... */
  gboolean wobbles; /* ...and not even steady. */
} OndStage;

/* Returns %FALSE, with nothing to clear, if @module does nothing. */
gboolean ond_stage_init (OndStage *self, const OndModule *module, const OndSetting *setting);
void ond_stage_clear (OndStage *self);

/* Whether scaling its input scales its output alike. */
gboolean ond_stage_is_linear (const OndStage *self);
/* Whether it does the same to both sides. */
gboolean ond_stage_is_symmetric (const OndStage *self);
/* About how much it amplifies a faint signal. */
float ond_stage_get_faint_gain (const OndStage *self);
/* After how many frames of silence the loudest sound has died away in it. */
gint64 ond_stage_get_longest_tail (const OndStage *self);

/* What a waveshaper makes of @input. */
float ond_transfer_apply (const OndTransfer *self, float input);
