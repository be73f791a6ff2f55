/* The oscillator's inner loops.
 *
 * A voice runs several short loops that pass phases through memory, because the processor overlaps
 * their iterations better than those of one long loop. Tables are read as in ond-lookup-avx512.h,
 * or else with scalar loads, which beat both gathering and extracting the indices from a vector. */

#include "synth/kernels/ond-lanes.h"

#define HAS_PLANES (OND_LANES == 16)

#if HAS_PLANES
#include "synth/kernels/ond-lookup-avx512.h"
#endif

#define CENTS_PER_OCTAVE 1200.0F

/* In place of an OndWaveTableKind. */
enum {
  NO_TABLE = OND_WAVE_TABLE_SINE_2 + 1
};

enum {
  /* The extra frames keep the arrays from lying exactly a page apart, which is slow. */
  SCRATCH_FRAMES = OND_KERNEL_MAX_FRAMES + 8 * OND_KERNEL_PADDING
};

/* Per-frame values that pass from one loop to the next. */
typedef struct {
  _Alignas(Floats) guint32 phases[SCRATCH_FRAMES]; /* The phases at which a wave is read. */
  float bent[SCRATCH_FRAMES];                      /* The step after the pitch envelope. */
  float modulation[SCRATCH_FRAMES];
#if HAS_PLANES
  float samples[2][SCRATCH_FRAMES]; /* Of the carrier's wave, and of the second. */
#endif
} Scratch;

/* A phase with a constant step. */
typedef struct {
  Phases next;
  Phases stride;
} SteadyPhase;

/* A phase whose step changes in every frame. */
typedef struct {
  Phases last;   /* In every lane, the phase after the frames so far. */
  Phases latest; /* The phase after each of the latest frames. */
} PhaseAccumulator;

INLINE SteadyPhase
steady_phase_begin (guint32 first, guint32 step)
{
  return (SteadyPhase){ first + step * lane_numbers (), splat_phase (step * OND_LANES) };
}

INLINE Phases
steady_phase_next (SteadyPhase *self)
{
  const Phases phases = self->next;

  self->next += self->stride;

  return phases;
}

/* Returns the phases after @steps, or before them if @reads_first. */
INLINE Phases
accumulator_next (PhaseAccumulator *self, Phases steps, gboolean reads_first)
{
  const Phases sums = prefix_sum (steps);

  self->latest = self->last + sums;
  self->last += broadcast_last (sums);

  return reads_first ? self->latest - steps : self->latest;
}

/* Returns the phase after @n frames, even if the last vector ran past them. */
INLINE guint32
accumulator_end (PhaseAccumulator self, guint n)
{
  return get_lane (self.latest, (n - 1) % OND_LANES);
}

/* Drops the whole cycles from a step, which may be negative. */
INLINE Phases
to_phases (Floats step)
{
  const float rounder = 0x1.8p23F * (float) OND_PHASE_CYCLE;

  return (Phases) to_ints (step - ((step + rounder) - rounder));
}

INLINE Floats
bend (const OndOscillatorParams *o, Floats cents)
{
  if (o->whole_cents)
    cents = to_floats (to_ints (cents));

  return (float) o->step * power_of_two (cents * (1 / CENTS_PER_OCTAVE));
}

/* With 4 lanes or fewer, looking a sine up is faster than computing it. */
static OndWaveTableKind
get_kind (const OndWaveTable *table)
{
  return OND_LANES > 4 ? table->kind : OND_WAVE_TABLE_PLAIN;
}

/* Returns the source for read_wave(). Planes are read here, in a loop of their own. */
INLINE const float *
prepare_wave (OndWaveTableKind kind, const OndWaveTable *table, guint slot, Scratch *s, guint n)
{
#if HAS_PLANES
  if (kind == OND_WAVE_TABLE_PLAIN) {
    read_planes (table, s->phases, s->samples[slot], n);
    return s->samples[slot];
  }
#endif

  return table->wave.samples;
}

INLINE Floats
read_wave (OndWaveTableKind kind, const float *source, const Scratch *s, gsize frame)
{
  if (kind != OND_WAVE_TABLE_PLAIN)
    return compute_sine (kind, load_phases (s->phases + frame));

  return HAS_PLANES ? load (source + frame) : look_up_phases (source, s->phases + frame);
}

static void
fill_steady_phases (guint32 first, guint32 step, guint32 *phases, guint n)
{
  SteadyPhase steady_phase = steady_phase_begin (first, step);

#pragma GCC unroll 4
  for (gsize i = 0; i < n; i += OND_LANES)
    store_phases (phases + i, steady_phase_next (&steady_phase));
}

static void
fill_bent_steps (const OndOscillatorParams *params, float *bent, guint n)
{
  const OndOscillatorParams o = *params;
  RampIter cents = ramp_iter_begin (o.cents);

  for (gsize i = 0; i < n; i += OND_LANES)
    store (bent + i, bend (&o, ramp_iter_next (&cents)));
}

/* Each step is @ratio times the bent one, plus @fixed_step. Returns the phase at the end. */
static guint32
fill_gliding_phases (guint32 phase,
                     float ratio,
                     guint32 fixed_step,
                     gboolean reads_first,
                     Scratch *s,
                     guint n)
{
  PhaseAccumulator accumulator = { splat_phase (phase) };

  for (gsize i = 0; i < n; i += OND_LANES)
    store_phases (s->phases + i,
                  accumulator_next (&accumulator,
                                    to_phases (load (s->bent + i) * ratio) + fixed_step,
                                    reads_first));

  return accumulator_end (accumulator, n);
}

INLINE void
read_modulator_as (OndWaveTableKind kind, const OndWaveTable *table, Scratch *s, guint n)
{
#if HAS_PLANES
  if (kind == OND_WAVE_TABLE_PLAIN) {
    read_planes (table, s->phases, s->modulation, n);
    return;
  }
#endif

  for (gsize i = 0; i < n; i += OND_LANES)
    store (s->modulation + i, read_wave (kind, table->wave.samples, s, i));
}

static void
read_modulator (const OndWaveTable *table, Scratch *s, guint n)
{
  if (get_kind (table) == OND_WAVE_TABLE_SINE_1)
    read_modulator_as (OND_WAVE_TABLE_SINE_1, table, s, n);
  else if (get_kind (table) == OND_WAVE_TABLE_SINE_2)
    read_modulator_as (OND_WAVE_TABLE_SINE_2, table, s, n);
  else
    read_modulator_as (OND_WAVE_TABLE_PLAIN, table, s, n);
}

/* A steady sine needs no phases in memory. With a @level, it is added to @out. */
INLINE void
run_sine (OndWaveTableKind kind,
          SteadyPhase steady_phase,
          const OndLinearRamp *level,
          float *out,
          guint n)
{
  RampIter levels = ramp_iter_begin (level ? *level : (OndLinearRamp){ 0 });

#pragma GCC unroll 2
  for (gsize i = 0; i < n; i += OND_LANES) {
    const Floats value = compute_sine (kind, steady_phase_next (&steady_phase));

    store (out + i, level ? multiply_add (value, ramp_iter_next (&levels), load (out + i)) : value);
  }
}

static void
read_steady_modulator (const OndWaveTable *table, guint32 phase, guint32 step, Scratch *s, guint n)
{
  const guint32 first = table->kind == OND_WAVE_TABLE_SINE_1 ? phase : phase + step;

  if (get_kind (table) == OND_WAVE_TABLE_SINE_1) {
    run_sine (OND_WAVE_TABLE_SINE_1, steady_phase_begin (first, step), NULL, s->modulation, n);
  } else if (get_kind (table) == OND_WAVE_TABLE_SINE_2) {
    run_sine (OND_WAVE_TABLE_SINE_2, steady_phase_begin (first, step), NULL, s->modulation, n);
  } else {
    fill_steady_phases (first, step, s->phases, n);
    read_modulator (table, s, n);
  }
}

/* The phase steps while the pitch envelope is constant. */
typedef struct {
  float bent;
  guint32 carrier; /* Before the modulation. */
  guint32 modulator;
} Steps;

static Steps
find_steps (const OndOscillatorParams *o)
{
  const gboolean is_bent = o->cents.start != 0;
  const Floats bent = is_bent ? bend (o, splat (o->cents.start)) : splat ((float) o->step);

  return (Steps){ get_first (bent),
                  is_bent && !o->ignores_pitch ? get_lane (to_phases (bent), 0) : o->step,
                  get_lane (to_phases (bent * o->ratio), 0) + o->fixed_step };
}

/* Fills in the carrier's modulated phases, and returns its final phase. */
INLINE guint32
modulate_as (gboolean glides,
             gboolean reads_first,
             const OndOscillatorParams *params,
             Steps steady,
             guint32 phase,
             Scratch *s,
             guint n)
{
  const OndOscillatorParams o = *params;
  PhaseAccumulator accumulator = { splat_phase (phase) };
  RampIter range = ramp_iter_begin (o.range);

  if (!glides) {
    range.start *= steady.bent;
    range.slope *= steady.bent;
  }

  for (gsize i = 0; i < n; i += OND_LANES) {
    Floats deviation = ramp_iter_next (&range) * load (s->modulation + i);
    Phases steps = splat_phase (steady.carrier);

    if (o.range_lfo)
      deviation *= load (o.range_lfo + i);

    if (glides && !o.ignores_pitch)
      steps = to_phases (load (s->bent + i));

    steps += glides ? to_phases (deviation * load (s->bent + i)) : (Phases) to_ints (deviation);
    store_phases (s->phases + i, accumulator_next (&accumulator, steps, reads_first));
  }

  return accumulator_end (accumulator, n);
}

/* Leaves the carrier's phases in @s. */
static void
modulate (const OndOscillatorParams *o,
          Steps steps,
          gboolean glides,
          OndPhasePair *phases,
          Scratch *s,
          guint n)
{
  const gboolean reads_first = o->modulator->kind == OND_WAVE_TABLE_SINE_1;

  if (glides) {
    phases->modulator =
      fill_gliding_phases (phases->modulator, o->ratio, o->fixed_step, reads_first, s, n);
    read_modulator (o->modulator, s, n);
    phases->carrier = modulate_as (TRUE, reads_first, o, steps, phases->carrier, s, n);
    return;
  }

  read_steady_modulator (o->modulator, phases->modulator, steps.modulator, s, n);
  phases->modulator += n * steps.modulator;

  if (reads_first)
    phases->carrier = modulate_as (FALSE, TRUE, o, steps, phases->carrier, s, n);
  else
    phases->carrier = modulate_as (FALSE, FALSE, o, steps, phases->carrier, s, n);
}

INLINE void
add_carrier_as (OndWaveTableKind first,
                guint second,
                const OndOscillatorParams *params,
                Scratch *s,
                float *out,
                guint n)
{
  const OndOscillatorParams o = *params;
  const float *firsts = prepare_wave (first, o.carrier, 0, s, n);
  const float *seconds = second != NO_TABLE ? prepare_wave (second, o.second, 1, s, n) : NULL;
  RampIter level = ramp_iter_begin (o.level);
  RampIter mix = ramp_iter_begin (o.mix);

  for (gsize i = 0; i < n; i += OND_LANES) {
    Floats value = read_wave (first, firsts, s, i);

    if (second != NO_TABLE) {
      Floats weight = ramp_iter_next (&mix);

      if (o.mix_lfo)
        weight = clamp (weight + load (o.mix_lfo + i), 0, 1);

      value = multiply_add (read_wave (second, seconds, s, i) - value, weight, value);
    }

    store (out + i, multiply_add (value, ramp_iter_next (&level), load (out + i)));
  }
}

#define PAIR(first, second) ((first) << 2 | (second))
#define CASE(first, second)                                                                        \
  case PAIR (first, second):                                                                       \
    add_carrier_as (first, second, o, s, out, n);                                                  \
    break

static void
add_carrier (const OndOscillatorParams *o, Scratch *s, float *out, guint n)
{
  switch (PAIR (get_kind (o->carrier), o->second ? get_kind (o->second) : NO_TABLE)) {
    CASE (OND_WAVE_TABLE_SINE_1, NO_TABLE);
    CASE (OND_WAVE_TABLE_SINE_2, NO_TABLE);
    CASE (OND_WAVE_TABLE_SINE_2, OND_WAVE_TABLE_PLAIN);
    CASE (OND_WAVE_TABLE_PLAIN, NO_TABLE);
    CASE (OND_WAVE_TABLE_PLAIN, OND_WAVE_TABLE_SINE_2);
    CASE (OND_WAVE_TABLE_PLAIN, OND_WAVE_TABLE_PLAIN);
  default:
    g_assert_not_reached ();
  }
}

static void
add_steady_carrier (const OndOscillatorParams *o,
                    guint32 first,
                    guint32 step,
                    Scratch *s,
                    float *out,
                    guint n)
{
  const OndWaveTableKind kind = o->second ? OND_WAVE_TABLE_PLAIN : get_kind (o->carrier);
  const OndLinearRamp level = o->level;

  if (kind == OND_WAVE_TABLE_SINE_1) {
    run_sine (OND_WAVE_TABLE_SINE_1, steady_phase_begin (first, step), &level, out, n);
  } else if (kind == OND_WAVE_TABLE_SINE_2) {
    run_sine (OND_WAVE_TABLE_SINE_2, steady_phase_begin (first, step), &level, out, n);
  } else {
    fill_steady_phases (first, step, s->phases, n);
    add_carrier (o, s, out, n);
  }
}

void
KERNEL_SET_NAME (ond_oscillate_) (const OndOscillatorParams *params,
                                  OndPhasePair *phases,
                                  float *out,
                                  guint n)
{
  const gboolean glides = params->cents.slope != 0 || params->has_large_deviation;
  const Steps steps = find_steps (params);
  const Floats past_end = load (out + n);
  Scratch scratch;

  if (glides)
    fill_bent_steps (params, scratch.bent, n);

  if (params->modulator) {
    modulate (params, steps, glides, phases, &scratch, n);
    add_carrier (params, &scratch, out, n);
  } else if (glides && !params->ignores_pitch) {
    phases->carrier = fill_gliding_phases (phases->carrier, 1, 0, FALSE, &scratch, n);
    add_carrier (params, &scratch, out, n);
  } else {
    add_steady_carrier (params, phases->carrier + steps.carrier, steps.carrier, &scratch, out, n);
    phases->carrier += n * steps.carrier;
  }

  store (out + n, past_end);
}
