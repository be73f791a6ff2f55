/* ond-levels-plot.h: the geometry and the drawing of bars and curves, for ond-levels-editor.c. */

#pragma once

#include "edit/instruments/ond-levels.h"

#include <gtk/gtk.h>

typedef struct {
  GtkWidget *widget;
  gboolean is_curve;
  const OndLevels *levels;
} OndLevelsPlot;

/* Returns the number of columns that can be painted. Bars continue past the last harmonic. */
guint ond_levels_plot_count_columns (const OndLevelsPlot *self);

/* These convert between a column's index and the x of its center. */
double ond_levels_plot_get_x (const OndLevelsPlot *self, guint index);
guint ond_levels_plot_find_index (const OndLevelsPlot *self, double x);
guint16 ond_levels_plot_find_value (const OndLevelsPlot *self, double y);

/* If @readout is not %NULL, it is shown, and the column @marked is highlighted. */
void ond_levels_plot_draw (const OndLevelsPlot *self,
                           GtkSnapshot *snapshot,
                           guint marked,
                           const char *readout);
