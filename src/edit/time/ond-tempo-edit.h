/* ond-tempo-edit.h: edits the tempos and time signatures of a grid. */

#pragma once

#include "model/ond-song.h"

/* Each returns @grid with a change added, or put in place of the one at its beat. */
OndGrid *ond_grid_with_tempo (const OndGrid *grid, OndTempo tempo);
OndGrid *ond_grid_with_time_signature (const OndGrid *grid, OndTimeSignature signature);

/* Whether the tempo or the time signature changes at @beat, which is not the start. */
gboolean ond_grid_has_change_at (const OndGrid *grid, double beat);
OndGrid *ond_grid_without_changes_at (const OndGrid *grid, double beat);

/* Converts @time on the grid @from to the time of the same beat on @to. */
OndTime ond_grid_map_time (const OndGrid *from, const OndGrid *to, OndTime time);

/* Whether any event would have to move to keep its beat on @grid. */
gboolean ond_song_grid_moves_events (const OndSong *song, const OndGrid *grid);

/* Returns @song on @grid, whose first tempo becomes the stored one. With @follow, the events, the
 * sections, the loop point and the end keep their beats, and otherwise their times. Returns %NULL
 * if the song would become longer than %OND_MAX_SONG_LENGTH. */
OndSong *ond_song_with_grid (const OndSong *song, const OndGrid *grid, gboolean follow);
