/* ond-game-preview-window.h: plays a game's songs and sounds together.
 *
 * It is not modal, so that items can be edited while they play.
 */

#pragma once

#include "workspace/ond-game-preview.h"

#include <adwaita.h>

#define OND_TYPE_GAME_PREVIEW_WINDOW (ond_game_preview_window_get_type ())

G_DECLARE_FINAL_TYPE (OndGamePreviewWindow,
                      ond_game_preview_window,
                      OND,
                      GAME_PREVIEW_WINDOW,
                      AdwWindow)

/* Presents the one window of @game. A window that has to be made starts with @item,
 * if that is a song. @item may be %NULL. */
void ond_game_preview_window_show (GtkWindow *parent, OndGameModel *game, OndItemModel *item);

OndGamePreview *ond_game_preview_window_get_preview (OndGamePreviewWindow *self);
