/* ond-tempo-edit.h: changes of tempo and metre. */

#pragma once

#include "model/ond-song.h"

/* Each returns @grid with a change added, or put in place of the one at its beat. */
OndGrid *ond_grid_with_tempo (const OndGrid *grid, OndTempo tempo);
OndGrid *ond_grid_with_time_signature (const OndGrid *grid, OndTimeSignature metre);

/* Whether the tempo or the metre changes at @beat, which is not the start. */
gboolean ond_grid_has_change_at (const OndGrid *grid, double beat);
OndGrid *ond_grid_without_changes_at (const OndGrid *grid, double beat);

/* The time on @to of the beat that lies at @time on @from. */
OndTime ond_grid_map_time (const OndGrid *from, const OndGrid *to, OndTime time);

/* Whether any event would have to move to keep its beat on @grid. */
gboolean ond_song_grid_moves_events (const OndSong *song, const OndGrid *grid);

/* @song on @grid, whose first tempo becomes the stored one. With @follow, the events, the
 * loop point and the end keep their beats; without, their times. Returns %NULL
 * if the song would become longer than %OND_MAX_SONG_LENGTH. */
OndSong *ond_song_with_grid (const OndSong *song, const OndGrid *grid, gboolean follow);
