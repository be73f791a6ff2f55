/* ond-knob-draw.h: measures and draws a knob, for ond-knob.c. */

#pragma once

#include "ui/widgets/ond-knob.h"

typedef struct {
  OndKnobStyle style;
  const char *label;
  const OndQuantity *quantity;
  gint value;
} OndKnobLook;

gint ond_knob_look_measure (const OndKnobLook *self, GtkWidget *widget, GtkOrientation orientation);
void ond_knob_look_draw (const OndKnobLook *self, GtkWidget *widget, GtkSnapshot *snapshot);

/* Whether a dial's written value lies at height @y. */
gboolean ond_knob_look_has_value_at (const OndKnobLook *self, GtkWidget *widget, double y);
