/* The clock cycles that each inner loop takes, with its data in the L1 cache. */

#include "ond-bench.h"
#include "synth/kernels/ond-kernels.h"

#include <math.h>

enum {
  N_FRAMES = OND_KERNEL_MAX_FRAMES,
  ROOM = N_FRAMES + OND_KERNEL_PADDING,
  /* A round is so short that some run undisturbed even on a busy machine. */
  N_ROUNDS = 10000,
  N_CALLS = 8,
  N_OPERATIONS = 20000,
};

typedef struct {
  const char *name;
  void (*run) (const OndOscillatorParams *params);
  OndOscillatorParams params;
} Loop;

static _Alignas(64) float buffers[3][ROOM];
static const OndKernels *kernels;

/* Each operation waits for the last, and takes one cycle on every processor. */
static double
time_cycle (void)
{
  const double start = ond_bench_get_wall_ms ();
  guint64 sum = 1;

#pragma GCC unroll 16
  for (guint i = 0; i < N_OPERATIONS; i++) {
    sum ^= i;
    __asm__ volatile("" : "+r"(sum));
  }

  return (ond_bench_get_wall_ms () - start) / N_OPERATIONS;
}

static void
run_oscillator (const OndOscillatorParams *params)
{
  kernels->source->oscillate (params, &(OndPhasePair){ 0 }, buffers[0], N_FRAMES);
}

static void
run_mix (const OndOscillatorParams *params)
{
  kernels->signal->add_to_both ((float *[]){ buffers[0], buffers[1] }, buffers[2],
                                (float[]){ 0.5F, 0.25F }, N_FRAMES);
}

static void
run_echo (const OndOscillatorParams *params)
{
  kernels->signal->echo (&(OndEchoBuffers){ buffers[2], buffers[0], buffers[1], buffers[1] },
                         &(OndEchoGains){ 0.5F, 0.5F, 0.5F, 0.5F, 0.5F }, N_FRAMES);
}

static Loop
make_voice (const char *name,
            const OndWaveTable *carrier,
            const OndWavePair *pair,
            const OndWaveTable *modulator)
{
  const OndLinearRamp ramp = { 0.5F, 0.0001F };

  return (Loop){ name,
                 run_oscillator,
                 { .carrier = carrier,
                   .pair = pair,
                   .modulator = modulator,
                   .step = ond_phase_from_cycles (440.0 / 48000),
                   .ratio = 2,
                   .level = ramp,
                   .range = ramp,
                   .mix = ramp,
                   .base = buffers[0] } };
}

static double
time_call (const Loop *loop)
{
  const double start = ond_bench_get_wall_ms ();

  for (guint i = 0; i < N_CALLS; i++)
    loop->run (&loop->params);

  return (ond_bench_get_wall_ms () - start) / N_CALLS;
}

int
main (void)
{
  const OndWaveTable *sine = ond_wave_table_get_sine (OND_REVISION_2);
  const OndWaveTable *saw = ond_wave_table_get_shape (OND_SHAPE_SAW);
  g_autofree OndWavePair *pair = ond_wave_pair_new (&saw->wave, &sine->wave);
  const Loop loops[] = {
    make_voice ("A sine of EAU 1", ond_wave_table_get_sine (OND_REVISION_1), NULL, NULL),
    make_voice ("A wave table", saw, NULL, NULL),
    make_voice ("Two mixed wave tables", saw, pair, NULL),
    make_voice ("FM of a sine in EAU 2", sine, NULL, sine),
    make_voice ("FM of a wave table", saw, NULL, sine),
    { "Mixing into both sides", run_mix },
    { "One side of a delay, into the mix", run_echo },
  };
  double least[G_N_ELEMENTS (loops)];
  double cycle = INFINITY;

  kernels = ond_kernels_get ();
  ond_denormals_disable ();

  for (guint round = 0; round < N_ROUNDS; round++) {
    cycle = fmin (cycle, time_cycle ());

    for (guint i = 0; i < G_N_ELEMENTS (loops); i++)
      least[i] = fmin (round > 0 ? least[i] : INFINITY, time_call (&loops[i]));
  }

  for (guint i = 0; i < G_N_ELEMENTS (loops); i++)
    ond_bench_report ("Kernels", least[i] / cycle * 8 / N_FRAMES, "cycles", OND_NO_GOAL,
                      "%s: 8 frames with the %s kernels", loops[i].name, kernels->name);

  return 0;
}
