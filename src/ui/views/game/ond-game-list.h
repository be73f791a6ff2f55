/* ond-game-list.h: the list of a game's songs and sounds, with its search and its menus.
 *
 * Selecting one item plays it. The menus and keys name actions of the group "game", which the
 * window provides.
 *
 * Signal "selection-changed".
 */

#pragma once

#include "workspace/ond-game-model.h"

#include <adwaita.h>

#define OND_TYPE_GAME_LIST (ond_game_list_get_type ())

G_DECLARE_FINAL_TYPE (OndGameList, ond_game_list, OND, GAME_LIST, GtkWidget)

GtkWidget *ond_game_list_new (OndGameModel *game);

/* The least width at which the list has columns. */
int ond_game_list_get_table_width (OndGameList *self);

/* Returns the selected OndItemModel, in the list's order. */
GPtrArray *ond_game_list_dup_selection (OndGameList *self);
/* Selects only @item, without playing it, and scrolls to it. A search that hides it is cleared. */
void ond_game_list_select (OndGameList *self, OndItemModel *item);
