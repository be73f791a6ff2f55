/* ond-plot-drag.h: lets a drag on a card's plot turn the card's main knobs. */

#pragma once

#include "ui/views/instrument/ond-module-card.h"

/* A horizontal drag changes the time or the rate, and a vertical one the amount. Shift makes fine
 * changes, and Escape cancels. Call this after the card's knobs are added. */
void ond_plot_drag_attach (GtkWidget *plot, OndModuleCard *card);
