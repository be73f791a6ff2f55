/* ond-game-model.h: a game that is open, kept up to date with its folder. Main thread only.
 *
 * Items are measured in the background, and become documents of the workspace only when they are
 * edited. A document without unsaved work follows its file when another program changes it.
 * ond-game-files.h adds, renames, removes and saves items.
 *
 * Signal "changed": something about the game or any of its items is different.
 */

#pragma once

#include "game/ond-build-rules.h"
#include "workspace/ond-item-model.h"
#include "workspace/ond-workspace.h"

#define OND_TYPE_GAME_MODEL (ond_game_model_get_type ())

G_DECLARE_FINAL_TYPE (OndGameModel, ond_game_model, OND, GAME_MODEL, GObject)

/* Documents of @workspace whose files are in @game become those of its items. Finalizing the model
 * leaves them all open. */
OndGameModel *ond_game_model_new (OndWorkspace *workspace, const OndGame *game);

/* Runs ond_game_open() on another thread. */
void ond_game_open_async (GFile *location,
                          GCancellable *cancellable,
                          GAsyncReadyCallback callback,
                          gpointer data);
OndGame *ond_game_open_finish (GAsyncResult *result, GError **error);

OndWorkspace *ond_game_model_get_workspace (OndGameModel *self);
/* The latest listing. Take a reference to keep it past the next change. */
const OndGame *ond_game_model_get_game (OndGameModel *self);
gboolean ond_game_model_is_read_only (OndGameModel *self);
/* That of most items, or else the one that was last used. */
OndRevision ond_game_model_get_revision (OndGameModel *self);

/* Lists the folders again at once, and reads the code again in the background. The model does this
 * by itself when the data changes. */
void ond_game_model_refresh (OndGameModel *self);
/* Whether any measuring or checking is left to do. */
gboolean ond_game_model_is_busy (OndGameModel *self);

/* Holds OndItemModel: songs and then sounds, by id. */
GListModel *ond_game_model_get_items (OndGameModel *self);
guint ond_game_model_get_n_items (OndGameModel *self);
OndItemModel *ond_game_model_get_item (OndGameModel *self, guint index);
/* These return %NULL if there is no such item. */
OndItemModel *ond_game_model_find_file (OndGameModel *self, GFile *file);
OndItemModel *ond_game_model_find_document (OndGameModel *self, OndOpenDocument *open);
/* Returns the items with unsaved work. */
GPtrArray *ond_game_model_list_modified (OndGameModel *self);

/* See ond_game_find_references(). It is also %NULL until the code has been read. */
const GPtrArray *ond_game_model_get_references (OndGameModel *self);
/* See ond_game_check(). It is empty until the game has been checked. */
const GPtrArray *ond_game_model_get_problems (OndGameModel *self);

/* Returns what the item holds, with any unsaved work, without making a document of it. */
OndContent *ond_game_model_dup_content (OndGameModel *self, OndItemModel *item, GError **error);
/* Returns the item's document, which is opened first if need be. In a read-only game it is an
 * untitled copy. @report may be %NULL, and receives what opening had to change. */
OndOpenDocument *ond_game_model_edit (OndGameModel *self,
                                      OndItemModel *item,
                                      OndReport *report,
                                      GError **error);

/* Plays @item once from its start, and pauses the game's documents. %NULL only stops. */
void ond_game_model_audition (OndGameModel *self, OndItemModel *item);
/* Stops the audition, and pauses the game's documents. */
void ond_game_model_silence (OndGameModel *self);
/* The item that is being auditioned, or %NULL. */
OndItemModel *ond_game_model_get_auditioned (OndGameModel *self);
