/* The loops that make sound: oscillators, filtered noise and LFOs. */

#include "ond-lanes.h"

#define CENTS_PER_OCTAVE 1200.0F

/* In place of an OndTableKind. */
enum {
  NO_TABLE = OND_TABLE_SINE_2 + 1
};

/* What an oscillator's loop has to do. Each combination gets a loop of its own. */
typedef struct {
  guint carrier;
  guint modulator;
  gboolean mixes;
  gboolean glides; /* The pitch envelope moves, or the steps need wrapping. */
} Needs;

/* A phase, as it moves through a loop. */
typedef struct {
  Phases last; /* Every lane holds the phase after the frames so far. */
  Phases each; /* The phase after each of the latest frames. */
} Rotor;

INLINE Floats
read_wave (OndTableKind kind, const float *table, Phases phases)
{
  if (kind != OND_TABLE_PLAIN)
    return read_sine (kind, table, phases);

  return look_up (table, (Ints) (phases >> OND_PHASE_SHIFT));
}

/* Drops the whole cycles from a step, which may be negative. */
INLINE Phases
to_phases (Floats step)
{
  const float rounder = 0x1.8p23F * (float) OND_PHASE_CYCLE;

  return (Phases) to_ints (step - ((step + rounder) - rounder));
}

INLINE Floats
bend (float step, Floats cents, gboolean whole_cents)
{
  if (whole_cents)
    cents = to_floats (to_ints (cents));

  return step * power_of_two (cents * (1 / CENTS_PER_OCTAVE));
}

INLINE Rotor
rotor_begin (guint32 phase, Phases steps, gboolean is_steady)
{
  const Phases last = splat_phase (phase);

  return (Rotor){ last, is_steady ? last + steps * (lane_numbers () + 1 - OND_LANES) : last };
}

/* A steady rotor takes the same steps throughout, and so needs no running sum. */
INLINE Phases
rotor_turn (Rotor *self, Phases steps, gboolean is_steady)
{
  if (is_steady) {
    self->each += steps * OND_LANES;
  } else {
    const Phases sums = add_up (steps);

    self->each = self->last + sums;
    self->last += spread_last (sums);
  }

  return self->each;
}

/* The phase after @n frames, where the last vector may have gone further. */
INLINE guint32
rotor_end (Rotor self, guint n)
{
  guint32 lanes[OND_LANES];

  memcpy (lanes, &self.each, sizeof lanes);

  return lanes[(n - 1) % OND_LANES];
}

INLINE void
oscillate_as (Needs needs, const OndOscillation *shape, OndPhasePair *phases, float *out, guint n)
{
  const OndOscillation o = *shape;
  const gboolean is_steady = !needs.glides && needs.modulator == NO_TABLE;
  const gboolean is_bent = needs.glides || o.cents.start != 0;
  const guint32 lag = needs.modulator == OND_TABLE_SINE_1 ? G_MAXUINT32 : 0;
  const Floats beyond = load (out + n);
  Walk level = walk_begin (o.level);
  Walk range = walk_begin (o.range);
  Walk cents = walk_begin (o.cents);
  Walk mix = walk_begin (o.mix);
  Floats bent =
    is_bent ? bend ((float) o.step, cents.start, o.whole_cents) : splat ((float) o.step);
  Phases base = is_bent && !o.ignores_pitch ? to_phases (bent) : splat_phase (o.step);
  Phases modulator_steps = to_phases (bent * o.ratio) + o.fixed_step;
  Rotor carrier = rotor_begin (phases->carrier, base, is_steady);
  Rotor modulator = rotor_begin (phases->modulator, modulator_steps, !needs.glides);

  if (!needs.glides) {
    range.start *= bent;
    range.slope *= bent;
  }

  for (gsize i = 0; i < n; i += OND_LANES) {
    Phases steps;
    Phases place;
    Floats value;

    if (needs.glides) {
      bent = bend ((float) o.step, walk_next (&cents), o.whole_cents);
      modulator_steps = to_phases (bent * o.ratio) + o.fixed_step;

      if (!o.ignores_pitch)
        base = to_phases (bent);
    }

    steps = base;

    if (needs.modulator != NO_TABLE) {
      Floats swing = needs.glides ? bent * walk_next (&range) : walk_next (&range);

      if (o.range_lfo)
        swing *= load (o.range_lfo + i);

      place = rotor_turn (&modulator, modulator_steps, !needs.glides) - (modulator_steps & lag);
      swing *= read_wave (needs.modulator, o.modulator.samples, place);
      steps += needs.glides ? to_phases (swing) : (Phases) to_ints (swing);
    }

    place = rotor_turn (&carrier, steps, is_steady) - (steps & lag);
    value = read_wave (needs.carrier, o.carrier.samples, place);

    if (needs.mixes) {
      const Floats second = o.second.kind == OND_TABLE_PLAIN
                              ? read_wave (OND_TABLE_PLAIN, o.second.samples, place)
                              : read_wave (OND_TABLE_SINE_2, o.second.samples, place);
      Floats share = walk_next (&mix);

      if (o.mix_lfo)
        share = clamp (share + load (o.mix_lfo + i), 0, 1);

      value = multiply_add (second - value, share, value);
    }

    store (out + i, multiply_add (value, walk_next (&level), load (out + i)));
  }

  store (out + n, beyond);
  phases->carrier = rotor_end (carrier, n);

  if (needs.modulator != NO_TABLE)
    phases->modulator = rotor_end (modulator, n);
}

#define NEEDS_CODE(carrier, modulator, mixes, glides)                                              \
  ((carrier) << 4 | (modulator) << 2 | (mixes) << 1 | (glides))
#define CASE(carrier, modulator, mixes, glides)                                                    \
  case NEEDS_CODE (carrier, modulator, mixes, glides):                                             \
    oscillate_as ((Needs){ carrier, modulator, mixes, glides }, shape, phases, out, n);            \
    break
#define CASES(carrier, modulator, mixes)                                                           \
  CASE (carrier, modulator, mixes, FALSE);                                                         \
  CASE (carrier, modulator, mixes, TRUE)
#define CASES_OF_EAU_2(carrier, mixes)                                                             \
  CASES (carrier, NO_TABLE, mixes);                                                                \
  CASES (carrier, OND_TABLE_SINE_2, mixes);                                                        \
  CASES (carrier, OND_TABLE_PLAIN, mixes)

static void
oscillate (const OndOscillation *shape, OndPhasePair *phases, float *out, guint n)
{
  const guint modulator = shape->modulator.samples ? shape->modulator.kind : NO_TABLE;

  switch (NEEDS_CODE (shape->carrier.kind, modulator, shape->second.samples != NULL,
                      shape->cents.slope != 0 || shape->swings_far)) {
    CASES (OND_TABLE_SINE_1, NO_TABLE, FALSE);
    CASES (OND_TABLE_SINE_1, OND_TABLE_SINE_1, FALSE);
    CASES_OF_EAU_2 (OND_TABLE_SINE_2, FALSE);
    CASES_OF_EAU_2 (OND_TABLE_SINE_2, TRUE);
    CASES_OF_EAU_2 (OND_TABLE_PLAIN, FALSE);
    CASES_OF_EAU_2 (OND_TABLE_PLAIN, TRUE);
  default:
    g_assert_not_reached ();
  }
}

static void
filter_noise (OndNoiseBand *band, OndSlope level, float *out, guint n)
{
  OndNoiseBand b = *band;
  const OndSection s = b.section;

  for (guint i = 0; i < n; i++) {
    float x;

    b.noise = ond_noise_advance (b.noise);
    x = ond_noise_to_sample (b.noise);

    for (guint k = 0; k < b.n_sections; k++) {
      const float y = s.a0 * x + s.a1 * b.past[k][0] + s.a2 * b.past[k][1] +
                      s.b1 * b.past[k + 1][0] + s.b2 * b.past[k + 1][1];

      b.past[k][1] = b.past[k][0];
      b.past[k][0] = x;
      x = y;
    }

    b.past[b.n_sections][1] = b.past[b.n_sections][0];
    b.past[b.n_sections][0] = x;
    x *= b.gain;
    x = x > -b.clip ? x : -b.clip;
    out[i] += MIN (x, b.clip) * (level.start + level.slope * (level.first + (float) i));
  }

  *band = b;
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
  .oscillate = oscillate,
  .filter_noise = filter_noise,
  .sweep = sweep,
  .read_lagged = read_lagged,
};
