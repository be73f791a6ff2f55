/* ond-tracker-header.h: the row of column headers, each with a name, mute, solo and meter. */

#pragma once

#include "ui/views/tracker/ond-tracker-geometry.h"

#define OND_TYPE_TRACKER_HEADER_ROW (ond_tracker_header_row_get_type ())

G_DECLARE_FINAL_TYPE (OndTrackerHeaderRow,
                      ond_tracker_header_row,
                      OND,
                      TRACKER_HEADER_ROW,
                      GtkWidget)

GtkWidget *ond_tracker_header_row_new (OndTracker *tracker);

/* Call this just before allocating the row, whose left edge must be at @geometry->left. */
void ond_tracker_header_row_set_geometry (OndTrackerHeaderRow *self,
                                          const OndTrackerGeometry *geometry);
