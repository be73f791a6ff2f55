/* ond-popover-focus.h: gives the keyboard back to whatever had it before a popover opened.
 *
 * GTK hands it to the popover's parent, so after choosing from a toolbar's menu
 * the arrow keys would no longer reach the notes.
 */

#pragma once

#include <gtk/gtk.h>

void ond_popover_focus_watch (GtkWindow *window);
