/* ond-lanes.h: the vector operations that the kernels are written in.
 *
 * The build defines OND_LANES, the samples in a vector, and OND_KERNEL_SET, the name of the set. */

#pragma once

#include "synth/kernels/ond-kernels.h"

#include <math.h>
#include <string.h>

/* Forced inlining with constant arguments gives each case its own specialized loop. */
#define INLINE static inline __attribute__ ((always_inline))

#define KERNEL_SET_NAME(prefix) G_PASTE (prefix, OND_KERNEL_SET)

/* With 4 lanes or fewer, looking a sine up is faster than computing it. */
#define COMPUTES_SINES (OND_LANES > 4)

#if OND_LANES == 1
#include "synth/kernels/ond-lanes-scalar.h"
#else
#include "synth/kernels/ond-lanes-vector.h"
#endif

G_STATIC_ASSERT (OND_LANES <= OND_KERNEL_MAX_LANES);

void KERNEL_SET_NAME (ond_oscillate_) (const OndOscillatorParams *params,
                                       OndPhasePair *phases,
                                       float *out,
                                       guint n);
void KERNEL_SET_NAME (ond_filter_noise_) (OndNoiseFilter filter,
                                          const OndNoiseRun *runs,
                                          guint n_runs,
                                          guint n);

INLINE Floats
load (const float *address)
{
  Floats value;

  memcpy (&value, address, sizeof value);

  return value;
}

INLINE void
store (float *address, Floats value)
{
  memcpy (address, &value, sizeof value);
}

INLINE Phases
load_phases (const guint32 *address)
{
  Phases value;

  memcpy (&value, address, sizeof value);

  return value;
}

INLINE void
store_phases (guint32 *address, Phases value)
{
  memcpy (address, &value, sizeof value);
}

INLINE guint32
get_lane (Phases phases, guint lane)
{
  guint32 lanes[OND_LANES];

  store_phases (lanes, phases);

  return lanes[lane];
}

/* Subtracting zero preserves even the sign of zero, so the compiler emits only a broadcast. */
INLINE Floats
splat (float value)
{
  return value - (Floats){ 0 };
}

INLINE Phases
splat_phase (guint32 value)
{
  return value + (Phases){ 0 };
}

/* NaN becomes @lowest. */
INLINE Floats
clamp (Floats value, float lowest, float highest)
{
  return minimum (maximum (value, splat (lowest)), splat (highest));
}

/* Steps through an OndLinearRamp times a gain, one vector at a time. */
typedef struct {
  Floats start;
  Floats slope;
  Floats frames;
} RampIter;

INLINE RampIter
ramp_iter_begin (OndLinearRamp ramp, float gain)
{
  return (RampIter){ splat (ramp.start * gain), splat (ramp.slope * gain),
                     ramp.first + to_floats ((Ints) lane_numbers ()) };
}

INLINE Floats
ramp_iter_next (RampIter *self)
{
  const Floats value = multiply_add (self->frames, self->slope, self->start);

  self->frames += (float) OND_LANES;

  return value;
}
