#include "ui/views/tracker/ond-tracker-geometry.h"

#include <math.h>

enum {
  PADDING = 5,   /* Around a field's text. */
  BAR_WIDTH = 3, /* The bar at the left of a note. */
  ROW_SPACING = 3,
  NAME_DIGITS = 7, /* A name and its cents are about as wide as this many digits. */
  NUMBER_DIGITS = 5,
  MAX_COORDINATE = 1 << 20,
};

/* The width, in digits, of the latest time: "4:56.789". Points and colons are narrow. */
static int
count_time_digits (const OndCellLayout *layout)
{
  guint32 ms = 0;
  int digits = 7;

  for (guint column = 0; column < ond_cell_layout_count_columns (layout); column++)
    ms = MAX (ms, ond_cell_layout_get_start (layout, column, G_MAXUINT));

  for (guint32 minutes = ms / 60000; minutes >= 10; minutes /= 10)
    digits++;

  return digits;
}

void
ond_tracker_geometry_measure (OndTrackerGeometry *self,
                              const OndCellLayout *layout,
                              int digit_width,
                              int text_height,
                              int header_height)
{
  const int time_width = count_time_digits (layout) * digit_width + 2 * PADDING;
  const gboolean is_timeline = ond_cell_layout_get_grid (layout) != NULL;
  int *edges = self->field_edges;

  self->n_columns = ond_cell_layout_count_columns (layout);
  self->n_rows = ond_cell_layout_count_rows (layout);
  self->row_height = text_height + ROW_SPACING;
  self->top = header_height + self->row_height;
  /* A bar and a beat, such as "123.4", are two digits narrower than a time. */
  self->beat_right = is_timeline ? time_width - 2 * digit_width : 0;
  self->left = self->beat_right + time_width + PADDING;

  edges[OND_TRACKER_FIELD_NAME] = BAR_WIDTH + 2;
  edges[OND_TRACKER_FIELD_HZ] = edges[OND_TRACKER_FIELD_NAME] + NAME_DIGITS * digit_width + PADDING;
  edges[OND_TRACKER_FIELD_MS] = edges[OND_TRACKER_FIELD_HZ] + NUMBER_DIGITS * digit_width + PADDING;
  edges[OND_N_TRACKER_FIELDS] =
    edges[OND_TRACKER_FIELD_MS] + NUMBER_DIGITS * digit_width + PADDING + 2;
  self->column_width = edges[OND_N_TRACKER_FIELDS] + 2;

  if (!is_timeline)
    self->column_width += time_width;
}

static int
index_to_pixel (guint index, int size, gint64 scroll)
{
  const gint64 pixel = (gint64) index * size - scroll;

  return (int) CLAMP (pixel, -MAX_COORDINATE, MAX_COORDINATE);
}

int
ond_tracker_geometry_get_x (const OndTrackerGeometry *self, guint column)
{
  return self->left + index_to_pixel (column, self->column_width, self->scroll_x);
}

int
ond_tracker_geometry_get_y (const OndTrackerGeometry *self, guint row)
{
  return self->top + index_to_pixel (row, self->row_height, self->scroll_y);
}

GdkRectangle
ond_tracker_geometry_get_field (const OndTrackerGeometry *self, OndTrackerPoint point)
{
  const int *edges = self->field_edges + point.field;

  return (GdkRectangle){ ond_tracker_geometry_get_x (self, point.column) + edges[0],
                         ond_tracker_geometry_get_y (self, point.row), edges[1] - edges[0],
                         self->row_height };
}

static guint
pixel_to_index (double pixel, int size, guint count)
{
  const double index = floor (pixel / size);

  return (guint) CLAMP (index, 0, count - 1);
}

OndTrackerPoint
ond_tracker_geometry_pick (const OndTrackerGeometry *self, double x, double y, OndTrackerZone *zone)
{
  OndTrackerPoint point = {
    pixel_to_index (x - self->left + (double) self->scroll_x, self->column_width, self->n_columns),
    pixel_to_index (y - self->top + (double) self->scroll_y, self->row_height, self->n_rows),
  };
  const double within = x - ond_tracker_geometry_get_x (self, point.column);

  while (point.field < OND_TRACKER_FIELD_MS && within >= self->field_edges[point.field + 1])
    point.field++;

  /* A click on a start time, or beside the columns, is not meant for the duration. */
  if (within >= self->field_edges[OND_N_TRACKER_FIELDS])
    point.field = OND_TRACKER_FIELD_NAME;

  if (zone && y < self->top)
    *zone = OND_TRACKER_ZONE_HEADER;
  else if (zone)
    *zone = x < self->left ? OND_TRACKER_ZONE_GUTTER : OND_TRACKER_ZONE_CELLS;

  return point;
}

void
ond_tracker_geometry_get_visible (const OndTrackerGeometry *self,
                                  OndTrackerPoint *first,
                                  OndTrackerPoint *last)
{
  *first = ond_tracker_geometry_pick (self, self->left, self->top, NULL);
  *last = ond_tracker_geometry_pick (self, MAX (self->width - 1, self->left),
                                     MAX (self->height - 1, self->top), NULL);
}

guint
ond_tracker_geometry_count_page (const OndTrackerGeometry *self)
{
  return MAX ((self->height - self->top) / self->row_height - 1, 1);
}
