/* ond-cell-popover.h: the editor of the cell at the tracker's cursor.
 *
 * Every change is heard at once, and together they are one undo step. Escape cancels them.
 */

#pragma once

#include "ui/views/tracker/ond-tracker.h"

#include <gtk/gtk.h>

#define OND_TYPE_CELL_POPOVER (ond_cell_popover_get_type ())

G_DECLARE_FINAL_TYPE (OndCellPopover, ond_cell_popover, OND, CELL_POPOVER, GtkPopover)

GtkWidget *ond_cell_popover_new (OndTracker *tracker);

/* Enters @new_cell, unless that is %NULL, and leaves the cursor on the cell to
 * edit. If this returns %TRUE, ond_cell_popover_show() must follow. */
gboolean ond_cell_popover_begin (OndCellPopover *self, const OndCell *new_cell);
void ond_cell_popover_show (OndCellPopover *self, const GdkRectangle *cell_box);
