/* Generated effects and Mutate, checked by rendering. With -m slow, far more seeds are used. */

#include "codecs/eau/ond-eau.h"
#include "convert/bank/ond-bank.h"
#include "convert/revision/ond-revision-convert.h"
#include "edit/effects/ond-effect-levels.h"
#include "edit/effects/ond-effects.h"
#include "edit/effects/ond-layers.h"
#include "edit/effects/ond-mutate.h"
#include "edit/ond-templates.h"
#include "ond-test-random.h"
#include "ond-test-sound.h"
#include "ond-test-text.h"
#include "ond-test.h"

static guint
count_seeds (guint n_quick)
{
  return g_test_slow () ? 40 * n_quick : n_quick;
}

static OndSong *
save_and_load (const OndSong *song)
{
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) bytes = ond_eau_write (song, NULL, report, &error);
  OndSong *loaded;

  g_assert_no_error (error);
  loaded = ond_eau_read (bytes, song->revision, report, &error);
  g_assert_no_error (error);
  g_assert_cmpuint (ond_report_count (report, OND_REPORT_DROPPED), ==, 0);

  return loaded;
}

/* Asserts that the sound is audible, does not clip, and dies away by an end that is under 5 s. */
static void
assert_good_sound (const OndSong *song, guint rate)
{
  g_autoptr (OndSong) saved = save_and_load (song);
  g_autoptr (OndSound) sound =
    ond_sound_new_for_song (saved, rate, OND_STEREO, 6 * OND_SECOND, NULL);
  const double end = ond_time_to_seconds (ond_song_get_length (saved));

  g_assert_cmpfloat (end, >, 0.01);
  g_assert_cmpfloat (end, <, 5);
  g_assert_cmpfloat (ond_test_get_peak (sound, 0, end), >, 0.07);
  g_assert_cmpfloat (ond_test_get_peak (sound, 0, end), <, 1);
  g_assert_cmpfloat (ond_test_get_rms (sound, 0, MIN (end, 0.3)), >, 0.02);
  g_assert_cmpfloat (ond_test_get_peak (sound, end, 6), <, 0.005);
}

static void
test_effects (gconstpointer data)
{
  static const guint rates[] = { 22050, 44100, 48000, 88200, 96000 };
  const OndRevision revision = GPOINTER_TO_UINT (data);

  for (OndEffect effect = 0; effect < OND_N_EFFECTS; effect++) {
    g_autoptr (OndSong) first = ond_effect_generate (effect, revision, 0);

    for (guint seed = 0; seed < count_seeds (12); seed++) {
      g_autoptr (OndSong) song = ond_effect_generate (effect, revision, seed);

      g_test_message ("%s %u", ond_effect_get_id (effect), seed);
      g_assert_cmpint (song->revision, ==, revision);
      g_assert_cmpint (ond_song_equal (song, first), ==, seed == 0);
      g_assert_true (ond_effect_may_replace (song));
      g_assert_cmpfloat_with_epsilon (ond_effect_measure_loudness (song), OND_EFFECT_LUFS, 1.5);
      assert_good_sound (song, rates[seed % G_N_ELEMENTS (rates)]);
    }
  }
}

/* Reads the glide from the pitch envelope, since the strongest partial of FM may not follow it. */
static gint
get_glide (const OndSong *song)
{
  const OndEnvelope *pitch =
    ond_module_get_envelope (ond_song_get_channel (song, 0)->mode, OND_PARAM_PITCH_ENVELOPE);

  return pitch->points[pitch->n_points - 1].value[OND_HARD] - pitch->initial[OND_HARD];
}

static void
test_character (void)
{
  for (guint seed = 0; seed < 6; seed++) {
    g_autoptr (OndSong) coin = ond_effect_generate (OND_EFFECT_COIN, OND_REVISION_1, seed);
    g_autoptr (OndSong) jump = ond_effect_generate (OND_EFFECT_JUMP, OND_REVISION_1, seed);
    g_autoptr (OndSong) laser = ond_effect_generate (OND_EFFECT_LASER, OND_REVISION_1, seed);
    g_autoptr (OndSong) blip = ond_effect_generate (OND_EFFECT_BLIP, OND_REVISION_1, seed);
    g_autoptr (OndSong) bang = ond_effect_generate (OND_EFFECT_EXPLOSION, OND_REVISION_1, seed);
    g_autoptr (OndSound) rumble = ond_test_render_song (bang);

    g_assert_cmpint (get_glide (coin), >=, 400);
    g_assert_cmpint (get_glide (jump), >=, 1000);
    g_assert_cmpint (get_glide (laser), <=, -2000);
    g_assert_cmpint (blip->end, <, 150 * OND_MILLISECOND);
    g_assert_cmpint (bang->end, >, 600 * OND_MILLISECOND);
    g_assert_cmpfloat (ond_test_get_pitch (rumble, 0.2, 0.6), <, 400);
  }
}

static void
test_may_replace (void)
{
  g_autoptr (OndSong) sound = ond_template_sound (OND_REVISION_1);
  g_autoptr (OndSong) song = ond_template_song (OND_REVISION_1);

  g_assert_true (ond_effect_may_replace (sound));
  g_assert_false (ond_effect_may_replace (song));
  g_assert_false (ond_effect_may_replace (ond_bank_get_builtin ()));

  /* A short loop still counts as music. */
  for (guint i = 0; i < 32; i++)
    ond_test_add_note (sound, 0, 100 * i, 60, 100, 80);

  g_assert_false (ond_effect_may_replace (sound));
}

static void
test_long_runs_of_mutation (gconstpointer data)
{
  for (guint run = 0; run < count_seeds (OND_N_EFFECTS); run++) {
    g_autoptr (OndSong) song =
      ond_effect_generate (run % OND_N_EFFECTS, GPOINTER_TO_UINT (data), run);
    const double peak = ond_effect_measure_sound (song);

    for (guint step = 0; step < 6; step++) {
      g_autoptr (OndSong) before = g_steal_pointer (&song);

      g_test_message ("run %u, step %u", run, step);
      song = ond_mutate_sound (before, 1, NULL, 100 * run + step);
      g_assert_false (ond_song_equal (song, before));
      g_assert_cmpint (song->end, <, OND_MAX_SOUND_LENGTH);
      g_assert_cmpfloat (ond_effect_measure_sound (song), >, 0.4 * peak);
      g_assert_cmpfloat (ond_effect_measure_sound (song), <, 1.25 * peak);
    }
  }
}

static void
test_mutate_bank (gconstpointer data)
{
  g_autoptr (OndSong) bank =
    ond_song_convert_revision (ond_bank_get_builtin (), GPOINTER_TO_UINT (data), NULL);

  for (guint i = 0; i < bank->channels->len; i += g_test_slow () ? 1 : 8) {
    const OndChannel *before = bank->channels->pdata[i];
    const guint8 key = ond_mutate_get_test_key (bank, before->id);
    g_autoptr (OndSong) song = ond_mutate_channel (bank, before->id, 0.6, NULL, i);
    const OndChannel *after = ond_song_get_channel (song, before->id);
    const double gain = ond_effect_measure_note (after, key, bank->tempo_ms) /
                        ond_effect_measure_note (before, key, bank->tempo_ms);

    g_assert_false (ond_module_equal (after->mode, before->mode));
    g_assert_cmpstr (after->name, ==, before->name);
    g_assert_cmpuint (ond_channel_get_wheel_range (after), ==,
                      ond_channel_get_wheel_range (before));
    g_assert_cmpfloat_with_epsilon (ond_test_to_db (gain), 0, 2);
    g_assert_true (song->channels->pdata[!i] == bank->channels->pdata[!i]);
  }
}

static void
test_fixed_end (void)
{
  g_autoptr (OndSong) sound = ond_effect_generate (OND_EFFECT_BLIP, OND_REVISION_1, 1);
  g_autoptr (OndSong) cut = NULL;
  guint n_longer = 0;

  sound->end_follows_tail = FALSE;
  cut = ond_song_copy (sound);
  cut->end /= 2;

  for (guint seed = 0; seed < 6; seed++) {
    g_autoptr (OndSong) mutant = ond_mutate_sound (sound, 1, NULL, seed);
    g_autoptr (OndSong) cut_mutant = ond_mutate_sound (cut, 1, NULL, seed);

    n_longer += mutant->end > sound->end;
    assert_good_sound (mutant, 44100);
    g_assert_cmpint (cut_mutant->end, ==, cut->end);
  }

  g_assert_cmpuint (n_longer, >, 0);
}

static void
test_amount (void)
{
  g_autoptr (OndSong) song = ond_template_sound (OND_REVISION_1);
  g_autoptr (OndSong) same = ond_mutate_channel (song, 0, 0, NULL, 1);
  g_autoptr (OndSound) original = ond_test_render_song (song);
  double distance[2] = { 0 };

  g_assert_true (ond_song_equal (same, song));

  for (guint i = 0; i < 12; i++) {
    g_autoptr (OndSong) mutant = ond_mutate_channel (song, 0, i % 2 ? 1 : 0.05, NULL, i / 2);
    g_autoptr (OndSong) again = ond_mutate_channel (song, 0, i % 2 ? 1 : 0.05, NULL, i / 2);
    g_autoptr (OndSound) sound = ond_test_render_song (mutant);

    g_assert_true (ond_song_equal (mutant, again));
    distance[i % 2] += ond_test_compare_spectra (sound, original) / 6;
  }

  g_assert_cmpfloat (distance[0], <, distance[1] - 10);
}

static void
test_mutate_anything (gconstpointer data)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);

  for (guint seed = 0; seed < count_seeds (12); seed++) {
    g_autoptr (OndChannel) channel = ond_test_random_channel (rand, GPOINTER_TO_UINT (data), 3);
    g_autoptr (OndSong) song = ond_song_new (GPOINTER_TO_UINT (data));
    g_autoptr (OndSong) mutant = NULL;
    g_autoptr (OndSong) saved = NULL;

    ond_song_set_channel (song, channel);
    mutant = ond_mutate_channel (song, 3, 1, NULL, seed);
    saved = save_and_load (mutant);
    g_assert_true (ond_song_get_channel (saved, 3)->mode->type == channel->mode->type);
    g_assert_cmpuint (ond_song_get_channel (saved, 3)->post->len, ==, channel->post->len);
  }
}

static void
add_for_both (const char *name, GTestDataFunc func)
{
  for (OndRevision revision = OND_REVISION_1; revision <= OND_REVISION_2; revision++) {
    g_autofree char *path = g_strdup_printf ("/effects/%s/eau%d", name, revision);

    g_test_add_data_func (path, GUINT_TO_POINTER (revision), func);
  }
}

static void
test_lfo_stays_off (void)
{
  static const char *const lfos[] = { "lforate 0; lfodepth 128;", "lforate 256; lfodepth 0;" };

  for (guint i = 0; i < 4 * G_N_ELEMENTS (lfos); i++) {
    g_autofree char *text = g_strdup_printf (
      "chdr { chid 0; mode fm; modecfg { rate 512; range 256; %s } }", lfos[i % 2]);
    g_autoptr (OndSong) song = ond_test_parse_song (text);
    g_autoptr (OndSong) mutant = ond_mutate_channel (song, 0, 1, NULL, i);
    const OndModule *before = ond_song_get_channel (song, 0)->mode;
    const OndModule *after = ond_song_get_channel (mutant, 0)->mode;

    g_assert_false (ond_module_equal (before, after));

    for (OndParam param = OND_PARAM_LFO_PERIOD; param <= OND_PARAM_LFO_PHASE; param++)
      g_assert_cmpuint (ond_module_get_number (after, param), ==,
                        ond_module_get_number (before, param));
  }
}

static gboolean
have_same_envelope (const OndSong *a, const OndSong *b, guint id, OndParam param)
{
  return ond_envelope_equal (ond_module_get_envelope (ond_song_get_channel (a, id)->mode, param),
                             ond_module_get_envelope (ond_song_get_channel (b, id)->mode, param));
}

static void
test_locks (void)
{
  const OndMutateLocks locks = { .aspects = 1U << OND_ASPECT_PITCH, .layers = 1U << 1 };
  g_autoptr (OndSong) sound = ond_effect_generate (OND_EFFECT_EXPLOSION, OND_REVISION_2, 1);
  g_autoptr (OndSong) mutant = ond_mutate_sound (sound, 0.5, &locks, 1);

  g_assert_cmphex (ond_mutate_list_aspects (ond_song_get_channel (sound, 0)), ==,
                   1U << OND_ASPECT_LEVEL | 1U << OND_ASPECT_NOISE);
  g_assert_true (ond_song_get_channel (mutant, 1)->mode == ond_song_get_channel (sound, 1)->mode);
  g_assert_true (have_same_envelope (sound, mutant, 3, OND_PARAM_PITCH_ENVELOPE));
  g_assert_false (have_same_envelope (sound, mutant, 3, OND_PARAM_LEVEL_ENVELOPE));
}

static void
test_layer_names (void)
{
  g_autoptr (OndSong) twins = ond_test_parse_song (
    "chdr { chid 0; name \"Noise\"; } chdr { chid 1; name \"FM\"; } chdr { chid 2; name \"Noise\"; }");
  g_autoptr (OndSong) numbered = ond_layers_number_names (twins);

  g_assert_cmpstr (ond_song_get_channel (numbered, 1)->name, ==, "FM");
  g_assert_cmpstr (ond_song_get_channel (numbered, 2)->name, ==, "Noise 2");

  for (OndEffect effect = 0; effect < OND_N_EFFECTS; effect++) {
    g_autoptr (OndSong) sound = ond_effect_generate (effect, OND_REVISION_1, 1);
    g_autoptr (OndSong) same = ond_layers_number_names (sound);

    g_assert_true (ond_song_equal (same, sound));
  }
}

static void
test_whole_sound (void)
{
  g_autoptr (OndSong) sound = ond_test_parse_song (
    "chdr { chid 0; trim 120; mode harsh; modecfg { shape sine; levelenv +10 =0xffff +190 =0; } }"
    "chdr { chid 1; trim 60; mode harsh; modecfg { shape sine; levelenv +10 =0xffff +90 =0; } post { delay 64 0 255 255 0; } }"
    "events { note 0 69 127 0; delay 200; note 1 81 127 0; delay 300; }");
  g_autoptr (OndSong) softer = ond_layers_with_volume (sound, 60);
  g_autoptr (OndSong) lower = ond_layers_transpose (softer, -12);
  g_autoptr (OndSong) longer = ond_layers_stretch (lower, 2);
  g_autoptr (OndSong) highest = ond_layers_transpose (sound, 100);
  g_autoptr (OndSound) before = ond_test_render_song (sound);
  g_autoptr (OndSound) after = ond_test_render_song (longer);

  /* The second layer is heard only as its echo, from 325 ms. */
  g_assert_cmpfloat_with_epsilon (ond_test_get_pitch (after, 0, 0.4), 220, 1);
  g_assert_cmpfloat_with_epsilon (ond_test_get_pitch (after, 0.65, 0.85), 440, 1);
  g_assert_cmpfloat_with_epsilon (
    ond_test_get_rms (after, 0, 0.4) / ond_test_get_rms (before, 0, 0.2), 0.5, 0.01);
  g_assert_cmpfloat_with_epsilon (
    ond_test_get_rms (after, 0.65, 0.85) / ond_test_get_rms (before, 0.325, 0.425), 0.5, 0.01);
  g_assert_cmpint (ond_song_get_length (longer), ==, OND_SECOND);
  g_assert_cmpint (ond_layers_get_key (highest), ==, 127 - 12);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  add_for_both ("generate", test_effects);
  add_for_both ("mutate/long-runs", test_long_runs_of_mutation);
  add_for_both ("mutate/bank", test_mutate_bank);
  add_for_both ("mutate/anything", test_mutate_anything);
  g_test_add_func ("/effects/character", test_character);
  g_test_add_func ("/effects/may-replace", test_may_replace);
  g_test_add_func ("/effects/mutate/fixed-end", test_fixed_end);
  g_test_add_func ("/effects/mutate/amount", test_amount);
  g_test_add_func ("/effects/lfo-stays-off", test_lfo_stays_off);
  g_test_add_func ("/effects/locks", test_locks);
  g_test_add_func ("/effects/layer-names", test_layer_names);
  g_test_add_func ("/effects/whole-sound", test_whole_sound);

  return g_test_run ();
}
