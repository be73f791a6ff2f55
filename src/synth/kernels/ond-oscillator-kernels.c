/* The loops of an oscillator.
 *
 * A voice takes a few short loops with its phases in memory between them, and not one long loop.
 * The processor can then work on many vectors at once. A table is read with plain loads, which beat
 * both the gather instruction and taking the indices out of a vector, or else as in
 * ond-lookup-avx512.h.
 */

#include "synth/kernels/ond-lanes.h"

#define HAS_PLANES (OND_LANES == 16)

#if HAS_PLANES
#include "synth/kernels/ond-lookup-avx512.h"
#endif

#define CENTS_PER_OCTAVE 1200.0F

/* In place of an OndTableKind. */
enum {
  NO_TABLE = OND_TABLE_SINE_2 + 1
};

enum {
  /* Arrays that lay exactly a page apart would slow each other down. */
  SCRATCH_FRAMES = OND_KERNEL_MAX_FRAMES + 8 * OND_KERNEL_PADDING
};

/* What passes from one loop to the next. Each holds a value for every frame. */
typedef struct {
  _Alignas(Floats) guint32 places[SCRATCH_FRAMES]; /* The phases at which a wave is read. */
  float bent[SCRATCH_FRAMES];                      /* The step after the pitch envelope. */
  float modulation[SCRATCH_FRAMES];
#if HAS_PLANES
  float samples[2][SCRATCH_FRAMES]; /* Of the carrier's wave, and of the second. */
#endif
} Scratch;

/* A phase that takes the same step in every frame. */
typedef struct {
  Phases next;
  Phases stride;
} Rotor;

/* A phase that takes a step of its own in every frame. */
typedef struct {
  Phases last; /* In every lane, the phase after the frames so far. */
  Phases each; /* The phase after each of the latest frames. */
} Tally;

INLINE Rotor
rotor_begin (guint32 first, guint32 step)
{
  return (Rotor){ first + step * lane_numbers (), splat_phase (step * OND_LANES) };
}

INLINE Phases
rotor_next (Rotor *self)
{
  const Phases phases = self->next;

  self->next += self->stride;

  return phases;
}

/* Returns the phases after @steps, or before them if @lags. */
INLINE Phases
tally_next (Tally *self, Phases steps, gboolean lags)
{
  const Phases sums = add_up (steps);

  self->each = self->last + sums;
  self->last += spread_last (sums);

  return lags ? self->each - steps : self->each;
}

/* The phase after @n frames, where the last vector may have gone further. */
INLINE guint32
tally_end (Tally self, guint n)
{
  return get_lane (self.each, (n - 1) % OND_LANES);
}

/* Drops the whole cycles from a step, which may be negative. */
INLINE Phases
to_phases (Floats step)
{
  const float rounder = 0x1.8p23F * (float) OND_PHASE_CYCLE;

  return (Phases) to_ints (step - ((step + rounder) - rounder));
}

INLINE Floats
bend (const OndOscillation *o, Floats cents)
{
  if (o->whole_cents)
    cents = to_floats (to_ints (cents));

  return (float) o->step * power_of_two (cents * (1 / CENTS_PER_OCTAVE));
}

/* With few lanes, even a sine is quicker to look up. */
static OndTableKind
get_kind (const OndTable *table)
{
  return OND_LANES > 4 ? table->kind : OND_TABLE_PLAIN;
}

/* Returns the source for read_wave(). Planes are read here, in a loop of their own. */
INLINE const float *
open_wave (OndTableKind kind, const OndTable *table, guint slot, Scratch *s, guint n)
{
#if HAS_PLANES
  if (kind == OND_TABLE_PLAIN) {
    read_planes (table, s->places, s->samples[slot], n);
    return s->samples[slot];
  }
#endif

  return table->wave.samples;
}

INLINE Floats
read_wave (OndTableKind kind, const float *source, const Scratch *s, gsize frame)
{
  if (kind != OND_TABLE_PLAIN)
    return work_out_sine (kind, load_phases (s->places + frame));

  return HAS_PLANES ? load (source + frame) : look_up_phases (source, s->places + frame);
}

static void
turn_steadily (guint32 first, guint32 step, guint32 *places, guint n)
{
  Rotor rotor = rotor_begin (first, step);

#pragma GCC unroll 4
  for (gsize i = 0; i < n; i += OND_LANES)
    store_phases (places + i, rotor_next (&rotor));
}

static void
trace_glide (const OndOscillation *shape, float *bent, guint n)
{
  const OndOscillation o = *shape;
  Walk cents = walk_begin (o.cents);

  for (gsize i = 0; i < n; i += OND_LANES)
    store (bent + i, bend (&o, walk_next (&cents)));
}

/* Each step is @ratio times the bent one, plus @fixed_step. Returns the phase at the end. */
static guint32
turn_gliding (guint32 phase, float ratio, guint32 fixed_step, gboolean lags, Scratch *s, guint n)
{
  Tally tally = { splat_phase (phase) };

  for (gsize i = 0; i < n; i += OND_LANES)
    store_phases (s->places + i,
                  tally_next (&tally, to_phases (load (s->bent + i) * ratio) + fixed_step, lags));

  return tally_end (tally, n);
}

INLINE void
read_modulator_as (OndTableKind kind, const OndTable *table, Scratch *s, guint n)
{
#if HAS_PLANES
  if (kind == OND_TABLE_PLAIN) {
    read_planes (table, s->places, s->modulation, n);
    return;
  }
#endif

  for (gsize i = 0; i < n; i += OND_LANES)
    store (s->modulation + i, read_wave (kind, table->wave.samples, s, i));
}

static void
read_modulator (const OndTable *table, Scratch *s, guint n)
{
  if (get_kind (table) == OND_TABLE_SINE_1)
    read_modulator_as (OND_TABLE_SINE_1, table, s, n);
  else if (get_kind (table) == OND_TABLE_SINE_2)
    read_modulator_as (OND_TABLE_SINE_2, table, s, n);
  else
    read_modulator_as (OND_TABLE_PLAIN, table, s, n);
}

/* A steady sine needs no places in memory. With a @level, it is added to @out. */
INLINE void
run_sine (OndTableKind kind, Rotor rotor, const OndSlope *level, float *out, guint n)
{
  Walk levels = walk_begin (level ? *level : (OndSlope){ 0 });

#pragma GCC unroll 2
  for (gsize i = 0; i < n; i += OND_LANES) {
    const Floats value = work_out_sine (kind, rotor_next (&rotor));

    store (out + i, level ? multiply_add (value, walk_next (&levels), load (out + i)) : value);
  }
}

static void
read_steady_modulator (const OndTable *table, guint32 phase, guint32 step, Scratch *s, guint n)
{
  const guint32 first = table->kind == OND_TABLE_SINE_1 ? phase : phase + step;

  if (get_kind (table) == OND_TABLE_SINE_1) {
    run_sine (OND_TABLE_SINE_1, rotor_begin (first, step), NULL, s->modulation, n);
  } else if (get_kind (table) == OND_TABLE_SINE_2) {
    run_sine (OND_TABLE_SINE_2, rotor_begin (first, step), NULL, s->modulation, n);
  } else {
    turn_steadily (first, step, s->places, n);
    read_modulator (table, s, n);
  }
}

/* The steps of a stretch whose pitch envelope stands still. */
typedef struct {
  float bent;
  guint32 carrier; /* Before the modulation. */
  guint32 modulator;
} Steps;

static Steps
find_steps (const OndOscillation *o)
{
  const gboolean is_bent = o->cents.start != 0;
  const Floats bent = is_bent ? bend (o, splat (o->cents.start)) : splat ((float) o->step);

  return (Steps){ get_first (bent),
                  is_bent && !o->ignores_pitch ? get_lane (to_phases (bent), 0) : o->step,
                  get_lane (to_phases (bent * o->ratio), 0) + o->fixed_step };
}

/* Turns the carrier by the modulation. Returns its phase at the end. */
INLINE guint32
modulate_as (gboolean glides,
             gboolean lags,
             const OndOscillation *shape,
             Steps steady,
             guint32 phase,
             Scratch *s,
             guint n)
{
  const OndOscillation o = *shape;
  Tally tally = { splat_phase (phase) };
  Walk range = walk_begin (o.range);

  if (!glides) {
    range.start *= steady.bent;
    range.slope *= steady.bent;
  }

  for (gsize i = 0; i < n; i += OND_LANES) {
    Floats swing = walk_next (&range) * load (s->modulation + i);
    Phases steps = splat_phase (steady.carrier);

    if (o.range_lfo)
      swing *= load (o.range_lfo + i);

    if (glides && !o.ignores_pitch)
      steps = to_phases (load (s->bent + i));

    steps += glides ? to_phases (swing * load (s->bent + i)) : (Phases) to_ints (swing);
    store_phases (s->places + i, tally_next (&tally, steps, lags));
  }

  return tally_end (tally, n);
}

/* Leaves the carrier's places in @s. */
static void
modulate (const OndOscillation *o,
          Steps steps,
          gboolean glides,
          OndPhasePair *phases,
          Scratch *s,
          guint n)
{
  const gboolean lags = o->modulator->kind == OND_TABLE_SINE_1;

  if (glides) {
    phases->modulator = turn_gliding (phases->modulator, o->ratio, o->fixed_step, lags, s, n);
    read_modulator (o->modulator, s, n);
    phases->carrier = modulate_as (TRUE, lags, o, steps, phases->carrier, s, n);
    return;
  }

  read_steady_modulator (o->modulator, phases->modulator, steps.modulator, s, n);
  phases->modulator += n * steps.modulator;

  if (lags)
    phases->carrier = modulate_as (FALSE, TRUE, o, steps, phases->carrier, s, n);
  else
    phases->carrier = modulate_as (FALSE, FALSE, o, steps, phases->carrier, s, n);
}

INLINE void
sound_as (OndTableKind first,
          guint second,
          const OndOscillation *shape,
          Scratch *s,
          float *out,
          guint n)
{
  const OndOscillation o = *shape;
  const float *firsts = open_wave (first, o.carrier, 0, s, n);
  const float *seconds = second != NO_TABLE ? open_wave (second, o.second, 1, s, n) : NULL;
  Walk level = walk_begin (o.level);
  Walk mix = walk_begin (o.mix);

  for (gsize i = 0; i < n; i += OND_LANES) {
    Floats value = read_wave (first, firsts, s, i);

    if (second != NO_TABLE) {
      Floats share = walk_next (&mix);

      if (o.mix_lfo)
        share = clamp (share + load (o.mix_lfo + i), 0, 1);

      value = multiply_add (read_wave (second, seconds, s, i) - value, share, value);
    }

    store (out + i, multiply_add (value, walk_next (&level), load (out + i)));
  }
}

#define PAIR(first, second) ((first) << 2 | (second))
#define CASE(first, second)                                                                        \
  case PAIR (first, second):                                                                       \
    sound_as (first, second, o, s, out, n);                                                        \
    break

static void
sound (const OndOscillation *o, Scratch *s, float *out, guint n)
{
  switch (PAIR (get_kind (o->carrier), o->second ? get_kind (o->second) : NO_TABLE)) {
    CASE (OND_TABLE_SINE_1, NO_TABLE);
    CASE (OND_TABLE_SINE_2, NO_TABLE);
    CASE (OND_TABLE_SINE_2, OND_TABLE_PLAIN);
    CASE (OND_TABLE_PLAIN, NO_TABLE);
    CASE (OND_TABLE_PLAIN, OND_TABLE_SINE_2);
    CASE (OND_TABLE_PLAIN, OND_TABLE_PLAIN);
  default:
    g_assert_not_reached ();
  }
}

static void
sound_steadily (const OndOscillation *o,
                guint32 first,
                guint32 step,
                Scratch *s,
                float *out,
                guint n)
{
  const OndTableKind kind = o->second ? OND_TABLE_PLAIN : get_kind (o->carrier);
  const OndSlope level = o->level;

  if (kind == OND_TABLE_SINE_1) {
    run_sine (OND_TABLE_SINE_1, rotor_begin (first, step), &level, out, n);
  } else if (kind == OND_TABLE_SINE_2) {
    run_sine (OND_TABLE_SINE_2, rotor_begin (first, step), &level, out, n);
  } else {
    turn_steadily (first, step, s->places, n);
    sound (o, s, out, n);
  }
}

void
KERNEL_SET_NAME (ond_oscillate_) (const OndOscillation *shape,
                                  OndPhasePair *phases,
                                  float *out,
                                  guint n)
{
  const gboolean glides = shape->cents.slope != 0 || shape->swings_far;
  const Steps steps = find_steps (shape);
  const Floats beyond = load (out + n);
  Scratch scratch;

  if (glides)
    trace_glide (shape, scratch.bent, n);

  if (shape->modulator) {
    modulate (shape, steps, glides, phases, &scratch, n);
    sound (shape, &scratch, out, n);
  } else if (glides && !shape->ignores_pitch) {
    phases->carrier = turn_gliding (phases->carrier, 1, 0, FALSE, &scratch, n);
    sound (shape, &scratch, out, n);
  } else {
    sound_steadily (shape, phases->carrier + steps.carrier, steps.carrier, &scratch, out, n);
    phases->carrier += n * steps.carrier;
  }

  store (out + n, beyond);
}
