/* The EAU 1 bank, measured: tuning, loudness, velocity, DC, clicks, variety and conversion. */

#include "codecs/eau/ond-eau.h"
#include "convert/bank/ond-bank.h"
#include "convert/revision/ond-revision-convert.h"
#include "edit/problems/ond-problems.h"
#include "ond-test-fingerprint.h"
#include "ond-test-sound.h"

#include <ebur128.h>
#include <math.h>

enum {
  RATE = 44100,
  LOW_RATE = 16000, /* Enough to find a pitch, and quicker. */
  MIDDLE_C = 60,
  PIANO = 0,
  FIRST_UNPITCHED = 119, /* Reverse Cymbal, and the sound effects after it. */
  FIRST_DRUM = 35,
  LAST_DRUM = 81,
  FIRST_EFFECT = 48,
  N_EFFECTS = 12,
};

static OndSound *
play_at (const OndChannel *channel, guint8 key, guint8 velocity, guint rate, OndLayout layout)
{
  const OndTestNote note = { key, velocity, OND_SECOND };

  return ond_sound_new_for_note (channel, &note, rate, layout, 10 * OND_SECOND, NULL);
}

static OndSound *
play (const OndChannel *channel, guint8 key, guint8 velocity)
{
  return play_at (channel, key, velocity, RATE, OND_MONO);
}

/* Integrated, in LUFS, of a note that is held for a second. */
static double
get_loudness (const OndChannel *channel, guint8 key)
{
  g_autoptr (OndSound) sound = play_at (channel, key, 100, RATE, OND_STEREO);
  ebur128_state *meter = ebur128_init (OND_STEREO, RATE, EBUR128_MODE_I);
  double lufs;

  ebur128_add_frames_float (meter, sound->samples, MIN (sound->n_frames, (gsize) 2 * RATE));
  g_assert_cmpint (ebur128_loudness_global (meter, &lufs), ==, EBUR128_SUCCESS);
  ebur128_destroy (&meter);

  return lufs;
}

/* In dB, of the whole sound. */
static double
get_energy (const OndSound *sound)
{
  double sum = 0;

  for (gsize i = 0; i < sound->n_frames; i++)
    sum += sound->samples[i] * sound->samples[i];

  return 10 * log10 (sum / sound->rate);
}

static double
get_energy_of (const OndChannel *channel, guint8 key, guint8 velocity)
{
  g_autoptr (OndSound) sound = play (channel, key, velocity);

  return get_energy (sound);
}

/* In Hz, about: a sine's steps from sample to sample grow with its frequency. */
static double
get_brightness (const OndChannel *channel, guint8 key, guint8 velocity)
{
  g_autoptr (OndSound) sound = play (channel, key, velocity);
  double steps = 0;
  double power = 0;

  for (gsize i = 1; i < sound->n_frames; i++) {
    steps += pow (sound->samples[i] - sound->samples[i - 1], 2);
    power += pow (sound->samples[i], 2);
  }

  return asin (sqrt (steps / power) / 2) * sound->rate / G_PI;
}

/* Audible, not clipped, with no DC and no click at either end. */
static void
assert_clean (const OndSound *sound)
{
  const double end = ond_test_get_seconds (sound);
  double peak = 0;
  double sum = 0;

  for (gsize i = 0; i < sound->n_frames; i++) {
    peak = MAX (peak, fabsf (sound->samples[i]));
    sum += sound->samples[i];
  }

  g_assert_cmpfloat (peak, >, 0.02);
  g_assert_cmpfloat (peak, <, 0.55);
  g_assert_cmpfloat (fabs (sum) / (double) sound->n_frames, <, peak / 100);
  g_assert_cmpfloat (fabsf (sound->samples[0]), <, peak / 30);
  g_assert_cmpfloat (ond_test_get_peak (sound, end - 0.0005, end), <, peak / 30);
}

/* What holds for an instrument and for a drum alike. @others are the fingerprints so far. */
static void
check_sound (const OndChannel *channel,
             const OndChannel *converted,
             guint8 key,
             const char *name,
             GArray *others)
{
  g_autoptr (OndSound) sound = play (channel, key, 127);
  g_autoptr (OndSound) sound_2 = play (converted, key, 127);
  OndFingerprint print = { name };

  g_test_message ("%s", name);
  assert_clean (sound);
  assert_clean (sound_2);
  g_assert_cmpfloat (get_energy (sound) - get_energy_of (channel, key, 32), >, 6);
  /* Each revision has its own noise, and a narrow band of that is never quite as loud. */
  g_assert_cmpfloat_with_epsilon (get_energy (sound_2), get_energy (sound),
                                  ond_channel_get_drums (channel) ? 3 : 1.5);
  ond_fingerprint_init (&print, sound);

  for (guint i = 0; i < others->len; i++) {
    const OndFingerprint *other = &g_array_index (others, OndFingerprint, i);

    if (ond_fingerprint_get_distance (&print, other) < 2)
      g_test_fail_printf ("%s sounds like %s", name, other->name);
  }

  g_array_append_val (others, print);
}

static GPtrArray *
list_entries (gboolean wants_kits)
{
  const GPtrArray *channels = ond_bank_get_builtin ()->channels;
  GPtrArray *entries = g_ptr_array_new ();

  for (guint i = 0; i < channels->len; i++) {
    if ((ond_channel_get_drums (channels->pdata[i]) != NULL) == wants_kits)
      g_ptr_array_add (entries, channels->pdata[i]);
  }

  return entries;
}

static void
test_layout (void)
{
  static const guint sizes[OND_BANK_N_CATEGORIES] = {
    [OND_BANK_CATEGORY_KITS] = 3,         [OND_BANK_CATEGORY_EFFECT_SETS] = 3,
    [OND_BANK_CATEGORY_TUNED_DRUMS] = 12, [OND_BANK_CATEGORY_SIMPLE_SYNTHS] = 8,
    [OND_BANK_CATEGORY_LEAD_GUITARS] = 8,
  };
  const OndSong *bank = ond_bank_get_builtin ();
  g_autoptr (OndContent) content = ond_content_new_for_song (bank);
  g_autoptr (OndProblems) unheard = ond_problems_new (content, NULL);
  g_autoptr (OndProblems) problems = ond_problems_check_audio (unheard, NULL, NULL, NULL);
  guint counts[OND_BANK_N_CATEGORIES] = { 0 };

  for (guint id = 0; id < OND_N_CHANNELS; id++) {
    const OndChannel *entry = ond_bank_get_instrument (id);

    g_assert_true (entry == ond_song_get_channel (bank, id));
    g_assert_cmpstr (entry ? entry->name : NULL, ==, ond_bank_get_title (id));
    counts[ond_bank_get_category (id)] += entry != NULL;
  }

  for (guint i = 0; i < OND_BANK_N_CATEGORIES; i++) {
    g_assert_nonnull (ond_bank_get_category_name (i));
    g_assert_cmpuint (counts[i], ==, i < OND_BANK_N_FAMILIES ? OND_BANK_FAMILY_SIZE : sizes[i]);
  }

  g_assert_cmpstr (ond_bank_get_title (0xbd), ==, "Searing Lead");
  g_assert_cmpuint (ond_problems_count_all (problems), ==, 0);
}

static double
get_chord_peak (const OndChannel *channel)
{
  static const guint8 keys[] = { MIDDLE_C - 12, MIDDLE_C, MIDDLE_C + 4, MIDDLE_C + 7 };
  g_autofree float *sum = g_new0 (float, RATE);
  const OndSound chord = { RATE, OND_MONO, RATE, sum };

  for (guint i = 0; i < G_N_ELEMENTS (keys); i++) {
    const OndTestNote note = { keys[i], 100, OND_SECOND };
    g_autoptr (OndSound) sound =
      ond_sound_new_for_note (channel, &note, RATE, OND_MONO, OND_SECOND, NULL);

    for (gsize frame = 0; frame < MIN (sound->n_frames, RATE); frame++)
      sum[frame] += sound->samples[frame];
  }

  return ond_test_get_peak (&chord, 0, 1);
}

static void
test_instruments (void)
{
  g_autoptr (GPtrArray) entries = list_entries (FALSE);
  g_autoptr (GArray) prints = g_array_new (FALSE, FALSE, sizeof (OndFingerprint));
  const OndChannel *piano = ond_bank_get_instrument (PIANO);

  for (guint i = 0; i < entries->len; i++) {
    const OndChannel *entry = entries->pdata[i];
    g_autoptr (OndReport) report = ond_report_new ();
    g_autoptr (OndChannel) converted = ond_channel_convert_revision (entry, OND_REVISION_2, report);

    check_sound (entry, converted, MIDDLE_C, entry->name, prints);
    g_assert_cmpuint (ond_report_count (report, OND_REPORT_DROPPED), ==, 0);
    g_assert_cmpfloat (get_chord_peak (entry), <, 1);
  }

  g_assert_cmpfloat (get_brightness (piano, MIDDLE_C, 127), >,
                     1.2 * get_brightness (piano, MIDDLE_C, 32));
}

/* The strongest partial need not be the first, but it must be a harmonic. */
static void
test_tuning (void)
{
  g_autoptr (GPtrArray) entries = list_entries (FALSE);

  for (guint i = 0; i < entries->len; i++) {
    const OndChannel *entry = entries->pdata[i];

    if (entry->id >= FIRST_UNPITCHED && entry->id < OND_BANK_KIT)
      continue;

    for (guint8 key = 52; key <= 73; key += 21) {
      g_autoptr (OndSound) sound = play_at (entry, key, 100, LOW_RATE, OND_MONO);
      const double end = MIN (ond_test_get_seconds (sound), 1);
      const double hz = ond_test_get_pitch (sound, MIN (end / 3, 0.15), end);
      const double ratio = hz / ond_test_key_to_hz (key);

      g_test_message ("%s, key %u", entry->name, key);
      g_assert_cmpfloat_with_epsilon (ond_test_get_cents (ratio, round (ratio)), 0, 5);
    }
  }
}

/* The share of its peak at which a note is held; 0 if it dies away whatever the key does. */
static double
get_sustain (const OndChannel *channel)
{
  const OndEnvelope *level = ond_module_get_envelope (channel->mode, OND_PARAM_LEVEL_ENVELOPE);
  double peak = 0;

  for (guint i = 0; i < level->n_points; i++)
    peak = MAX (peak, level->points[i].value[OND_HARD]);

  return level->has_sustain ? level->points[level->sustain].value[OND_HARD] / peak : 0;
}

static void
test_loudness (void)
{
  g_autoptr (GPtrArray) entries = list_entries (FALSE);

  for (int key = MIDDLE_C - 12; key <= MIDDLE_C + 12; key += 12) {
    double lowest = G_MAXDOUBLE;
    double highest = -G_MAXDOUBLE;

    for (guint i = 0; i < entries->len; i++) {
      const OndChannel *entry = entries->pdata[i];
      /* Away from middle C, only what holds its level and has a pitch is compared. */
      const gboolean is_steady =
        get_sustain (entry) > 0.5 && entry->mode->type->kind != OND_KIND_SUB;

      if (key == MIDDLE_C ? get_sustain (entry) > 0 : is_steady) {
        const double lufs = get_loudness (entry, key);

        lowest = MIN (lowest, lufs);
        highest = MAX (highest, lufs);
      }
    }

    g_test_message ("Key %u: from %.1f to %.1f LUFS", key, lowest, highest);
    g_assert_cmpfloat_with_epsilon (highest, -23.5, 2);
    g_assert_cmpfloat_with_epsilon (lowest, highest, 3);
  }
}

static void
test_drums (void)
{
  g_autoptr (GPtrArray) kits = list_entries (TRUE);

  for (guint i = 0; i < kits->len; i++) {
    const OndChannel *kit = kits->pdata[i];
    const gboolean is_general = ond_bank_get_category (kit->id) == OND_BANK_CATEGORY_KITS;
    const guint first = is_general ? FIRST_DRUM : FIRST_EFFECT;
    const guint n_drums = is_general ? LAST_DRUM - FIRST_DRUM + 1 : N_EFFECTS;
    g_autoptr (GArray) prints = g_array_new (FALSE, FALSE, sizeof (OndFingerprint));
    g_autoptr (OndChannel) converted = ond_channel_convert_revision (kit, OND_REVISION_2, NULL);

    g_assert_cmpuint (ond_channel_get_drums (kit)->len, ==, n_drums);
    g_assert_cmpuint (ond_eau_measure_mode (converted->mode), <=, OND_MAX_CONFIG_SIZE);

    for (guint key = first; key < first + n_drums; key++)
      check_sound (kit, converted, key, ond_channel_get_drum (kit, key)->name, prints);
  }
}

static double
get_drum_pitch (const OndChannel *kit, guint8 key)
{
  g_autoptr (OndSound) sound = play_at (kit, key, 127, LOW_RATE, OND_MONO);

  return ond_test_get_pitch (sound, 0.02, 0.2);
}

static OndTime
get_drum_length (const OndChannel *kit, guint8 key)
{
  return ond_song_get_length (ond_channel_get_drum (kit, key)->song);
}

static void
test_drums_suit_their_keys (gconstpointer id)
{
  static const guint8 rising[][2] = { { 35, 36 }, { 36, 43 }, { 41, 45 }, { 43, 47 },
                                      { 45, 48 }, { 47, 50 }, { 61, 60 }, { 64, 63 },
                                      { 66, 65 }, { 68, 67 }, { 77, 76 } };
  static const guint8 short_and_long[][2] = { { 42, 46 }, { 55, 49 }, { 62, 63 }, { 71, 72 },
                                              { 73, 74 }, { 78, 79 }, { 80, 81 } };
  static const guint8 cymbals[] = { 42, 44, 46, 49, 51, 52, 55, 57, 59 };
  const OndChannel *kit = ond_bank_get_instrument (GPOINTER_TO_UINT (id));

  g_assert_cmpfloat (get_drum_pitch (kit, 36), <, 120);

  for (guint i = 0; i < G_N_ELEMENTS (rising); i++)
    g_assert_cmpfloat (get_drum_pitch (kit, rising[i][0]), <, get_drum_pitch (kit, rising[i][1]));

  for (guint i = 0; i < G_N_ELEMENTS (short_and_long); i++)
    g_assert_cmpint (2 * get_drum_length (kit, short_and_long[i][0]), <,
                     get_drum_length (kit, short_and_long[i][1]));

  for (guint i = 0; i < G_N_ELEMENTS (cymbals); i++)
    g_assert_cmpfloat (get_brightness (kit, cymbals[i], 127), >, 3000);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_test_add_func ("/bank/layout", test_layout);
  g_test_add_func ("/bank/instruments", test_instruments);
  g_test_add_func ("/bank/tuning", test_tuning);
  g_test_add_func ("/bank/loudness", test_loudness);
  g_test_add_func ("/bank/drums", test_drums);
  g_test_add_data_func ("/bank/keys/standard", GUINT_TO_POINTER (OND_BANK_KIT),
                        test_drums_suit_their_keys);
  g_test_add_data_func ("/bank/keys/8-bit", GUINT_TO_POINTER (0x88), test_drums_suit_their_keys);
  g_test_add_data_func ("/bank/keys/noise", GUINT_TO_POINTER (0x89), test_drums_suit_their_keys);

  return g_test_run ();
}
