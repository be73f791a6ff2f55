/* ond-cell-draw.h: paints one cell of the tracker, in the color of its kind. */

#pragma once

#include "ui/views/tracker/ond-tracker-geometry.h"
#include "ui/widgets/ond-glyph-cache.h"

enum {
  OND_CELL_TEXT_INSET = 4, /* The padding at each side of a field. */
  OND_CELL_TIME_SIZE = 16,
};

typedef struct {
  GtkSnapshot *snapshot;
  OndGlyphCache *glyphs;
  const OndTrackerGeometry *geometry;

  GdkRGBA ink;
  GdkRGBA dim;
  GdkRGBA faint;
  GdkRGBA kinds[OND_CELL_ADSR + 1];
  const char *rest_label; /* Translated once per frame, instead of once per cell. */
} OndCellPainter;

OndCellPainter ond_cell_painter_for_widget (GtkWidget *widget,
                                            GtkSnapshot *snapshot,
                                            OndGlyphCache *glyphs,
                                            const OndTrackerGeometry *geometry);

/* @y is the top of the row, @x the left edge of the column, and @right the text's right edge. */
void ond_cell_painter_draw (const OndCellPainter *self,
                            const OndCell *cell,
                            gboolean is_padding,
                            int x,
                            int y);
void ond_cell_painter_draw_empty (const OndCellPainter *self, int x, int y);
void ond_cell_painter_draw_count (const OndCellPainter *self,
                                  guint number,
                                  const GdkRGBA *color,
                                  int right,
                                  int y);
void ond_cell_painter_draw_time (const OndCellPainter *self,
                                 guint32 ms,
                                 const GdkRGBA *color,
                                 int right,
                                 int y);

/* Formats @ms like "4:56.789". */
void ond_cell_format_time (char text[OND_CELL_TIME_SIZE], guint32 ms);
