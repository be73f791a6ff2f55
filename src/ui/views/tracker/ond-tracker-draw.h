/* ond-tracker-draw.h: draws the visible part of the tracker, except for its column headers. */

#pragma once

#include "ui/views/tracker/ond-tracker-geometry.h"
#include "ui/widgets/ond-glyph-cache.h"

typedef struct {
  GtkWidget *widget; /* For its style and its focus. */
  OndTracker *tracker;
  const OndTrackerGeometry *geometry;
  OndGlyphCache *glyphs;
  gint64 playhead_ms; /* -1 to leave it out. */
  gint drop_column;   /* Where the cursor's column is being dragged to, or -1. */
} OndTrackerScene;

void ond_tracker_draw (const OndTrackerScene *scene, GtkSnapshot *snapshot);
