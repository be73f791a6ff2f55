/* ond-drum-files.h: loads the selected pad from a sound file, and saves its drum as one.
 *
 * @parent is a widget in the window, for the dialogs. It must keep @state alive.
 */

#pragma once

#include "ui/views/instrument/kit/ond-kit-state.h"

void ond_kit_transfer_load (OndKitState *state, GtkWidget *parent, GFile *file);

void ond_kit_transfer_choose_to_load (OndKitState *state, GtkWidget *parent);
void ond_kit_transfer_choose_to_save (OndKitState *state, GtkWidget *parent);
