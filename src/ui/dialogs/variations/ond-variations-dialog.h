/* ond-variations-dialog.h: the tray in which mutations of a sound or an instrument are heard, bred
 * and kept. */

#pragma once

#include "workspace/ond-game-model.h"

#include <adwaita.h>

#define OND_TYPE_VARIATIONS_DIALOG (ond_variations_dialog_get_type ())
G_DECLARE_FINAL_TYPE (OndVariationsDialog, ond_variations_dialog, OND, VARIATIONS_DIALOG, AdwWindow)

/* The current channel of @open must have a header. Sounds are added to @game, or saved in a folder
 * if that is %NULL or read-only. */
void ond_variations_dialog_show (GtkWidget *parent, OndOpenDocument *open, OndGameModel *game);
