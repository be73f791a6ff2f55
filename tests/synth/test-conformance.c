/* Compares the synth with recordings of Egg's own players. */

#include "ond-test-exact.h"
#include "ond-test.h"
#include "synth/ond-compiler.h"
#include "synth/ond-renderer.h"

#include <sndfile.h>
#include <string.h>

#define WORST_ERROR_DB (-40.0)

static OndSound *
load_recording (const char *path)
{
  SF_INFO info = { 0 };
  SNDFILE *file = sf_open (path, SFM_READ, &info);
  OndSound *sound = g_new (OndSound, 1);

  g_assert_nonnull (file);
  g_assert_cmpint (info.channels, ==, OND_STEREO);

  *sound = (OndSound){ (guint) info.samplerate, OND_STEREO, (gsize) info.frames,
                       g_new (float, info.frames *OND_STEREO) };
  g_assert_cmpint (sf_readf_float (file, sound->samples, info.frames), ==, info.frames);
  sf_close (file);

  return sound;
}

/* Renders as much of @song as @recording holds, with the same clipping. */
static OndSound *
render_excerpt (const OndSong *song, guint64 from_ms, const OndSound *recording)
{
  g_autoptr (OndProgram) program =
    ond_program_new_for_song (song, recording->rate, OND_STEREO, NULL, NULL);
  g_autoptr (OndRenderer) renderer = ond_renderer_new (program, NULL);
  OndSound *sound = g_memdup2 (recording, sizeof *recording);

  sound->samples = g_new (float, sound->n_frames *OND_STEREO);

  for (gsize left = from_ms * sound->rate / 1000, n; left > 0; left -= n) {
    n = ond_renderer_read (renderer, sound->samples, MIN (left, sound->n_frames));
    g_assert_cmpuint (n, >, 0);
  }

  sound->n_frames = ond_renderer_read (renderer, sound->samples, sound->n_frames);

  for (gsize i = 0; i < sound->n_frames * OND_STEREO; i++)
    sound->samples[i] = CLAMP (sound->samples[i], -1, 1);

  return sound;
}

/* @path is NAME.flac, or NAME.from-1234ms.flac for an excerpt, beside NAME.eau. */
static double
compare_with_recording (const char *path)
{
  const char *suffix = strchr (strrchr (path, G_DIR_SEPARATOR), '.');
  const guint64 from_ms =
    g_str_has_prefix (suffix, ".from-") ? g_ascii_strtoull (strchr (suffix, '-') + 1, NULL, 10) : 0;
  g_autofree char *song_path = g_strdup_printf ("%.*s.eau", (int) (suffix - path), path);
  g_autoptr (OndSong) song = ond_test_load_song (song_path);
  g_autoptr (OndSound) recording = load_recording (path);
  g_autoptr (OndSound) sound = render_excerpt (song, from_ms, recording);

  return ond_test_compare_spectra (sound, recording);
}

static void
test_recordings (OndRevision revision)
{
  const char *relative = revision == OND_REVISION_1 ? "conformance/eau1" : "conformance/eau2";
  g_autofree char *folder = ond_test_dup_shared_path (relative);
  g_autoptr (GPtrArray) paths = NULL;

  if (!folder)
    return;

  paths = ond_test_list_files (folder, "*.flac");
  g_assert_cmpuint (paths->len, >, 0);

  for (guint i = 0; i < paths->len; i++) {
    const char *path = paths->pdata[i];
    const double error = compare_with_recording (path);

    g_test_message ("%6.1f dB %s", error, path + strlen (folder) + 1);

    if (!(error <= WORST_ERROR_DB))
      g_test_fail_printf ("%s is off by %.1f dB", path, error);
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  ond_test_add_exact_for_both ("/conformance", test_recordings);

  return g_test_run ();
}
