/* ond-roll-description.h: gives the piano roll's panes the text that a screen reader speaks. */

#pragma once

#include "ui/views/piano-roll/ond-roll-state.h"

#include <gtk/gtk.h>

void ond_roll_describe_canvas (GtkWidget *canvas, const OndRollState *state);
void ond_roll_describe_lane (GtkWidget *lane, const OndRollState *state);
void ond_roll_describe_ruler (GtkWidget *ruler, const OndRollState *state);
