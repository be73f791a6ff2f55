/* ond-lanes-scalar.h: the lane operations in plain C. Tests compare the vector sets with these. */

#pragma once

typedef float Floats;
typedef gint32 Ints;
typedef guint32 Phases;

INLINE Phases
lane_numbers (void)
{
  return 0;
}

INLINE Floats
to_floats (Ints value)
{
  return (float) value;
}

INLINE Ints
to_ints (Floats value)
{
  return fabsf (value) < 0x1p31F ? (gint32) value : G_MININT32;
}

INLINE void
store_shorts (gint16 *address, Ints value)
{
  *address = (gint16) value;
}

INLINE Floats
multiply_add (Floats a, Floats b, Floats c)
{
  return a * b + c;
}

INLINE Floats
blend (Ints condition, Floats a, Floats b)
{
  return condition ? a : b;
}

INLINE Floats
maximum (Floats a, Floats b)
{
  return a > b ? a : b;
}

INLINE Floats
minimum (Floats a, Floats b)
{
  return a < b ? a : b;
}

INLINE Ints
maximum_ints (Ints a, Ints b)
{
  return MAX (a, b);
}

INLINE Floats
apply_gate (Floats value, float magnitude)
{
  return fabsf (value) > magnitude ? value : 0;
}

INLINE float
get_first (Floats value)
{
  return value;
}

INLINE Floats
load_column (const float *address)
{
  return *address;
}

INLINE Phases
moving_sum (Phases *history, Phases steps)
{
  return steps;
}

INLINE Floats
look_up (const float *table, guint n_entries, Ints indices)
{
  return table[indices];
}

INLINE Floats
read_entries (const OndWave *wave, const guint32 *indices)
{
  return wave->samples[*indices];
}

INLINE void
read_entry_pairs (const OndWavePair *pair,
                  const guint32 *indices,
                  Floats *firsts,
                  Floats *differences)
{
  *firsts = pair->entries[*indices].first;
  *differences = pair->entries[*indices].difference;
}

#define SINE_GAIN 1.0F

INLINE Floats
compute_sine (OndWaveTableKind kind, Phases phases)
{
  return ond_wave_get_sine (kind == OND_WAVE_TABLE_SINE_1 ? OND_REVISION_1 : OND_REVISION_2)
    ->samples[phases >> OND_PHASE_SHIFT];
}

INLINE Floats
power_of_two (Floats exponent)
{
  return exp2f (exponent);
}

INLINE void
zip (Floats left, Floats right, Floats *pairs)
{
  pairs[0] = left;
  pairs[1] = right;
}
