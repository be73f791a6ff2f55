/* ond-popover-focus.h: restores the focus when a popover closes.
 *
 * GTK gives the focus to the popover's parent, so after choosing from a toolbar's menu the arrow
 * keys would no longer reach the notes.
 */

#pragma once

#include <gtk/gtk.h>

void ond_popover_focus_watch (GtkWindow *window);
