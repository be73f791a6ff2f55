/* ond-envelope-draw.h: paints a plotted envelope, in the style of @widget. */

#pragma once

#include "edit/envelopes/ond-envelope-plot.h"

#include <gtk/gtk.h>

/* Returns the plot's bounds in a widget of that size, leaving room for the axes. */
graphene_rect_t ond_envelope_draw_get_bounds (GtkWidget *widget, int width, int height);

/* Draws the grid, its labels and the sustain region. */
void ond_envelope_draw_axes (GtkWidget *widget, GtkSnapshot *snapshot, const OndEnvelopePlot *plot);

/* Draws the soft and the hard curve, and the band between them. */
void ond_envelope_draw_curves (GtkSnapshot *snapshot, const OndEnvelopePlot *plot, GdkRGBA color);

/* @hover may be %NULL. */
void ond_envelope_draw_handles (GtkWidget *widget,
                                GtkSnapshot *snapshot,
                                const OndEnvelopePlot *plot,
                                GdkRGBA color,
                                OndEnvelopeHandle selection,
                                const OndEnvelopeHandle *hover);

/* Draws a bubble with the values of @handle, clear of the handle and inside the widget. */
void ond_envelope_draw_readout (GtkWidget *widget,
                                GtkSnapshot *snapshot,
                                const OndEnvelopePlot *plot,
                                OndEnvelopeHandle handle);

/* Draws faint text in the half of the plot that the envelope's first value leaves free. */
void ond_envelope_draw_hint (GtkWidget *widget,
                             GtkSnapshot *snapshot,
                             const OndEnvelopePlot *plot,
                             const char *text);

void ond_envelope_draw_disc (GtkSnapshot *snapshot,
                             OndPlotPoint center,
                             double radius,
                             GdkRGBA color);
