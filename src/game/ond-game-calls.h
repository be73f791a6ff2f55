/* ond-game-calls.h: writes the C that makes a game play its songs and sounds. Any thread.
 *
 * An item is spelled as its RID name, or as its id if it has no name of its own. A song plays in
 * slot 1. The calls for faders and notes are those of EAU 2, so EAU 1 gets a comment instead.
 */

#pragma once

#include "game/ond-faders.h"
#include "game/ond-game.h"

/* A note that the game plays on a channel of its song. */
typedef struct {
  guint8 channel;
  guint8 key;
  guint8 velocity;
  gint16 wheel;
  gboolean is_held;
} OndLiveNote;

/* Each appends whole lines to @code. The song is what @item holds, and it repeats. */
void ond_calls_add_song (GString *code,
                         const OndGame *game,
                         OndRevision revision,
                         const OndGameItem *item,
                         const OndSong *song,
                         const OndFaders *faders);
void ond_calls_add_sound (GString *code,
                          const OndGame *game,
                          const OndGameItem *item,
                          guint8 trim,
                          guint8 pan);
/* Starts the note, and ends it again unless it is held. */
void ond_calls_add_note (GString *code, OndRevision revision, const OndLiveNote *note);
