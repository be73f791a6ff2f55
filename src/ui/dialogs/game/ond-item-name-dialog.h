/* ond-item-name-dialog.h: asks for the id and the name of a new item, or of one to rename. */

#pragma once

#include "workspace/ond-game-model.h"

#include <adwaita.h>

/* Receives the item once it has been made or renamed. */
typedef void (*OndItemNamedFunc) (GtkWidget *parent, OndItemModel *item);

/* @item is %NULL to make a new one of @type. The dialog lists the code that a rename would break.
 */
void ond_item_name_dialog_show (GtkWidget *parent,
                                OndGameModel *game,
                                OndItemType type,
                                OndItemModel *item,
                                OndItemNamedFunc func);
