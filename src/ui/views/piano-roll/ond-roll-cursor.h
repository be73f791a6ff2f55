/* ond-roll-cursor.h: cursors, of which the tools' are made from their icons. */

#pragma once

#include <gtk/gtk.h>

/* @name is a CSS cursor, or a symbolic icon whose tip is its lower left corner. */
void ond_roll_set_cursor (GtkWidget *widget, const char *name);
