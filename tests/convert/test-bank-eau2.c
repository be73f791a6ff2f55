/* The EAU 2 bank, measured: variety, tuning, loudness, velocity, fading, DC and clicks. */

#include "convert/bank/ond-bank.h"
#include "edit/effects/ond-effect-levels.h"
#include "edit/problems/ond-problems.h"
#include "ond-test-fingerprint.h"
#include "ond-test-sound.h"

#include <ebur128.h>
#include <math.h>

enum {
  RATE = 44100,
  LOW_RATE = 16000, /* Enough to find a pitch or a level, and quicker. */
  MIDDLE_C = 60,
  FIRST_UNPITCHED = 115, /* Woodblock, the drums and the sound effects. */
  FIRST_DRUM = 27,
  LAST_DRUM = 87,
};

#define ALIKE_DB 2.0
#define INSTRUMENT_LUFS (-24.0)

static const OndChannel *
get (guint8 id)
{
  return ond_bank_get_channel (OND_REVISION_2, id);
}

static OndSound *
play (const OndChannel *channel, guint8 key, guint8 velocity, double seconds, guint rate)
{
  const OndTestNote note = { key, velocity, llround (seconds * OND_SECOND) };

  return ond_sound_new_for_note (channel, &note, rate, OND_MONO, 12 * OND_SECOND, NULL);
}

static double
get_db (const OndSound *sound, double from, double to)
{
  return 20 * log10 (ond_test_get_rms (sound, from, to) + G_MINFLOAT);
}

/* Fails the test but goes on, so that one run lists every entry that is at fault. */
static void
expect (gboolean holds, const char *name, const char *what, double value)
{
  if (!holds) {
    g_test_message ("%s: %s is %.3f", name, what, value);
    g_test_fail ();
  }
}

static gboolean
is_instrument (guint8 id)
{
  return get (id) && !ond_channel_get_drums (get (id));
}

static void
test_layout (void)
{
  /* By GS program. */
  static const char *const kits[] = {
    [0] = "Standard Kit", [8] = "Room Kit",  [16] = "Power Kit", [24] = "Electronic Kit",
    [25] = "808 Kit",     [32] = "Jazz Kit", [40] = "Brush Kit", [48] = "Orchestra Kit",
  };

  for (guint id = 0; id < OND_N_CHANNELS; id++) {
    g_assert_true (get (id) == ond_song_get_channel (ond_bank_get_song (OND_REVISION_2), id));
    g_assert_true (id >= OND_BANK_N_PROGRAMS || is_instrument (id));

    if (get (id))
      g_assert_cmpstr (get (id)->name, ==, ond_bank_find_title (get (id)));
  }

  for (guint program = 0; program < G_N_ELEMENTS (kits); program++) {
    const OndChannel *kit = get (OND_BANK_KIT + program);

    g_assert_cmpstr (kit ? kit->name : NULL, ==, kits[program]);

    for (guint key = 0; kit && key < OND_N_KEYS; key++)
      g_assert_cmpint (ond_channel_get_drum (kit, key) != NULL, ==,
                       key >= FIRST_DRUM && key <= LAST_DRUM);
  }
}

static double
get_drum_pitch (const OndChannel *kit, guint8 key)
{
  const OndDrum *drum = ond_channel_get_drum (kit, key);
  g_autoptr (OndSound) sound =
    ond_sound_new_for_song (drum->song, LOW_RATE, OND_MONO, OND_SECOND, NULL);

  return ond_test_get_pitch (sound, 0.03, 0.2);
}

static void
test_drums_suit_their_keys (void)
{
  static const guint8 rising[][2] = { { 41, 43 }, { 43, 45 }, { 45, 47 }, { 47, 48 },
                                      { 48, 50 }, { 61, 60 }, { 64, 63 }, { 77, 76 } };
  static const guint8 short_and_long[][2] = {
    { 62, 63 }, { 71, 72 }, { 73, 74 }, { 80, 81 }, { 86, 87 }
  };

  for (guint id = OND_BANK_KIT; id < OND_N_CHANNELS; id++) {
    const OndChannel *kit = get (id);

    if (!kit || ond_bank_categorize (kit) != OND_BANK_CATEGORY_KITS)
      continue;

    expect (get_drum_pitch (kit, 36) < 120, kit->name, "the kick", get_drum_pitch (kit, 36));

    for (guint i = 0; i < G_N_ELEMENTS (rising); i++)
      expect (get_drum_pitch (kit, rising[i][0]) < get_drum_pitch (kit, rising[i][1]), kit->name,
              "a key that is too high", rising[i][0]);

    for (guint i = 0; i < G_N_ELEMENTS (short_and_long); i++)
      g_assert_cmpint (ond_channel_get_drum (kit, short_and_long[i][0])->song->end, <,
                       ond_channel_get_drum (kit, short_and_long[i][1])->song->end);
  }
}

static void
test_problems (void)
{
  g_autoptr (OndContent) content = ond_content_new_for_song (ond_bank_get_song (OND_REVISION_2));
  g_autoptr (OndProblems) unheard = ond_problems_new (content, NULL);
  g_autoptr (OndProblems) problems = ond_problems_check_audio (unheard, NULL, NULL, NULL);

  for (guint i = 0; i < ond_problems_get_length (problems); i++) {
    const OndProblem *problem = ond_problems_get (problems, i);

    g_test_fail_printf ("%s", problem->message);
    g_test_message ("%s", problem->message);
  }
}

/* Checks that the entry is audible and has headroom, with no DC and no click at its end. */
static void
add_entry (GArray *prints, const OndChannel *channel, guint8 key, const char *name)
{
  g_autoptr (OndSound) sound = play (channel, key, OND_MAX_VELOCITY, 1, RATE);
  const double end = ond_test_get_seconds (sound);
  const double peak = ond_test_get_peak (sound, 0, end);
  const double last = ond_test_get_peak (sound, end - 0.0002, end);
  OndFingerprint print = { name };
  double mean = 0;

  for (gsize i = 0; i < sound->n_frames; i++)
    mean += sound->samples[i] / (double) MAX (sound->n_frames, RATE / 4);

  expect (peak > 0.02 && peak < 0.56, name, "the peak", peak);
  expect (fabs (mean) < peak / 100, name, "DC over the peak", mean / peak);
  expect (last < peak / 30, name, "the end over the peak", last / peak);
  ond_fingerprint_init (&print, sound);
  g_array_append_val (prints, print);
}

/* A kit repeats drums of the Standard Kit, and has one timpani on a row of keys. */
static gboolean
is_repeat (const OndChannel *kit, const OndDrum *drum)
{
  const GPtrArray *standard = ond_channel_get_drums (get (OND_BANK_KIT));

  for (guint i = 0; kit->id != OND_BANK_KIT && i < standard->len; i++) {
    if (ond_song_equal (drum->song, ((const OndDrum *) standard->pdata[i])->song))
      return TRUE;
  }

  return g_str_has_prefix (drum->name, "Timpani") && !g_str_equal (drum->name, "Timpani F2");
}

static void
test_entries (void)
{
  g_autoptr (GArray) prints = g_array_new (FALSE, FALSE, sizeof (OndFingerprint));

  for (guint id = 0; id < OND_N_CHANNELS; id++) {
    const GPtrArray *drums = get (id) ? ond_channel_get_drums (get (id)) : NULL;

    if (is_instrument (id))
      add_entry (prints, get (id), MIDDLE_C, get (id)->name);

    for (guint i = 0; drums && i < drums->len; i++) {
      const OndDrum *drum = drums->pdata[i];
      /* A kit of its own saves compiling the other drums. */
      g_autoptr (OndChannel) kit = ond_channel_copy (get (id));
      g_autoptr (GPtrArray) one = ond_drum_list_new ();

      g_ptr_array_add (one, ond_drum_ref (drum));
      ond_channel_set_drums (kit, one);
      g_assert_cmpuint (drum->trim[OND_SOFT] * 32, <=, MAX (32, drum->trim[OND_HARD]));

      if (!is_repeat (kit, drum))
        add_entry (prints, kit, drum->key, drum->name);
    }
  }

  g_test_message ("%u entries", prints->len);
  g_assert_cmpuint (prints->len, >=, 500);

  for (guint i = 0; i < prints->len; i++) {
    for (guint j = 0; j < i; j++) {
      const OndFingerprint *a = &g_array_index (prints, OndFingerprint, i);
      const OndFingerprint *b = &g_array_index (prints, OndFingerprint, j);
      const double distance = ond_fingerprint_get_distance (a, b);

      expect (distance >= ALIKE_DB, a->name, b->name, distance);
    }
  }
}

/* The strongest partial need not be the first, but it must be a harmonic of the key, or of the
 * octave below it as in an organ. */
static void
test_tuning (void)
{
  for (guint id = 0; id < FIRST_UNPITCHED; id++) {
    for (guint8 key = 52; key <= 73; key += 21) {
      /* A chorus would spread each partial. */
      g_autoptr (OndChannel) dry = ond_channel_copy (get (id));
      g_autoptr (GPtrArray) no_stages = ond_module_list_new ();
      g_autoptr (OndSound) sound = NULL;
      double ratio;

      ond_channel_set_post (dry, no_stages);
      sound = play (dry, key, 100, 0.4, LOW_RATE);
      ratio = 2 * ond_test_get_pitch (sound, 0.06, MIN (ond_test_get_seconds (sound), 0.4)) /
              ond_test_key_to_hz (key);
      expect (fabs (ond_test_get_cents (ratio, round (ratio))) < 8, dry->name, "the partial",
              ratio / 2);
    }
  }
}

/* The highest loudness over 400 ms, in stereo. */
static double
get_loudness (const OndChannel *channel)
{
  const OndTestNote note = { MIDDLE_C, 100, OND_SECOND };
  g_autoptr (OndSound) sound =
    ond_sound_new_for_note (channel, &note, RATE, OND_STEREO, 2 * OND_SECOND, NULL);
  ebur128_state *meter = ebur128_init (OND_STEREO, RATE, EBUR128_MODE_M);
  double highest = -INFINITY;

  for (gsize frame = 0; frame < sound->n_frames; frame += RATE / 10) {
    double lufs;

    ebur128_add_frames_float (meter, sound->samples + 2 * frame,
                              MIN (RATE / 10, sound->n_frames - frame));
    ebur128_loudness_momentary (meter, &lufs);
    highest = MAX (highest, lufs);
  }

  ebur128_destroy (&meter);

  return highest;
}

static void
test_instrument_levels (void)
{
  for (guint id = 0; id < OND_N_CHANNELS; id++) {
    g_autoptr (OndSound) soft =
      is_instrument (id) ? play (get (id), MIDDLE_C, 1, 0.3, LOW_RATE) : NULL;
    g_autoptr (OndSound) hard = soft ? play (get (id), MIDDLE_C, 127, 0.3, LOW_RATE) : NULL;
    double lufs;
    double range;

    if (!soft)
      continue;

    lufs = get_loudness (get (id));
    range = get_db (hard, 0, 0.1) - get_db (soft, 0, 0.1);
    g_assert_cmpuint (get (id)->trim, ==, 64);
    expect (range > 30, get (id)->name, "the velocity range", range);
    /* One that is too short to fill the window is as loud as its peak allows. */
    expect (fabs (lufs - INSTRUMENT_LUFS) < 1 ||
              (lufs < INSTRUMENT_LUFS && ond_test_get_peak (hard, 0, 0.1) > 0.45),
            get (id)->name, "the loudness", lufs);
  }
}

static void
test_sound_levels (void)
{
  for (guint id = 0; id < OND_N_CHANNELS; id++) {
    const gboolean is_set =
      get (id) && ond_bank_categorize (get (id)) == OND_BANK_CATEGORY_EFFECT_SETS;

    for (guint i = 0; is_set && i < ond_channel_get_drums (get (id))->len; i++) {
      const OndDrum *sound = ond_channel_get_drums (get (id))->pdata[i];
      const double lufs = ond_effect_measure_loudness (sound->song);

      expect (fabs (lufs - OND_EFFECT_LUFS) < 1, sound->name, "the loudness", lufs);
    }
  }
}

/* Pianos, guitars and basses fade for as long as they are held, and still stop when released. */
static void
test_fading (void)
{
  for (guint id = 0; id < 40; id = id == 7 ? 24 : id + 1) {
    g_autoptr (OndSound) held = play (get (id), MIDDLE_C, 100, 8, LOW_RATE);
    g_autoptr (OndSound) brief = play (get (id), MIDDLE_C, 100, 0.05, LOW_RATE);
    const double start = get_db (held, 0, 1);

    for (guint second = 1; second < 8 && get_db (held, second - 1, second) > start - 50; second++) {
      const double fall = get_db (held, second - 1, second) - get_db (held, second, second + 1);

      expect (fall > 1, get (id)->name, "the fall in a second", fall);
    }

    expect (ond_test_get_seconds (brief) < 0.8, get (id)->name, "a brief note",
            ond_test_get_seconds (brief));
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_test_add_func ("/bank-eau2/layout", test_layout);
  g_test_add_func ("/bank-eau2/problems", test_problems);
  g_test_add_func ("/bank-eau2/entries", test_entries);
  g_test_add_func ("/bank-eau2/keys", test_drums_suit_their_keys);
  g_test_add_func ("/bank-eau2/tuning", test_tuning);
  g_test_add_func ("/bank-eau2/levels/instruments", test_instrument_levels);
  g_test_add_func ("/bank-eau2/levels/sounds", test_sound_levels);
  g_test_add_func ("/bank-eau2/fading", test_fading);

  return g_test_run ();
}
