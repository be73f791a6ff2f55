/* ond-alignment.h: puts back on the grid what a file has rounded off it.
 *
 * At most tempos the lines of the grid fall between milliseconds. An edit of rounded times would
 * carry their errors along and add its own, so a song is aligned when it is opened for editing.
 */

#pragma once

#include "model/ond-song.h"

/* Moves each start and end of an event, each section, the loop point and the end onto a line of the
 * grid, if an EAU file would store that the same. The song sounds exactly as before. */
OndSong *ond_song_align (const OndSong *song);

/* Returns @song, an edit of @original after alignment, with the times of @original wherever only
 * alignment changed them. */
OndSong *ond_song_undo_alignment (const OndSong *song, const OndSong *original);
