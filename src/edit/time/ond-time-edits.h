/* ond-time-edits.h: edits of a song's loop point and end, and of time in every channel.
 *
 * ond-splice.h says how the grid, the wheel, the sections, the loop point and the end follow. */

#pragma once

#include "model/ond-song.h"

/* Sets the loop point, which is kept before the end so that a repeat is never empty. */
OndSong *ond_song_with_loop (const OndSong *song, OndTime time);

/* The earliest that the song can end: not before its last event, nor at its loop point. */
OndTime ond_song_get_earliest_end (const OndSong *song);
/* Sets the end, and clears end_follows_tail. */
OndSong *ond_song_with_end (const OndSong *song, OndTime time);

/* Delays everything from @beat on by @n_beats, in every channel, including changes of tempo and
 * time signature. The song does not grow past %OND_MAX_SONG_LENGTH. */
OndSong *ond_song_with_time_inserted (const OndSong *song, double beat, double n_beats);

/* Removes the notes that start in the @n_beats from @beat, shortens those that are held into them,
 * and closes the gap. The bend after the cut is unchanged. */
OndSong *ond_song_with_time_deleted (const OndSong *song, double beat, double n_beats);

/* Takes out the beats from @start to @end, and inserts them ahead of what is at beat @to. */
OndSong *ond_song_with_time_moved (const OndSong *song, double start, double end, double to);

/* Inserts @n_beats at beat @to, filled with copies of the beats from @start to @end. */
OndSong *ond_song_with_time_copied (const OndSong *song,
                                    double start,
                                    double end,
                                    double to,
                                    double n_beats);

/* Gives @signature to the one bar that starts at its beat. Time is deleted or inserted at the end
 * of that bar, so every later bar keeps its meter and its notes. */
OndSong *ond_song_with_bar_meter (const OndSong *song, OndTimeSignature signature);
