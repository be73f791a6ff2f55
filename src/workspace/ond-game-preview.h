/* ond-game-preview.h: plays a game's songs and sounds together, as the game will. Main thread only.
 *
 * It plays what the items hold at the moment, with any unsaved work, and changes none of them.
 *
 * Signals:
 *   "changed"  The result of a getter is different, other than the peaks.
 *   "metered"  The peaks may be different. It comes 30 times a second until they have fallen.
 */

#pragma once

#include "game/ond-fader-sets.h"
#include "game/ond-game-calls.h"
#include "workspace/ond-game-model.h"
#include "workspace/ond-metering.h"

enum {
  OND_N_SOUND_KEYS = 10,
  OND_LIVE_NOTE_VELOCITY = 100, /* At first. */
};

typedef struct {
  OndItemModel *item; /* %NULL if the game has too few sounds. */
  guint8 trim;
  guint8 pan;
} OndSoundKey;

#define OND_TYPE_GAME_PREVIEW (ond_game_preview_get_type ())

G_DECLARE_FINAL_TYPE (OndGamePreview, ond_game_preview, OND, GAME_PREVIEW, GObject)

/* It starts with the game's first song, and with its first sounds on the keys. */
OndGamePreview *ond_game_preview_new (OndGameModel *game);

OndGameModel *ond_game_preview_get_game (OndGamePreview *self);

/* Another song starts from its beginning, with its faders unset and no note held. */
void ond_game_preview_set_song_item (OndGamePreview *self, OndItemModel *item);
/* %NULL in a game without songs. */
OndItemModel *ond_game_preview_get_song_item (OndGamePreview *self);
/* The song without the faders. It is blank if there is none, or if it cannot be read. */
const OndSong *ond_game_preview_get_song (OndGamePreview *self);
/* Why the song cannot be played or the fader sets cannot be read, or %NULL. */
const char *ond_game_preview_get_problem (OndGamePreview *self);

/* Loops the song from its beginning, and pauses whatever else of the game is playing. */
void ond_game_preview_play (OndGamePreview *self);
/* Silences the song, the sounds and the note. */
void ond_game_preview_stop (OndGamePreview *self);
gboolean ond_game_preview_get_playing (OndGamePreview *self);

const OndFaders *ond_game_preview_get_faders (OndGamePreview *self);
void ond_game_preview_set_faders (OndGamePreview *self, const OndFaders *faders);

/* The song's OndFaderSet. The array is replaced whenever the sets change. */
GPtrArray *ond_game_preview_get_sets (OndGamePreview *self);
/* The first keeps the faders as the set called @name. There must be a song item. */
gboolean ond_game_preview_save_set (OndGamePreview *self, const char *name, GError **error);
gboolean ond_game_preview_remove_set (OndGamePreview *self, const char *name, GError **error);

OndSoundKey ond_game_preview_get_key (OndGamePreview *self, guint index);
void ond_game_preview_set_key (OndGamePreview *self, guint index, OndSoundKey key);
/* Plays the key's sound, if it has one, over everything else. */
gboolean ond_game_preview_press_key (OndGamePreview *self, guint index, GError **error);

OndLiveNote ond_game_preview_get_note (OndGamePreview *self);
/* A held note goes on while the wheel moves, and starts again after any other change. */
void ond_game_preview_set_note (OndGamePreview *self, OndLiveNote note);

/* The left (0) or the right (1) side of all that is heard, before it is clipped. */
OndPeaks ond_game_preview_get_peaks (OndGamePreview *self, guint side);
void ond_game_preview_reset_peaks (OndGamePreview *self);

/* Returns the calls for the song and its faders, for each key that has been pressed or changed,
 * and for the note if it has been held or bent. */
char *ond_game_preview_dup_code (OndGamePreview *self);
