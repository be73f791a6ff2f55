/* ond-item-row.h: a row of the game's list.
 *
 * It draws its own cells, because a list view creates some 200 rows at once, and a widget for each
 * cell would make a game slow to open. A narrow row has two lines in place of columns.
 */

#pragma once

#include "workspace/ond-game-model.h"

#include <adwaita.h>

#define OND_TYPE_ITEM_ROW (ond_item_row_get_type ())

G_DECLARE_FINAL_TYPE (OndItemRow, ond_item_row, OND, ITEM_ROW, GtkWidget)

GtkWidget *ond_item_row_new (OndGameModel *game);
/* @item may be %NULL. */
void ond_item_row_set_item (OndItemRow *self, OndItemModel *item);
OndItemModel *ond_item_row_get_item (OndItemRow *self);

/* These are in pixels, for the font of @widget. The name's column has the waveform in it, and takes
 * any extra width. */
int ond_item_column_get_width (GtkWidget *widget, OndItemKey key);
/* The least width of a row with columns. */
int ond_item_columns_get_width (GtkWidget *widget);
