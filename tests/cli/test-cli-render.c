/* ondine-cli render: its options, its streams and its failures. */

#include "codecs/aaf/ond-aaf.h"
#include "ond-test-audio-file.h"
#include "ond-test-sound.h"
#include "ond-test.h"

#include <gio/gio.h>
#include <signal.h>

static char *input;

static void
test_defaults (void)
{
  g_autofree char *path = ond_test_dup_scratch_path ("default.WAV");
  g_autoptr (OndTestRun) run = ond_test_run_cli (NULL, "render", input, "-o", path, NULL);
  g_autoptr (OndSound) sound = NULL;
  SF_INFO info;

  g_assert_cmpstr (run->err, ==, "");
  g_assert_cmpint (run->status, ==, 0);
  ond_assert_contains (run->out, ", peak −");

  sound = ond_test_load_audio (path, &info);
  g_assert_cmphex (info.format, ==, SF_FORMAT_WAV | SF_FORMAT_PCM_16);
  g_assert_cmpint (info.samplerate, ==, 44100);
  g_assert_cmpint (info.channels, ==, 2);
  g_assert_cmpfloat (ond_test_get_seconds (sound), >, 1.2);
}

static void
test_options (void)
{
  g_autofree char *path = ond_test_dup_scratch_path ("options.flac");
  g_autoptr (OndTestRun) run = ond_test_run_cli (
    NULL, "render", input, "-o", path, "--rate", "22050", "--mono", "--bits", "24", "--start",
    "0:00.5", "--loops", "3", "--fade", ".5", "--normalize", "--threads", "2", "--quiet", NULL);
  g_autoptr (OndSound) sound = NULL;
  SF_INFO info;

  g_assert_cmpstr (run->err, ==, "");
  g_assert_cmpstr (run->out, ==, "");
  sound = ond_test_load_audio (path, &info);
  g_assert_cmphex (info.format, ==, SF_FORMAT_FLAC | SF_FORMAT_PCM_24);
  g_assert_cmpint (info.channels, ==, 1);
  g_assert_cmpint (info.frames, ==, 2 * 22050);
  g_assert_cmpfloat_with_epsilon (ond_test_to_db (ond_test_get_peak (sound, 0, 2)), -1, 0.01);
}

static void
test_pipes (void)
{
  static const char *const formats[] = { "wav", "flac", "ogg" };
  g_autoptr (GBytes) song = ond_test_load_bytes (input);
  g_autofree char *path = ond_test_dup_scratch_path ("piped");

  for (guint i = 0; i < G_N_ELEMENTS (formats); i++) {
    g_autoptr (OndTestRun) to_file =
      ond_test_run_cli (NULL, "render", input, "-o", path, "--to", formats[i], "--seamless", NULL);
    g_autoptr (OndTestRun) to_pipe = ond_test_run_cli (
      song, "render", "-", "-o", i ? "-" : "/dev/stdout", "--to", formats[i], "--seamless", NULL);
    g_autoptr (GBytes) expected = ond_test_load_bytes (path);

    g_assert_cmpint (to_pipe->status, ==, 0);
    ond_assert_same_bytes (to_pipe->bytes, expected);
  }
}

static void
test_aaf_song_stems (void)
{
  g_autoptr (OndAafSong) aaf_song = ond_aaf_song_new (3);
  g_autofree char *folder = ond_test_dup_new_folder ();
  g_autofree char *path = g_build_filename (folder, "tune.wav", NULL);
  g_autofree char *stem_path = g_build_filename (folder, "tune-03.wav", NULL);
  g_autoptr (GBytes) bytes = NULL;
  g_autoptr (OndTestRun) run = NULL;
  g_autoptr (OndSound) stem = NULL;

  ond_aaf_song_set_cells (aaf_song, 0, &(OndCell){ OND_CELL_NOTE, .hz = 440, .ms = 500 }, 1);
  ond_aaf_song_set_cells (aaf_song, 2, &(OndCell){ OND_CELL_NOTE, .hz = 660, .ms = 200 }, 1);
  bytes = ond_aaf_write (aaf_song, NULL);
  run = ond_test_run_cli (bytes, "render", "-", "-o", path, "--stems", "--seamless", NULL);

  ond_assert_contains (run->out, "2 stems");
  ond_test_assert_listing (folder, "tune-01.wav|tune-03.wav");
  stem = ond_test_load_audio (stem_path, NULL);
  g_assert_cmpuint (stem->n_frames, ==, 22050);
  g_assert_cmpfloat_with_epsilon (ond_test_get_pitch (stem, 0, 0.2), 660, 1);
}

static void
test_clipping_warning (void)
{
  g_autoptr (OndSong) song = ond_test_new_duet ();
  g_autofree char *path = ond_test_dup_scratch_path ("loud.wav");
  g_autofree char *loud = NULL;
  g_autoptr (OndTestRun) clipped = NULL;
  g_autoptr (OndTestRun) unclipped = NULL;

  for (guint i = 0; i < 10; i++)
    ond_test_add_note (song, 3, 0, 60, 127, 100);

  loud = ond_test_save_song (song, "loud.eau");
  clipped = ond_test_run_cli (NULL, "render", loud, "-o", path, NULL);
  unclipped = ond_test_run_cli (NULL, "render", loud, "-o", path, "--bits", "float", NULL);

  g_assert_cmpint (clipped->status, ==, 0);
  ond_assert_contains (clipped->err, "samples clip, with a peak of +");
  g_assert_cmpstr (unclipped->err, ==, "");
  ond_assert_contains (unclipped->out, "peak +");
}

/* Egg's sounds have no extension, and a name without one means WAV. */
static void
test_keeps_input (void)
{
  g_autofree char *path = ond_test_dup_scratch_path ("jump");
  g_autoptr (OndTestRun) run = NULL;
  g_autoptr (GBytes) bytes = NULL;

  g_assert_true (g_file_set_contents (path, "", 0, NULL));
  run = ond_test_run_cli (NULL, "render", path, "-o", path, NULL);
  bytes = ond_test_load_bytes (path);

  g_assert_cmpint (run->status, ==, 2);
  ond_assert_contains (run->err, "would replace the input");
  g_assert_cmpuint (g_bytes_get_size (bytes), ==, 0);
}

static void
test_failures (void)
{
  static const struct {
    gint status;
    const char *name;
    const char *first;
    const char *second;
    const char *cause;
  } cases[] = {
    { 2, "a.m4a", NULL, NULL, "does not end in" },
    { 2, "a.wav", "--to=m4a", NULL, "--to takes" },
    { 2, "a.wav", "--rate=0", NULL, "from 8000 to 192000" },
    { 2, "a.wav", "--rate=48k", NULL, "“48k”" },
    { 2, "a.wav", "--bits=8", NULL, "--bits takes" },
    { 2, "a.flac", "--bits=float", NULL, "FLAC cannot" },
    { 2, "a.wav", "--loops=0", NULL, "--loops takes" },
    { 2, "a.wav", "--threads=-1", NULL, "--threads takes" },
    { 2, "a.wav", "--fade=nan", NULL, "--fade takes" },
    { 2, "a.wav", "--fade=1", "--seamless", "cannot fade" },
    { 2, "a.wav", "--start=0.5", "--end=0.5", "--end must" },
    { 1, "a.wav", "--start=1:00", NULL, "duet.eau: --start is past the end" },
    { 1, "a.wav", "--end=11:00:00", "--loops=2", "duet.eau: the audio would last" },
    { 1, "missing/a.wav", NULL, NULL, "missing/a.wav: could not be written" },
  };
  g_autofree char *folder = ond_test_dup_new_folder ();

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autofree char *path = g_build_filename (folder, cases[i].name, NULL);
    g_autoptr (OndTestRun) run =
      ond_test_run_cli (NULL, "render", input, "-o", path, cases[i].first, cases[i].second, NULL);

    ond_assert_contains (run->err, cases[i].cause);
    g_assert_cmpint (run->status, ==, cases[i].status);
  }

  ond_test_assert_listing (folder, "");
}

/* A shell starts background jobs with SIGINT ignored, and that would be inherited. */
static void
reset_sigint (gpointer data)
{
  signal (SIGINT, SIG_DFL);
}

/* The temporary file may have no name, so look among the files that the process has open. */
static gboolean
is_writing_into (GSubprocess *process, const char *folder)
{
  g_autofree char *fds = g_strdup_printf ("/proc/%s/fd", g_subprocess_get_identifier (process));
  g_autoptr (GDir) dir = g_dir_open (fds, 0, NULL);
  const char *name;

  while (dir && (name = g_dir_read_name (dir))) {
    g_autofree char *link_path = g_build_filename (fds, name, NULL);
    g_autofree char *target = g_file_read_link (link_path, NULL);

    if (target && g_str_has_prefix (target, folder))
      return TRUE;
  }

  return !ond_test_has_listing (folder, "");
}

static void
test_interruption (void)
{
  g_autofree char *folder = ond_test_dup_new_folder ();
  g_autofree char *path = g_build_filename (folder, "long.ogg", NULL);
  g_autoptr (GSubprocessLauncher) launcher = g_subprocess_launcher_new (G_SUBPROCESS_FLAGS_NONE);
  g_autoptr (GSubprocess) process = NULL;

  g_subprocess_launcher_set_child_setup (launcher, reset_sigint, NULL, NULL);
  process = g_subprocess_launcher_spawn (
    launcher, NULL, g_test_get_filename (G_TEST_BUILT, "src/cli/ondine-cli", NULL), "render", input,
    "-o", path, "--loops", "9999", NULL);
  ond_test_wait_until (is_writing_into (process, folder));
  g_subprocess_send_signal (process, SIGINT);
  g_subprocess_wait (process, NULL, NULL);

  g_assert_cmpint (g_subprocess_get_term_sig (process), ==, SIGINT);
  ond_test_assert_listing (folder, "");
}

int
main (int argc, char **argv)
{
  g_autoptr (OndSong) song = ond_test_new_duet ();
  g_autofree char *path = NULL;

  g_test_init (&argc, &argv, NULL);
  input = path = ond_test_save_song (song, "duet.eau");

  g_test_add_func ("/cli/render/defaults", test_defaults);
  g_test_add_func ("/cli/render/options", test_options);
  g_test_add_func ("/cli/render/pipes", test_pipes);
  g_test_add_func ("/cli/render/aaf-stems", test_aaf_song_stems);
  g_test_add_func ("/cli/render/clipping-warning", test_clipping_warning);
  g_test_add_func ("/cli/render/keeps-input", test_keeps_input);
  g_test_add_func ("/cli/render/failures", test_failures);
  g_test_add_func ("/cli/render/interruption", test_interruption);

  return g_test_run ();
}
