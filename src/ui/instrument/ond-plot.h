/* ond-plot.h: what the pictures and controls of the designer draw with. */

#pragma once

#include <gtk/gtk.h>

/* Gives every control and picture inside @widget the colour of @channel. */
void ond_tint_set_channel (GtkWidget *widget, guint channel);
/* The colour that was set on @widget or round it, or else the accent colour. */
GdkRGBA ond_tint_get (GtkWidget *widget);

/* Values spread evenly over a widget's width. */
typedef struct {
  const float *values;
  guint n_values;
  float bottom; /* The values at the lower and the upper edge. */
  float top;
  float base; /* The value that the shading reaches from. */
} OndTrace;

/* A context that covers @widget. */
cairo_t *ond_plot_begin (GtkWidget *widget, GtkSnapshot *snapshot);

/* The height at which ond_plot_draw_trace() puts @value. */
double ond_plot_get_y (GtkWidget *widget, const OndTrace *trace, double value);

/* A shaded line; or, with several values to a pixel, the band that they cover. */
void ond_plot_draw_trace (GtkWidget *widget,
                          GtkSnapshot *snapshot,
                          const OndTrace *trace,
                          GdkRGBA color);
