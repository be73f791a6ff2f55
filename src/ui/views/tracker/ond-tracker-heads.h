/* ond-tracker-heads.h: the row of heads above the tracker's columns. */

#pragma once

#include "ui/views/tracker/ond-tracker-geometry.h"

#define OND_TYPE_TRACKER_HEADS (ond_tracker_heads_get_type ())

G_DECLARE_FINAL_TYPE (OndTrackerHeads, ond_tracker_heads, OND, TRACKER_HEADS, GtkWidget)

GtkWidget *ond_tracker_heads_new (OndTracker *tracker);

/* Call this just before allocating it, with its left at the geometry's. */
void ond_tracker_heads_set_geometry (OndTrackerHeads *self, const OndTrackerGeometry *geometry);
