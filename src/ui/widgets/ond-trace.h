/* ond-trace.h: draws a row of values as a line. */

#pragma once

#include <gtk/gtk.h>

/* Values spread evenly over a widget's width. */
typedef struct {
  const float *values;
  guint n_values;
  float bottom; /* The values at the lower and the upper edge. */
  float top;
  float base;   /* The value that the shading reaches from. */
  float footer; /* Pixels left free below the lower edge. */
} OndTrace;

/* Returns the y at which ond_trace_draw() puts @value. */
double ond_trace_get_y (GtkWidget *widget, const OndTrace *trace, double value);

/* Draws a shaded line, or a band from minimum to maximum if there are many values per pixel. */
void ond_trace_draw (GtkWidget *widget,
                     GtkSnapshot *snapshot,
                     const OndTrace *trace,
                     GdkRGBA color);
