/* ond-time-edits.h: edits of the song's course: its loop point, its end, and time put in or cut. */

#pragma once

#include "model/ond-song.h"

/* A repeat is never empty, so the loop point stays ahead of the end. */
OndSong *ond_song_with_loop (const OndSong *song, OndTime time);

/* The earliest that the song can end: not before its last event, nor at its loop point. */
OndTime ond_song_get_earliest_end (const OndSong *song);
/* The end then no longer follows the tail. */
OndSong *ond_song_with_end (const OndSong *song, OndTime time);

/* Makes all that starts at @beat or later come @n_beats later, in every channel,
 * with the changes of tempo and metre. The song stays within its longest. */
OndSong *ond_song_with_time_inserted (const OndSong *song, double beat, double n_beats);

/* Removes the notes that start in the @n_beats from @beat, shortens those that
 * are held into them, and closes the gap. The wheel stands after the cut as it did. */
OndSong *ond_song_with_time_deleted (const OndSong *song, double beat, double n_beats);
