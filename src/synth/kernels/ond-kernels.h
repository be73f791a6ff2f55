/* ond-kernels.h: the inner loops, which are built once for each instruction set.
 *
 * A kernel's output does not depend on how the frames are split into calls. Kernels work on whole
 * vectors, so every buffer needs OND_KERNEL_PADDING spare floats at its end. Kernels that add to a
 * buffer preserve its padding; the others may overwrite it. */

#pragma once

#include "synth/waves/ond-wave.h"

enum {
  OND_KERNEL_MAX_LANES = 16,
  OND_KERNEL_PADDING = 16,      /* A cache line, so that padded buffers stay aligned. */
  OND_KERNEL_MAX_FRAMES = 1024, /* For the source kernels. */
  OND_MAX_SECTIONS = 10,
  /* Shifts a phase, which is a 32-bit fraction of a cycle, to a wave index. */
  OND_PHASE_SHIFT = 32 - OND_WAVE_BITS,
};

#define OND_PHASE_CYCLE 4294967296.0

/* Frame i has the value start + slope * (first + i). */
typedef struct {
  float start;
  float slope;
  float first;
} OndLinearRamp;

/* The parameters for a run of frames in which every envelope is linear. Waves are read after their
 * phases advance, except in EAU 1 FM, which is recognized by the kind of its modulator's table. */
typedef struct {
  const OndWaveTable *carrier;
  const OndWavePair *pair;       /* Takes the place of the carrier's wave, if set. */
  const OndWaveTable *modulator; /* Moves the carrier's frequency, if set. */
  guint32 step;                  /* Before the pitch envelope. */
  float ratio;                   /* The modulator's step is the bent step times this, */
  guint32 fixed_step;            /* plus this. */
  /* Modulation may change the step by half a cycle or more, which needs a slower loop. */
  gboolean has_large_deviation;
  gboolean ignores_pitch; /* The pitch envelope affects only the modulation. */
  gboolean whole_cents;
  OndLinearRamp level;
  OndLinearRamp range;
  OndLinearRamp cents;
  OndLinearRamp mix;
  const float *range_lfo; /* Each holds a value for every frame, or is %NULL. */
  const float *mix_lfo;
  const float *base; /* What the wave is added to: the output itself, or silence. */
} OndOscillatorParams;

typedef struct {
  guint32 carrier;
  guint32 modulator;
} OndPhasePair;

/* y[n] = a0 x[n] + a1 x[n-1] + a2 x[n-2] + b1 y[n-1] + b2 y[n-2] */
typedef struct {
  float a0, a1, a2, b1, b2;
} OndBiquad;

/* A cascade of identical band-pass sections, followed by a gain and a clip. */
typedef struct {
  guint n_sections;
  float gain;
  float clip;
} OndNoiseFilter;

/* One voice's coefficients and state for that filter. */
typedef struct {
  OndBiquad section;
  /* The last two samples, newest first, of the input and of each section's output. */
  float taps[1 + OND_MAX_SECTIONS][2];
} OndBandPass;

typedef struct {
  OndBandPass *band;
  const float *noise;
  float *out;
} OndNoiseRun;

/* Frame i has the value center + depth * wave[phase + i * step]. */
typedef struct {
  const OndWave *wave; /* Or %NULL, for an LFO that is off. */
  guint32 phase;
  guint32 step;
  float center;
  float depth;
} OndLfo;

typedef struct {
  float dry, wet, store, feedback;
  /* Unless this is 0, the result is added to the output at this gain, instead of replacing it. */
  float send;
} OndEchoGains;

typedef struct {
  const float *in;
  float *out;
  const float *tail; /* Where the delay line is read, */
  float *head;       /* and where it is written. */
} OndEchoBuffers;

/* A piecewise linear curve. The input x is clamped and selects segment x * scale + offset. The
 * output is that segment's intercept + slope * x. */
typedef struct {
  float lowest, highest;
  float scale, offset;
  guint n_segments;
  float *intercepts;
  float *slopes;
} OndTransferCurve;

typedef struct {
  float lowest, highest;
} OndSampleRange;

typedef struct {
  float peak;   /* Not finite if any sample is not. */
  gsize n_over; /* The samples past full scale. */
} OndPeakScan;

typedef struct {
  /* Preserves the padding of @out. */
  void (*oscillate) (const OndOscillatorParams *params, OndPhasePair *phases, float *out, guint n);
  /* Filtering up to %OND_KERNEL_MAX_LANES runs takes little longer than one. */
  void (*filter_noise) (OndNoiseFilter filter, const OndNoiseRun *runs, guint n_runs, guint n);
  void (*render_lfo) (const OndLfo *lfo, float *out, guint n);
  /* Frame i mixes ring[head + i] with the sample @lag frames earlier, with @lag rounded down.
   * Indices wrap by @mask. The ring's padding must repeat its start. */
  void (*read_detuned) (const OndLfo *lag,
                        const float *ring,
                        guint head,
                        guint mask,
                        float mix,
                        float *out,
                        guint n);
  /* The power of two by which oscillate() multiplies the level of a sine. */
  float sine_gain;
} OndSourceKernels;

typedef struct {
  /* Each adds to @out. */
  void (*add) (float *out, const float *in, float gain, guint n);
  void (*add_to_both) (float *const *out, const float *in, const float *gains, guint n);
  /* Adds to @base instead, which may be @out. */
  void (*add_ramped) (float *out, const float *base, const float *in, OndLinearRamp gain, guint n);

  void (*fill) (float *out, float value, guint n);
  /* From here on, @out may be @in. */
  void (*scale) (float *out, const float *in, float gain, guint n);
  void (*multiply) (float *out, const float *in, const float *gains, guint n);
  void (*drive) (float *signal, float gain, float clip, float gate, guint n);
  void (*shape) (float *signal, const OndTransferCurve *transfer, guint n);
  /* @n is at most the delay. Preserves the padding of the output and of the line. */
  void (*echo) (const OndEchoBuffers *buffers, const OndEchoGains *gains, guint n);
  /* @n is not 0. */
  OndSampleRange (*measure) (const float *signal, guint n);
  /* For these two, @n is a multiple of %OND_KERNEL_PADDING, and no padding is needed. */
  OndPeakScan (*scan_peak) (const float *samples, gsize n);
  /* Rounds to the nearest step, and clips. */
  void (*to_16_bits) (const float *samples, gint16 *out, gsize n);
  /* Writes exactly @n frames, within %OND_MAX_AMPLITUDE. @right is %NULL for mono. */
  void (*interleave) (float *out, const float *left, const float *right, guint n);
} OndSignalKernels;

typedef struct {
  const char *name;
  const OndSourceKernels *source;
  const OndSignalKernels *signal;
} OndKernels;

/* The sets that this processor can run, from the scalar reference to the fastest. */
const OndKernels *ond_kernels_list (guint *n_sets);

/* The fastest set, unless the variable ONDINE_KERNELS or ond_kernels_use() names another. */
const OndKernels *ond_kernels_get (void);
/* For tests and benchmarks. Existing engines and renderers keep their set. */
void ond_kernels_use (const OndKernels *kernels);

/* Makes this thread treat denormal numbers, which are very slow, as zero. Returns the mode to
 * restore. */
guint64 ond_denormals_disable (void);
void ond_denormals_restore (guint64 mode);

/* Converts @cycles per frame to a phase step, dropping whole cycles. */
static inline guint32
ond_phase_from_cycles (double cycles)
{
  return (guint32) (gint64) ((cycles - (double) (gint64) cycles) * OND_PHASE_CYCLE);
}
