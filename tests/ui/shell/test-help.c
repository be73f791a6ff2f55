/* F1, which starts the help viewer, and the list of shortcuts. */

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

static void
collect_listed (GtkWidget *widget, GHashTable *listed)
{
  if (GTK_IS_SHORTCUT_LABEL (widget)) {
    g_auto (GStrv) keys =
      g_strsplit (gtk_shortcut_label_get_accelerator (GTK_SHORTCUT_LABEL (widget)), " ", -1);

    for (guint i = 0; keys[i]; i++) {
      GtkShortcutTrigger *trigger = gtk_shortcut_trigger_parse_string (keys[i]);

      if (trigger)
        g_hash_table_add (listed, trigger);
    }
  }

  for (GtkWidget *child = gtk_widget_get_first_child (widget); child;
       child = gtk_widget_get_next_sibling (child))
    collect_listed (child, listed);
}

/* Of several triggers, the first is the one to list. */
static void
assert_listed (GListModel *shortcuts, GHashTable *listed)
{
  for (guint i = 0; i < g_list_model_get_n_items (shortcuts); i++) {
    g_autoptr (GtkShortcut) shortcut = g_list_model_get_item (shortcuts, i);
    GtkShortcutTrigger *trigger = gtk_shortcut_get_trigger (shortcut);
    GtkShortcutAction *action = gtk_shortcut_get_action (shortcut);

    while (GTK_IS_ALTERNATIVE_TRIGGER (trigger))
      trigger = gtk_alternative_trigger_get_first (GTK_ALTERNATIVE_TRIGGER (trigger));

    if (GTK_IS_NAMED_ACTION (action) && !g_hash_table_contains (listed, trigger))
      g_test_fail_printf ("The shortcut of %s is not listed",
                          gtk_named_action_get_action_name (GTK_NAMED_ACTION (action)));
  }
}

/* Controllers with a name hold the bindings of a class, most of which are GTK's. */
static void
assert_all_listed (GtkWidget *widget, GHashTable *listed)
{
  g_autoptr (GListModel) controllers = gtk_widget_observe_controllers (widget);

  for (guint i = 0; i < g_list_model_get_n_items (controllers); i++) {
    g_autoptr (GtkEventController) controller = g_list_model_get_item (controllers, i);

    if (GTK_IS_SHORTCUT_CONTROLLER (controller) && !gtk_event_controller_get_name (controller))
      assert_listed (G_LIST_MODEL (controller), listed);
  }

  for (GtkWidget *child = gtk_widget_get_first_child (widget); child;
       child = gtk_widget_get_next_sibling (child))
    assert_all_listed (child, listed);
}

static void
test_shortcuts (void)
{
  g_autoptr (GHashTable) listed = g_hash_table_new_full (
    gtk_shortcut_trigger_hash, gtk_shortcut_trigger_equal, g_object_unref, NULL);
  GtkWindow *window = ond_test_window_new (NULL);

  ond_test_keys ("ctrl+question");
  ond_test_wait_until (ond_test_find_type (NULL, ADW_TYPE_PREFERENCES_WINDOW));
  collect_listed (ond_test_find_type (NULL, ADW_TYPE_PREFERENCES_WINDOW), listed);
  ond_test_keys ("Escape");

  assert_all_listed (GTK_WIDGET (window), listed);
  ond_test_keys ("alt+2");
  assert_all_listed (GTK_WIDGET (window), listed);
  gtk_widget_activate_action (GTK_WIDGET (window), "win.new-score", NULL);
  assert_all_listed (GTK_WIDGET (window), listed);

  ond_test_window_close (window);
}

int
main (int argc, char **argv)
{
  ond_test_window_init (&argc, &argv);

  g_test_add_func ("/help/starts-yelp", test_starts_yelp);
  g_test_add_func ("/help/without-yelp", test_without_yelp);
  g_test_add_func ("/help/shortcuts", test_shortcuts);

  return g_test_run ();
}
