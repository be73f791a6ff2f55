/* The demos: none has a problem or clips, and the songs loop without a seam. */

#include "convert/ond-format.h"
#include "edit/ond-song-end.h"
#include "edit/problems/ond-problems.h"
#include "ond-test-sound.h"
#include "synth/ond-compiler.h"
#include "synth/ond-renderer.h"

#include <math.h>

enum {
  RATE = 22050,
  BEATS_PER_BAR = 4,
};

static OndContent *
load (const char *name)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GFile) file =
    g_file_new_for_path (g_test_get_filename (G_TEST_DIST, "data", "demos", name, NULL));
  OndContent *content = ond_file_load (file, NULL, NULL, NULL, &error);

  g_assert_no_error (error);

  return content;
}

static void
assert_no_problems (const OndContent *content, gboolean is_sound)
{
  g_autoptr (OndProblems) unheard =
    ond_problems_new (content, &(OndCheckOptions){ .is_sound = is_sound });
  g_autoptr (OndProblems) problems = ond_problems_check_audio (unheard, NULL, NULL, NULL);
  float peak;

  g_assert_cmpuint (ond_problems_count_all (problems), ==, 0);
  g_assert_true (ond_problems_get_peak (problems, &peak));
  g_assert_cmpfloat (peak, >, 0.3);
  g_assert_cmpfloat (peak, <, 0.9);
}

/* The song, and then its loop once more. */
static OndSound *
render_repeat (const OndSong *song)
{
  g_autoptr (OndProgram) program = ond_program_new_for_song (song, RATE, OND_MONO, NULL, NULL);
  g_autoptr (OndRenderer) renderer =
    ond_renderer_new (program, &(OndRendererOptions){ .n_repeats = 1 });
  const gsize n_frames = (gsize) ond_renderer_get_length (renderer);
  OndSound *sound = g_new (OndSound, 1);

  *sound = (OndSound){ RATE, OND_MONO, n_frames, g_new (float, n_frames) };
  g_assert_cmpuint (ond_renderer_read (renderer, sound->samples, n_frames), ==, n_frames);

  return sound;
}

static double
get_level (const OndSound *sound, double from, double seconds)
{
  return ond_test_to_db (ond_test_get_rms (sound, from, from + seconds));
}

static void
test_song (gconstpointer name)
{
  g_autoptr (OndContent) content = load (name);
  const OndSong *song = content->song;
  g_autoptr (OndSound) sound = render_repeat (song);
  const OndTime bar = (OndTime) song->tempo_ms * BEATS_PER_BAR * OND_MILLISECOND;
  const double beat = song->tempo_ms / 1000.0;
  const double loop = (double) song->loop / OND_SECOND;
  const double seam = (double) song->end / OND_SECOND;

  assert_no_problems (content, FALSE);
  g_assert_cmpint (song->loop, >, 0);
  g_assert_cmpint (song->loop % bar, ==, 0);
  g_assert_cmpint (song->end % bar, ==, 0);

  /* The loop's restart is no more abrupt than its entry from the introduction, and has no gap. */
  g_assert_cmpfloat (ond_test_get_largest_step (sound, seam - 0.005, seam + 0.005), <,
                     1.5 * ond_test_get_largest_step (sound, loop - 0.005, loop + 0.005));
  g_assert_cmpfloat_with_epsilon (get_level (sound, seam, beat), get_level (sound, loop, beat), 3);
  g_assert_cmpfloat (get_level (sound, seam - 0.05, 0.05), >, get_level (sound, seam, beat) - 12);
  g_assert_cmpfloat (ond_test_get_peak (sound, seam, 2 * seam - loop), <, 0.95);
}

static void
test_sound (gconstpointer name)
{
  g_autoptr (OndContent) content = load (name);
  g_autoptr (OndSong) opened = ond_song_detect_tail_ends (content->song);

  assert_no_problems (content, TRUE);
  g_assert_true (opened->end_follows_tail);
}

static void
test_aaf_song (void)
{
  g_autoptr (OndContent) content = load ("copper-waltz.aaf");

  g_assert_nonnull (content->aaf_song);
  assert_no_problems (content, FALSE);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_test_add_data_func ("/demos/tide-pool", "tide-pool.eaut", test_song);
  g_test_add_data_func ("/demos/night-shift", "night-shift.eaut", test_song);
  g_test_add_data_func ("/demos/treasure", "treasure.eaut", test_sound);
  g_test_add_data_func ("/demos/warp-gate", "warp-gate.eaut", test_sound);
  g_test_add_data_func ("/demos/thunderclap", "thunderclap.eaut", test_sound);
  g_test_add_func ("/demos/copper-waltz", test_aaf_song);

  return g_test_run ();
}
