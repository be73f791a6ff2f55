/* ond-tracker-keys.h: the keys that move the cursor and type numbers. Commands are actions. */

#pragma once

#include "ui/views/tracker/ond-tracker-grid.h"

void ond_tracker_grid_add_keys (OndTrackerGrid *grid);
