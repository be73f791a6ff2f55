/* ond-tracker-grid.h: the scrollable widget that shows the tracker's cells and column headers.
 *
 * Its commands are the "tracker" actions, which an ancestor must provide.
 */

#pragma once

#include "ui/views/tracker/ond-tracker-geometry.h"

#define OND_TYPE_TRACKER_GRID (ond_tracker_grid_get_type ())

G_DECLARE_FINAL_TYPE (OndTrackerGrid, ond_tracker_grid, OND, TRACKER_GRID, GtkWidget)

/* The two menus are the context menus of a cell and of a column header. */
GtkWidget *ond_tracker_grid_new (OndTracker *tracker,
                                 GMenuModel *cell_menu,
                                 GMenuModel *header_menu);

OndTracker *ond_tracker_grid_get_tracker (OndTrackerGrid *self);
const OndTrackerGeometry *ond_tracker_grid_get_geometry (OndTrackerGrid *self);

void ond_tracker_grid_popup_menu (OndTrackerGrid *self, double x, double y);
/* Shows where the cursor's column would go if it were dropped on @column. Pass -1 to hide that. */
void ond_tracker_grid_set_drop_column (OndTrackerGrid *self, gint column);
