/* ond-lookup-avx512.h: reads a wave table with the byte shuffles of AVX-512.
 *
 * One shuffle looks up 64 indices in a page of 128 bytes. Trying every page of every plane is still
 * twice as fast as one load per index, and three times as fast as the gather instruction. */

#pragma once

#include "synth/kernels/ond-lanes.h"

enum {
  PAGE_BITS = 7,
  N_PAGES = OND_WAVE_SIZE >> PAGE_BITS,
  BATCH_FRAMES = sizeof (__m512i),
  /* Two batches share the loads of each page. */
  N_BATCHES = 2,
};

typedef struct {
  __m512i pages;
  /* Each byte holds an index within its page until that page is tried, and then the result. */
  __m512i bytes[OND_WAVE_TABLE_PLANES];
} Batch;

INLINE __m512i
load_entries (const guint32 *phases)
{
  return _mm512_packus_epi32 ((__m512i) (load_phases (phases) >> OND_PHASE_SHIFT),
                              (__m512i) (load_phases (phases + OND_LANES) >> OND_PHASE_SHIFT));
}

/* Packing puts the frames out of order, and batch_finish() puts them back. */
INLINE Batch
batch_begin (const guint32 *phases)
{
  const __m512i early = load_entries (phases);
  const __m512i late = load_entries (phases + BATCH_FRAMES / 2);
  const __m512i mask = _mm512_set1_epi16 ((1 << PAGE_BITS) - 1);
  const __m512i within = _mm512_packus_epi16 (early & mask, late & mask);

  return (Batch){
    _mm512_packus_epi16 (_mm512_srli_epi16 (early, PAGE_BITS), _mm512_srli_epi16 (late, PAGE_BITS)),
    { within, within, within },
  };
}

INLINE void
batch_try_page (Batch *self, const OndWaveTable *table, gsize page)
{
  const __mmask64 is_there = _mm512_cmpeq_epi8_mask (self->pages, _mm512_set1_epi8 ((char) page));

#pragma GCC unroll 3
  for (gsize plane = 0; plane < OND_WAVE_TABLE_PLANES; plane++) {
    const __m512i *halves = (const __m512i *) (table->planes[plane] + (page << PAGE_BITS));

    self->bytes[plane] =
      _mm512_mask2_permutex2var_epi8 (halves[0], self->bytes[plane], is_there, halves[1]);
  }
}

INLINE void
store_samples (float *out, __m512i low, __m512i high, float scale)
{
  store (out, to_floats ((Ints) _mm512_unpacklo_epi16 (low, high)) * scale);
  store (out + OND_LANES, to_floats ((Ints) _mm512_unpackhi_epi16 (low, high)) * scale);
}

/* The planes fill the upper bytes of each 32-bit sample, which preserves its sign. */
INLINE void
batch_finish (const Batch *self, float unit, float *out)
{
  const __m512i *bytes = self->bytes;
  const __m512i zero = { 0 };

  store_samples (out, _mm512_unpacklo_epi8 (zero, bytes[0]),
                 _mm512_unpacklo_epi8 (bytes[1], bytes[2]), unit / 0x100);
  store_samples (out + BATCH_FRAMES / 2, _mm512_unpackhi_epi8 (zero, bytes[0]),
                 _mm512_unpackhi_epi8 (bytes[1], bytes[2]), unit / 0x100);
}

/* Both arrays have room for @n rounded up to %N_BATCHES whole batches. */
static inline void
read_planes (const OndWaveTable *table, const guint32 *phases, float *out, guint n)
{
  const float unit = table->unit;

  for (gsize i = 0; i < n; i += (gsize) N_BATCHES * BATCH_FRAMES) {
    Batch batches[N_BATCHES] = { batch_begin (phases + i),
                                 batch_begin (phases + i + BATCH_FRAMES) };

#pragma GCC unroll 8
    for (gsize page = 0; page < N_PAGES; page++) {
      batch_try_page (&batches[0], table, page);
      batch_try_page (&batches[1], table, page);
    }

    batch_finish (&batches[0], unit, out + i);
    batch_finish (&batches[1], unit, out + i + BATCH_FRAMES);
  }
}
