/* ond-accessible.h: tells screen readers the state of a widget that draws itself.
 *
 * GTK passes a value on to AT-SPI only for its own range widgets. Screen readers do speak a change
 * of the focused widget's description, whatever its role, so the state is also the description.
 */

#pragma once

#include <gtk/gtk.h>

/* @text says where the cursor is, what is selected, or the value with its unit. */
void ond_accessible_set_state (GtkWidget *widget, const char *text);
/* Does the same for a widget that has the role of a slider. */
void ond_accessible_set_value (GtkWidget *widget,
                               const char *text,
                               double value,
                               double minimum,
                               double maximum);
