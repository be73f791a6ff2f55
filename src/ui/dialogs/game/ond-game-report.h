/* ond-game-report.h: dialogs that list a game's problems, and where its code uses an item. */

#pragma once

#include "workspace/ond-game-model.h"

#include <adwaita.h>

/* Lists what stops the build, the missing and the unused items, and the items with errors. */
void ond_game_report_show (GtkWidget *parent, OndGameModel *game);
/* Lists the problems of @item, and its uses. */
void ond_game_report_show_item (GtkWidget *parent, OndGameModel *game, OndItemModel *item);

/* Returns the places of an array of OndReference as a scrolled list, for a message dialog. */
GtkWidget *ond_reference_list_new (OndGameModel *game, const GPtrArray *references);
