/* ond-lanes-vector.h: 4, 8 or 16 lanes, in the compiler's vector types. */

#pragma once

#ifdef __x86_64__
#include <immintrin.h>
#endif

typedef float Floats __attribute__ ((vector_size (OND_LANES * 4)));
typedef gint32 Ints __attribute__ ((vector_size (OND_LANES * 4)));
typedef guint32 Phases __attribute__ ((vector_size (OND_LANES * 4)));

/* EACH_LANE (f, x) is the list f (0, x), f (1, x), ... */
#define FOUR_LANES(f, i, x) f ((i), x), f ((i) + 1, x), f ((i) + 2, x), f ((i) + 3, x)
#define EIGHT_LANES(f, i, x) FOUR_LANES (f, i, x), FOUR_LANES (f, (i) + 4, x)

#if OND_LANES == 4
#define EACH_LANE(f, x) FOUR_LANES (f, 0, x)
#define X86(name) _mm_##name
#elif OND_LANES == 8
#define EACH_LANE(f, x) EIGHT_LANES (f, 0, x)
#define X86(name) _mm256_##name
#else
#define EACH_LANE(f, x) EIGHT_LANES (f, 0, x), EIGHT_LANES (f, 8, x)
#define X86(name) _mm512_##name
#endif

/* Lane i of the result is lane f (i, x) of @a and @b concatenated. */
#define SHUFFLE(a, b, f, x) __builtin_shufflevector (a, b, EACH_LANE (f, x))
#define OWN(i, x) (i)
#define FIXED(i, lane) (lane)
#define ZIPPED(i, first) ((first) + (i) / 2 + (i) % 2 * OND_LANES)

INLINE Phases
lane_numbers (void)
{
  return (Phases){ EACH_LANE (OWN, 0) };
}

INLINE Floats
to_floats (Ints value)
{
  return __builtin_convertvector(value, Floats);
}

/* Rounds towards zero. */
INLINE Ints
to_ints (Floats value)
{
  return __builtin_convertvector(value, Ints);
}

INLINE void
store_shorts (gint16 *address, Ints value)
{
  typedef gint16 Shorts __attribute__ ((vector_size (OND_LANES * 2)));
  const Shorts shorts = __builtin_convertvector(value, Shorts);

  memcpy (address, &shorts, sizeof shorts);
}

/* Fusing is explicit, because the compiler might fuse in only one of two copies of a loop. */
INLINE Floats
multiply_add (Floats a, Floats b, Floats c)
{
#if defined(__x86_64__) && defined(__FMA__)
  return X86 (fmadd_ps) (a, b, c);
#else
  return a * b + c;
#endif
}

INLINE Floats
blend (Ints condition, Floats a, Floats b)
{
  return (Floats) ((condition & (Ints) a) | (~condition & (Ints) b));
}

/* These two return @b if either is NaN. */
INLINE Floats
maximum (Floats a, Floats b)
{
#ifdef __x86_64__
  return X86 (max_ps) (a, b);
#else
  return blend (a > b, a, b);
#endif
}

INLINE Floats
minimum (Floats a, Floats b)
{
#ifdef __x86_64__
  return X86 (min_ps) (a, b);
#else
  return blend (a < b, a, b);
#endif
}

/* Zeroes whatever is no larger than @magnitude. */
INLINE Floats
apply_gate (Floats value, float magnitude)
{
  return blend ((Floats) ((Ints) value & G_MAXINT32) > magnitude, value, (Floats){ 0 });
}

INLINE float
get_first (Floats value)
{
  return value[0];
}

/* Gathers one lane from each of OND_LANES consecutive vectors. */
INLINE Floats
load_column (const float *address)
{
#define BELOW(i, x) address[(gsize) (i) *OND_LANES]
  return (Floats){ EACH_LANE (BELOW, 0) };
}

/* Each lane becomes the sum of itself and those before it. */
INLINE Phases
prefix_sum (Phases steps)
{
  const Phases zero = { 0 };

#if OND_LANES == 8
  /* AVX2 moves lanes cheaply only within each half. */
  steps += (Phases) _mm256_slli_si256 ((__m256i) steps, 4);
  steps += (Phases) _mm256_slli_si256 ((__m256i) steps, 8);
  steps += (Phases) _mm256_permute2x128_si256 (_mm256_shuffle_epi32 ((__m256i) steps, 0xff),
                                               (__m256i) zero, 0x02);
#elif OND_LANES == 16
  steps += (Phases) _mm512_alignr_epi32 ((__m512i) steps, (__m512i) zero, OND_LANES - 1);
  steps += (Phases) _mm512_alignr_epi32 ((__m512i) steps, (__m512i) zero, OND_LANES - 2);
  steps += (Phases) _mm512_alignr_epi32 ((__m512i) steps, (__m512i) zero, OND_LANES - 4);
  steps += (Phases) _mm512_alignr_epi32 ((__m512i) steps, (__m512i) zero, OND_LANES - 8);
#else
#define EARLIER(i, distance) (OND_LANES + (i) - (distance))
  steps += SHUFFLE (zero, steps, EARLIER, 1);
  steps += SHUFFLE (zero, steps, EARLIER, 2);
#endif

  return steps;
}

INLINE Phases
broadcast_last (Phases phases)
{
  return SHUFFLE (phases, phases, FIXED, OND_LANES - 1);
}

/* @table must be padded to at least one whole vector. */
INLINE Floats
look_up (const float *table, guint n_entries, Ints indices)
{
#if OND_LANES == 16
  if (n_entries <= OND_LANES)
    return _mm512_permutexvar_ps ((__m512i) indices, _mm512_loadu_ps (table));
#elif OND_LANES == 8
  if (n_entries <= OND_LANES)
    return _mm256_permutevar8x32_ps (_mm256_loadu_ps (table), (__m256i) indices);
#endif

#define ENTRY(i, x) table[(guint32) indices[i]]
  return (Floats){ EACH_LANE (ENTRY, 0) };
}

/* Loads are the bottleneck of a look-up, so phases are loaded in pairs. */
INLINE guint32
get_entry (const guint32 *phases, guint lane)
{
  guint64 pair;

  memcpy (&pair, phases + lane - lane % 2, sizeof pair);

  if (lane % 2 == (G_BYTE_ORDER == G_LITTLE_ENDIAN))
    return (guint32) (pair >> (32 + OND_PHASE_SHIFT));

  return (guint32) pair >> OND_PHASE_SHIFT;
}

INLINE Floats
look_up_phases (const float *wave, const guint32 *phases)
{
#define SAMPLE(i, x) wave[get_entry (phases, i)]
  return (Floats){ EACH_LANE (SAMPLE, 0) };
}

/* Approximates a sine table's entry to within 0.00001, with a minimax polynomial. */
INLINE Floats
compute_sine (OndWaveTableKind kind, Phases phases)
{
  /* The EAU 2 sine is half an entry ahead in its second and fourth quarters, so it counts half
   * entries. In both cases, x * unit runs from -1 to 1. */
  const Ints halves = (((Ints) phases >> (OND_PHASE_SHIFT - 1)) & ~1) | (Ints) ((phases >> 30) & 1);
  const Floats x =
    to_floats (kind == OND_WAVE_TABLE_SINE_2 ? halves : (Ints) phases >> OND_PHASE_SHIFT);
  const float unit = kind == OND_WAVE_TABLE_SINE_2 ? 0x1p-10F : 0x1p-9F;
  const float unit_2 = unit * unit;
  const float unit_4 = unit_2 * unit_2;
  const Floats square = x * x;
  const Floats zero = { 0 };
  Floats sum = zero + 0.0640257442F * unit * unit_4 * unit_4;

  sum = multiply_add (sum, square, zero - 0.581858558F * unit * unit_2 * unit_4);
  sum = multiply_add (sum, square, zero + 2.54271242F * unit * unit_4);
  sum = multiply_add (sum, square, zero - 5.16640166F * unit * unit_2);
  sum = multiply_add (sum, square, zero + 3.14152789F * unit);

  return sum * x;
}

/* To within a thousandth of a cent, for an @exponent within 100 of 0. */
INLINE Floats
power_of_two (Floats exponent)
{
  /* Adding this leaves the nearest whole number in the low bits. */
  const float rounder = 0x1.8p23F;
  const Floats whole = exponent + rounder;
  const Floats x = exponent - (whole - rounder);
  const Floats zero = { 0 };
  Floats sum = zero + 0.00134072623F;

  sum = multiply_add (sum, x, zero + 0.0096718803F);
  sum = multiply_add (sum, x, zero + 0.0555030835F);
  sum = multiply_add (sum, x, zero + 0.240222345F);
  sum = multiply_add (sum, x, zero + 0.693147215F);
  sum = multiply_add (sum, x, zero + 1);

  return (Floats) ((Phases) sum + ((Phases) whole << 23));
}

/* Interleaves the lanes of @left and @right into two vectors. */
INLINE void
zip (Floats left, Floats right, Floats *pairs)
{
  pairs[0] = SHUFFLE (left, right, ZIPPED, 0);
  pairs[1] = SHUFFLE (left, right, ZIPPED, OND_LANES / 2);
}
