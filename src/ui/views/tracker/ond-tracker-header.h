/* ond-tracker-header.h: the row of column headers, each with a name, mute, solo and meter. */

#pragma once

#include "ui/views/tracker/ond-tracker-geometry.h"

#define OND_TYPE_TRACKER_HEADS (ond_tracker_heads_get_type ())

G_DECLARE_FINAL_TYPE (OndTrackerHeads, ond_tracker_heads, OND, TRACKER_HEADS, GtkWidget)

GtkWidget *ond_tracker_heads_new (OndTracker *tracker);

/* Call this just before allocating the row, whose left edge must be at @geometry->left. */
void ond_tracker_heads_set_geometry (OndTrackerHeads *self, const OndTrackerGeometry *geometry);
