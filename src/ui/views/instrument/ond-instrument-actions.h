/* ond-instrument-actions.h: the commands that act on the current instrument as a whole. */

#pragma once

#include "workspace/ond-instrument-controller.h"

#include <adwaita.h>

/* Gives @widget the action group "instrument": create, mode (a keyword), reset, copy, paste, side
 * ("a" or "b"), switch-side, copy-side and switch-to-saved. */
void ond_instrument_actions_install (GtkWidget *widget, OndInstrumentController *controller);
