/* ond-cell-grid.h: the beat grid of the tracker. An AAF file has no tempo, so the grid only guides
 * the eye and the cursor. Its first line is at time 0. */

#pragma once

#include "model/ond-aaf-song.h"

enum {
  /* A cell that starts this near a line is on it, as files round their times in various ways. */
  OND_CELL_GRID_TOLERANCE_MS = 3
};

typedef struct {
  double bpm;
  guint rows_per_beat;
  guint beats_per_bar;
} OndCellGrid;

#define OND_CELL_GRID_DEFAULT ((OndCellGrid){ 120, 4, 4 })

/* The grid that the first notes of @aaf_song fit best, or the default if they fit none. */
OndCellGrid ond_cell_grid_estimate (const OndAafSong *aaf_song);

guint32 ond_cell_grid_get_time (const OndCellGrid *self, guint line);
/* The line that is nearest to @ms. */
guint ond_cell_grid_find_line (const OndCellGrid *self, guint32 ms);
/* The time of the line that @ms is on, or else @ms. */
guint32 ond_cell_grid_snap (const OndCellGrid *self, guint32 ms);
