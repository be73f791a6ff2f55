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
add_to_both (float *const *out, const float *in, const float *gains, guint n)
{
  float *const left = out[0];
  float *const right = out[1];
  const Floats past_end[] = { load (left + n), load (right + n) };
  const Floats left_gain = splat (gains[0]);
  const Floats right_gain = splat (gains[1]);

#pragma GCC unroll 4
  for (gsize i = 0; i < n; i += OND_LANES) {
    const Floats x = load (in + i);

    store (left + i, multiply_add (x, left_gain, load (left + i)));
    store (right + i, multiply_add (x, right_gain, load (right + i)));
  }

  store (left + n, past_end[0]);
  store (right + n, past_end[1]);
}

static void
add_ramped (float *out, const float *base, const float *in, OndLinearRamp gain, guint n)
{
  const Floats past_end = load (out + n);
  RampIter gains = ramp_iter_begin (gain, 1);

#pragma GCC unroll 2
  for (gsize i = 0; i < n; i += OND_LANES)
    store (out + i, multiply_add (load (in + i), ramp_iter_next (&gains), load (base + i)));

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
multiply (float *out, const float *in, const float *gains, guint n)
{
#pragma GCC unroll 4
  for (gsize i = 0; i < n; i += OND_LANES)
    store (out + i, load (in + i) * load (gains + i));
}

static void
drive (float *signal, float gain, float clip, float gate, guint n)
{
#pragma GCC unroll 4
  for (gsize i = 0; i < n; i += OND_LANES)
    store (signal + i, apply_gate (clamp (load (signal + i) * gain, -clip, clip), gate));
}

INLINE void
shape_as (guint n_segments, float *signal, const OndTransferCurve *transfer, guint n)
{
  const OndTransferCurve t = *transfer;
  const Floats last = splat ((float) (t.n_segments - 1));

#pragma GCC unroll 2
  for (gsize i = 0; i < n; i += OND_LANES) {
    const Floats x = clamp (load (signal + i), t.lowest, t.highest);
    const Ints segment =
      to_ints (minimum (multiply_add (x, splat (t.scale), splat (t.offset)), last));

    store (signal + i, multiply_add (look_up (t.slopes, n_segments, segment), x,
                                     look_up (t.intercepts, n_segments, segment)));
  }
}

static void
shape (float *signal, const OndTransferCurve *transfer, guint n)
{
  if (transfer->n_segments <= OND_LANES)
    shape_as (OND_LANES, signal, transfer, n);
  else if (transfer->n_segments <= 2 * OND_LANES)
    shape_as (2 * OND_LANES, signal, transfer, n);
  else
    shape_as (G_MAXUINT, signal, transfer, n);
}

INLINE void
echo_as (gboolean adds, OndEchoBuffers at, OndEchoGains gains, guint n)
{
#pragma GCC unroll 4
  for (gsize i = 0; i < n; i += OND_LANES) {
    const Floats x = load (at.in + i);
    const Floats old = load (at.tail + i);
    const Floats y = multiply_add (x, splat (gains.dry), old * gains.wet);

    store (at.out + i, adds ? multiply_add (y, splat (gains.send), load (at.out + i)) : y);
    store (at.head + i, multiply_add (x, splat (gains.store), old * gains.feedback));
  }
}

static void
echo (const OndEchoBuffers *at, const OndEchoGains *gains, guint n)
{
  const Floats past_end_out = load (at->out + n);
  const Floats past_end_line = load (at->head + n);

  if (gains->send != 0)
    echo_as (TRUE, *at, *gains, n);
  else
    echo_as (FALSE, *at, *gains, n);

  store (at->out + n, past_end_out);
  store (at->head + n, past_end_line);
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

static gsize
count_over (const float *samples, gsize n)
{
  Phases counts = splat_phase (0);
  gsize total = 0;

#pragma GCC unroll 4
  for (gsize i = 0; i < n; i += OND_LANES)
    counts += (Phases) (maximum (load (samples + i), -load (samples + i)) > 1) & 1;

  for (guint i = 0; i < OND_LANES; i++)
    total += get_lane (counts, i);

  return total;
}

/* Without its sign, a float's bits sort as its size does, with infinity and NaN at the top. */
static OndPeakScan
scan_peak (const float *samples, gsize n)
{
  Ints highest = { 0 };
  guint32 bits = 0;
  float peak;

#pragma GCC unroll 8
  for (gsize i = 0; i < n; i += OND_LANES)
    highest =
      maximum_ints (highest, (Ints) load_phases ((const guint32 *) samples + i) & G_MAXINT32);

  for (guint i = 0; i < OND_LANES; i++)
    bits = MAX (bits, get_lane ((Phases) highest, i));

  memcpy (&peak, &bits, sizeof peak);

  return (OndPeakScan){ peak, peak > 1 ? count_over (samples, n) : 0 };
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

INLINE float
bound (float value)
{
  return get_first (clamp (splat (value), -OND_MAX_AMPLITUDE, OND_MAX_AMPLITUDE));
}

static void
copy_bounded (float *out, const float *in, guint n)
{
  gsize i = 0;

  for (; i + OND_LANES <= n; i += OND_LANES)
    store (out + i, load_bounded (in + i));

  for (; i < n; i++)
    out[i] = bound (in[i]);
}

static void
interleave (float *out, const float *left, const float *right, guint n)
{
  const gsize n_whole = n - n % OND_LANES;

  if (!right) {
    copy_bounded (out, left, n);
    return;
  }

#pragma GCC unroll 2
  for (gsize i = 0; i < n_whole; i += OND_LANES) {
    Floats frames[2];

    zip (load_bounded (left + i), load_bounded (right + i), frames);
    store (out + 2 * i, frames[0]);
    store (out + 2 * i + OND_LANES, frames[1]);
  }

  for (gsize i = n_whole; i < n; i++) {
    out[2 * i] = bound (left[i]);
    out[2 * i + 1] = bound (right[i]);
  }
}

const OndSignalKernels KERNEL_SET_NAME (ond_signal_kernels_) = {
  .add = add,
  .add_to_both = add_to_both,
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
