/* ond-compiled-stage.h: a post stage of either revision, compiled for one rate and tempo. */

#pragma once

#include "synth/compile/ond-compile-context.h"
#include "synth/kernels/ond-kernels.h"

typedef struct {
  OndKind kind;
  const OndModule *module; /* Identifies the stage when a chain is reordered. */

  gint64 lengths[OND_STEREO]; /* The longest delay of each side, in frames, or 0. */
  OndLfo lfos[OND_STEREO];    /* Tremolo's gain or detune's delay, at time 0. */
  OndEchoGains echo;
  OndTransferCurve transfer;
  float mix;
  float gain, clip, gate;

  /* The compiled channel sets these, because they depend on the rest of the chain. */
  float threshold;        /* Samples up to this size in the delay line are inaudible. */
  gboolean has_dc;        /* Its input has DC during silence. */
  gboolean has_moving_dc; /* A tremolo modulates that DC. */
} OndCompiledStage;

/* Returns %FALSE, with nothing to clear, if @module does nothing. */
gboolean ond_compiled_stage_init (OndCompiledStage *self,
                                  const OndModule *module,
                                  const OndCompileParams *params);
void ond_compiled_stage_clear (OndCompiledStage *self);

/* Whether scaling its input scales its output by the same factor. */
gboolean ond_compiled_stage_is_linear (const OndCompiledStage *self);
/* Whether it does the same to both sides. */
gboolean ond_compiled_stage_is_symmetric (const OndCompiledStage *self);
/* Returns its approximate gain for a faint signal. */
float ond_compiled_stage_get_small_signal_gain (const OndCompiledStage *self);
/* Returns the frames that the loudest input takes to die away. */
gint64 ond_compiled_stage_get_max_tail (const OndCompiledStage *self);

float ond_transfer_curve_apply (const OndTransferCurve *self, float input);
