/* ond-cell-block.h: edits of a block of cells. Each returns a new song, and updates @block to cover
 * the resulting cells. */

#pragma once

#include "edit/cells/ond-cell-layout.h"

/* Returns the block as a song of its own. A column that starts late gets a rest first. In
 * a timed block, rests end each column with the block. */
OndAafSong *ond_cells_copy (const OndAafSong *aaf_song, const OndCellBlock *block);

/* Turns every cell into a rest of its length, so that nothing else moves. */
OndAafSong *ond_cells_clear (const OndAafSong *aaf_song, OndCellBlock *block);
/* Removes the cells, or the time of a timed block, and moves those below them up. */
OndAafSong *ond_cells_remove (const OndAafSong *aaf_song, OndCellBlock *block);

/* A note that is in tune stays in tune, however often it is moved. */
OndAafSong *ond_cells_transpose (const OndAafSong *aaf_song, OndCellBlock *block, gint semitones);

/* Rounds the ends of the cells and not their lengths, so that columns stay
 * together. A cell that grows too long becomes several. */
OndAafSong *ond_cells_scale (const OndAafSong *aaf_song, OndCellBlock *block, double factor);

/* Gives every note and rest the length @ms. In a timed block, only the notes change, as with
 * ond_cell_array_resize_notes(). */
OndAafSong *ond_cells_set_lengths (const OndAafSong *aaf_song, OndCellBlock *block, guint16 ms);

/* Fades each column, over time, from its first volume cell to its last. The
 * notes between them get volume cells where they need them. */
OndAafSong *ond_cells_interpolate (const OndAafSong *aaf_song, OndCellBlock *block);
