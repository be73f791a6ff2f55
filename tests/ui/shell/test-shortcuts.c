/* The table of shortcuts, against the real window's actions, controllers and menus. */

#include "convert/bank/ond-bank.h"
#include "edit/ond-song-channels.h"
#include "edit/ond-templates.h"
#include "ond-test-instrument.h"
#include "ond-test-window.h"
#include "ui/common/ond-shortcuts.h"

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
test_bound_keys_are_listed (void)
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
  gtk_widget_activate_action (GTK_WIDGET (window), "win.new-aaf-song", NULL);
  assert_all_listed (GTK_WIDGET (window), listed);

  ond_test_window_close (window);
}

static gboolean
has_menu_item (GtkWidget *widget)
{
  gboolean found = g_str_equal (G_OBJECT_TYPE_NAME (widget), "GtkModelButton");

  for (GtkWidget *child = gtk_widget_get_first_child (widget); child && !found;
       child = gtk_widget_get_next_sibling (child))
    found = has_menu_item (child);

  return found;
}

/* GTK cannot look an action up, but a menu can leave out an item whose action is missing or takes
 * another type of target. */
static gboolean
has_action (GtkWidget *widget, const char *detailed_name)
{
  g_autoptr (GMenu) menu = g_menu_new ();
  g_autoptr (GMenuItem) item = g_menu_item_new ("Item", detailed_name);
  GtkWidget *popover = gtk_popover_menu_new_from_model (NULL);
  gboolean found;

  g_menu_item_set_attribute (item, "hidden-when", "s", "action-missing");
  g_menu_append_item (menu, item);
  gtk_widget_set_parent (popover, widget);
  gtk_popover_menu_set_menu_model (GTK_POPOVER_MENU (popover), G_MENU_MODEL (menu));
  found = has_menu_item (popover);
  gtk_widget_unparent (popover);

  return found;
}

static void
check_set (GtkWidget *widget, OndShortcutSet set)
{
  guint n_rows;
  const OndShortcut *table = ond_shortcuts_get_table (&n_rows);

  for (const OndShortcut *row = table; row < table + n_rows; row++) {
    if (row->set == set && !has_action (widget, row->action))
      g_test_fail_printf ("%s has no action %s", G_OBJECT_TYPE_NAME (widget), row->action);
  }
}

/* Checks the sets that are bound under @widget, other than those that @checked marks already. */
static void
check_sets_under (gpointer widget, gboolean *checked)
{
  g_autoptr (GListModel) controllers = gtk_widget_observe_controllers (widget);

  for (guint i = 0; i < g_list_model_get_n_items (controllers); i++) {
    g_autoptr (GObject) controller = g_list_model_get_item (controllers, i);
    const gint set = GPOINTER_TO_INT (g_object_get_data (controller, OND_SHORTCUT_SET_DATA)) - 1;

    if (set >= 0 && !checked[set]) {
      check_set (widget, set);
      checked[set] = TRUE;
    }
  }

  for (GtkWidget *child = gtk_widget_get_first_child (widget); child;
       child = gtk_widget_get_next_sibling (child))
    check_sets_under (child, checked);
}

static void
test_actions_exist (void)
{
  g_autoptr (OndSong) blank = ond_template_song (OND_REVISION_1);
  g_autoptr (OndSong) song =
    ond_song_with_channel (blank, 1, ond_bank_get_instrument (OND_BANK_KIT));
  gboolean checked[OND_SHORTCUTS_DESCRIPTION] = { FALSE };
  GtkWindow *window = ond_test_window_new_for_song (song);

  g_assert_false (has_action (GTK_WIDGET (window), "win.nothing"));
  g_assert_false (has_action (GTK_WIDGET (window), "win.step('text')"));

  ond_test_keys ("alt+2");
  ond_test_instrument_click (ond_test_find (window, "Add Effect"));
  ond_test_click ("Delay");
  check_sets_under (window, checked);

  ond_test_keys ("ctrl+alt+v");
  ond_test_wait_until (ond_test_get_top_window () != window);
  check_sets_under (ond_test_get_top_window (), checked);
  ond_test_keys ("Escape");
  ond_test_wait_until (ond_test_get_top_window () == window);
  ond_test_keys ("alt+Page_Down alt+3");
  ond_test_wait_until (ond_test_get_top_window () != window);
  check_sets_under (window, checked);
  check_sets_under (ond_test_get_top_window (), checked);
  ond_test_window_close (window);

  window =
    ond_test_window_open_game (g_test_get_filename (G_TEST_DIST, "data", "example-game", NULL));
  check_sets_under (window, checked);
  ond_test_keys ("ctrl+shift+h");
  ond_test_wait_until (ond_test_find (NULL, "Copy as C"));
  check_sets_under (gtk_widget_get_root (ond_test_find (NULL, "Copy as C")), checked);
  ond_test_window_close (window);

  window = ond_test_window_new (NULL);
  gtk_widget_activate_action (GTK_WIDGET (window), "win.new-aaf-song", NULL);
  check_sets_under (window, checked);
  ond_test_window_close (window);

  for (guint set = 0; set < G_N_ELEMENTS (checked); set++) {
    if (!checked[set])
      g_test_fail_printf ("No widget binds the set %u", set);
  }
}

static gboolean
is_in_table (const char *action, const char *key)
{
  guint n_rows;
  const OndShortcut *table = ond_shortcuts_get_table (&n_rows);

  for (const OndShortcut *row = table; row < table + n_rows; row++) {
    g_auto (GStrv) keys = row->action ? g_strsplit (row->keys, "|", -1) : NULL;
    g_autofree char *name = keys ? g_strndup (row->action, strcspn (row->action, "(")) : NULL;

    if (g_strcmp0 (name, action) == 0 && g_strv_contains ((const char *const *) keys, key))
      return TRUE;
  }

  return FALSE;
}

/* A menu item shows a key that is written in its template. */
static void
test_menus_agree (void)
{
  g_autoptr (GPtrArray) paths =
    ond_test_list_files (g_test_get_filename (G_TEST_DIST, "src/ui", NULL), "*.ui");
  g_autoptr (GRegex) regex =
    g_regex_new ("\"action\">([^<]+)<(?:(?!</item>).)*\"accel\">([^<]+)<", G_REGEX_DOTALL, 0, NULL);
  guint n_items = 0;

  for (guint i = 0; i < paths->len; i++) {
    g_autofree char *text = NULL;
    g_autoptr (GMatchInfo) match = NULL;

    g_assert_true (g_file_get_contents (paths->pdata[i], &text, NULL, NULL));

    for (g_regex_match (regex, text, 0, &match); g_match_info_matches (match);
         g_match_info_next (match, NULL), n_items++) {
      g_autofree char *action = g_match_info_fetch (match, 1);
      g_autofree char *markup = g_match_info_fetch (match, 2);
      g_autofree char *key = NULL;

      g_assert_true (pango_parse_markup (markup, -1, 0, NULL, &key, NULL, NULL));

      if (!is_in_table (action, key))
        g_test_fail_printf ("A menu shows %s for %s, which the table does not bind", key, action);
    }
  }

  g_assert_cmpuint (n_items, >, 0);
}

int
main (int argc, char **argv)
{
  ond_test_window_init (&argc, &argv);

  g_test_add_func ("/shortcuts/actions-exist", test_actions_exist);
  g_test_add_func ("/shortcuts/bound-keys-are-listed", test_bound_keys_are_listed);
  g_test_add_func ("/shortcuts/menus-agree", test_menus_agree);

  return g_test_run ();
}
