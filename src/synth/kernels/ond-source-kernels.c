/* The inner loops of LFOs, and the table of source kernels. */

#include "synth/kernels/ond-lanes.h"

/* A slow LFO stays on each entry of its table for a run of frames. */
typedef struct {
  OndLfo lfo;
  guint shortest; /* Every run after the first has this many frames, or one more. */
  guint length;   /* Of the present run. */
} LfoRuns;

enum {
  ENTRY_WIDTH = 1 << OND_PHASE_SHIFT, /* As a phase. */
  LONGEST_RUN = 1 << 16,
  STRIDE = OND_LANES > 1 ? OND_KERNEL_PADDING : 1, /* The frames that are written at a time. */
};

INLINE LfoRuns
lfo_runs_begin (const OndLfo *lfo)
{
  if (lfo->step == 0)
    return (LfoRuns){ *lfo, LONGEST_RUN, LONGEST_RUN };

  return (LfoRuns){ *lfo, (ENTRY_WIDTH - 1) / lfo->step,
                    (ENTRY_WIDTH - 1 - lfo->phase % ENTRY_WIDTH) / lfo->step + 1 };
}

INLINE float
lfo_runs_get_value (const LfoRuns *self)
{
  return self->lfo.center +
         self->lfo.depth * self->lfo.wave->samples[self->lfo.phase >> OND_PHASE_SHIFT];
}

INLINE void
lfo_runs_advance (LfoRuns *self)
{
  const guint32 step = self->lfo.step;

  self->lfo.phase += self->length * step;
  self->length =
    self->shortest + (self->lfo.phase % ENTRY_WIDTH + self->shortest * step < ENTRY_WIDTH);
}

static void
render_lfo (const OndLfo *lfo, float *out, guint n)
{
  LfoRuns runs = lfo_runs_begin (lfo);

  /* A run may write past its end, where the next run overwrites it. */
  for (gsize i = 0, end; i < n; i = end, lfo_runs_advance (&runs)) {
    const Floats value = splat (lfo_runs_get_value (&runs));

    for (end = MIN (n, i + runs.length); i < end; i += STRIDE) {
#pragma GCC unroll 4
      for (gsize k = 0; k < STRIDE; k += OND_LANES)
        store (out + i + k, value);
    }
  }
}

static void
read_detuned (const OndLfo *lag,
              const float *ring,
              guint head,
              guint mask,
              float mix,
              float *out,
              guint n)
{
  LfoRuns runs = lfo_runs_begin (lag);

  for (gsize i = 0, end; i < n; i = end, lfo_runs_advance (&runs)) {
    const gsize earlier = head - (guint) lfo_runs_get_value (&runs);

    for (end = MIN (n, i + runs.length); i < end; i += STRIDE) {
      const float *dry = ring + ((head + i) & mask);
      const float *wet = ring + ((earlier + i) & mask);

#pragma GCC unroll 4
      for (gsize k = 0; k < STRIDE; k += OND_LANES)
        store (out + i + k, multiply_add (load (dry + k), splat (1 - mix), load (wet + k) * mix));
    }
  }
}

const OndSourceKernels KERNEL_SET_NAME (ond_source_kernels_) = {
  .oscillate = KERNEL_SET_NAME (ond_oscillate_),
  .filter_noise = KERNEL_SET_NAME (ond_filter_noise_),
  .render_lfo = render_lfo,
  .read_detuned = read_detuned,
  .sine_gain = COMPUTES_SINES ? SINE_GAIN : 1,
};
