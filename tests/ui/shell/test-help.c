/* F1, which starts the help viewer. */

#include "ond-test-window.h"

#include <glib/gstdio.h>

/* Presses F1 while @folder is the only place where programs are looked for. */
static void
press_f1_with_path (const char *folder)
{
  g_autofree char *path = g_strdup (g_getenv ("PATH"));
  g_autofree char *xdotool = g_find_program_in_path ("xdotool");
  g_autofree char *link = g_build_filename (folder, "xdotool", NULL);

  g_assert_no_errno (symlink (xdotool, link));
  g_setenv ("PATH", folder, TRUE);
  ond_test_keys ("F1");
  g_setenv ("PATH", path, TRUE);
}

static char *
dup_manual_folder (void)
{
  return g_canonicalize_filename (g_test_get_filename (G_TEST_BUILT, "help", "C", NULL), NULL);
}

static void
test_starts_yelp (void)
{
  g_autofree char *folder = ond_test_dup_scratch_path ("with-yelp");
  g_autofree char *yelp = g_build_filename (folder, "yelp", NULL);
  g_autofree char *log = g_strconcat (yelp, ".log", NULL);
  g_autofree char *done = g_strconcat (yelp, ".done", NULL);
  g_autofree char *manual = dup_manual_folder ();
  g_autofree char *arguments = NULL;
  GtkWindow *window = ond_test_window_new (NULL);

  g_assert_no_errno (g_mkdir (folder, 0700));
  g_assert_true (g_file_set_contents_full (
    yelp, "#!/bin/sh\nprintf %s \"$*\" >\"$0.log\"\n: >\"$0.done\"\n", -1, 0, 0700, NULL));

  press_f1_with_path (folder);
  ond_test_wait_until (g_file_test (done, G_FILE_TEST_EXISTS));
  g_assert_true (g_file_get_contents (log, &arguments, NULL, NULL));
  g_assert_cmpstr (arguments, ==, manual);
  g_assert_true (ond_test_get_top_window () == window);

  ond_test_window_close (window);
}

static void
test_without_yelp (void)
{
  g_autofree char *folder = ond_test_dup_scratch_path ("without-yelp");
  g_autofree char *manual = dup_manual_folder ();
  GtkWindow *window = ond_test_window_new (NULL);
  AdwMessageDialog *dialog;

  g_assert_no_errno (g_mkdir (folder, 0700));
  press_f1_with_path (folder);
  ond_test_wait_until ((dialog = ond_test_find_type (NULL, ADW_TYPE_MESSAGE_DIALOG)));
  ond_assert_contains (adw_message_dialog_get_body (dialog), "“yelp”");
  ond_assert_contains (adw_message_dialog_get_body (dialog), manual);

  ond_test_keys ("Escape");
  ond_test_window_close (window);
}

int
main (int argc, char **argv)
{
  ond_test_window_init (&argc, &argv);

  g_test_add_func ("/help/starts-yelp", test_starts_yelp);
  g_test_add_func ("/help/without-yelp", test_without_yelp);

  return g_test_run ();
}
