/* The built-in bank, measured: tuning, loudness, velocity, DC, clicks and variety. */

#include "ond-bank.h"
#include "ond-eau.h"
#include "ond-problems.h"
#include "ond-test-sound.h"

#include <math.h>

enum {
  FIRST_DRUM = 35,
  LAST_DRUM = 81,
  PIANO = 0,
  BASS = 32,
  BRASS = 56,
  BREATH = 120, /* Noise, with no pitch to speak of. */
};

static OndSound *
play (guint program, guint8 key, guint8 velocity)
{
  const OndTestNote note = { key, velocity, OND_SECOND };

  return ond_sound_new_for_note (ond_song_get_channel (ond_bank_get_builtin (), program), &note,
                                 OND_TEST_RATE, OND_MONO, 10 * OND_SECOND, NULL);
}

/* In dB: the loudest 200 ms, which is about how long the ear takes to sum a sound. */
static double
get_loudness (const OndSound *sound)
{
  double rms = 0;

  for (guint i = 0; i < 40; i++)
    rms = MAX (rms, ond_test_get_rms (sound, i * 0.02, i * 0.02 + 0.2));

  return ond_test_to_db (rms);
}

static double
get_loudness_of (guint program, guint8 key, guint8 velocity)
{
  g_autoptr (OndSound) sound = play (program, key, velocity);

  return get_loudness (sound);
}

/* The mean, under a window, in dB relative to the RMS. */
static double
get_offset (const OndSound *sound, double to)
{
  const gsize n_frames = MIN (sound->n_frames, (gsize) (to * sound->rate));
  double sum = 0;

  for (gsize i = 0; i < n_frames; i++)
    sum += sound->samples[i] * (1 - cos (2 * G_PI * (double) i / (double) n_frames));

  return ond_test_to_db (fabs (sum) / (double) n_frames / ond_test_get_rms (sound, 0, to));
}

/* In Hz, about: a sine's steps from sample to sample grow with its frequency. */
static double
get_brightness (const OndSound *sound)
{
  double steps = 0;
  double power = 0;

  for (gsize i = 1; i < sound->n_frames; i++) {
    steps += pow (sound->samples[i] - sound->samples[i - 1], 2);
    power += pow (sound->samples[i], 2);
  }

  return asin (sqrt (steps / power) / 2) * sound->rate / G_PI;
}

static double
get_brightness_of (guint program, guint8 key, guint8 velocity)
{
  g_autoptr (OndSound) sound = play (program, key, velocity);

  return get_brightness (sound);
}

static void
assert_soft_edges (const OndSound *sound)
{
  const double end = ond_test_get_seconds (sound);
  const double peak = ond_test_get_peak (sound, 0, end);

  g_assert_cmpfloat (fabs (sound->samples[0]), <, peak / 20);
  g_assert_cmpfloat (ond_test_get_peak (sound, end - 0.001, end), <, peak / 20);
}

static void
test_layout (void)
{
  const OndSong *bank = ond_bank_get_builtin ();
  const OndChannel *kit = ond_song_get_channel (bank, OND_BANK_KIT);
  g_autoptr (OndPiece) piece = ond_piece_new_for_song (bank);
  g_autoptr (OndProblems) unheard = ond_problems_new (piece, NULL);
  g_autoptr (OndProblems) problems = ond_problems_listen (unheard, NULL, NULL, NULL);

  g_assert_cmpuint (bank->channels->len, ==, OND_BANK_N_FAMILIES + 1);

  for (guint program = 0; program <= OND_BANK_KIT; program += OND_BANK_FAMILY_SIZE)
    g_assert_nonnull (ond_song_get_channel (bank, program)->name);

  for (guint key = FIRST_DRUM; key <= LAST_DRUM; key++)
    g_assert_nonnull (ond_channel_get_drum (kit, key)->name);

  g_assert_cmpuint (ond_eau_measure_mode (kit->mode), <=, OND_MAX_CONFIG_SIZE);
  g_assert_cmpuint (ond_problems_count_all (problems), ==, 0);
}

static void
test_each_instrument (void)
{
  const double reference = get_loudness_of (PIANO, 60, 100);

  for (guint program = 0; program < OND_BANK_KIT; program += OND_BANK_FAMILY_SIZE) {
    g_test_message ("Program %u", program);

    for (guint8 key = program == BASS ? 28 : 36; key <= 84; key += 12) {
      g_autoptr (OndSound) sound = play (program, key, 100);

      g_assert_cmpfloat_with_epsilon (get_loudness (sound), reference, key == 60 ? 1.5 : 3);
      g_assert_cmpfloat (get_offset (sound, 0.5), <, -26);
      assert_soft_edges (sound);
    }

    g_assert_cmpfloat (get_loudness_of (program, 60, 127) - get_loudness_of (program, 60, 32), >,
                       6);
  }

  g_assert_cmpfloat (get_brightness_of (PIANO, 60, 127), >,
                     1.2 * get_brightness_of (PIANO, 60, 32));
  g_assert_cmpfloat (get_brightness_of (BRASS, 60, 127), >,
                     1.2 * get_brightness_of (BRASS, 60, 32));
}

/* The strongest partial need not be the first, but it must be a harmonic. */
static void
test_tuning (void)
{
  for (guint program = 0; program < BREATH; program += OND_BANK_FAMILY_SIZE) {
    for (guint8 key = 45; key <= 81; key += 18) {
      g_autoptr (OndSound) sound = play (program, key, 100);
      const double ratio = ond_test_get_pitch (sound, 0.1, 1) / ond_test_key_to_hz (key);

      g_test_message ("Program %u, key %u", program, key);
      g_assert_cmpfloat_with_epsilon (ond_test_get_cents (ratio, round (ratio)), 0, 5);
    }
  }
}

static void
test_variety (void)
{
  g_autoptr (GPtrArray) sounds = g_ptr_array_new_with_free_func ((GDestroyNotify) ond_sound_free);

  for (guint program = 0; program < OND_BANK_KIT; program += OND_BANK_FAMILY_SIZE) {
    OndSound *sound = play (program, 60, 100);

    for (guint i = 0; i < sounds->len; i++) {
      g_test_message ("Programs %u and %u", i * OND_BANK_FAMILY_SIZE, program);
      g_assert_cmpfloat (ond_test_compare_spectra (sound, sounds->pdata[i]), >, -10);
    }

    g_ptr_array_add (sounds, sound);
  }
}

static void
test_each_drum (void)
{
  const OndChannel *kit = ond_song_get_channel (ond_bank_get_builtin (), OND_BANK_KIT);

  for (guint key = FIRST_DRUM; key <= LAST_DRUM; key++) {
    g_autoptr (OndSound) hard = play (OND_BANK_KIT, key, 127);
    g_autoptr (OndSound) soft = play (OND_BANK_KIT, key, 32);
    const double peak = ond_test_get_peak (hard, 0, 2);

    g_test_message ("Drum %u", key);
    g_assert_cmpfloat (peak, <, kit->trim / 255.0);
    g_assert_cmpfloat (peak, >, kit->trim / 255.0 / 10);
    g_assert_cmpfloat (ond_test_get_peak (soft, 0, 2), <, peak / 2);
    g_assert_cmpfloat (get_offset (hard, ond_test_get_seconds (hard)), <, -26);
    assert_soft_edges (hard);

    for (guint other = FIRST_DRUM; other < key; other++)
      g_assert_false (ond_song_equal (ond_channel_get_drum (kit, key)->song,
                                      ond_channel_get_drum (kit, other)->song));
  }
}

static double
get_drum_pitch (guint8 key)
{
  g_autoptr (OndSound) sound = play (OND_BANK_KIT, key, 127);

  return ond_test_get_pitch (sound, 0.04, 0.3);
}

static OndTime
get_drum_length (guint8 key)
{
  const OndChannel *kit = ond_song_get_channel (ond_bank_get_builtin (), OND_BANK_KIT);

  return ond_song_get_length (ond_channel_get_drum (kit, key)->song);
}

static void
test_drums_suit_their_keys (void)
{
  static const guint8 rising[][2] = { { 35, 36 }, { 36, 41 }, { 41, 43 }, { 43, 45 },
                                      { 45, 47 }, { 47, 48 }, { 48, 50 }, { 61, 60 },
                                      { 64, 63 }, { 66, 65 }, { 68, 67 }, { 77, 76 } };
  static const guint8 short_and_long[][2] = { { 42, 46 }, { 55, 49 }, { 62, 63 }, { 71, 72 },
                                              { 73, 74 }, { 78, 79 }, { 80, 81 } };
  static const guint8 cymbals[] = { 42, 44, 46, 49, 51, 52, 55, 57, 59 };

  g_assert_cmpfloat (get_drum_pitch (36), <, 80);

  for (guint i = 0; i < G_N_ELEMENTS (rising); i++)
    g_assert_cmpfloat (get_drum_pitch (rising[i][0]), <, get_drum_pitch (rising[i][1]));

  for (guint i = 0; i < G_N_ELEMENTS (short_and_long); i++)
    g_assert_cmpint (2 * get_drum_length (short_and_long[i][0]), <,
                     get_drum_length (short_and_long[i][1]));

  for (guint i = 0; i < G_N_ELEMENTS (cymbals); i++)
    g_assert_cmpfloat (get_brightness_of (OND_BANK_KIT, cymbals[i], 127), >, 4000);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_test_add_func ("/bank/layout", test_layout);
  g_test_add_func ("/bank/each-instrument", test_each_instrument);
  g_test_add_func ("/bank/tuning", test_tuning);
  g_test_add_func ("/bank/variety", test_variety);
  g_test_add_func ("/bank/each-drum", test_each_drum);
  g_test_add_func ("/bank/drums-suit-their-keys", test_drums_suit_their_keys);

  return g_test_run ();
}
