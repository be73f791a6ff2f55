/* ond-arrangement.h: the open song as bars: its repeats, the selected block of cells, and Edit
 * Repeats Together. Main thread only.
 *
 * Every view of a document shares it. None of it is saved or undone.
 *
 * Signals:
 *   "changed"      The block, Edit Repeats Together or a cell's exclusion is different.
 *   "cell-opened"  The user wants to edit the notes of the cell at the block's cursor.
 */

#pragma once

#include "edit/arrange/ond-arrange.h"
#include "edit/arrange/ond-repeat-edit.h"
#include "workspace/ond-editor.h"

/* The rectangle of cells between two corners. */
typedef struct {
  OndBarPosition anchor;
  OndBarPosition cursor;  /* Its channel is the editor's current one. */
  gboolean is_whole_bars; /* It holds every channel, and edits of it make room or close gaps. */
  gint section;           /* The index of the section that it was selected as, or -1. */
} OndBlock;

OndBlock ond_block_for_cell (OndBarPosition cell);
/* The channels of the result are those that @song uses, or all of them for whole bars. */
OndBarRange ond_block_get_cells (const OndBlock *self, const OndSong *song);
/* Keeps the channels, and puts the cursor in the last bar. */
void ond_block_set_bars (OndBlock *self, gint64 first_bar, gint64 n_bars);

#define OND_TYPE_ARRANGEMENT (ond_arrangement_get_type ())

G_DECLARE_FINAL_TYPE (OndArrangement, ond_arrangement, OND, ARRANGEMENT, GObject)

OndArrangement *ond_arrangement_new (OndEditor *editor);

/* The repeats of the open song, which are found when first asked for after an edit. Take a
 * reference to keep them past the next change. */
const OndRepeats *ond_arrangement_get_repeats (OndArrangement *self);

OndBlock ond_arrangement_get_block (OndArrangement *self);
/* Also makes the cursor's channel current. */
void ond_arrangement_set_block (OndArrangement *self, OndBlock block);
void ond_arrangement_open_cell (OndArrangement *self);

gboolean ond_arrangement_get_edits_repeats (OndArrangement *self);
void ond_arrangement_set_edits_repeats (OndArrangement *self, gboolean edits_repeats);

/* An excluded cell neither gives nor takes edits. Exclusions end when Edit Repeats Together is
 * switched, and when bars or sections are inserted, deleted or moved. */
gboolean ond_arrangement_is_excluded (OndArrangement *self, OndBarPosition cell);
void ond_arrangement_set_excluded (OndArrangement *self, OndBarPosition cell, gboolean excluded);
void ond_arrangement_clear_exclusions (OndArrangement *self);

/* How many other cells an edit of @cell is made in. */
guint ond_arrangement_count_reached (OndArrangement *self, OndBarPosition cell);
/* Returns @edited, an edit of the song of @before, with that edit also made in the repeats. */
OndSong *ond_arrangement_edit_repeats (OndArrangement *self,
                                       const OndRepeats *before,
                                       const OndSong *edited);
