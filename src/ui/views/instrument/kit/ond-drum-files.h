/* ond-drum-files.h: loads a sound file onto the selected pad, or saves its drum as a sound file.
 *
 * @parent is a widget in the window, for dialogs and toasts. It must keep @state alive.
 */

#pragma once

#include "ui/views/instrument/kit/ond-kit-state.h"

#include <gtk/gtk.h>

void ond_drum_files_load (OndKitState *state, GtkWidget *parent, GFile *file);

void ond_drum_files_choose_to_load (OndKitState *state, GtkWidget *parent);
void ond_drum_files_choose_to_save (OndKitState *state, GtkWidget *parent);
