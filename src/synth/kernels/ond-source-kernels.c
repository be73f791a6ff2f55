/* The loops that make sound: oscillators, filtered noise and LFOs. */

#include "ond-lanes.h"

#define CENTS_PER_OCTAVE 1200.0F

/* How a wave is read. */
typedef enum {
  READ_NOTHING,
  READ_SINE,
  READ_TABLE,
} Reading;

/* What an oscillator's loop has to do. Each combination gets a loop of its own. */
typedef struct {
  Reading carrier;
  Reading modulator;
  gboolean mixes;
  gboolean glides; /* The pitch envelope is moving. */
} Needs;

/* A phase, as it moves through a loop. */
typedef struct {
  Phases last; /* Every lane holds the phase after the frames so far. */
  Phases each; /* The phase after each of the latest frames. */
} Rotor;

INLINE Reading
get_reading (OndTable table)
{
  if (!table.samples)
    return READ_NOTHING;

  return table.kind == OND_TABLE_PLAIN ? READ_TABLE : READ_SINE;
}

INLINE Floats
read_wave (Reading reading, OndTable table, Phases phases)
{
  if (reading == READ_SINE)
    return read_sine (table, phases);

  return look_up (table.samples, (Ints) (phases >> OND_PHASE_SHIFT));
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
  const gboolean is_steady = !needs.glides && needs.modulator == READ_NOTHING;
  const gboolean is_bent = needs.glides || o.cents.start != 0;
  const Phases lag = splat_phase (o.reads_first ? G_MAXUINT32 : 0);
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

    if (needs.modulator != READ_NOTHING) {
      Floats swing = bent * walk_next (&range);

      if (o.range_lfo)
        swing *= load (o.range_lfo + i);

      place = rotor_turn (&modulator, modulator_steps, !needs.glides) - (modulator_steps & lag);
      steps += to_phases (swing * read_wave (needs.modulator, o.modulator, place));
    }

    place = rotor_turn (&carrier, steps, is_steady) - (steps & lag);
    value = read_wave (needs.carrier, o.carrier, place);

    if (needs.mixes) {
      const Floats second = read_wave (get_reading (o.second), o.second, place);
      Floats share = walk_next (&mix);

      if (o.mix_lfo)
        share = clamp (share + load (o.mix_lfo + i), 0, 1);

      value = multiply_add (second - value, share, value);
    }

    store (out + i, multiply_add (value, walk_next (&level), load (out + i)));
  }

  store (out + n, beyond);
  phases->carrier = rotor_end (carrier, n);

  if (needs.modulator != READ_NOTHING)
    phases->modulator = rotor_end (modulator, n);
}

#define NEEDS_CODE(carrier, modulator, mixes, glides)                                              \
  ((carrier) << 4 | (modulator) << 2 | (mixes) << 1 | (glides))
#define CASE(carrier, modulator, mixes, glides)                                                    \
  case NEEDS_CODE (carrier, modulator, mixes, glides):                                             \
    oscillate_as ((Needs){ carrier, modulator, mixes, glides }, shape, phases, out, n);            \
    break
#define CASES(carrier, modulator)                                                                  \
  CASE (carrier, modulator, FALSE, FALSE);                                                         \
  CASE (carrier, modulator, FALSE, TRUE);                                                          \
  CASE (carrier, modulator, TRUE, FALSE);                                                          \
  CASE (carrier, modulator, TRUE, TRUE)

static void
oscillate (const OndOscillation *shape, OndPhasePair *phases, float *out, guint n)
{
  switch (NEEDS_CODE (get_reading (shape->carrier), get_reading (shape->modulator),
                      shape->second.samples != NULL, shape->cents.slope != 0)) {
    CASES (READ_SINE, READ_NOTHING);
    CASES (READ_SINE, READ_SINE);
    CASES (READ_SINE, READ_TABLE);
    CASES (READ_TABLE, READ_NOTHING);
    CASES (READ_TABLE, READ_SINE);
    CASES (READ_TABLE, READ_TABLE);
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

INLINE void
sweep_as (Reading reading, OndSweep lfo, float *out, guint n)
{
  Phases phases = lfo.phase + lfo.step * lane_numbers ();

  for (gsize i = 0; i < n; i += OND_LANES) {
    store (out + i, multiply_add (read_wave (reading, lfo.table, phases), splat (lfo.depth),
                                  splat (lfo.center)));
    phases += lfo.step * OND_LANES;
  }
}

static void
sweep (const OndSweep *lfo, float *out, guint n)
{
  if (get_reading (lfo->table) == READ_SINE)
    sweep_as (READ_SINE, *lfo, out, n);
  else
    sweep_as (READ_TABLE, *lfo, out, n);
}

const OndSourceKernels KERNEL_SET_NAME (ond_source_kernels_) = {
  .oscillate = oscillate,
  .filter_noise = filter_noise,
  .sweep = sweep,
};
