/* ond-tracker-input.h: the keys and the pointer in the tracker's grid.
 *
 * They move the cursor, select, type numbers, open menus and drag columns. Commands are actions.
 */

#pragma once

#include "ui/views/tracker/ond-tracker-grid.h"

void ond_tracker_grid_add_input (OndTrackerGrid *grid);
