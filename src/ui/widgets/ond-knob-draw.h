/* ond-knob-draw.h: measures and draws a knob, for ond-knob.c. */

#pragma once

#include "ui/widgets/ond-knob.h"

typedef struct {
  OndKnobStyle style;
  const char *label;
  const OndQuantity *quantity;
  gint value;
} OndKnobFace;

gint ond_knob_face_measure (const OndKnobFace *self, GtkWidget *widget, GtkOrientation orientation);
void ond_knob_face_draw (const OndKnobFace *self, GtkWidget *widget, GtkSnapshot *snapshot);

/* Whether a dial's written value lies at height @y. */
gboolean ond_knob_face_has_value_at (const OndKnobFace *self, GtkWidget *widget, double y);
