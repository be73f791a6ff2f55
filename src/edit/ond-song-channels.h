/* ond-song-channels.h: adds, copies and removes whole channels. */

#pragma once

#include "model/ond-song.h"

/* Finds the lowest id from @first on, and below @limit, that has neither a header nor events. */
gboolean ond_song_find_free_channel (const OndSong *song, guint first, guint limit, guint8 *id);

/* Whether @song has instruments that no event can address. */
gboolean ond_song_is_bank (const OndSong *song);

/* Whether channel @id only stores an instrument: no event can address it, or it is in a bank that
 * has no notes. */
gboolean ond_song_channel_is_bank_entry (const OndSong *song, guint id);

/* As ond_channel_dup_title(), whether or not @id has a header. */
char *ond_song_dup_channel_title (const OndSong *song, guint id);

/* Returns @song with a copy of @header at @id. */
OndSong *ond_song_with_channel (const OndSong *song, guint8 id, const OndChannel *header);

/* Copies the header and the events of @from to @to. The events are left out if @to is not a
 * track. */
OndSong *ond_song_with_channel_copied (const OndSong *song, guint8 from, guint8 to);

/* Returns @song without the header and the events of @id. */
OndSong *ond_song_without_channel (const OndSong *song, guint8 id);
