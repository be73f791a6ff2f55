/* ond-module-plot-view.h: draws an OndModulePlot, with the marks of its axis. */

#pragma once

#include "edit/instruments/ond-module-plot.h"

#include <gtk/gtk.h>

#define OND_TYPE_MODULE_PLOT_VIEW (ond_module_plot_view_get_type ())

G_DECLARE_FINAL_TYPE (OndModulePlotView, ond_module_plot_view, OND, MODULE_PLOT_VIEW, GtkWidget)

/* @label is the accessible name and the tooltip. */
GtkWidget *ond_module_plot_view_new (const char *label);

void ond_module_plot_view_set_plot (OndModulePlotView *self, const OndModulePlot *plot);
