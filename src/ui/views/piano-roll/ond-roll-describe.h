/* ond-roll-describe.h: tells a screen reader what the panes show. */

#pragma once

#include "ui/views/piano-roll/ond-roll-state.h"

#include <gtk/gtk.h>

/* The selected notes. */
void ond_roll_describe_canvas (GtkAccessible *canvas, const OndRollState *state);
/* The first selected velocity or wheel move, as the value of a slider. */
void ond_roll_describe_lane (GtkAccessible *lane, const OndRollState *state);
/* The loop point and the end. */
void ond_roll_describe_ruler (GtkAccessible *ruler, const OndRollState *state);
