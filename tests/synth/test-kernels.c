/* Tests the kernels directly, in edge cases that songs seldom reach. */

#include "ond-test-exact.h"
#include "synth/kernels/ond-kernels.h"

#include <math.h>

enum {
  ENTRY_WIDTH = 1 << OND_PHASE_SHIFT,
  ROOM = OND_KERNEL_MAX_FRAMES + OND_KERNEL_PADDING,
};

static const float silence[ROOM];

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
    const OndOscillatorParams params = {
      .carrier = table, .step = stride * ENTRY_WIDTH, .level = { 1 }, .base = silence
    };
    float out[ROOM] = { 0 };

    ond_kernels_get ()->source->oscillate (&params, &(OndPhasePair){ 0 }, out, OND_WAVE_SIZE);

    for (guint i = 0; i < OND_WAVE_SIZE; i++)
      ond_assert_near (out[i], table->wave.samples[(i + 1) * stride % OND_WAVE_SIZE], peak / 4e6);

    g_free (table);
  }
}

static void
test_every_entry_of_a_pair (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (3);
  g_autofree OndWaveTable *a = new_noise_table (rand, 1);
  g_autofree OndWaveTable *b = new_noise_table (rand, 1);
  g_autofree OndWavePair *pair = ond_wave_pair_new (&a->wave, &b->wave);
  const OndOscillatorParams params = {
    .carrier = a,
    .pair = pair,
    .step = 333U * ENTRY_WIDTH,
    .level = { 1 },
    .mix = { 0.25F },
    .base = silence,
  };
  float out[ROOM] = { 0 };

  ond_kernels_get ()->source->oscillate (&params, &(OndPhasePair){ 0 }, out, OND_WAVE_SIZE);

  for (guint i = 0; i < OND_WAVE_SIZE; i++) {
    const guint entry = (i + 1) * 333 % OND_WAVE_SIZE;

    ond_assert_near (out[i], 0.75 * a->wave.samples[entry] + 0.25 * b->wave.samples[entry], 1e-6);
  }
}

static void
test_sines (OndRevision revision)
{
  const OndWaveTable *sine = ond_wave_table_get_sine (revision);
  const OndOscillatorParams params = {
    .carrier = sine, .step = ENTRY_WIDTH, .level = { 1 }, .base = silence
  };
  float out[ROOM] = { 0 };

  ond_kernels_get ()->source->oscillate (&params, &(OndPhasePair){ 0 }, out, OND_WAVE_SIZE);

  for (guint i = 0; i < OND_WAVE_SIZE; i++)
    ond_assert_near (out[i], sine->wave.samples[(i + 1) % OND_WAVE_SIZE], 1.5e-5);
}

static void
test_any_length (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (2);
  g_autofree OndWaveTable *table = new_noise_table (rand, 1);
  g_autofree OndWavePair *pair =
    ond_wave_pair_new (&table->wave, ond_wave_get_shape (OND_SHAPE_SAW));
  const OndOscillatorParams params = {
    .carrier = table,
    .pair = pair,
    .modulator = table,
    .step = 12345678,
    .ratio = 1.5F,
    .level = { 1, -0.0005F },
    .range = { 2, 0.001F },
    .mix = { 0.5F },
    .base = silence,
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
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  ond_test_add_exact ("/kernels/every-entry", test_every_entry);
  ond_test_add_exact ("/kernels/every-entry-of-a-pair", test_every_entry_of_a_pair);
  ond_test_add_exact_for_both ("/kernels/sines", test_sines);
  ond_test_add_exact ("/kernels/any-length", test_any_length);

  return g_test_run ();
}
