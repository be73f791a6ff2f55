/* ond-value-popover.h: a popover for typing the value of a control. */

#pragma once

#include "edit/quantities/ond-quantity.h"

#include <gtk/gtk.h>

typedef void (*OndValueTypedFunc) (GtkWidget *parent, gint value);

/* @parent needs a layout manager, or must present its popovers. @func is called
 * once a value other than @value is entered. @place may be %NULL for all of @parent. */
void ond_value_popover_show (GtkWidget *parent,
                             const GdkRectangle *place,
                             const char *label,
                             const OndQuantity *quantity,
                             gint value,
                             OndValueTypedFunc func);
