/* ond-draw.h: the few shapes that every custom widget appends to a snapshot. */

#pragma once

#include <gtk/gtk.h>

static inline void
ond_draw_rect (GtkSnapshot *snapshot, GdkRGBA color, double x, double y, double w, double h)
{
  gtk_snapshot_append_color (snapshot, &color,
                             &GRAPHENE_RECT_INIT ((float) x, (float) y, (float) w, (float) h));
}

void ond_draw_rounded (GtkSnapshot *snapshot,
                       GdkRGBA color,
                       double x,
                       double y,
                       double w,
                       double h,
                       double radius);
/* The line lies inside the rectangle. */
void ond_draw_outline (GtkSnapshot *snapshot,
                       GdkRGBA color,
                       double x,
                       double y,
                       double w,
                       double h,
                       double radius,
                       double thickness);

/* Returns a Cairo context that covers @widget, set up for thin lines with round ends. */
cairo_t *ond_draw_cairo_new (GtkWidget *widget, GtkSnapshot *snapshot);

/* Returns a layout in the widget's font at @scale of its size, with digits of equal width. */
PangoLayout *ond_draw_layout_new (GtkWidget *widget, double scale);

/* Puts the point (@x_align, @y_align) of the text's box, each from 0 to 1, at (@x, @y). */
void ond_draw_text (GtkSnapshot *snapshot,
                    PangoLayout *layout,
                    const char *text,
                    GdkRGBA color,
                    double x,
                    double y,
                    double x_align,
                    double y_align);
