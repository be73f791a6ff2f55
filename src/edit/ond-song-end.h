/* ond-song-end.h: keeps the end of a song in step with its edits. */

#pragma once

#include "model/ond-song.h"

/* @song, which is an edit of @before, with its end where it now belongs: at the
 * end of the tail if it follows that, or else at the next bar line if the edit
 * has put events past it. Notes that already hung over the end leave it alone. */
OndSong *ond_song_update_end (const OndSong *song, const OndSong *before);

/* A file cannot say that an end follows the tail. This takes it to be so for
 * each sound and drum in @song whose end lies where its tail dies away. */
OndSong *ond_song_detect_tail_ends (const OndSong *song);
