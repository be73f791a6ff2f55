/* ond-compiler.h: a drum's song, rendered once, in mono. */

#pragma once

#include "synth/compile/ond-compile-context.h"

typedef struct {
  OndSong *song;
  guint32 length;    /* The frames for which a hit takes up a voice. */
  guint32 n_samples; /* The rest of them are silence. */
  float *samples;    /* With the kernels' padding. */
  OndCost cost;
} OndDrumSample;

OND_DECLARE_VALUE (OndDrumSample, ond_drum_sample)

/* Renders @song, unless @compiler has it already. */
OndDrumSample *ond_drum_sample_new (const OndSong *song, OndCompiler *compiler, GError **error);
