#include "ui/widgets/ond-widgets.h"

#define SCROLL_MARGIN                                                                              \
  12.0 /* Pixels that are shown above and below a widget that is scrolled to.                      \
        */

gboolean
ond_widget_focus_child (GtkWidget *widget, GtkDirectionType direction)
{
  const gboolean is_forward =
    direction == GTK_DIR_TAB_FORWARD || direction == GTK_DIR_DOWN || direction == GTK_DIR_RIGHT;
  GtkWidget *child = gtk_widget_get_focus_child (widget);

  if (!child)
    child = is_forward ? gtk_widget_get_first_child (widget) : gtk_widget_get_last_child (widget);

  while (child && !(gtk_widget_get_mapped (child) && gtk_widget_child_focus (child, direction)))
    child = is_forward ? gtk_widget_get_next_sibling (child) : gtk_widget_get_prev_sibling (child);

  return child != NULL;
}

void
ond_widget_set_label (GtkWidget *widget, const char *label)
{
  gtk_accessible_update_property (GTK_ACCESSIBLE (widget), GTK_ACCESSIBLE_PROPERTY_LABEL, label,
                                  -1);
}

void
ond_widget_set_hint (GtkWidget *widget, const char *label)
{
  /* Setting a tooltip asks the display where the pointer is, which is slow for each step of a drag.
   */
  if (g_strcmp0 (label, gtk_widget_get_tooltip_text (widget)) == 0)
    return;

  ond_widget_set_label (widget, label);
  gtk_widget_set_tooltip_text (widget, label);
}

void
ond_widget_set_css_class (GtkWidget *widget, const char *name, gboolean is_set)
{
  (is_set ? gtk_widget_add_css_class : gtk_widget_remove_css_class) (widget, name);
}

void
ond_paned_resize_on_drag (GtkPaned *paned)
{
  g_signal_connect (paned, "notify::position", G_CALLBACK (gtk_widget_queue_resize), NULL);
}

void
ond_widget_class_add_gesture_signals (GtkWidgetClass *klass)
{
  const GType type = G_TYPE_FROM_CLASS (klass);

  g_signal_new ("gesture-began", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                G_TYPE_STRING);
  g_signal_new ("gesture-ended", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  g_signal_new ("gesture-cancelled", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

void
ond_widget_scroll_to (GtkWidget *widget)
{
  GtkWidget *viewport = gtk_widget_get_ancestor (widget, GTK_TYPE_VIEWPORT);
  graphene_rect_t bounds;
  GtkAdjustment *adjustment;
  GtkWidget *content;
  double top;

  if (!viewport)
    return;

  content = gtk_viewport_get_child (GTK_VIEWPORT (viewport));
  adjustment = gtk_scrollable_get_vadjustment (GTK_SCROLLABLE (viewport));

  /* Measured from the content's outer edge, which holds still while the viewport scrolls. */
  if (!gtk_widget_compute_bounds (content, content, &bounds))
    return;

  top = -bounds.origin.y;

  if (gtk_widget_compute_bounds (widget, content, &bounds))
    gtk_adjustment_clamp_page (adjustment, top + bounds.origin.y - SCROLL_MARGIN,
                               top + bounds.origin.y + bounds.size.height + SCROLL_MARGIN);
}

/* A tick comes before the layout of its frame, so this waits for the second tick. */
static gboolean
scroll_tick_cb (GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
  guint *n_ticks = data;

  if (++*n_ticks < 2)
    return G_SOURCE_CONTINUE;

  ond_widget_scroll_to (widget);

  return G_SOURCE_REMOVE;
}

void
ond_widget_scroll_to_later (GtkWidget *widget)
{
  gtk_widget_add_tick_callback (widget, scroll_tick_cb, g_new0 (guint, 1), g_free);
}

void
ond_widget_unparent_children (GtkWidget *widget)
{
  GtkWidget *child;

  while ((child = gtk_widget_get_first_child (widget)))
    gtk_widget_unparent (child);
}

static gboolean
unparent_cb (gpointer popover)
{
  gtk_widget_unparent (popover);

  return G_SOURCE_REMOVE;
}

void
ond_popover_unparent_later (GtkWidget *popover)
{
  g_idle_add_full (G_PRIORITY_DEFAULT, unparent_cb, g_object_ref (popover), g_object_unref);
}

void
ond_popover_point_at (GtkPopover *popover, const GdkRectangle *place)
{
  GtkWidget *parent = gtk_widget_get_parent (GTK_WIDGET (popover));
  GtkWidget *native = GTK_WIDGET (gtk_widget_get_native (parent));
  GdkRectangle box = { 0, 0, gtk_widget_get_width (parent), gtk_widget_get_height (parent) };
  double left = 0;
  double top = 0;

  if (place)
    box = *place;

  gtk_widget_translate_coordinates (native, parent, 0, 0, &left, &top);
  box.x = (int) CLAMP (box.x, left, left + MAX (0, gtk_widget_get_width (native) - box.width));
  box.y = (int) CLAMP (box.y, top, top + MAX (0, gtk_widget_get_height (native) - box.height));
  gtk_popover_set_pointing_to (popover, &box);
}

void
ond_widget_popup (GtkWidget *widget, GtkPopover *popover, double x, double y)
{
  gtk_widget_set_parent (GTK_WIDGET (popover), widget);
  ond_popover_point_at (popover, &(GdkRectangle){ (int) x, (int) y, 1, 1 });

  /* The pointer is still over @widget, whose tooltip would cover the popover. */
  if (gtk_widget_get_has_tooltip (widget))
    g_object_bind_property (popover, "visible", widget, "has-tooltip", G_BINDING_INVERT_BOOLEAN);

  g_signal_connect (popover, "closed", G_CALLBACK (ond_popover_unparent_later), NULL);
  /* A popover that is destroyed with its window keeps its grab, which blocks all other windows. */
  g_signal_connect_object (widget, "unmap", G_CALLBACK (gtk_popover_popdown), popover,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (widget, "unrealize", G_CALLBACK (gtk_widget_unparent), popover,
                           G_CONNECT_SWAPPED);
  gtk_popover_popup (popover);
}

void
ond_widget_popup_menu (GtkWidget *widget, GMenuModel *menu, double x, double y)
{
  GtkWidget *popover = gtk_popover_menu_new_from_model_full (menu, GTK_POPOVER_MENU_NESTED);

  gtk_widget_set_halign (popover, GTK_ALIGN_START);
  gtk_popover_set_has_arrow (GTK_POPOVER (popover), FALSE);
  ond_widget_popup (widget, GTK_POPOVER (popover), x, y);
}

GMenuItem *
ond_menu_item_new_for_text (const char *text)
{
  g_autoptr (GString) label = g_string_new (text);

  g_string_replace (label, "_", "__", 0);

  return g_menu_item_new (label->str, NULL);
}

GActionMap *
ond_widget_add_actions (GtkWidget *widget,
                        const char *prefix,
                        const GActionEntry *entries,
                        gint n_entries,
                        gpointer data)
{
  g_autoptr (GSimpleActionGroup) group = g_simple_action_group_new ();

  g_action_map_add_action_entries (G_ACTION_MAP (group), entries, n_entries, data);
  gtk_widget_insert_action_group (widget, prefix, G_ACTION_GROUP (group));

  return G_ACTION_MAP (group);
}

void
ond_action_set_enabled (GActionMap *map, const char *name, gboolean enabled)
{
  g_simple_action_set_enabled (G_SIMPLE_ACTION (g_action_map_lookup_action (map, name)), enabled);
}

void
ond_action_set_state (GActionMap *map, const char *name, GVariant *state)
{
  g_simple_action_set_state (G_SIMPLE_ACTION (g_action_map_lookup_action (map, name)), state);
}
