/* ond-output-card.h: the card with a channel's trim and pan. */

#pragma once

#include "workspace/ond-instrument-controller.h"

/* @controller must outlive it. */
GtkWidget *ond_output_card_new (OndInstrumentController *controller);
