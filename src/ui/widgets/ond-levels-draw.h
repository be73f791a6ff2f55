/* ond-levels-draw.h: the geometry and the drawing of bars and curves, for ond-levels-editor.c. */

#pragma once

#include "edit/instruments/ond-levels.h"

#include <gtk/gtk.h>

typedef struct {
  GtkWidget *widget;
  gboolean is_curve;
  const OndLevels *levels;
} OndLevelsFace;

/* How many places there are to paint. Bars go on past the last harmonic. */
guint ond_levels_face_count_places (const OndLevelsFace *self);

/* The middle of a place, and the place that is nearest to @x. */
double ond_levels_face_get_x (const OndLevelsFace *self, guint index);
guint ond_levels_face_find_index (const OndLevelsFace *self, double x);
guint16 ond_levels_face_find_value (const OndLevelsFace *self, double y);

/* With a @readout, that is shown, and the place @marked stands out. */
void ond_levels_face_draw (const OndLevelsFace *self,
                           GtkSnapshot *snapshot,
                           guint marked,
                           const char *readout);
