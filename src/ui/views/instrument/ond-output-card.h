/* ond-output-card.h: the card with a channel's trim and pan. */

#pragma once

#include "workspace/ond-instrument-controller.h"

#include <adwaita.h>

/* @controller must outlive the card. */
GtkWidget *ond_output_card_new (OndInstrumentController *controller);
