/* ond-cell-layout.h: maps the cells of an AAF song to the rows of the tracker.
 *
 * Without a grid, there is a row for each fragment, as in the file. With one, the layout is a
 * timeline: a row is one moment, and there is one for each line of the grid and for each note
 * that starts between lines. Commands get rows of their own above their moment, and rests get
 * none. Both have spare rows at the end. Every query takes logarithmic time. */

#pragma once

#include "edit/cells/ond-cell-grid.h"
#include "model/ond-cell.h"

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
  /* A block of the timeline is also a span of time, and its edits leave later notes in place. */
  gboolean is_timed;
  guint32 start_ms;
  guint32 end_ms;
  OndCellRange ranges[OND_AAF_MAX_COLUMNS]; /* By column. */
} OndCellBlock;

typedef struct _OndCellLayout OndCellLayout;

/* @aaf_song has no column longer than %G_MAXINT32 ms. @grid may be %NULL. */
OndCellLayout *ond_cell_layout_new (const OndAafSong *aaf_song, const OndCellGrid *grid);
void ond_cell_layout_free (OndCellLayout *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (OndCellLayout, ond_cell_layout_free)

/* Changes to an edited song, and looks only at the columns that differ. */
void ond_cell_layout_update (OndCellLayout *self, const OndAafSong *aaf_song);
/* Gives the timeline a row at @ms, in place of the last one that was added this way. */
void ond_cell_layout_add_row (OndCellLayout *self, guint32 ms);

const OndAafSong *ond_cell_layout_get_aaf_song (const OndCellLayout *self);
/* Returns %NULL outside the timeline. */
const OndCellGrid *ond_cell_layout_get_grid (const OndCellLayout *self);
guint ond_cell_layout_count_columns (const OndCellLayout *self);
guint ond_cell_layout_count_rows (const OndCellLayout *self);
/* These count the cells of @column that have rows, and those before its padding. */
guint ond_cell_layout_count_shown (const OndCellLayout *self, guint column);
guint ond_cell_layout_count_used (const OndCellLayout *self, guint column);

/* Returns %NULL past the cells that have rows. */
const OndCell *ond_cell_layout_get_cell (const OndCellLayout *self, guint column, guint index);
/* Past the last cell, these give the end of the column. A rest in the timeline has the row that
 * it starts in. */
guint32 ond_cell_layout_get_start (const OndCellLayout *self, guint column, guint index);
guint ond_cell_layout_get_row (const OndCellLayout *self, guint column, guint index);
/* The row after the last one that a cell spans. */
guint ond_cell_layout_get_end_row (const OndCellLayout *self, guint column, guint index);

/* A column that the song lacks counts as an empty one. */
OndCellPosition ond_cell_layout_get_position (const OndCellLayout *self, guint column, guint row);
guint32 ond_cell_layout_get_time (const OndCellLayout *self, guint column, guint row);

/* The index of the cell that is playing at @ms, or the index after the last cell. */
guint ond_cell_layout_find_cell (const OndCellLayout *self, guint column, guint32 ms);
/* The last row that starts at or before @ms. The timeline ignores @column. */
guint ond_cell_layout_find_row (const OndCellLayout *self, guint column, guint32 ms);
/* The last row of the timeline's first moment at or after @ms. */
guint ond_cell_layout_find_next_row (const OndCellLayout *self, guint32 ms);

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
