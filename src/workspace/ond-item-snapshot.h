/* ond-item-snapshot.h: what an item holds at one moment, with unsaved work, for another thread. */

#pragma once

#include "workspace/ond-game-model.h"

typedef struct {
  OndItemModel *item; /* Only the main thread may look inside it. */
  OndGameItem *entry;
  OndRevision revision;
  OndContent *content; /* %NULL until it is read, if the item has no document. */
} OndItemSnapshot;

/* [main thread] Returns an array of OndItemSnapshot for @items, or for all items if that is %NULL.
 * It reads no file. */
GArray *ond_game_model_snapshot_items (OndGameModel *self, const GPtrArray *items);

/* [one thread at a time] Reads the item's file if need be. Fails unless it holds an EAU song. */
const OndSong *ond_item_snapshot_get_song (OndItemSnapshot *self, GError **error);
/* Fails if @content is an AAF song, which no Egg game can play. */
const OndSong *ond_item_content_get_song (const OndContent *content, GError **error);
