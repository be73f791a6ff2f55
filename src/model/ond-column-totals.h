/* ond-column-totals.h: sums over the cells of an AAF column. They are stored with the column, so
 * that an edit of one column does not count all the others again. */

#pragma once

#include "model/ond-aaf-song.h"

typedef struct {
  guint n_cells[OND_CELL_ADSR + 1]; /* By kind. */
  guint waves;                      /* A bit for each OndCellWave that is set or played. */
  gint64 ms;                        /* With the rests at the end. */
  gint64 end_ms;                    /* When the last note ends. */
} OndColumnTotals;

const OndColumnTotals *ond_aaf_song_get_totals (const OndAafSong *self, guint column);
