/* The inner loops of post stages and mixing. */

#include "synth/kernels/ond-lanes.h"

static void
add (float *out, const float *in, float gain, guint n)
{
  const Floats past_end = load (out + n);

#pragma GCC unroll 4
  for (gsize i = 0; i < n; i += OND_LANES)
    store (out + i, multiply_add (load (in + i), splat (gain), load (out + i)));

  store (out + n, past_end);
}

static void
add_ramped (float *out, const float *in, OndLinearRamp gain, guint n)
{
  const Floats past_end = load (out + n);
  RampIter gains = ramp_iter_begin (gain);

  for (gsize i = 0; i < n; i += OND_LANES)
    store (out + i, multiply_add (load (in + i), ramp_iter_next (&gains), load (out + i)));

  store (out + n, past_end);
}

static void
fill (float *out, float value, guint n)
{
#pragma GCC unroll 8
  for (gsize i = 0; i < n; i += OND_LANES)
    store (out + i, splat (value));
}

static void
scale (float *out, const float *in, float gain, guint n)
{
#pragma GCC unroll 4
  for (gsize i = 0; i < n; i += OND_LANES)
    store (out + i, load (in + i) * gain);
}

static void
multiply (float *signal, const float *gains, guint n)
{
#pragma GCC unroll 4
  for (gsize i = 0; i < n; i += OND_LANES)
    store (signal + i, load (signal + i) * load (gains + i));
}

static void
drive (float *signal, float gain, float clip, float gate, guint n)
{
#pragma GCC unroll 4
  for (gsize i = 0; i < n; i += OND_LANES)
    store (signal + i, apply_gate (clamp (load (signal + i) * gain, -clip, clip), gate));
}

static void
shape (float *signal, const OndTransferCurve *transfer, guint n)
{
  const OndTransferCurve t = *transfer;
  const Floats last = splat ((float) (t.n_segments - 1));

  for (gsize i = 0; i < n; i += OND_LANES) {
    const Floats x = clamp (load (signal + i), t.lowest, t.highest);
    const Ints segment =
      to_ints (minimum (multiply_add (x, splat (t.scale), splat (t.offset)), last));

    store (signal + i, multiply_add (look_up (t.slopes, t.n_segments, segment), x,
                                     look_up (t.intercepts, t.n_segments, segment)));
  }
}

static void
echo (float *signal, float *line, OndEchoGains gains, guint n)
{
  const Floats past_end_signal = load (signal + n);
  const Floats past_end_line = load (line + n);

#pragma GCC unroll 4
  for (gsize i = 0; i < n; i += OND_LANES) {
    const Floats x = load (signal + i);
    const Floats old = load (line + i);

    store (signal + i, multiply_add (x, splat (gains.dry), old * gains.wet));
    store (line + i, multiply_add (x, splat (gains.store), old * gains.feedback));
  }

  store (signal + n, past_end_signal);
  store (line + n, past_end_line);
}

static OndSampleRange
measure (const float *signal, guint n)
{
  OndSampleRange range = { signal[0], signal[0] };
  Floats lowest = splat (signal[0]);
  Floats highest = lowest;
  float rest[3 * OND_LANES];
  gsize i = 0;

  for (; i + OND_LANES <= n; i += OND_LANES) {
    lowest = minimum (lowest, load (signal + i));
    highest = maximum (highest, load (signal + i));
  }

  store (rest, lowest);
  store (rest + OND_LANES, highest);
  store (rest + 2 * OND_LANES, load (signal + i));

  for (guint k = 0; k < 2 * OND_LANES + (n - i); k++) {
    range.lowest = MIN (range.lowest, rest[k]);
    range.highest = MAX (range.highest, rest[k]);
  }

  return range;
}

static OndPeakScan
scan_peak (const float *samples, gsize n)
{
  Floats peaks = splat (0);
  Floats nan_check = splat (0); /* Becomes NaN if any sample is not finite. */
  Phases counts = splat_phase (0);
  float lane_peaks[OND_LANES];
  OndPeakScan result = { 0 };

#pragma GCC unroll 4
  for (gsize i = 0; i < n; i += OND_LANES) {
    const Floats x = load (samples + i);
    const Floats size = maximum (x, -x);

    peaks = maximum (peaks, size);
    nan_check += x * 0;
    counts += (Phases) (size > 1) & 1;
  }

  store (lane_peaks, peaks + nan_check);

  for (guint i = 0; i < OND_LANES; i++) {
    result.peak =
      isnan (lane_peaks[i]) || lane_peaks[i] > result.peak ? lane_peaks[i] : result.peak;
    result.n_over += get_lane (counts, i);
  }

  return result;
}

static void
to_16_bits (const float *samples, gint16 *out, gsize n)
{
  /* Floats of this size are whole numbers, so adding it rounds. */
  const float rounder = 0x1.8p23F;

#pragma GCC unroll 4
  for (gsize i = 0; i < n; i += OND_LANES)
    store_shorts (
      out + i,
      to_ints ((clamp (load (samples + i) * 0x1p15F, G_MININT16, G_MAXINT16) + rounder) - rounder));
}

INLINE Floats
load_bounded (const float *address)
{
  return clamp (load (address), -OND_MAX_AMPLITUDE, OND_MAX_AMPLITUDE);
}

/* Writes @n frames, from 1 to a whole vector. */
INLINE void
interleave_vector (float *out, const float *left, const float *right, gsize first, gsize n)
{
  Floats frames[2] = { load_bounded (left + first) };

  if (!right) {
    memcpy (out + first, frames, n * sizeof *out);
    return;
  }

  zip (frames[0], load_bounded (right + first), frames);

  if (n == OND_LANES) {
    store (out + 2 * first, frames[0]);
    store (out + 2 * first + OND_LANES, frames[1]);
  } else {
    memcpy (out + 2 * first, frames, 2 * n * sizeof *out);
  }
}

static void
interleave (float *out, const float *left, const float *right, guint n)
{
  gsize i = 0;

  for (; i + OND_LANES <= n; i += OND_LANES)
    interleave_vector (out, left, right, i, OND_LANES);

  if (i < n)
    interleave_vector (out, left, right, i, n - i);
}

const OndSignalKernels KERNEL_SET_NAME (ond_signal_kernels_) = {
  .add = add,
  .add_ramped = add_ramped,
  .fill = fill,
  .scale = scale,
  .multiply = multiply,
  .drive = drive,
  .shape = shape,
  .echo = echo,
  .measure = measure,
  .scan_peak = scan_peak,
  .to_16_bits = to_16_bits,
  .interleave = interleave,
};
