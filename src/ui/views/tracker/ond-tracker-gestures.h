/* ond-tracker-gestures.h: the pointer in the tracker: selecting, menus, and dragging a column. */

#pragma once

#include "ui/views/tracker/ond-tracker-grid.h"

void ond_tracker_grid_add_gestures (OndTrackerGrid *grid);
