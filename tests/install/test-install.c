/* What "meson install" leaves, run from outside the checkout and in another language. */

#include "ond-test-window.h"

#include <glib/gstdio.h>

#define GERMAN "de_DE.UTF-8"

static char *root;   /* Stands for "/". */
static char *prefix; /* Under it. */

/* Runs a shell script in @root, with the installed programs first on its path and the demos in
 * $DEMOS. Returns its output; it must succeed. */
static char *
run_script (const char *locale, const char *script)
{
  g_autoptr (GSubprocessLauncher) launcher =
    g_subprocess_launcher_new (G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_MERGE);
  g_autofree char *path = g_strconcat (prefix, "/bin:", g_getenv ("PATH"), NULL);
  g_autoptr (GSubprocess) shell = NULL;
  g_autoptr (GError) error = NULL;
  char *output;

  g_subprocess_launcher_set_cwd (launcher, root);
  g_subprocess_launcher_setenv (launcher, "PATH", path, TRUE);
  g_subprocess_launcher_setenv (launcher, "PREFIX", prefix, TRUE);
  g_subprocess_launcher_setenv (launcher, "LC_ALL", locale, TRUE);
  g_subprocess_launcher_setenv (launcher, "LOCPATH", root, TRUE);
  g_subprocess_launcher_setenv (launcher, "DEMOS",
                                g_test_get_filename (G_TEST_DIST, "data", "demos", NULL), TRUE);
  g_subprocess_launcher_unsetenv (launcher, "LANGUAGE");

  shell = g_subprocess_launcher_spawn (launcher, &error, "sh", "-ec", script, NULL);
  g_assert_no_error (error);
  g_subprocess_communicate_utf8 (shell, NULL, NULL, &output, NULL, &error);
  g_assert_no_error (error);

  if (!g_subprocess_get_successful (shell))
    g_error ("%s\nfailed with:\n%s", script, output);

  return output;
}

/* An installation into another root leaves the last steps to whoever unpacks it. */
static void
install (void)
{
  if (root)
    return;

  root = ond_test_dup_scratch_path ("root");
  prefix = g_build_filename (root, g_getenv ("OND_TEST_PREFIX"), NULL);
  g_assert_no_errno (g_mkdir (root, 0700));
  g_free (run_script ("C", "localedef -i de_DE -f UTF-8 ./" GERMAN " &\n"
                           "meson install -C \"$G_TEST_BUILDDIR\" --destdir \"$PWD\"\n"
                           "glib-compile-schemas --strict \"$PREFIX/share/glib-2.0/schemas\"\n"
                           "update-mime-database \"$PREFIX/share/mime\"\n"
                           "wait $!"));
}

static void
test_files_ignore_the_locale (void)
{
  static const char script[] =
    "mkdir \"out-$LC_ALL\"; cd \"out-$LC_ALL\"\n"
    "for format in eau eaut mid aaf; do\n"
    "  ondine-cli convert \"$DEMOS/tide-pool.eaut\" -o song.$format\n"
    "done\n"
    "ondine-cli convert song.eau -o song.aaf --aaf-player\n"
    "cmp aafplay.lua \"$PREFIX/share/ondine/opencomputers/aafplay.lua\"\n"
    "ondine-cli convert song.mid -o from-midi.eaut\n"
    "ondine-cli convert song.aaf -o from-aaf.eaut\n"
    "ondine-cli convert song.eau -o second.mid --revision 2\n"
    "ondine-cli convert \"$DEMOS/copper-waltz.aaf\" -o waltz.mid\n"
    "ondine-cli convert song.eau -o bare.mid --strip\n"
    "ondine-cli convert bare.mid -o from-bare.mid\n"
    "ondine-cli render song.eau -o note.wav --end 0.2\n"
    "ondine-cli match note.wav -o match.eaut\n"
    "ondine-cli render song.eau -o song.flac --end 1.5 --seamless\n"
    "ondine-cli info song.eau --json >info.json\n";

  install ();
  g_free (run_script ("C", script));
  g_free (run_script (GERMAN, script));
  g_free (run_script ("C", "diff -r out-C out-" GERMAN));
}

static void
test_translations (void)
{
  g_autofree char *usage = NULL;
  g_autofree char *match = NULL;

  install ();
  usage = run_script (GERMAN, "ondine-cli --help");
  ond_assert_contains (usage, "BEFEHL");
  g_free (run_script ("C", "cd \"$PREFIX/share/help/de/ondine\"\n"
                           "grep -q Handbuch index.page && test -f figures/piano-roll.png"));

  /* The note is B4, which German calls H, and the decimal sign is a comma. */
  match = run_script (GERMAN, "echo 'chdr { } events { note 0 71 99 400; delay 500; }' |\n"
                              "  ondine-cli render - -o h.wav && ondine-cli match h.wav -o h.eau");
  ond_assert_contains (match, "H4 (493,");
  ond_assert_contains (match, "h.wav: 0:00,");
}

static void
test_mime_types (void)
{
  g_autofree char *types = NULL;

  install ();
  types = run_script ("C", "for format in eau aaf; do\n"
                           "  ondine-cli convert \"$DEMOS/tide-pool.eaut\" --to $format -o bare\n"
                           "  XDG_DATA_DIRS=$PREFIX/share gio info -a standard::content-type bare\n"
                           "done");
  ond_assert_contains (types, "audio/x-eau\n");
  ond_assert_contains (types, "audio/x-adaptive-audio\n");
}

static void
test_plugin (void)
{
  if (!g_file_test (g_test_get_filename (G_TEST_BUILT, "src", "lv2", NULL), G_FILE_TEST_EXISTS)) {
    g_test_skip ("The plug-in was not built");
    return;
  }

  install ();
  g_free (run_script ("C", "bundle=$G_TEST_BUILDDIR/src/lv2/ondine.lv2\n"
                           "cd \"$PREFIX\"/lib*/lv2/ondine.lv2\n"
                           "test -s ondine.so\n"
                           "for name in manifest ondine presets; do\n"
                           "  cmp $name.ttl \"$bundle/$name.ttl\"\n"
                           "done"));
}

static void
test_editor_finds_its_help (void)
{
  g_autofree char *program = NULL;
  g_autoptr (GSubprocess) editor = NULL;

  install ();
  program = g_build_filename (prefix, "bin", "ondine", NULL);
  editor = g_subprocess_new (G_SUBPROCESS_FLAGS_NONE, NULL, program, NULL);

  ond_test_xdotool ("search --sync --onlyvisible --name ^Ondine$ windowfocus --sync "
                    "key --window 0 F1");
  g_free (run_script ("C", "yelp=$(xdotool search --sync --onlyvisible --class yelp getwindowpid)\n"
                           "manual=$(tr '\\0' '\\n' </proc/$yelp/cmdline | tail -n 1)\n"
                           "kill $yelp\n"
                           "test \"$manual/index.page\" -ef \\\n"
                           "  \"$PREFIX/share/help/C/ondine/index.page\""));

  g_subprocess_force_exit (editor);
  g_assert_true (g_subprocess_wait (editor, NULL, NULL));
  g_assert_cmpint (g_subprocess_get_term_sig (editor), ==, SIGKILL);
}

int
main (int argc, char **argv)
{
  ond_test_window_init (&argc, &argv);

  g_test_add_func ("/install/files-ignore-the-locale", test_files_ignore_the_locale);
  g_test_add_func ("/install/mime-types", test_mime_types);
  g_test_add_func ("/install/plug-in", test_plugin);
  g_test_add_func ("/install/editor-finds-its-help", test_editor_finds_its_help);
  g_test_add_func ("/install/translations", test_translations);

  return g_test_run ();
}
