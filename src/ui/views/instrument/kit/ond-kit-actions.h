/* ond-kit-actions.h: the commands of the kit view. */

#pragma once

#include "ui/views/instrument/kit/ond-kit-state.h"

#include <gtk/gtk.h>

/* Gives @view the action group "kit", which follows @state. @view must keep @state alive. */
void ond_kit_actions_install (GtkWidget *view, OndKitState *state);
