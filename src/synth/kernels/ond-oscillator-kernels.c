/* The oscillator's inner loops.
 *
 * A voice runs up to three short loops: the modulator, the carrier's phases, and the carrier's
 * wave. They pass values through memory, because the processor overlaps their iterations better
 * than those of one long loop. */

#include "synth/kernels/ond-lanes.h"

#define CENTS_PER_OCTAVE 1200.0F

enum {
  /* The extra frames keep the arrays from lying exactly a page apart, which is slow. */
  SCRATCH_FRAMES = OND_KERNEL_MAX_FRAMES + 8 * OND_KERNEL_PADDING
};

/* Per-frame values that pass from one loop to the next. */
typedef struct {
  _Alignas(Floats) guint32 phases[SCRATCH_FRAMES]; /* Shifted by get_shift(). */
  float bent[SCRATCH_FRAMES];                      /* The step after the pitch envelope. */
  float modulation[SCRATCH_FRAMES];
} Scratch;

/* A phase with a constant step. */
typedef struct {
  Phases next;
  Phases stride;
} SteadyPhase;

/* A phase whose step changes in every frame. */
typedef struct {
  Phases latest; /* The phase after each of the latest frames. */
  Phases history[4];
} PhaseAccumulator;

/* The phase steps while the pitch envelope is constant. */
typedef struct {
  float bent;
  guint32 carrier; /* Before the modulation. */
  guint32 modulator;
} Steps;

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
  self->latest += moving_sum (self->history, steps);

  return reads_first ? self->latest - steps : self->latest;
}

/* Returns the phase after @n frames, even if the last vector ran past them. */
INLINE guint32
accumulator_end (const PhaseAccumulator *self, guint n)
{
  return get_lane (self->latest, (n - 1) % OND_LANES);
}

/* Drops the whole cycles from a step, which may be negative. */
INLINE Phases
to_phases (Floats step)
{
  const float rounder = 0x1.8p23F * (float) OND_PHASE_CYCLE;

  return (Phases) to_ints (step - ((step + rounder) - rounder));
}

INLINE Floats
bend (guint32 step, gboolean whole_cents, Floats cents)
{
  if (whole_cents)
    cents = to_floats (to_ints (cents));

  return (float) step * power_of_two (cents * (1 / CENTS_PER_OCTAVE));
}

static Steps
find_steps (const OndOscillatorParams *o)
{
  const gboolean is_bent = o->cents.start != 0;
  const Floats bent =
    is_bent ? bend (o->step, o->whole_cents, splat (o->cents.start)) : splat ((float) o->step);

  return (Steps){ get_first (bent),
                  is_bent && !o->ignores_pitch ? get_lane (to_phases (bent), 0) : o->step,
                  get_lane (to_phases (bent * o->ratio), 0) + o->fixed_step };
}

INLINE OndWaveTableKind
get_kind (const OndWaveTable *table)
{
  return COMPUTES_SINES ? table->kind : OND_WAVE_TABLE_PLAIN;
}

/* The gain that the values of read_wave() still need. */
INLINE float
get_gain (OndWaveTableKind kind)
{
  return kind == OND_WAVE_TABLE_PLAIN ? 1 : SINE_GAIN;
}

/* A table is read by index, and one shift of a vector is cheaper than one for each lane. */
INLINE guint
get_shift (OndWaveTableKind kind)
{
  return kind == OND_WAVE_TABLE_PLAIN ? OND_PHASE_SHIFT : 0;
}

INLINE Floats
read_wave (OndWaveTableKind kind, const OndWaveTable *table, const Scratch *s, gsize frame)
{
  if (kind == OND_WAVE_TABLE_PLAIN)
    return read_entries (&table->wave, s->phases + frame);

  return compute_sine (kind, load_phases (s->phases + frame));
}

static void
fill_steady_indices (guint32 first, guint32 step, Scratch *s, guint n)
{
  SteadyPhase steady_phase = steady_phase_begin (first, step);

#pragma GCC unroll 4
  for (gsize i = 0; i < n; i += OND_LANES)
    store_phases (s->phases + i, steady_phase_next (&steady_phase) >> OND_PHASE_SHIFT);
}

static void
fill_bent_steps (const OndOscillatorParams *o, Scratch *restrict s, guint n)
{
  RampIter cents = ramp_iter_begin (o->cents, 1);

  for (gsize i = 0; i < n; i += OND_LANES)
    store (s->bent + i, bend (o->step, o->whole_cents, ramp_iter_next (&cents)));
}

/* Each step is @ratio times the bent one, plus @fixed_step. Returns the phase at the end. */
static guint32
fill_gliding_phases (guint32 phase,
                     float ratio,
                     guint32 fixed_step,
                     gboolean reads_first,
                     guint shift,
                     Scratch *s,
                     guint n)
{
  PhaseAccumulator accumulator = { splat_phase (phase) };

  for (gsize i = 0; i < n; i += OND_LANES) {
    const Phases steps = to_phases (load (s->bent + i) * ratio) + fixed_step;

    store_phases (s->phases + i, accumulator_next (&accumulator, steps, reads_first) >> shift);
  }

  return accumulator_end (&accumulator, n);
}

INLINE void
read_modulator_as (OndWaveTableKind kind, const OndWaveTable *table, Scratch *s, guint n)
{
  for (gsize i = 0; i < n; i += OND_LANES)
    store (s->modulation + i, read_wave (kind, table, s, i));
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

/* A steady sine needs no phases in memory. */
INLINE void
read_steady_sine (OndWaveTableKind kind, guint32 first, guint32 step, Scratch *s, guint n)
{
  SteadyPhase steady_phase = steady_phase_begin (first, step);

#pragma GCC unroll 2
  for (gsize i = 0; i < n; i += OND_LANES)
    store (s->modulation + i, compute_sine (kind, steady_phase_next (&steady_phase)));
}

static void
read_steady_modulator (const OndWaveTable *table, guint32 phase, guint32 step, Scratch *s, guint n)
{
  const guint32 first = table->kind == OND_WAVE_TABLE_SINE_1 ? phase : phase + step;

  if (get_kind (table) == OND_WAVE_TABLE_SINE_1) {
    read_steady_sine (OND_WAVE_TABLE_SINE_1, first, step, s, n);
  } else if (get_kind (table) == OND_WAVE_TABLE_SINE_2) {
    read_steady_sine (OND_WAVE_TABLE_SINE_2, first, step, s, n);
  } else {
    fill_steady_indices (first, step, s, n);
    read_modulator (table, s, n);
  }
}

INLINE OndWaveTableKind
get_carrier_kind (const OndOscillatorParams *o)
{
  return o->pair ? OND_WAVE_TABLE_PLAIN : get_kind (o->carrier);
}

/* Fills in the carrier's modulated phases, and returns its final phase. */
INLINE guint32
modulate_as (gboolean glides,
             gboolean reads_first,
             guint shift,
             const float *lfo,
             const OndOscillatorParams *o,
             Steps steady,
             guint32 phase,
             Scratch *s,
             guint n)
{
  const gboolean follows_pitch = glides && !o->ignores_pitch;
  PhaseAccumulator accumulator = { splat_phase (phase) };
  RampIter range =
    ramp_iter_begin (o->range, get_gain (get_kind (o->modulator)) * (glides ? 1 : steady.bent));

#pragma GCC unroll 2
  for (gsize i = 0; i < n; i += OND_LANES) {
    Floats deviation = ramp_iter_next (&range) * load (s->modulation + i);
    Phases steps = follows_pitch ? to_phases (load (s->bent + i)) : splat_phase (steady.carrier);

    if (lfo)
      deviation *= load (lfo + i);

    steps += glides ? to_phases (deviation * load (s->bent + i)) : (Phases) to_ints (deviation);
    store_phases (s->phases + i, accumulator_next (&accumulator, steps, reads_first) >> shift);
  }

  return accumulator_end (&accumulator, n);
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
  const guint shift = get_shift (get_carrier_kind (o));
  const float *lfo = o->range_lfo;

  if (glides) {
    phases->modulator =
      fill_gliding_phases (phases->modulator, o->ratio, o->fixed_step, reads_first,
                           get_shift (get_kind (o->modulator)), s, n);
    read_modulator (o->modulator, s, n);
    phases->carrier = modulate_as (TRUE, reads_first, shift, lfo, o, steps, phases->carrier, s, n);
    return;
  }

  read_steady_modulator (o->modulator, phases->modulator, steps.modulator, s, n);
  phases->modulator += n * steps.modulator;

#define MODULATE(reads_first, shift)                                                               \
  (lfo ? modulate_as (FALSE, reads_first, shift, lfo, o, steps, phases->carrier, s, n)             \
       : modulate_as (FALSE, reads_first, shift, NULL, o, steps, phases->carrier, s, n))

  if (reads_first)
    phases->carrier = shift ? MODULATE (TRUE, OND_PHASE_SHIFT) : MODULATE (TRUE, 0);
  else
    phases->carrier = shift ? MODULATE (FALSE, OND_PHASE_SHIFT) : MODULATE (FALSE, 0);
}

INLINE void
add_wave (OndWaveTableKind kind,
          const OndOscillatorParams *o,
          const Scratch *s,
          float *out,
          guint n)
{
  const OndWaveTable *table = o->carrier;
  const float *base = o->base;
  RampIter level = ramp_iter_begin (o->level, get_gain (kind));

#pragma GCC unroll 2
  for (gsize i = 0; i < n; i += OND_LANES)
    store (out + i,
           multiply_add (read_wave (kind, table, s, i), ramp_iter_next (&level), load (base + i)));
}

INLINE void
add_pair (const float *lfo, const OndOscillatorParams *o, const Scratch *s, float *out, guint n)
{
  const OndWavePair *pair = o->pair;
  const float *base = o->base;
  RampIter level = ramp_iter_begin (o->level, 1);
  RampIter mix = ramp_iter_begin (o->mix, 1);

  for (gsize i = 0; i < n; i += OND_LANES) {
    const Floats ramp = ramp_iter_next (&mix);
    const Floats weight = lfo ? clamp (ramp + load (lfo + i), 0, 1) : ramp;
    Floats firsts;
    Floats differences;

    read_entry_pairs (pair, s->phases + i, &firsts, &differences);
    store (out + i, multiply_add (multiply_add (differences, weight, firsts),
                                  ramp_iter_next (&level), load (base + i)));
  }
}

static void
add_carrier (const OndOscillatorParams *o, const Scratch *s, float *out, guint n)
{
  if (o->pair && o->mix_lfo)
    add_pair (o->mix_lfo, o, s, out, n);
  else if (o->pair)
    add_pair (NULL, o, s, out, n);
  else if (get_kind (o->carrier) == OND_WAVE_TABLE_SINE_1)
    add_wave (OND_WAVE_TABLE_SINE_1, o, s, out, n);
  else if (get_kind (o->carrier) == OND_WAVE_TABLE_SINE_2)
    add_wave (OND_WAVE_TABLE_SINE_2, o, s, out, n);
  else
    add_wave (OND_WAVE_TABLE_PLAIN, o, s, out, n);
}

INLINE void
add_steady_sine (OndWaveTableKind kind,
                 const OndOscillatorParams *o,
                 SteadyPhase steady_phase,
                 float *out,
                 guint n)
{
  const float *base = o->base;
  RampIter level = ramp_iter_begin (o->level, SINE_GAIN);

#pragma GCC unroll 2
  for (gsize i = 0; i < n; i += OND_LANES)
    store (out + i, multiply_add (compute_sine (kind, steady_phase_next (&steady_phase)),
                                  ramp_iter_next (&level), load (base + i)));
}

static void
add_steady_carrier (const OndOscillatorParams *o,
                    guint32 first,
                    guint32 step,
                    Scratch *s,
                    float *out,
                    guint n)
{
  const OndWaveTableKind kind = get_carrier_kind (o);

  if (kind == OND_WAVE_TABLE_SINE_1) {
    add_steady_sine (OND_WAVE_TABLE_SINE_1, o, steady_phase_begin (first, step), out, n);
  } else if (kind == OND_WAVE_TABLE_SINE_2) {
    add_steady_sine (OND_WAVE_TABLE_SINE_2, o, steady_phase_begin (first, step), out, n);
  } else {
    fill_steady_indices (first, step, s, n);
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
    fill_bent_steps (params, &scratch, n);

  if (params->modulator) {
    modulate (params, steps, glides, phases, &scratch, n);
    add_carrier (params, &scratch, out, n);
  } else if (glides && !params->ignores_pitch) {
    phases->carrier = fill_gliding_phases (phases->carrier, 1, 0, FALSE,
                                           get_shift (get_carrier_kind (params)), &scratch, n);
    add_carrier (params, &scratch, out, n);
  } else {
    add_steady_carrier (params, phases->carrier + steps.carrier, steps.carrier, &scratch, out, n);
    phases->carrier += n * steps.carrier;
  }

  store (out + n, past_end);
}
