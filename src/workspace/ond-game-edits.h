/* ond-game-edits.h: edits several items of a game as one undo step. Main thread only.
 *
 * The edits go into the items' documents, so no file changes until it is saved.
 */

#pragma once

#include "workspace/ond-game-model.h"

/* Returns the edited song of the item at @index, or %NULL with an error. */
typedef OndSong *(*OndItemEditFunc) (guint index,
                                     const OndSong *song,
                                     gpointer data,
                                     GError **error);

/* Edits each OndItemModel of @items with @func, as a step called @label. If one of them fails, none
 * is changed, and the error names it. */
gboolean ond_game_model_edit_items (OndGameModel *self,
                                    const GPtrArray *items,
                                    const char *label,
                                    OndItemEditFunc func,
                                    gpointer data,
                                    GError **error);

/* These find the next such step to undo or redo, and return one of its documents to pass to
 * ond_workspace_undo() or ond_workspace_redo(), or %NULL if there is none. */
OndDocument *ond_game_model_find_undo (OndGameModel *self);
OndDocument *ond_game_model_find_redo (OndGameModel *self);
