/* ond-references.h: where a game's C code uses its songs and sounds. Any thread.
 *
 * A reference is RID_song_NAME or RID_sound_NAME, a call of a macro that pastes such a name
 * together, or a bare number as the id in egg_play_song() or egg_play_sound(). The code is only
 * read.
 */

#pragma once

#include "game/ond-game.h"

typedef struct {
  OndItemType type;
  char *name; /* %NULL for a bare number. Renaming the item breaks a reference by name. */
  guint id;   /* 0 for a name. Renumbering the item breaks a reference by number. */
  GFile *file;
  guint line; /* From 1. */
} OndReference;

gboolean ond_reference_is_to (const OndReference *self, const OndGameItem *item);

/* Returns an array of OndReference, by file and line. Returns %NULL if the game has no code to
 * read, in which case nothing is known to be unused. */
GPtrArray *ond_game_find_references (const OndGame *game, GCancellable *cancellable);

/* These take that array, which may be %NULL. The arrays that they return borrow their elements. */

/* The references to @item. */
GPtrArray *ond_references_list_uses (const GPtrArray *references, const OndGameItem *item);
/* The references to items that @game lacks. */
GPtrArray *ond_references_list_missing (const GPtrArray *references, const OndGame *game);
/* The items of @game that nothing refers to. The code may still compute their ids. */
GPtrArray *ond_references_list_unused (const GPtrArray *references, const OndGame *game);
