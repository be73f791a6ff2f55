/* ond-song-end.h: updates the end of a song after an edit. */

#pragma once

#include "model/ond-song.h"

/* Returns @song, an edit of @before, with its end updated. An end that follows the tail moves to
 * the tail's end. Any other moves to the next bar line if the edit put events past it. A note that
 * is only held past it does not count if it was already, if that is a file's rounding, or if it is
 * a copy of a note that is held over another bar line. */
OndSong *ond_song_update_end (const OndSong *song, const OndSong *before);

/* Files do not store end_follows_tail. This sets it for each sound and drum in @song whose end is
 * where its tail dies away. */
OndSong *ond_song_detect_tail_ends (const OndSong *song);
