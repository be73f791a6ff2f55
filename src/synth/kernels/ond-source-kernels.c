/* The loops that make sound, apart from the oscillators': filtered noise and LFOs. */

#include "ond-lanes.h"

enum {
  SKEW = 4
};

/* Sections of a noise band that run side by side, with the last in lane 0. Each works on a frame
 * that is SKEW earlier than that of the one before it, so none has to wait for another. */
typedef struct {
  Floats a0, a1, a2, b1, b2;
  Floats x1, x2, y1, y2;
  Floats recent[SKEW]; /* What the last steps gave, from the newest. */
  Floats frames;       /* Which frame each lane is at. */
  Ints is_first;       /* Marks the lane that the input goes into. */
  float n_frames;
} Cascade;

/* At either end of a stretch, some lanes are outside it, and must keep their past. */
INLINE float
cascade_step (Cascade *c, float input, gboolean is_at_an_end)
{
  const Floats x = choose (c->is_first, splat (input), move_down (c->recent[SKEW - 1]));
  const Floats forward = multiply_add (c->a0, x, multiply_add (c->a1, c->x1, c->a2 * c->x2));
  const Floats y = multiply_add (c->b1, c->y1, multiply_add (c->b2, c->y2, forward));
  const Ints is_inside = (c->frames >= 0) & (c->frames < c->n_frames);

  c->x2 = is_at_an_end ? choose (is_inside, c->x1, c->x2) : c->x1;
  c->x1 = is_at_an_end ? choose (is_inside, x, c->x1) : x;
  c->y2 = is_at_an_end ? choose (is_inside, c->y1, c->y2) : c->y1;
  c->y1 = is_at_an_end ? choose (is_inside, y, c->y1) : y;
  c->recent[3] = c->recent[2];
  c->recent[2] = c->recent[1];
  c->recent[1] = c->recent[0];
  c->recent[0] = y;
  c->frames += 1;

  return get_first (y);
}

/* Runs sections @first to @first + @count - 1. @out may be @in. */
static void
run_sections (OndNoiseBand *band, guint first, guint count, const float *in, float *out, guint n)
{
  const OndSection s = band->section;
  const guint latency = SKEW * (count - 1);
  const Floats lanes = to_floats ((Ints) lane_numbers ());
  const Ints is_used = lanes < (float) count;
  const Floats used = choose (is_used, splat (1), splat (0));
  const gsize place = band->n_sections - first - count;
  const Cascade before = {
    s.a0 * used,
    s.a1 * used,
    s.a2 * used,
    s.b1 * used,
    s.b2 * used,
    load (band->inputs[0] + place),
    load (band->inputs[1] + place),
    load (band->outputs[0] + place),
    load (band->outputs[1] + place),
    .frames = SKEW * lanes - (float) latency,
    .is_first = lanes == (float) (count - 1),
    .n_frames = (float) n,
  };
  Cascade c = before;
  gsize i = 0;

  for (; i < latency; i++)
    cascade_step (&c, i < n ? in[i] : 0, TRUE);

#pragma GCC unroll 4
  for (; i < n; i++)
    out[i - latency] = cascade_step (&c, in[i], FALSE);

  c.frames = before.frames + (float) i;

  for (; i < n + latency; i++)
    out[i - latency] = cascade_step (&c, 0, TRUE);

  store (band->inputs[0] + place, choose (is_used, c.x1, before.x1));
  store (band->inputs[1] + place, choose (is_used, c.x2, before.x2));
  store (band->outputs[0] + place, choose (is_used, c.y1, before.y1));
  store (band->outputs[1] + place, choose (is_used, c.y2, before.y2));
}

static void
filter_noise (OndNoiseBand *band, const float *noise, OndSlope level, float *out, guint n)
{
  const float gain = band->gain;
  const float clip = band->clip;
  const Floats beyond = load (out + n);
  float filtered[OND_KERNEL_MAX_FRAMES + OND_KERNEL_PADDING];
  const float *signal = noise;
  Walk levels = walk_begin (level);

  store (filtered + n, splat (0));

  for (guint first = 0; first < band->n_sections; first += OND_LANES) {
    run_sections (band, first, MIN (OND_LANES, band->n_sections - first), signal, filtered, n);
    signal = filtered;
  }

  for (gsize i = 0; i < n; i += OND_LANES)
    store (out + i, multiply_add (clamp (load (signal + i) * gain, -clip, clip),
                                  walk_next (&levels), load (out + i)));

  store (out + n, beyond);
}

/* A slow LFO stays on each entry of its table for a run of frames. */
typedef struct {
  OndSweep lfo;
  guint shortest; /* Apart from the first, each run has this many frames or one more. */
  guint length;   /* Of the present run. */
} Runs;

enum {
  ENTRY_WIDTH = 1 << OND_PHASE_SHIFT, /* As a phase. */
  LONGEST_RUN = 1 << 16,
};

INLINE Runs
runs_begin (const OndSweep *lfo)
{
  if (lfo->step == 0)
    return (Runs){ *lfo, LONGEST_RUN, LONGEST_RUN };

  return (Runs){ *lfo, (ENTRY_WIDTH - 1) / lfo->step,
                 (ENTRY_WIDTH - 1 - lfo->phase % ENTRY_WIDTH) / lfo->step + 1 };
}

INLINE float
runs_get_value (const Runs *self)
{
  return self->lfo.center + self->lfo.depth * self->lfo.wave[self->lfo.phase >> OND_PHASE_SHIFT];
}

INLINE void
runs_advance (Runs *self)
{
  const guint32 step = self->lfo.step;

  self->lfo.phase += self->length * step;
  self->length =
    self->shortest + (self->lfo.phase % ENTRY_WIDTH + self->shortest * step < ENTRY_WIDTH);
}

static void
sweep (const OndSweep *lfo, float *out, guint n)
{
  Runs runs = runs_begin (lfo);

  /* What a run writes past its end, the next one overwrites. */
  for (gsize i = 0, end; i < n; i = end, runs_advance (&runs)) {
    const Floats value = splat (runs_get_value (&runs));

    for (end = MIN (n, i + runs.length); i < end; i += OND_LANES)
      store (out + i, value);
  }
}

static void
read_lagged (const OndSweep *lag,
             const float *ring,
             guint head,
             guint mask,
             float mix,
             float *out,
             guint n)
{
  Runs runs = runs_begin (lag);

  for (guint i = 0, end; i < n; i = end, runs_advance (&runs)) {
    const guint earlier = head - (guint) runs_get_value (&runs);

    for (end = MIN (n, i + runs.length); i < end; i += OND_LANES)
      store (out + i, multiply_add (load (ring + ((head + i) & mask)), splat (1 - mix),
                                    load (ring + ((earlier + i) & mask)) * mix));
  }
}

const OndSourceKernels KERNEL_SET_NAME (ond_source_kernels_) = {
  .oscillate = KERNEL_SET_NAME (ond_oscillate_),
  .filter_noise = filter_noise,
  .sweep = sweep,
  .read_lagged = read_lagged,
};
