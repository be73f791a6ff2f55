/* Tests the kernels directly, in edge cases that songs seldom reach. */

#include "ond-test-exact.h"
#include "synth/kernels/ond-kernels.h"

#include <math.h>

enum {
  ENTRY_WIDTH = 1 << OND_PHASE_SHIFT,
  ROOM = OND_KERNEL_MAX_FRAMES + OND_KERNEL_PADDING,
};

static OndWaveTable *
new_noise_table (GRand *rand, float peak)
{
  OndWave wave;

  for (guint i = 0; i < OND_WAVE_SIZE; i++)
    wave.samples[i] = peak * (float) g_rand_double_range (rand, -1, 1);

  wave.samples[127] = peak;
  wave.samples[128] = -peak;

  return ond_wave_table_new (&wave);
}

/* An odd stride visits every entry once, with neighbors far apart. */
static void
test_every_entry (void)
{
  static const float peaks[] = { 0, 1e-12F, 0.3F, 1 - 0x1p-24F, 1, 3, OND_MAX_AMPLITUDE };
  static const guint32 strides[] = { 1, 333, OND_WAVE_SIZE - 1 };
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);

  for (guint k = 0; k < G_N_ELEMENTS (peaks) * G_N_ELEMENTS (strides); k++) {
    const float peak = peaks[k / G_N_ELEMENTS (strides)];
    const guint32 stride = strides[k % G_N_ELEMENTS (strides)];
    OndWaveTable *table = new_noise_table (rand, peak);
    const OndOscillatorParams params = { .carrier = table,
                                         .step = stride * ENTRY_WIDTH,
                                         .level = { 1 } };
    float out[ROOM] = { 0 };

    ond_kernels_get ()->source->oscillate (&params, &(OndPhasePair){ 0 }, out, OND_WAVE_SIZE);

    for (guint i = 0; i < OND_WAVE_SIZE; i++)
      ond_assert_near (out[i], table->wave.samples[(i + 1) * stride % OND_WAVE_SIZE], peak / 4e6);

    ond_wave_table_free (table);
  }
}

static void
test_any_length (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (2);
  OndWaveTable *table = new_noise_table (rand, 1);
  const OndOscillatorParams params = {
    .carrier = table,
    .second = table,
    .modulator = table,
    .step = 12345678,
    .ratio = 1.5F,
    .level = { 1, -0.0005F },
    .range = { 2, 0.001F },
    .mix = { 0.5F },
  };
  float whole[ROOM] = { 0 };

  ond_kernels_get ()->source->oscillate (&params, &(OndPhasePair){ 0 }, whole,
                                         OND_KERNEL_MAX_FRAMES);
  g_assert_cmpfloat (whole[OND_KERNEL_MAX_FRAMES - 1], !=, 0);

  for (guint n = 1; n < OND_KERNEL_MAX_FRAMES; n++) {
    float part[ROOM] = { 0 };

    ond_kernels_get ()->source->oscillate (&params, &(OndPhasePair){ 0 }, part, n);
    g_assert_cmpmem (part, n * sizeof *part, whole, n * sizeof *whole);

    for (guint i = n; i < ROOM; i++)
      g_assert_true (part[i] == 0);
  }

  ond_wave_table_free (table);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  ond_test_add_exact ("/kernels/every-entry", test_every_entry);
  ond_test_add_exact ("/kernels/any-length", test_any_length);

  return g_test_run ();
}
