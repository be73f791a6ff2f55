/* Finds the controls that a screen reader would have no name for. */

#include "ond-test-window.h"

/* GTK says that a button with an icon is labelled by that picture, which names nothing. */
static gboolean
has_name (GtkWidget *widget)
{
  const gboolean is_icon = GTK_IS_BUTTON (widget) && gtk_button_get_icon_name (GTK_BUTTON (widget));

  return gtk_test_accessible_has_property (GTK_ACCESSIBLE (widget),
                                           GTK_ACCESSIBLE_PROPERTY_LABEL) ||
         (!is_icon && gtk_test_accessible_has_relation (GTK_ACCESSIBLE (widget),
                                                        GTK_ACCESSIBLE_RELATION_LABELLED_BY));
}

/* Buttons, rows and items are named by the text that they show. */
static gboolean
shows_text (GtkWidget *widget)
{
  if (GTK_IS_LABEL (widget))
    return *gtk_label_get_text (GTK_LABEL (widget)) != '\0';

  for (GtkWidget *child = gtk_widget_get_first_child (widget); child;
       child = gtk_widget_get_next_sibling (child)) {
    if (gtk_widget_get_mapped (child) && shows_text (child))
      return TRUE;
  }

  return FALSE;
}

/* The children of these widgets need no names of their own. */
static gboolean
is_compound (GtkWidget *widget)
{
  return GTK_IS_EDITABLE (widget) || GTK_IS_MENU_BUTTON (widget) || GTK_IS_DROP_DOWN (widget) ||
         ADW_IS_SPLIT_BUTTON (widget) || ADW_IS_COMBO_ROW (widget);
}

static gboolean
is_named_by_text (GtkWidget *widget)
{
  return !GTK_IS_EDITABLE (widget) && !GTK_IS_RANGE (widget) && !GTK_IS_SWITCH (widget) &&
         !GTK_IS_DROP_DOWN (widget);
}

static gboolean
is_named_by_row (GtkWidget *widget)
{
  GtkWidget *row = gtk_widget_get_ancestor (widget, ADW_TYPE_ACTION_ROW);

  return ADW_IS_ENTRY_ROW (widget) ||
         (row && adw_action_row_get_activatable_widget (ADW_ACTION_ROW (row)) == widget);
}

static void
describe (GtkWidget *widget, GString *faults)
{
  const char *id = gtk_buildable_get_buildable_id (GTK_BUILDABLE (widget));
  const char *tooltip = gtk_widget_get_tooltip_text (widget);

  g_string_append_printf (faults, "\n  %s “%s”", G_OBJECT_TYPE_NAME (widget),
                          id        ? id
                          : tooltip ? tooltip
                                    : "");

  while ((widget = gtk_widget_get_parent (widget))) {
    if (g_str_has_prefix (G_OBJECT_TYPE_NAME (widget), "Ond"))
      g_string_append_printf (faults, " in %s", G_OBJECT_TYPE_NAME (widget));
  }
}

/* The widgets that GTK and libadwaita create internally are not checked. */
static gboolean
is_foreign (GtkWidget *widget)
{
  return GTK_IS_FILE_CHOOSER (widget) || GTK_IS_WINDOW_CONTROLS (widget) ||
         ADW_IS_ABOUT_WINDOW (widget) ||
         (ADW_IS_HEADER_BAR (widget) && ADW_IS_PREFERENCES_WINDOW (gtk_widget_get_root (widget))) ||
         g_str_equal (G_OBJECT_TYPE_NAME (widget), "AdwToastWidget");
}

static void
find_faults (GtkWidget *widget, GString *faults)
{
  if (!gtk_widget_get_mapped (widget) || is_foreign (widget))
    return;

  if ((is_compound (widget) || gtk_widget_get_focusable (widget)) &&
      !GTK_IS_SCROLLED_WINDOW (widget) && !has_name (widget) && !is_named_by_row (widget) &&
      !(is_named_by_text (widget) && shows_text (widget)))
    describe (widget, faults);

  for (GtkWidget *child = gtk_widget_get_first_child (widget); child;
       child = gtk_widget_get_next_sibling (child)) {
    if (!is_compound (widget) || (GTK_IS_MENU_BUTTON (widget) && GTK_IS_POPOVER (child)))
      find_faults (child, faults);
  }
}

void
ond_test_assert_controls_are_named (void)
{
  g_autoptr (GList) windows = gtk_window_list_toplevels ();
  g_autoptr (GString) faults = g_string_new (NULL);

  for (GList *link = windows; link; link = link->next)
    find_faults (link->data, faults);

  if (faults->len > 0)
    g_error ("These controls have no accessible name:%s", faults->str);
}
