/* ond-plot-drag.h: makes the picture on a card a pad that turns its chief knobs. */

#pragma once

#include "ui/views/instrument/ond-module-card.h"

/* A drag sideways changes the time or the rate, and one up or down the amount. Shift
 * is fine, and Escape cancels. Call it once the card has its knobs. */
void ond_picture_drag_attach (GtkWidget *picture, OndModuleCard *card);
