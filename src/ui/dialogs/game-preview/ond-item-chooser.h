/* ond-item-chooser.h: a drop-down list of the songs or the sounds of a game.
 *
 * Signal "chosen" (OndItemModel): the user chose an item.
 */

#pragma once

#include "workspace/ond-game-model.h"

#include <adwaita.h>

#define OND_TYPE_ITEM_CHOOSER (ond_item_chooser_get_type ())

G_DECLARE_FINAL_TYPE (OndItemChooser, ond_item_chooser, OND, ITEM_CHOOSER, AdwBin)

/* @label is the accessible name. */
OndItemChooser *ond_item_chooser_new (OndGameModel *game, OndItemType type, const char *label);

/* Does not emit "chosen". */
void ond_item_chooser_set_item (OndItemChooser *self, OndItemModel *item);
