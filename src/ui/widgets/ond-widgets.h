/* ond-widgets.h: helper functions for widgets, popovers and actions. */

#pragma once

#include <adwaita.h>

/* Sets the accessible name. */
void ond_widget_set_label (GtkWidget *widget, const char *label);
/* Sets the accessible name and the tooltip, for a control that shows no text. */
void ond_widget_set_hint (GtkWidget *widget, const char *label);

void ond_widget_set_css_class (GtkWidget *widget, const char *name, gboolean is_set);

/* Lays out the whole window again when the divider moves. Use it if @paned holds a scrolled window:
 * when a scrollbar appears during a drag, GTK 4.8 otherwise warns and leaves a frame undrawn. */
void ond_paned_resize_on_drag (GtkPaned *paned);

/* Adds the signals that a control emits around the edits of one drag: "gesture-began", with the
 * name of the edit, and then either "gesture-ended" or "gesture-cancelled". */
void ond_widget_class_add_gesture_signals (GtkWidgetClass *klass);

/* Scrolls the nearest viewport around @widget just far enough to show it. */
void ond_widget_scroll_to (GtkWidget *widget);
/* Does the same after the next layout, for a widget that was just added, moved or resized. */
void ond_widget_scroll_to_later (GtkWidget *widget);

/* Unparents every child. Call it from dispose(). */
void ond_widget_unparent_children (GtkWidget *widget);

/* Points @popover at the rectangle @place of its parent, or at all of it for %NULL. The rectangle
 * is clamped to the window, because GTK cannot open a popover off the screen. */
void ond_popover_point_at (GtkPopover *popover, const GdkRectangle *place);

/* A handler for "closed". It waits for idle, because a menu closes before it activates the chosen
 * item, which needs the parent's actions. */
void ond_popover_unparent_later (GtkWidget *popover);
/* These open a popover at a point of @widget, which needs a layout manager or must present its
 * popovers. The popover is destroyed when it closes. */
void ond_widget_popup (GtkWidget *widget, GtkPopover *popover, double x, double y);
void ond_widget_popup_menu (GtkWidget *widget, GMenuModel *menu, double x, double y);

/* Returns an item whose label is @text as it is: an underscore does not mark a mnemonic. */
GMenuItem *ond_menu_item_new_for_text (const char *text);

/* Gives @widget a group of actions called @prefix, whose callbacks get @data. Lends the group. */
GActionMap *ond_widget_add_actions (GtkWidget *widget,
                                    const char *prefix,
                                    const GActionEntry *entries,
                                    gint n_entries,
                                    gpointer data);
void ond_action_set_enabled (GActionMap *map, const char *name, gboolean enabled);
void ond_action_set_state (GActionMap *map, const char *name, GVariant *state);

/* The focus function for a container that has a grab_focus function. GTK's own would call that on
 * entering, and Tab would skip every control before the one that it picks. */
gboolean ond_widget_focus_child (GtkWidget *widget, GtkDirectionType direction);
