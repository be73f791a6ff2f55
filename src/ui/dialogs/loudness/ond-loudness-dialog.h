/* ond-loudness-dialog.h: Match Loudness, which lists each item's loudness before and after. */

#pragma once

#include "workspace/ond-game-model.h"

#include <adwaita.h>

/* @items holds at least one OndItemModel of @game, which must not be read-only. */
void ond_loudness_dialog_show (GtkWidget *parent, OndGameModel *game, const GPtrArray *items);
