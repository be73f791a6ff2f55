/* ond-fader-sets.h: the named sets of faders of a game's songs, which are kept in the user's data.
 *
 * Every call reads the file afresh, so sets that another window has saved are kept. If any part of
 * the file is damaged, every call fails and the file stays as it is.
 */

#pragma once

#include "game/ond-faders.h"
#include "game/ond-game.h"

typedef struct {
  char *name;
  OndFaders faders;
} OndFaderSet;

GFile *ond_fader_sets_dup_file (const OndGame *game);

/* Returns the OndFaderSet of @song, oldest first. */
GPtrArray *ond_fader_sets_load (const OndGame *game, const OndGameItem *song, GError **error);
/* Adds the set called @name, or replaces it. With %NULL for @faders, removes it. */
gboolean ond_fader_sets_store (const OndGame *game,
                               const OndGameItem *song,
                               const char *name,
                               const OndFaders *faders,
                               GError **error);
