/* The manual, its viewer, and the list of shortcuts. */

#include "ond-test-window.h"
#include "ui/shell/ond-mallard.h"

static const OndBlock *
get_block (const OndMallardPage *page, guint index)
{
  return page->blocks->pdata[index];
}

static void
test_mallard (void)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (OndMallardPage) page = ond_mallard_page_new (
    "<page><info><desc>Unseen</desc></info><title>R &amp; D</title>\n"
    "<steps><item><p>One</p></item><item><p>\n  Press\n  <keyseq><key>Ctrl</key><key>N</key>"
    "</keyseq> or <link xref='b'>go</link>. </p></item></steps>"
    "<screen>a  &lt;b\nc</screen><media src='x.png'><p>Seen</p></media></page>",
    &error);

  g_assert_no_error (error);
  g_assert_cmpstr (page->title, ==, "R & D");
  g_assert_cmpuint (page->blocks->len, ==, 5);
  g_assert_cmpuint (get_block (page, 2)->number, ==, 2);
  g_assert_cmpstr (get_block (page, 2)->markup->str, ==,
                   "Press <span><b>Ctrl</b>+<b>N</b></span> or <a href=\"b\">go</a>.");
  g_assert_cmpstr (get_block (page, 3)->markup->str, ==, "a  &lt;b\nc");
  g_assert_cmpstr (get_block (page, 4)->source, ==, "x.png");
  g_assert_cmpstr (get_block (page, 4)->markup->str, ==, "Seen");

  g_assert_null (ond_mallard_page_new ("<page><table/></page>", &error));
  g_assert_error (error, G_MARKUP_ERROR, G_MARKUP_ERROR_UNKNOWN_ELEMENT);
}

static void
assert_has_pictures (GtkWidget *widget)
{
  if (GTK_IS_PICTURE (widget))
    g_assert_nonnull (gtk_picture_get_paintable (GTK_PICTURE (widget)));

  for (GtkWidget *child = gtk_widget_get_first_child (widget); child;
       child = gtk_widget_get_next_sibling (child))
    assert_has_pictures (child);
}

static void
test_manual (void)
{
  g_autoptr (GPtrArray) sources =
    ond_test_list_files (g_test_get_filename (G_TEST_DIST, "help", "C", NULL), "*.page");
  GtkWindow *window = ond_test_window_new (NULL);
  g_autoptr (GtkSelectionModel) pages = NULL;
  GtkStackSidebar *topics;
  GtkStack *stack;

  ond_test_keys ("F1");
  ond_test_wait_until ((topics = ond_test_find_type (NULL, GTK_TYPE_STACK_SIDEBAR)));
  stack = gtk_stack_sidebar_get_stack (topics);
  pages = gtk_stack_get_pages (stack);
  g_assert_cmpuint (g_list_model_get_n_items (G_LIST_MODEL (pages)), ==, sources->len);
  assert_has_pictures (GTK_WIDGET (stack));

  ond_test_click ("Put it into a game");
  g_assert_cmpstr (gtk_stack_get_visible_child_name (stack), ==, "into-a-game");
  gtk_widget_activate_action (GTK_WIDGET (stack), "help.show", "s", "exporting");
  g_assert_cmpstr (gtk_stack_get_visible_child_name (stack), ==, "exporting");

  ond_test_keys ("Escape");
  g_assert_null (ond_test_find_type (NULL, GTK_TYPE_STACK_SIDEBAR));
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

  g_test_add_func ("/help/mallard", test_mallard);
  g_test_add_func ("/help/manual", test_manual);
  g_test_add_func ("/help/shortcuts", test_shortcuts);

  return g_test_run ();
}
