/* Uses the built program inside with-wayland, as someone with a screen reader would. Its warnings
 * are fatal. */

#include "ond-test-atspi.h"
#include "ond-test-audio-file.h"
#include "ond-test-recording.h"
#include "ond-test-sound.h"
#include "ond-test.h"

#include <locale.h>
#include <sys/prctl.h>

#define MAIN_WINDOW "*Ondine"

enum {
  KEY = 69
};

static GSubprocess *program;

static void
end_with_parent (gpointer data)
{
  prctl (PR_SET_PDEATHSIG, SIGKILL);
}

static OndTestNode *
wait_for (const char *window, const char *role, const char *name)
{
  OndTestNode *node;

  g_test_message ("Looking for “%s” in “%s”", name, window);
  ond_test_wait_until ((node = ond_test_atspi_find (window, role, name)));

  return node;
}

static void
click (const char *window, const char *name)
{
  g_autoptr (OndTestNode) node = wait_for (window, "*button", name);

  ond_test_node_activate (node);
}

static void
start (const char *display, const char *path)
{
  g_autoptr (GSubprocessLauncher) launcher = g_subprocess_launcher_new (G_SUBPROCESS_FLAGS_NONE);

  g_subprocess_launcher_set_child_setup (launcher, end_with_parent, NULL, NULL);
  g_subprocess_launcher_setenv (launcher, "WAYLAND_DISPLAY", display, TRUE);
  g_subprocess_launcher_setenv (launcher, "G_DEBUG", "fatal-warnings", TRUE);
  program = g_subprocess_launcher_spawn (
    launcher, NULL, g_test_get_filename (G_TEST_BUILT, "src/ui/ondine", NULL), path, NULL);
  g_assert_nonnull (program);
  ond_test_node_free (wait_for (MAIN_WINDOW, "*", "Main Menu"));
}

/* Does what a menu item or a shortcut would. @parameter is in GVariant's text form, or "". */
static void
activate (const char *action, const char *parameter)
{
  g_autofree char *text = g_strdup_printf ("('%s', @av [%s], @a{sv} {})", action, parameter);
  g_autoptr (GVariant) arguments = g_variant_parse (NULL, text, NULL, NULL, NULL);
  g_autoptr (GVariant) reply = ond_test_call ("org.ondine.Ondine", "/org/ondine/Ondine/window/1",
                                              "org.gtk.Actions", "Activate", arguments);

  g_assert_nonnull (reply);
}

static void
stop (void)
{
  g_subprocess_send_signal (program, SIGTERM);
  g_assert_true (g_subprocess_wait (program, NULL, NULL));
  g_assert_true (g_subprocess_get_if_exited (program) ||
                 g_subprocess_get_term_sig (program) == SIGTERM);
  g_clear_object (&program);
  ond_test_remove_tree (g_get_user_state_dir ());
}

/* Eight seconds of A4, as four notes. */
static char *
save_song (const char *name)
{
  g_autoptr (OndSong) song = ond_test_new_drone (2000);

  for (guint ms = 2000; ms < 8000; ms += 2000)
    ond_test_add_note (song, 0, ms, KEY, 100, 2000);

  song->end = 8 * OND_SECOND;

  return ond_test_save_song (song, name);
}

static void
choose_file (const char *title, const char *path)
{
  g_autoptr (OndTestNode) entry = wait_for (title, "text*", "*Name*");

  ond_test_node_set_text (entry, path);
  ond_test_run_for (500);
  click (title, "*Save");
  ond_test_wait_until (g_file_test (path, G_FILE_TEST_EXISTS));
}

static void
assert_holds_the_key (const OndSound *sound)
{
  g_assert_cmpfloat (ond_test_get_level_at (sound, 0.3, 0.9, ond_test_key_to_hz (KEY)), >, 0.1);
}

static void
test_main_path (void)
{
  g_autofree char *path = save_song ("song.eau");
  g_autofree char *copy = ond_test_dup_scratch_path ("copy.eau");
  g_autofree char *wav = ond_test_dup_scratch_path ("song.wav");
  OndTestRecording *recording = ond_test_recording_start ();
  g_autoptr (OndSound) heard = NULL;
  g_autoptr (OndSound) exported = NULL;
  g_autoptr (OndSong) saved = NULL;

  start ("headless", path);
  click (MAIN_WINDOW, "Play*");
  ond_test_recording_wait (recording, 1);
  heard = ond_test_recording_finish (recording);
  assert_holds_the_key (heard);

  click (MAIN_WINDOW, "Add a Plain Channel");
  activate ("save-as", "");
  choose_file ("Save As", copy);
  saved = ond_test_load_song (copy);
  g_assert_cmpuint (saved->channels->len, ==, 2);

  activate ("export", "");
  click ("Export*", "*Export…");
  choose_file ("Export*", wav);
  exported = ond_test_load_audio (wav, NULL);
  assert_holds_the_key (exported);
  stop ();
}

static void
assert_controls_have_names (const char *where)
{
  g_autoptr (GPtrArray) nodes = ond_test_atspi_walk ();
  guint n_controls = 0;

  for (guint i = 0; i < nodes->len; i++) {
    const OndTestNode *node = nodes->pdata[i];

    /* A scrolled window counts as focusable, but passes the focus to what it holds. */
    if (!node->is_focusable || g_str_equal (node->role, "group") ||
        g_str_equal (node->role, "generic"))
      continue;

    n_controls++;

    /* GTK 4.8 calls a widget without a name by its type. */
    if (g_regex_match_simple ("^($|(Adw|Gtk|Ond)[A-Z])", node->name, 0, 0)) {
      g_test_message ("%s: the %s “%s” after “%s” has no name", where, node->role, node->name,
                      ((OndTestNode *) nodes->pdata[i - 1])->name);
      g_test_fail ();
    }
  }

  g_assert_cmpuint (n_controls, >, 10);
}

static void
test_names (void)
{
  static const char *const files[] = { "data/demos/tide-pool.eaut", "data/example-game" };
  g_autofree char *aaf = ond_test_dup_scratch_path ("names.aaf");
  g_autofree char *demo = g_test_build_filename (G_TEST_DIST, files[0], NULL);
  g_autofree char *game = g_test_build_filename (G_TEST_DIST, files[1], NULL);

  start ("headless", demo);
  assert_controls_have_names ("Piano roll");
  activate ("show-page", "<1>");
  ond_test_node_free (wait_for (MAIN_WINDOW, "*", "Keyboard"));
  assert_controls_have_names ("Instrument");
  activate ("show-page", "<2>");
  ond_test_run_for (500);
  assert_controls_have_names ("Mixer");
  stop ();

  ond_test_run_free (ond_test_run_cli (NULL, "convert", demo, "-o", aaf, NULL));
  start ("headless", aaf);
  assert_controls_have_names ("Tracker");
  stop ();

  start ("headless", game);
  assert_controls_have_names ("Game");
  stop ();
}

static void
press (const char *keys)
{
  g_autofree char *command = g_strconcat ("xdotool mousemove 1500 900 key --delay 60 ", keys, NULL);

  g_assert_true (g_spawn_command_line_sync (command, NULL, NULL, NULL, NULL));
  ond_test_run_for (100);
}

static gboolean
says (const char *pattern)
{
  return g_pattern_match_simple (pattern, ond_test_atspi_get_speech ());
}

static void
tab_to (const char *pattern)
{
  for (guint i = 0; i < 200 && !says (pattern); i++)
    press ("Tab");

  g_assert_true (says (pattern));
}

static void
press_and_hear (const char *keys, const char *pattern)
{
  press (keys);
  ond_test_wait_until (says (pattern));
}

static void
test_canvases (void)
{
  g_autofree char *path = save_song ("keys.eau");
  g_autofree char *aaf = ond_test_dup_scratch_path ("keys.aaf");

  start ("nested", path);
  press_and_hear ("ctrl+a", "4 notes selected. The first is A4 from *");
  press_and_hear ("Up", "4 notes selected. The first is A♯4 from *");
  tab_to ("Arranger, *");
  press_and_hear ("Right", "*ar 2*");
  tab_to ("*, slider: Playhead at 1.1*");
  press_and_hear ("Right", "Playhead at 1.?.?. Loops *");

  press ("alt+2");
  tab_to ("Trim, slider: *");
  press_and_hear ("Page_Up", "−* dB");
  tab_to ("Level Envelope, slider: *");
  press_and_hear ("Right", "*oint 2*");
  tab_to ("Keyboard, slider: *");
  press_and_hear ("Right", "B4");
  stop ();

  ond_test_run_free (ond_test_run_cli (NULL, "convert", path, "-o", aaf, NULL));
  start ("nested", aaf);
  press_and_hear ("Down", "Channel 1, row 3: *");
  stop ();
}

int
main (int argc, char **argv)
{
  setlocale (LC_ALL, "");
  g_test_init (&argc, &argv, NULL);
  ond_test_atspi_init ();

  g_test_add_func ("/desktops/main-path", test_main_path);
  g_test_add_func ("/desktops/names", test_names);
  g_test_add_func ("/desktops/canvases", test_canvases);

  return g_test_run ();
}
