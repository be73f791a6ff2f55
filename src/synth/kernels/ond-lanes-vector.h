/* ond-lanes-vector.h: 4, 8 or 16 lanes, in the compiler's vector types. */

#pragma once

#if defined(__x86_64__)
#include <immintrin.h>
#elif defined(__aarch64__)
#include <arm_neon.h>
#endif

typedef float Floats __attribute__ ((vector_size (OND_LANES * 4)));
typedef gint32 Ints __attribute__ ((vector_size (OND_LANES * 4)));
typedef guint32 Phases __attribute__ ((vector_size (OND_LANES * 4)));

/* EACH_LANE (f, x) is the list f (0, x), f (1, x), ... */
#define FOUR_LANES(f, i, x) f ((i), x), f ((i) + 1, x), f ((i) + 2, x), f ((i) + 3, x)
#define EIGHT_LANES(f, i, x) FOUR_LANES (f, i, x), FOUR_LANES (f, (i) + 4, x)

#if OND_LANES == 4
#define EACH_LANE(f, x) FOUR_LANES (f, 0, x)
#define EACH_FOURTH_LANE(f, x) f (0, x)
#define X86(name) _mm_##name
#elif OND_LANES == 8
#define EACH_LANE(f, x) EIGHT_LANES (f, 0, x)
#define EACH_FOURTH_LANE(f, x) f (0, x), f (4, x)
#define X86(name) _mm256_##name
#else
#define EACH_LANE(f, x) EIGHT_LANES (f, 0, x), EIGHT_LANES (f, 8, x)
#define EACH_FOURTH_LANE(f, x) f (0, x), f (4, x), f (8, x), f (12, x)
#define X86(name) _mm512_##name
#endif

/* Lane i of the result is lane f (i, x) of @a and @b concatenated. */
#define SHUFFLE(a, b, f, x) __builtin_shufflevector (a, b, EACH_LANE (f, x))
#define OWN(i, x) (i)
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
#elif defined(__aarch64__)
  return vfmaq_f32 (c, a, b);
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

INLINE Ints
maximum_ints (Ints a, Ints b)
{
#if OND_LANES == 16
  return (Ints) _mm512_max_epi32 ((__m512i) a, (__m512i) b);
#elif OND_LANES == 8
  return (Ints) _mm256_max_epi32 ((__m256i) a, (__m256i) b);
#else
  return (Ints) blend (a > b, (Floats) a, (Floats) b);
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

/* Shifts the last lanes of the previous call's @value in before those of this one. */
#define EARLIER(i, distance) (OND_LANES + (i) - (distance))
#define DELAY(previous, value, distance)                                                           \
  SHUFFLE (exchange (previous, value), value, EARLIER, distance)

INLINE Phases
exchange (Phases *stored, Phases value)
{
  const Phases old = *stored;

  *stored = value;

  return old;
}

/* Each lane becomes the sum of the last OND_LANES steps, its own included. The four vectors of
 * @history start as zeros, and carry the earlier steps from call to call. */
INLINE Phases
moving_sum (Phases *history, Phases steps)
{
#if OND_LANES == 8
  /* AVX2 moves lanes cheaply only within each half, so this sums those first. */
  const gint32 second = 0x07060504; /* The bytes of lane 1. */
  Phases totals;

  steps += (Phases) _mm256_slli_epi64 ((__m256i) steps, 32);
  steps += (Phases) _mm256_shuffle_epi8 (
    (__m256i) steps, (__m256i) (Ints){ -1, -1, second, second, -1, -1, second, second });
  totals = __builtin_shufflevector (steps, steps, 3, 3, 3, 3, 7, 7, 7, 7);

  return steps + DELAY (&history[0], totals, 4) + exchange (&history[1], totals - steps);
#else
  steps += DELAY (&history[0], steps, 1);
  steps += DELAY (&history[1], steps, 2);
#if OND_LANES == 16
  steps += DELAY (&history[2], steps, 4);
  steps += DELAY (&history[3], steps, 8);
#endif

  return steps;
#endif
}

/* @table must be padded to whole vectors. */
INLINE Floats
look_up (const float *table, guint n_entries, Ints indices)
{
#if OND_LANES == 16
  if (n_entries <= OND_LANES)
    return _mm512_permutexvar_ps ((__m512i) indices, _mm512_loadu_ps (table));

  if (n_entries <= 2 * OND_LANES)
    return _mm512_permutex2var_ps (_mm512_loadu_ps (table), (__m512i) indices,
                                   _mm512_loadu_ps (table + OND_LANES));
#elif OND_LANES == 8
  if (n_entries <= OND_LANES)
    return _mm256_permutevar8x32_ps (_mm256_loadu_ps (table), (__m256i) indices);

  if (n_entries <= 2 * OND_LANES)
    return _mm256_blendv_ps (
      _mm256_permutevar8x32_ps (_mm256_loadu_ps (table), (__m256i) indices),
      _mm256_permutevar8x32_ps (_mm256_loadu_ps (table + OND_LANES), (__m256i) indices),
      (__m256) (indices >= OND_LANES));
#endif

#define ENTRY(i, x) table[(guint32) indices[i]]
  return (Floats){ EACH_LANE (ENTRY, 0) };
}

/* @table repeats its first four lanes. */
INLINE Floats
look_up_four (Floats table, Phases indices)
{
#if OND_LANES == 16
  return _mm512_permutevar_ps (table, (__m512i) indices);
#elif OND_LANES == 8
  return _mm256_permutevar_ps (table, (__m256i) indices);
#else
  return (Floats){ EACH_LANE (ENTRY, 0) };
#endif
}

/* Loads are the bottleneck of a look-up, so indices are loaded in pairs. */
INLINE guint32
get_index (const guint32 *indices, guint lane)
{
  guint64 pair;

  memcpy (&pair, indices + lane - lane % 2, sizeof pair);

  return (guint32) (lane % 2 == (G_BYTE_ORDER == G_LITTLE_ENDIAN) ? pair >> 32 : pair);
}

/* Broadcasts each lane's sample, and merges the vectors in a tree. That beats the gather
 * instruction on many processors, and unlike inserting lanes it needs no shuffle unit. */
INLINE Floats
read_entries (const OndWave *wave, const guint32 *indices)
{
#define SAMPLE(i, x) wave->samples[get_index (indices, i)]
#define TWO(i) MERGE (X86 (set1_ps) (SAMPLE (i, 0)), X86 (set1_ps) (SAMPLE ((i) + 1, 0)), 0xaaaa)
#define FOUR(i) MERGE (TWO (i), TWO ((i) + 2), 0xcccc)
#define EIGHT(i) MERGE (FOUR (i), FOUR ((i) + 4), 0xf0f0)
#if OND_LANES == 16
#define MERGE(a, b, lanes_of_b) _mm512_mask_blend_ps (lanes_of_b, a, b)
  return MERGE (EIGHT (0), EIGHT (8), 0xff00);
#elif OND_LANES == 8
#define MERGE(a, b, lanes_of_b) _mm256_blend_ps (a, b, (lanes_of_b) % 0x100)
  return EIGHT (0);
#else
  return (Floats){ EACH_LANE (SAMPLE, 0) };
#endif
}

/* Loads each entry as one 64-bit value, in the order that makes the shuffles cheapest. */
INLINE void
read_entry_pairs (const OndWavePair *pair,
                  const guint32 *indices,
                  Floats *firsts,
                  Floats *differences)
{
  typedef double Entries __attribute__ ((vector_size (OND_LANES * 4)));
  typedef double Entry __attribute__ ((may_alias));
  const Entry *entries = (const Entry *) pair->entries;

#define TWO_ENTRIES(i, first)                                                                      \
  entries[get_index (indices, (i) + (first))], entries[get_index (indices, (i) + (first) + 1)]
#define UNZIPPED(i, member) ((i) / 4 * 4 + (i) % 2 * 2 + (i) / 2 % 2 * OND_LANES + (member))
  const Floats early = (Floats) (Entries){ EACH_FOURTH_LANE (TWO_ENTRIES, 0) };
  const Floats late = (Floats) (Entries){ EACH_FOURTH_LANE (TWO_ENTRIES, 2) };

  *firsts = SHUFFLE (early, late, UNZIPPED, 0);
  *differences = SHUFFLE (early, late, UNZIPPED, 1);
}

/* The position of each phase in a sine table, from -512 to 512. */
INLINE Floats
locate_sine (OndWaveTableKind kind, Phases phases)
{
  /* The EAU 2 sine is half an entry ahead in its second and fourth quarters. */
#define LEAD(quarter, x) ((quarter) % 2 ? 0.5F : 0)
  const Floats leads = { EACH_LANE (LEAD, 0) };
  const Floats entries = to_floats ((Ints) phases >> OND_PHASE_SHIFT);

  return kind == OND_WAVE_TABLE_SINE_2 ? entries + look_up_four (leads, phases >> 30) : entries;
}

/* Callers fold this into their own gain, which is exact for a power of two. */
#define SINE_GAIN 0x1p-85F

/* Times SINE_GAIN, this is within 0.00001 of a sine table's entry. It is a minimax polynomial of
 * degree 9, whose squares are completed to save a multiplication. The powers of two scale x to run
 * from -1 to 1. */
INLINE Floats
compute_sine (OndWaveTableKind kind, Phases phases)
{
  const Floats zero = { 0 };
  const Floats x = locate_sine (kind, phases);
  const Floats v = multiply_add (x, x, zero - 2.31467611F * 0x1p18F);
  const Floats root = multiply_add (v, v, zero + 4.25101851F * 0x1p36F);
  const Floats rest = multiply_add (v, zero + 6.31080609F * 0x1p54F, zero - 27.4566119F * 0x1p72F);

  return multiply_add (root, root, rest) * x;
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
