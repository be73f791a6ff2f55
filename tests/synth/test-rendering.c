/* The sound does not depend on how it is rendered: blocks, threads, kernels, live or offline. */

#include "ond-test-aaf-song.h"
#include "ond-test-audio-file.h"
#include "ond-test-exact.h"
#include "ond-test-patch.h"
#include "ond-test-random.h"
#include "ond-test.h"
#include "synth/kernels/ond-kernels.h"
#include "synth/ond-compiler.h"
#include "synth/ond-engine.h"
#include "synth/ond-renderer.h"
#include "synth/play/ond-bus.h"

#include <math.h>

enum {
  RATE = 22050,
  N_FRAMES = 3 * RATE,
  N_PIECES = 12,
};

/* Cycles through EAU 1, EAU 2 and AAF songs, mostly in stereo. */
static OndProgram *
make_program (guint seed)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
  g_autoptr (OndAafSong) aaf_song = seed % 6 == 0 ? ond_test_random_aaf_song (rand, 5, 40) : NULL;
  g_autoptr (OndSong) song =
    ond_test_random_song (rand, seed % 3 == 1 ? OND_REVISION_1 : OND_REVISION_2);
  g_autoptr (OndContent) content =
    aaf_song ? ond_content_new_for_aaf_song (aaf_song) : ond_content_new_for_song (song);

  return ond_program_new (content, RATE, seed % 5 == 4 ? OND_MONO : OND_STEREO, NULL, NULL);
}

static OndSound *
new_silence (const OndProgram *program, gsize n_frames)
{
  const OndLayout layout = ond_program_get_layout (program);
  const OndSound sound = { ond_program_get_rate (program), layout, n_frames,
                           g_new0 (float, n_frames *layout) };

  return g_memdup2 (&sound, sizeof sound);
}

static OndSound *
render (const OndProgram *program, const OndRendererOptions *options, gsize block, gsize n_frames)
{
  g_autoptr (OndRenderer) renderer = ond_renderer_new (program, options);
  OndSound *sound = new_silence (program, n_frames);
  gsize n;

  sound->n_frames = 0;

  do {
    n = ond_renderer_read (renderer, sound->samples + sound->n_frames * sound->layout,
                           MIN (block, n_frames - sound->n_frames));
    sound->n_frames += n;
  } while (n == block);

  return sound;
}

/* In blocks of from 1 to @longest frames. */
static OndSound *
play (const OndProgram *program, gint longest)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);
  g_autoptr (OndEngine) engine = ond_engine_new (program);
  OndSound *sound = new_silence (program, N_FRAMES);

  ond_engine_set_looping (engine, TRUE);
  ond_engine_play (engine);

  for (gsize done = 0, n; done < N_FRAMES; done += n) {
    n = (gsize) g_rand_int_range (rand, 1, longest + 1);
    n = MIN (n, N_FRAMES - done);
    ond_engine_render (engine, sound->samples + done * sound->layout, (guint) n);
  }

  return sound;
}

static void
assert_same (const OndSound *a, const OndSound *b)
{
  g_assert_cmpmem (a->samples, a->n_frames * a->layout * sizeof (float), b->samples,
                   b->n_frames * b->layout * sizeof (float));
}

static void
test_any_block_size (void)
{
  for (guint seed = 0; seed < N_PIECES; seed++) {
    g_autoptr (OndProgram) program = make_program (seed);
    g_autoptr (OndSound) long_blocks = play (program, 5000);
    g_autoptr (OndSound) short_blocks = play (program, 70);
    g_autoptr (OndSound) at_once = render (program, NULL, N_FRAMES, N_FRAMES);
    g_autoptr (OndSound) in_parts = render (program, NULL, 1 + 37 * seed, N_FRAMES);

    assert_same (short_blocks, long_blocks);
    assert_same (in_parts, at_once);
  }
}

static void
test_live_is_offline (void)
{
  /* Live, a channel's DC fades in. */
  const gsize first = OND_FADE_MS * RATE / 1000;

  for (guint seed = 0; seed < 2 * N_PIECES; seed++) {
    g_autoptr (OndProgram) program = make_program (seed);
    g_autoptr (OndSound) live = play (program, 512);
    g_autoptr (OndSound) offline =
      render (program, &(OndRendererOptions){ .n_repeats = 10000 }, N_FRAMES, N_FRAMES);

    g_assert_cmpfloat (ond_test_get_difference (live, first, offline, first, N_FRAMES - first), ==,
                       0);
  }
}

/* Offline, later notes of a key read the wave of earlier ones. These overlap, differ in velocity
 * and length, and some outlast the cache. */
static void
test_cached_waves (void)
{
  for (guint i = 0; i < 3; i++) {
    const OndRevision revision = i == 0 ? OND_REVISION_1 : OND_REVISION_2;
    g_autoptr (OndSong) song = ond_test_patch_sine (revision, 16);
    OndModule *mode = ond_song_get_channel (song, 0)->mode;
    g_autoptr (OndProgram) program = NULL;
    g_autoptr (OndSound) live = NULL;
    g_autoptr (OndSound) offline = NULL;
    OndWaveCache *cache;

    ond_module_set_number (mode, OND_PARAM_FM_RATE, 0x233);
    ond_module_set_number (mode, OND_PARAM_FM_RANGE, 0x300);
    ond_test_patch_envelope (mode, OND_PARAM_RANGE_ENVELOPE, 0xffff, -1, 1, 900, 0x2000);

    if (i == 2)
      ond_test_patch_envelope (mode, OND_PARAM_PITCH_ENVELOPE, OND_PITCH_CENTER + 900, -1, 1, 150,
                               OND_PITCH_CENTER);

    for (guint k = 1; k < 12; k++)
      ond_test_add_note (song, 0, 37 * k, 60 + k % 2, 10 * k, k % 3 ? 48 * k : 1792);

    song->end = 4 * OND_SECOND;
    program = ond_program_new_for_song (song, RATE, OND_STEREO, NULL, NULL);
    cache = ond_wave_cache_new (&program->channels[0]->patch, program->tracks[0]);
    g_assert_nonnull (cache);
    ond_wave_cache_free (cache);

    live = play (program, 512);
    offline = render (program, NULL, N_FRAMES, N_FRAMES);
    assert_same (offline, live);
  }
}

static void
test_any_thread_count (void)
{
  static const guint counts[] = { 2, 3, 100 };
  static const guint repeats[] = { 0, 4, 8, 0, 10000 }; /* Longer sounds have larger chunks. */

  for (guint seed = 0; seed < N_PIECES; seed++) {
    OndRendererOptions options = { .n_repeats = repeats[seed % G_N_ELEMENTS (repeats)],
                                   .end = seed % 4 ? 0 : OND_SECOND };
    g_autoptr (OndProgram) program = make_program (seed);
    g_autoptr (OndSound) alone = render (program, &options, 1000, 5 * N_FRAMES);

    for (guint i = 0; i < G_N_ELEMENTS (counts); i++) {
      g_autoptr (OndSound) shared = NULL;

      options.n_threads = counts[i];
      shared = render (program, &options, 1000, 5 * N_FRAMES);
      assert_same (shared, alone);
    }
  }
}

static void
remove_unstable_params (OndModule *mode, OndParam param)
{
  const GPtrArray *commands = ond_module_get_list (mode, param);

  /* The list is the test's own, and nothing shares it yet. */
  if (commands->len > 0)
    g_ptr_array_add (
      (GPtrArray *) commands,
      ond_test_patch_command (OND_KIND_WAVE_AVERAGE, OND_PARAM_SMOOTHING, 60, OND_PARAM_NONE));
}

/* Deep FM, long glides and waves of noise magnify the last bit of a step, so those are taken out.
 */
static OndChannel *
make_stable_channel (GRand *rand, OndRevision revision)
{
  OndChannel *channel = ond_test_random_channel (rand, revision, 0);
  OndModule *mode = channel->mode;

  if (mode->type->kind == OND_KIND_FM) {
    ond_module_set_number (mode, OND_PARAM_FM_RANGE,
                           ond_module_get_number (mode, OND_PARAM_FM_RANGE) % 0x200);
    ond_module_set_number (mode, OND_PARAM_FM_RATE,
                           ond_module_get_number (mode, OND_PARAM_FM_RATE) & 0x83ff);
  }

  if (ond_module_has (mode, OND_PARAM_WAVE_A)) {
    remove_unstable_params (mode, OND_PARAM_WAVE_A);
    remove_unstable_params (mode, OND_PARAM_WAVE_B);
  }

  if (ond_module_has (mode, OND_PARAM_PITCH_ENVELOPE) && g_rand_boolean (rand))
    ond_test_patch_envelope (mode, OND_PARAM_PITCH_ENVELOPE, OND_PITCH_CENTER + 900, -1, 1, 50,
                             OND_PITCH_CENTER);
  else if (ond_module_has (mode, OND_PARAM_PITCH_ENVELOPE))
    ond_module_set_envelope (mode, OND_PARAM_PITCH_ENVELOPE, NULL);

  return channel;
}

static void
test_vectors_match_scalar (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (2);
  const OndTestNote note = { 57, 100, 96 * OND_MILLISECOND };
  guint n_sets;
  const OndKernels *sets = ond_kernels_list (&n_sets);

  g_assert_cmpstr (sets[0].name, ==, "scalar");
  g_assert_cmpuint (n_sets, >, 1);

  for (guint i = 0; i < 150; i++) {
    g_autoptr (OndChannel) channel =
      make_stable_channel (rand, i % 3 ? OND_REVISION_2 : OND_REVISION_1);
    g_autoptr (OndSound) scalar = NULL;

    for (guint set = 0; set < n_sets; set++) {
      g_autoptr (OndSound) sound = NULL;

      ond_kernels_use (&sets[set]);
      sound = ond_sound_new_for_note (channel, &note, RATE, OND_STEREO, OND_SECOND / 4, NULL);

      if (scalar)
        g_assert_cmpfloat (ond_test_compare_spectra (sound, scalar), <, -50);
      else
        scalar = g_steal_pointer (&sound);
    }
  }
}

static void
test_always_finite (void)
{
  for (guint seed = 100; seed < 100 + N_PIECES; seed++) {
    g_autoptr (OndProgram) program = make_program (seed);
    g_autoptr (OndSound) sound = render (program, NULL, N_FRAMES, N_FRAMES);

    for (gsize i = 0; i < sound->n_frames * sound->layout; i++)
      g_assert_true (fabsf (sound->samples[i]) <= OND_MAX_AMPLITUDE);
  }
}

/* The first delay halves its line 4800 times a second. The second keeps the channel awake. */
static void
test_no_denormals (void)
{
  g_autoptr (OndSong) song = ond_test_patch_sine (OND_REVISION_2, 16);
  g_autoptr (OndProgram) program = NULL;
  volatile float tiny = FLT_MIN;

  song->end = 3 * OND_SECOND;
  ond_test_patch_set_post (song,
                           ond_test_patch_stage (OND_REVISION_2, OND_KIND_DELAY, OND_PARAM_PERIOD,
                                                 0, OND_PARAM_FEEDBACK, 200, OND_PARAM_NONE),
                           ond_test_patch_stage (OND_REVISION_2, OND_KIND_DELAY, OND_PARAM_NONE),
                           NULL);
  program = ond_program_new_for_song (song, OND_TEST_RATE, OND_STEREO, NULL, NULL);

  for (guint n_threads = 0; n_threads < 3; n_threads++) {
    const OndRendererOptions options = { .n_threads = n_threads };
    g_autoptr (OndSound) sound =
      n_threads ? render (program, &options, 1000, N_FRAMES) : play (program, 256);
    guint n_faint = 0;

    for (gsize i = 0; i < sound->n_frames * OND_STEREO; i++) {
      g_assert_cmpint (fpclassify (sound->samples[i]), !=, FP_SUBNORMAL);
      n_faint += sound->samples[i] != 0 && fabsf (sound->samples[i]) < 100 * FLT_MIN;
    }

    g_assert_cmpuint (n_faint, >, 0);
    /* The caller's own arithmetic is left as it was. */
    g_assert_cmpint (fpclassify (tiny / 2), ==, FP_SUBNORMAL);
  }
}

static void
test_repeats (void)
{
  g_autoptr (OndSong) song = ond_test_patch_sine (OND_REVISION_1, 20);
  g_autoptr (OndProgram) program = NULL;
  g_autoptr (OndSound) sound = NULL;
  g_autoptr (GArray) onsets = NULL;
  static const double expected[] = { 0, 0.12, 0.22, 0.32 };

  song->loop = 100 * OND_MILLISECOND;
  song->end = 200 * OND_MILLISECOND;
  ond_test_add_note (song, 0, 120, 69, 100, 20);
  program = ond_program_new_for_song (song, OND_TEST_RATE, OND_STEREO, NULL, NULL);
  sound = render (program, &(OndRendererOptions){ .n_repeats = 2 }, 1000, N_FRAMES);
  onsets = ond_test_find_onsets (sound, 0.01);

  g_assert_cmpuint (sound->n_frames, ==, 400 * OND_TEST_MS);
  g_assert_cmpuint (onsets->len, ==, G_N_ELEMENTS (expected));

  for (guint i = 0; i < onsets->len; i++)
    ond_assert_near (g_array_index (onsets, double, i), expected[i], 1e-9);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  ond_test_add_exact ("/rendering/any-block-size", test_any_block_size);
  ond_test_add_exact ("/rendering/always-finite", test_always_finite);
  ond_test_add_exact ("/rendering/no-denormals", test_no_denormals);
  ond_test_add_exact ("/rendering/cached-waves", test_cached_waves);
  g_test_add_func ("/rendering/vectors-match-scalar", test_vectors_match_scalar);
  g_test_add_func ("/rendering/live-is-offline", test_live_is_offline);
  g_test_add_func ("/rendering/repeats", test_repeats);
  g_test_add_func ("/threads/same-bytes", test_any_thread_count);

  return g_test_run ();
}
