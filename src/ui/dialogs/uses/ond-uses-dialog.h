/* ond-uses-dialog.h: lists where a game uses an instrument, drum or sound, and replaces it there.
 */

#pragma once

#include "workspace/ond-game-presets.h"

#include <adwaita.h>

/* Is called when the user asks to go to @use. */
typedef void (*OndUseChosenFunc) (GtkWidget *parent, const OndGameUse *use);

void ond_uses_dialog_show (GtkWidget *parent,
                           OndGameModel *game,
                           OndPreset *preset,
                           OndUseChosenFunc func);
