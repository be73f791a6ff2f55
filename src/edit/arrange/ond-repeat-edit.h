/* ond-repeat-edit.h: Edit Repeats Together, which makes an edit of a cell in its repeats too. */

#pragma once

#include "edit/arrange/ond-repeats.h"

typedef struct {
  guint channel;
  gint64 bar;
} OndBarPosition;

/**
 * ond_repeats_apply_edit:
 * @self: the repeats of the song before the edit, or before the drag that it is a step of
 * @edited: that song after the edit
 * @excluded: (nullable) (element-type OndBarPosition): cells that neither give nor take edits
 * @n_reached: (out) (optional): how many cells followed, not counting the edited ones
 *
 * Makes the changes to the notes and the wheel of each edited cell in its repeats, transposed as
 * they are. If several cells of a pattern were edited, each stays as it is, and the rest follow the
 * first. A note that crosses a bar line is removed from one cell and added to another. An edit that
 * changes the grid, the sections, the loop point or the end is not an edit of cells, and reaches
 * none.
 *
 * Returns: (transfer full): @edited with those changes
 */
OndSong *ond_repeats_apply_edit (const OndRepeats *self,
                                 const OndSong *edited,
                                 const GArray *excluded,
                                 guint *n_reached);

/* How many other cells would follow an edit of @cell. */
guint ond_repeats_count_reached (const OndRepeats *self,
                                 OndBarPosition cell,
                                 const GArray *excluded);
