/* ond-game-files.h: adds, renames, removes and saves the files of an open game. Main thread only.
 *
 * Only saving replaces a file, and nothing writes to the game's code. The list is up to date when
 * a function returns. Only extracting works on a read-only game.
 */

#pragma once

#include "workspace/ond-game-model.h"

/* These four write a file with the next id, in the game's revision, and return its item. @name is
 * any text, or %NULL. A duplicate keeps its format, and the others take the game's usual one.
 * @report may be %NULL. */
OndItemModel *ond_game_model_add (OndGameModel *self,
                                  OndItemType type,
                                  const char *name,
                                  const OndContent *content,
                                  OndReport *report,
                                  GError **error);
OndItemModel *ond_game_model_add_new (OndGameModel *self,
                                      OndItemType type,
                                      const char *name,
                                      GError **error);
OndItemModel *ond_game_model_duplicate (OndGameModel *self,
                                        OndItemModel *item,
                                        OndReport *report,
                                        GError **error);
OndItemModel *ond_game_model_import (OndGameModel *self,
                                     OndItemType type,
                                     GFile *file,
                                     OndReport *report,
                                     GError **error);

/* Whether a file that is dropped on the game is more likely a song or a sound. */
OndItemType ond_file_guess_item_type (GFile *file);

/* Returns why an item cannot have @id and @name, which may be empty, or %NULL if it can. @item is
 * %NULL for one that does not exist yet. */
char *ond_game_model_check_name (OndGameModel *self,
                                 OndItemType type,
                                 OndItemModel *item,
                                 guint id,
                                 const char *name);
/* Returns the references that would no longer reach @item. It borrows them from the model. */
GPtrArray *ond_game_model_list_broken_uses (OndGameModel *self,
                                            OndItemModel *item,
                                            guint id,
                                            const char *name);
/* Keeps the comment and the extension of the file's name, and the item's history. */
gboolean ond_game_model_rename (OndGameModel *self,
                                OndItemModel *item,
                                guint id,
                                const char *name,
                                GError **error);

/* These close the item's document, even if it has unsaved work. */
gboolean ond_game_model_trash (OndGameModel *self, OndItemModel *item, GError **error);
gboolean ond_game_model_delete (OndGameModel *self, OndItemModel *item, GError **error);

/* Copies the item's exact bytes into song/ or sound/ in @folder, under a name that Egg builds. */
gboolean ond_item_model_extract (OndItemModel *item, GFile *folder, GError **error);

/* Saves every item that can be saved without a question. The others stay modified: those whose
 * file another program has changed or removed, that would lose something, that are of the wrong
 * revision, or whose save fails. */
void ond_game_model_save_all_async (OndGameModel *self,
                                    GAsyncReadyCallback callback,
                                    gpointer data);
/* Returns what the files could not hold exactly. */
OndReport *ond_game_model_save_all_finish (OndGameModel *self, GAsyncResult *result);
