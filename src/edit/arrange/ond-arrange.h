/* ond-arrange.h: edits of cells and of whole bars.
 *
 * Edits of cells overwrite, and leave the grid and the sections alone. Edits of whole bars make
 * room or close the gap, and everything follows as ond-splice.h describes. An edit that would pass
 * a song's limits returns the song unchanged.
 */

#pragma once

#include "edit/notes/ond-selection.h"

/* Some bars of some channels. */
typedef struct {
  guint channels; /* A bit for each. */
  gint64 first_bar;
  gint64 n_bars;
} OndBarRange;

/* The notes and wheel moves that start in @cells. */
OndSelection *ond_bar_cells_select (const OndSong *song, OndBarRange cells);

/**
 * ond_bar_cells_paste:
 * @source: the song that @cells are in, which may be @song
 * @to: the cells to replace; their channels are paired in order with those of @cells
 *
 * Fills @to with @cells, repeated as often as fits. Each note keeps its beat in its bar and its
 * length in beats, and is left out if its bar is too short for it to start in. The wheel goes with
 * the notes, and the bend after @to is unchanged. The song grows to hold @to.
 */
OndSong *ond_bar_cells_paste (const OndSong *song,
                              const OndSong *source,
                              OndBarRange cells,
                              OndBarRange to);

/* Clears @cells and pastes them into @to. */
OndSong *ond_bar_cells_move (const OndSong *song, OndBarRange cells, OndBarRange to);
/* Fills the @n_bars after @cells with repeats of them. */
OndSong *ond_bar_cells_repeat (const OndSong *song, OndBarRange cells, gint64 n_bars);
/* Removes the notes and wheel moves. The bend after the cells is unchanged. */
OndSong *ond_bar_cells_clear (const OndSong *song, OndBarRange cells);
/* Transposes as far as the keys allow. Kits are left alone. */
OndSong *ond_bar_cells_transpose (const OndSong *song, OndBarRange cells, gint semitones);

/* Inserts empty bars ahead of @bar, in the tempo and the time signature of the bar before them. */
OndSong *ond_bars_insert (const OndSong *song, gint64 bar, gint64 n_bars);
OndSong *ond_bars_delete (const OndSong *song, gint64 first_bar, gint64 n_bars);

/* These put the bars, or a copy, ahead of the bar that is @to_bar in @song. */
OndSong *ond_bars_move (const OndSong *song, gint64 first_bar, gint64 n_bars, gint64 to_bar);
OndSong *ond_bars_copy (const OndSong *song, gint64 first_bar, gint64 n_bars, gint64 to_bar);
/* Inserts @n_added bars after the bars, filled with repeats of them. */
OndSong *ond_bars_repeat (const OndSong *song, gint64 first_bar, gint64 n_bars, gint64 n_added);
