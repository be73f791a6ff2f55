/* ond-levels-plot.h: the geometry and the drawing of bars and curves, for ond-levels-editor.c. */

#pragma once

#include "edit/instruments/ond-levels.h"

#include <gtk/gtk.h>

typedef struct {
  GtkWidget *widget;
  gboolean is_curve;
  const OndLevels *levels;
} OndLevelsPlot;

/* How many places there are to paint. Bars go on past the last harmonic. */
guint ond_levels_plot_count_places (const OndLevelsPlot *self);

/* The middle of a place, and the place that is nearest to @x. */
double ond_levels_plot_get_x (const OndLevelsPlot *self, guint index);
guint ond_levels_plot_find_index (const OndLevelsPlot *self, double x);
guint16 ond_levels_plot_find_value (const OndLevelsPlot *self, double y);

/* With a @readout, that is shown, and the place @marked stands out. */
void ond_levels_plot_draw (const OndLevelsPlot *self,
                           GtkSnapshot *snapshot,
                           guint marked,
                           const char *readout);
