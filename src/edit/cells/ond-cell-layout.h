/* ond-cell-layout.h: maps the cells of an AAF song to the rows of the tracker.
 *
 * The position after a column's last cell has a row too, so that it can be typed into. Every query
 * takes logarithmic time. */

#pragma once

#include "model/ond-cell.h"

typedef enum {
  /* A row for each fragment, as in the file, and some spare ones below. */
  OND_CELL_LAYOUT_FRAGMENTS,
  /* A row for each time at which a cell starts, with extra rows above it for cells that take no
   * time. The rests that pad a column are left out. */
  OND_CELL_LAYOUT_TIMELINE,
} OndCellLayoutMode;

/* The position in one column that a row refers to. */
typedef struct {
  guint column;
  guint index;       /* May lie past the last cell. */
  guint32 offset_ms; /* How long after that cell's start the row is. */
  gboolean is_exact; /* The cell at @index belongs in exactly this row. */
} OndCellPosition;

typedef struct {
  guint first;
  guint end;
  guint32 lead_ms; /* How long after the block's first row the first cell starts. */
} OndCellRange;

/* Cells of neighboring columns. A range holds only cells that exist, and may be empty. */
typedef struct {
  guint first_column;
  guint end_column;
  OndCellRange ranges[OND_AAF_MAX_COLUMNS]; /* By column. */
} OndCellBlock;

typedef struct _OndCellLayout OndCellLayout;

/**
 * ond_cell_layout_new:
 * @aaf_song: with no column longer than %G_MAXUINT32 ms
 * @min_shown: (nullable): by column, how many cells the timeline shows even if they are padding
 * @previous: (nullable): a layout to share unchanged columns with
 */
OndCellLayout *ond_cell_layout_new (const OndAafSong *aaf_song,
                                    OndCellLayoutMode mode,
                                    const guint *min_shown,
                                    const OndCellLayout *previous);
void ond_cell_layout_free (OndCellLayout *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (OndCellLayout, ond_cell_layout_free)

const OndAafSong *ond_cell_layout_get_aaf_song (const OndCellLayout *self);
OndCellLayoutMode ond_cell_layout_get_mode (const OndCellLayout *self);
guint ond_cell_layout_count_columns (const OndCellLayout *self);
guint ond_cell_layout_count_rows (const OndCellLayout *self);
/* These count the cells of @column that are shown, and those before its padding. */
guint ond_cell_layout_count_shown (const OndCellLayout *self, guint column);
guint ond_cell_layout_count_used (const OndCellLayout *self, guint column);

/* Returns %NULL if the cell does not exist or is not shown. */
const OndCell *ond_cell_layout_get_cell (const OndCellLayout *self, guint column, guint index);
/* Past the last cell, these give the end of the column. */
guint32 ond_cell_layout_get_start (const OndCellLayout *self, guint column, guint index);
guint ond_cell_layout_get_row (const OndCellLayout *self, guint column, guint index);

/* A column that the song lacks counts as an empty one. */
OndCellPosition ond_cell_layout_get_position (const OndCellLayout *self, guint column, guint row);
guint32 ond_cell_layout_get_time (const OndCellLayout *self, guint column, guint row);

/* The index of the cell that is playing at @ms, or the index after the last cell. */
guint ond_cell_layout_find_cell (const OndCellLayout *self, guint column, guint32 ms);
/* The last row that starts at or before @ms. The timeline ignores @column. */
guint ond_cell_layout_find_row (const OndCellLayout *self, guint column, guint32 ms);

/* The cells in the rectangle with these two corners, in any order. */
void ond_cell_layout_get_block (const OndCellLayout *self,
                                guint column_a,
                                guint row_a,
                                guint column_b,
                                guint row_b,
                                OndCellBlock *block);
/* Each returns %FALSE if @block has no cells. */
gboolean ond_cell_layout_get_block_rows (const OndCellLayout *self,
                                         const OndCellBlock *block,
                                         guint *first_row,
                                         guint *last_row);
gboolean ond_cell_layout_get_block_span (const OndCellLayout *self,
                                         const OndCellBlock *block,
                                         guint32 *start_ms,
                                         guint32 *end_ms);
