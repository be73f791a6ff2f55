/* ond-tracker-geometry.h: maps the tracker's rows, columns and fields to pixels. */

#pragma once

#include "ui/views/tracker/ond-tracker.h"

#include <gtk/gtk.h>

typedef enum {
  OND_TRACKER_ZONE_CELLS,
  OND_TRACKER_ZONE_HEADER,
  OND_TRACKER_ZONE_GUTTER,
} OndTrackerZone;

typedef struct {
  guint n_columns;
  guint n_rows;
  int width;
  int height;
  gint64 scroll_x;
  gint64 scroll_y;

  int row_height;
  int top;        /* The top of the rows, below the headers and a line of captions. */
  int left;       /* The left of the columns, after the gutter. */
  int beat_right; /* Where the bars and beats in the gutter end. */
  int column_width;
  int field_edges[OND_N_TRACKER_FIELDS + 1]; /* Within a column. The start time comes after. */
} OndTrackerGeometry;

/* Sets every field except the size of the view and the scroll offsets. */
void ond_tracker_geometry_measure (OndTrackerGeometry *self,
                                   const OndCellLayout *layout,
                                   int digit_width,
                                   int text_height,
                                   int header_height);

/* Far outside the view, these are clamped to stay within an int. */
int ond_tracker_geometry_get_x (const OndTrackerGeometry *self, guint column);
int ond_tracker_geometry_get_y (const OndTrackerGeometry *self, guint row);
GdkRectangle ond_tracker_geometry_get_field (const OndTrackerGeometry *self, OndTrackerPoint point);

/* The field nearest to a point, which may be outside the view. @zone may be %NULL. */
OndTrackerPoint ond_tracker_geometry_pick (const OndTrackerGeometry *self,
                                           double x,
                                           double y,
                                           OndTrackerZone *zone);

/* The corners of what is in view. */
void ond_tracker_geometry_get_visible (const OndTrackerGeometry *self,
                                       OndTrackerPoint *first,
                                       OndTrackerPoint *last);

/* The rows that Page Down moves by. */
guint ond_tracker_geometry_count_page (const OndTrackerGeometry *self);
