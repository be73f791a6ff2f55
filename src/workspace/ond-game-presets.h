/* ond-game-presets.h: the instruments and drums of an open game, and where each is used.
 *
 * Unsaved work counts, and items that cannot be read are reported. Call these on the main thread.
 * The asynchronous ones read files on another.
 */

#pragma once

#include "edit/library/ond-preset-source.h"
#include "edit/library/ond-preset-uses.h"
#include "workspace/ond-game-model.h"

void ond_game_model_load_presets_async (OndGameModel *self,
                                        GCancellable *cancellable,
                                        GAsyncReadyCallback callback,
                                        gpointer data);
/* Fails only if cancelled. */
OndPresetSource *ond_game_model_load_presets_finish (GAsyncResult *result);

typedef struct {
  OndItemModel *item;
  OndPresetUse use;
  char *description; /* See ond_preset_use_describe(). */
} OndGameUse;

void ond_game_model_find_uses_async (OndGameModel *self,
                                     OndPreset *preset,
                                     GCancellable *cancellable,
                                     GAsyncReadyCallback callback,
                                     gpointer data);
/* Returns an array of OndGameUse in the order of the items, or %NULL if cancelled. */
GArray *ond_game_model_find_uses_finish (GAsyncResult *result, guint *n_unreadable);

/* Replaces @preset in the items of @uses as one undo step. See ond_preset_replace_uses(). */
gboolean ond_game_model_replace_uses (OndGameModel *self,
                                      const GArray *uses,
                                      const OndPreset *preset,
                                      const OndPreset *replacement,
                                      OndReport *report,
                                      GError **error);
