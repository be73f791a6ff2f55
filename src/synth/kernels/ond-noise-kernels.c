/* The filters of SUB. Each output sample depends on the previous one, so the lanes hold voices
 * rather than frames. */

#include "synth/kernels/ond-lanes.h"

enum {
  N_ROWS = 256, /* Few enough to stay in the L1 cache. */
  SECTIONS_PER_PASS = 2,
};

/* One value per voice. Unused lanes hold filters that output zero. */
typedef struct {
  _Alignas(Floats) float lanes[OND_LANES];
} Row;

typedef struct {
  Row a0, a1, a2, b1, b2;
  Row taps[1 + OND_MAX_SECTIONS][2];
} FilterBank;

static void
load_band (FilterBank *self, guint lane, const OndBandPass *band, guint n_sections)
{
  self->a0.lanes[lane] = band->section.a0;
  self->a1.lanes[lane] = band->section.a1;
  self->a2.lanes[lane] = band->section.a2;
  self->b1.lanes[lane] = band->section.b1;
  self->b2.lanes[lane] = band->section.b2;

  for (guint tap = 0; tap <= n_sections; tap++) {
    self->taps[tap][0].lanes[lane] = band->taps[tap][0];
    self->taps[tap][1].lanes[lane] = band->taps[tap][1];
  }
}

static void
store_band (const FilterBank *self, guint lane, OndBandPass *band, guint n_sections)
{
  for (guint tap = 0; tap <= n_sections; tap++) {
    band->taps[tap][0] = self->taps[tap][0].lanes[lane];
    band->taps[tap][1] = self->taps[tap][1].lanes[lane];
  }
}

/* Runs @count sections from @first in one loop, so that they hide each other's latency. @history
 * holds their last two inputs, and receives the last two outputs from before this call. */
INLINE void
run_sections (FilterBank *self, guint first, guint count, Row *history, Row *rows, guint n)
{
  const Floats a0 = load (self->a0.lanes);
  const Floats a1 = load (self->a1.lanes);
  const Floats a2 = load (self->a2.lanes);
  const Floats b1 = load (self->b1.lanes);
  const Floats b2 = load (self->b2.lanes);
  Floats last[1 + SECTIONS_PER_PASS];
  Floats older[1 + SECTIONS_PER_PASS];

#pragma GCC unroll 3
  for (guint k = 0; k <= count; k++) {
    const Row *tap = k == 0 ? history : self->taps[first + k];

    last[k] = load (tap[0].lanes);
    older[k] = load (tap[1].lanes);
  }

  memcpy (history, self->taps[first + count], sizeof self->taps[0]);

#pragma GCC unroll 2
  for (gsize i = 0; i < n; i++) {
    Floats x = load (rows[i].lanes);

#pragma GCC unroll 2
    for (guint k = 0; k < count; k++) {
      const Floats forward = multiply_add (a0, x, multiply_add (a1, last[k], a2 * older[k]));

      older[k] = last[k];
      last[k] = x;
      x = multiply_add (b1, last[k + 1], multiply_add (b2, older[k + 1], forward));
    }

    older[count] = last[count];
    last[count] = x;
    store (rows[i].lanes, x);
  }

#pragma GCC unroll 3
  for (guint k = 0; k <= count; k++) {
    store (self->taps[first + k][0].lanes, last[k]);
    store (self->taps[first + k][1].lanes, older[k]);
  }
}

static void
run_bank (FilterBank *self, guint n_sections, Row *rows, guint n)
{
  Row history[2] = { self->taps[0][0], self->taps[0][1] };
  guint first = 0;

  for (; first + SECTIONS_PER_PASS <= n_sections; first += SECTIONS_PER_PASS)
    run_sections (self, first, SECTIONS_PER_PASS, history, rows, n);

  if (first < n_sections)
    run_sections (self, first, 1, history, rows, n);
}

static void
read_noise (const OndNoiseRun *runs, guint n_runs, guint start, Row *rows, guint n)
{
  const float *common = runs[0].noise + start;

#pragma GCC unroll 4
  for (gsize i = 0; i < n; i++)
    store (rows[i].lanes, splat (common[i]));

  for (guint lane = 1; lane < n_runs; lane++) {
    const float *own = runs[lane].noise + start;

    if (own == common)
      continue;

#pragma GCC unroll 8
    for (gsize i = 0; i < n; i++)
      rows[i].lanes[lane] = own[i];
  }
}

static void
write_lane (OndNoiseFilter filter, const Row *rows, guint lane, float *out, guint n)
{
  for (gsize i = 0; i < n; i += OND_LANES)
    store (out + i,
           clamp (load_column (rows[i].lanes + lane) * filter.gain, -filter.clip, filter.clip));
}

static void
filter_lanes (OndNoiseFilter filter, const OndNoiseRun *runs, guint n_runs, guint n)
{
  FilterBank bank = { 0 };
  Row rows[N_ROWS];

  for (guint lane = 0; lane < n_runs; lane++)
    load_band (&bank, lane, runs[lane].band, filter.n_sections);

  for (guint start = 0; start < n; start += N_ROWS) {
    const guint n_rows = MIN (N_ROWS, n - start);

    /* write_lane() reads whole vectors, so pad the rows with zeros. */
    memset (rows + n_rows, 0, -n_rows % OND_LANES * sizeof *rows);
    read_noise (runs, n_runs, start, rows, n_rows);
    run_bank (&bank, filter.n_sections, rows, n_rows);

    for (guint lane = 0; lane < n_runs; lane++)
      write_lane (filter, rows, lane, runs[lane].out + start, n_rows);
  }

  for (guint lane = 0; lane < n_runs; lane++)
    store_band (&bank, lane, runs[lane].band, filter.n_sections);
}

void
KERNEL_SET_NAME (ond_filter_noise_) (OndNoiseFilter filter,
                                     const OndNoiseRun *runs,
                                     guint n_runs,
                                     guint n)
{
  for (guint first = 0; first < n_runs; first += OND_LANES)
    filter_lanes (filter, runs + first, MIN (OND_LANES, n_runs - first), n);
}
