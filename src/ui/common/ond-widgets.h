/* ond-widgets.h: small chores that many widgets have. */

#pragma once

#include <adwaita.h>

/* Sets the accessible name. */
void ond_widget_set_label (GtkWidget *widget, const char *label);
/* Sets the accessible name and the tooltip, for a control that shows no text. */
void ond_widget_set_hint (GtkWidget *widget, const char *label);

/* For dispose(). */
void ond_widget_unparent_children (GtkWidget *widget);

/* Opens @menu at a point of @widget, which needs a layout manager or must present its popovers. */
void ond_widget_popup_menu (GtkWidget *widget, GMenuModel *menu, double x, double y);

/* An item whose label is a user's text, in which an underscore marks no mnemonic. */
GMenuItem *ond_menu_item_new_for_text (const char *text);

void ond_action_set_enabled (GActionMap *map, const char *name, gboolean enabled);
