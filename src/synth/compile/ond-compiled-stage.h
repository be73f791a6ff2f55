/* ond-compiled-stage.h: a post stage of either revision, worked out for one rate and tempo. */

#pragma once

#include "synth/compile/ond-compile-context.h"
#include "synth/kernels/ond-kernels.h"

typedef struct {
  OndKind kind;
  const OndModule *module; /* Tells the stage apart when a chain is reordered. */

  gint64 lengths[OND_STEREO]; /* Delay and detune: how far each side reaches back. Otherwise 0. */
  OndLfo lfos[OND_STEREO];    /* Tremolo: the gain. Detune: the lag. Each as at time 0. */
  OndEchoGains echo;
  OndTransferCurve transfer;
  float mix;
  float gain, clip, gate;

  /* These depend on the rest of the chain, and are filled in by the part. */
  float threshold;        /* A line that holds nothing larger can no longer be heard. */
  gboolean has_dc;        /* Its input is not 0 in silence... */
  gboolean has_moving_dc; /* ...and not even steady. */
} OndCompiledStage;

/* Returns %FALSE, with nothing to clear, if @module does nothing. */
gboolean ond_compiled_stage_init (OndCompiledStage *self,
                                  const OndModule *module,
                                  const OndCompileParams *params);
void ond_compiled_stage_clear (OndCompiledStage *self);

/* Whether scaling its input scales its output alike. */
gboolean ond_compiled_stage_is_linear (const OndCompiledStage *self);
/* Whether it does the same to both sides. */
gboolean ond_compiled_stage_is_symmetric (const OndCompiledStage *self);
/* About how much it amplifies a faint signal. */
float ond_compiled_stage_get_small_signal_gain (const OndCompiledStage *self);
/* After how many frames of silence the loudest sound has died away in it. */
gint64 ond_compiled_stage_get_max_tail (const OndCompiledStage *self);

/* What a waveshaper makes of @input. */
float ond_transfer_curve_apply (const OndTransferCurve *self, float input);
