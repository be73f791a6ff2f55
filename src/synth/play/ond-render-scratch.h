/* ond-render-scratch.h: the kernels and scratch buffers with which one thread renders. */

#pragma once

#include "synth/compile/ond-frames.h"
#include "synth/kernels/ond-kernels.h"

enum {
  /* The most frames that are rendered at once. Periodic checks happen at multiples of this, so the
   * output does not depend on the caller's block size. It must equal the buffer size of Egg's
   * player, on which the noise of EAU 2 SUB depends. */
  OND_BLOCK = 1024,
  OND_PADDED_BLOCK = OND_BLOCK + OND_KERNEL_PADDING,
  OND_BUFFER_ALIGNMENT = 64,
};

G_STATIC_ASSERT ((int) OND_BLOCK <= (int) OND_KERNEL_MAX_FRAMES);

typedef struct {
  _Alignas(OND_BUFFER_ALIGNMENT) float signal[OND_STEREO][OND_PADDED_BLOCK]; /* One channel. */
  float silence[OND_PADDED_BLOCK];                                           /* Never written. */
  float temp[OND_PADDED_BLOCK];
  float range_lfo[OND_PADDED_BLOCK];
  float mix_lfo[OND_PADDED_BLOCK];
  float noise[OND_PADDED_BLOCK];
  float filtered[OND_KERNEL_MAX_LANES][OND_PADDED_BLOCK];
  float mix[OND_STEREO][OND_PADDED_BLOCK];
  OndSourceKernels source_kernels;
  OndSignalKernels kernels;
} OndRenderScratch;

static inline OndRenderScratch *
ond_render_scratch_new (const OndKernels *kernels)
{
  OndRenderScratch *self = g_aligned_alloc0 (1, sizeof *self, OND_BUFFER_ALIGNMENT);

  self->source_kernels = *kernels->source;
  self->kernels = *kernels->signal;

  return self;
}

static inline void
ond_render_scratch_free (OndRenderScratch *self)
{
  g_aligned_free (self);
}
