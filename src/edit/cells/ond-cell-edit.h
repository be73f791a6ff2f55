/* ond-cell-edit.h: edits of single cells and of whole columns. Each returns a new song.
 *
 * An edit at a position inside a cell splits that cell. An edit below the end of a column pads the
 * column, with a rest up to the position's time or with blank cells down to its index.
 *
 * A gap is a short rest that only separates two notes. A typed note never lands on one, but on the
 * note after it. It gets one from a neighbor of the same pitch, or the two would run together. */

#pragma once

#include "edit/cells/ond-cell-layout.h"

/**
 * ond_cells_enter:
 * @index: (out): where @cell ends up
 *
 * Types @cell in, so that the cells below keep their times where they can. A
 * note or a rest takes the length of the one that it replaces, but a shorter note splits a rest. A
 * command replaces one of its kind, and goes above any other cell. Padding is simply replaced.
 */
OndAafSong *ond_cells_enter (const OndAafSong *aaf_song,
                             OndCellPosition position,
                             OndCell cell,
                             guint *index);

/* The same for the timeline, where no other note ever moves. A note cuts off the one that sounds
 * at @position, and lasts no longer than until the next. A rest clears the notes that start within
 * its length. */
OndAafSong *ond_cells_enter_timed (const OndAafSong *aaf_song,
                                   OndCellPosition position,
                                   OndCell cell,
                                   guint *index);

/* Replaces the cell at @index with @cell. In the timeline, a note's length changes as with
 * ond_cell_array_resize_notes(). */
OndAafSong *ond_cells_set (const OndCellLayout *layout, guint column, guint index, OndCell cell);

/* Gives the notes from @first up to @end the length @ms, at the expense of the rests after them,
 * and as far as those reach. */
void ond_cell_array_resize_notes (GArray *cells, guint first, guint end, guint16 ms);

/* The index that is @n_steps cells below @index, not counting gaps. */
guint ond_cells_step (const OndAafSong *aaf_song, guint column, guint index, guint n_steps);

/**
 * ond_cells_paste:
 * @clip: its columns go side by side from @column on; missing columns are added
 * @push: whether to move the cells there down. Otherwise the same number of cells is
 *   replaced, or in the timeline the same duration.
 * @pasted: (out): where the cells went
 */
OndAafSong *ond_cells_paste (const OndCellLayout *layout,
                             guint column,
                             guint row,
                             const OndAafSong *clip,
                             gboolean push,
                             OndCellBlock *pasted);

/* The song must keep 1 to %OND_AAF_MAX_COLUMNS columns. */
OndAafSong *ond_cells_add_column (const OndAafSong *aaf_song, guint column);
OndAafSong *ond_cells_remove_column (const OndAafSong *aaf_song, guint column);
OndAafSong *ond_cells_move_column (const OndAafSong *aaf_song, guint from, guint to);

/* The length in ms of a cell of @beats that starts at @start_ms. Its end is rounded to the beat
 * grid, so that columns of different note values stay in step. */
guint16 ond_cells_round_beats (double beats, double bpm, guint32 start_ms);
