/* ond-module-plot-view.h: draws an OndSketch, with the marks of its axis. */

#pragma once

#include "edit/instruments/ond-module-plot.h"

#include <gtk/gtk.h>

#define OND_TYPE_SKETCH_VIEW (ond_sketch_view_get_type ())

G_DECLARE_FINAL_TYPE (OndSketchView, ond_sketch_view, OND, SKETCH_VIEW, GtkWidget)

/* @label is the accessible name and the tooltip. */
GtkWidget *ond_sketch_view_new (const char *label);

void ond_sketch_view_set_sketch (OndSketchView *self, const OndSketch *sketch);
