/* ond-cell-edit.h: edits of single cells and of whole columns. Each returns a new score.
 *
 * An edit at a spot inside a cell splits that cell there. One below the end of
 * a column pads it: with a rest up to the spot's time, or with rests of 0 ms
 * down to its index.
 */

#pragma once

#include "edit/cells/ond-cell-layout.h"

/**
 * ond_cells_enter:
 * @index: (out): where @cell ends up
 *
 * Types @cell in, so that the cells below keep their times where they can. A
 * note or a rest takes the length of the one that it replaces, except that a
 * longer rest keeps what a note leaves of it. A command replaces one of its
 * kind, and goes above any other cell. Padding is simply replaced.
 */
OndAafSong *ond_cells_enter (const OndAafSong *aaf_song,
                             OndCellPosition spot,
                             OndCell cell,
                             guint *index);

/* Puts @cell in place of the one at @index, exactly as it is. */
OndAafSong *ond_cells_set (const OndAafSong *aaf_song, guint column, guint index, OndCell cell);

/**
 * ond_cells_paste:
 * @clip: its columns go side by side from @column on; the score gains those that it lacks
 * @push: whether to move the cells there down. Otherwise as many are replaced,
 *   or in the timeline as long a stretch.
 * @pasted: (out): where the cells went
 */
OndAafSong *ond_cells_paste (const OndCellLayout *layout,
                             guint column,
                             guint row,
                             const OndAafSong *clip,
                             gboolean push,
                             OndCellBlock *pasted);

/* The score must keep 1 to %OND_AAF_MAX_COLUMNS columns. */
OndAafSong *ond_cells_add_column (const OndAafSong *aaf_song, guint column);
OndAafSong *ond_cells_remove_column (const OndAafSong *aaf_song, guint column);
OndAafSong *ond_cells_move_column (const OndAafSong *aaf_song, guint from, guint to);

/* The whole milliseconds for a cell of @beats that starts at @start_ms. They
 * end on the beat's own grid, so that columns of different note values stay together. */
guint16 ond_cells_round_beats (double beats, double bpm, guint32 start_ms);
