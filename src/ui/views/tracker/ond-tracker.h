/* ond-tracker.h: the controller that the tracker's parts share: its rows, cursor and selection.
 *
 * It follows an editor's AAF song, and commits edits through that editor.
 *
 * Signals:
 *   "changed"                      The rows or their cells are different.
 *   "moved"                        The cursor, the selection or the typed digits are different.
 *   "edit-cell" (const OndCell *)  The cell editor should open on a copy of the given cell, or
 *                                  for %NULL on the cell at the cursor.
 *   "message" (const char *)       The user should be told why a command did nothing.
 *
 * Properties, each notified: "arrangement" ("fragments" or "timeline"),
 * "editing", "following", "step" (cells); the grid's "bpm", "rows-per-beat" and "beats-per-bar",
 * which start as an estimate; and the length of new cells, which is
 * "beats" at "bpm", or "length-ms" while "beats" is 0.
 */

#pragma once

#include "edit/cells/ond-cell-layout.h"
#include "workspace/ond-mixer.h"
#include "workspace/ond-selection-model.h"
#include "workspace/ond-timeline.h"

/* The parts of a cell that the cursor stops on. */
typedef enum {
  OND_TRACKER_FIELD_NAME,
  OND_TRACKER_FIELD_HZ,
  OND_TRACKER_FIELD_MS,
  OND_N_TRACKER_FIELDS,
} OndTrackerField;

typedef struct {
  guint column;
  guint row;
  OndTrackerField field;
} OndTrackerPoint;

#define OND_TYPE_TRACKER (ond_tracker_get_type ())

G_DECLARE_FINAL_TYPE (OndTracker, ond_tracker, OND, TRACKER, GObject)

OndTracker *ond_tracker_new (OndEditor *editor,
                             OndSelectionModel *selection,
                             OndTimeline *timeline,
                             OndMixer *mixer);

OndDocument *ond_tracker_get_document (OndTracker *self);
OndTimeline *ond_tracker_get_timeline (OndTracker *self);
OndMixer *ond_tracker_get_mixer (OndTracker *self);
/* The layout and the song stay valid until the next "changed". */
const OndCellLayout *ond_tracker_get_layout (OndTracker *self);
const OndAafSong *ond_tracker_get_aaf_song (OndTracker *self);

gboolean ond_tracker_get_editing (OndTracker *self);
gboolean ond_tracker_get_following (OndTracker *self);
/* The length for a new cell at the cursor. */
guint16 ond_tracker_get_length (OndTracker *self);

OndTrackerPoint ond_tracker_get_cursor (OndTracker *self);
OndCellPosition ond_tracker_get_position (OndTracker *self);
guint32 ond_tracker_get_time (OndTracker *self);
/* The cell in the cursor's row and column, or %NULL. */
const OndCell *ond_tracker_get_cell (OndTracker *self);

/* Gets the selection's other corner. Without a selection, gets the cursor and returns %FALSE. */
gboolean ond_tracker_get_anchor (OndTracker *self, OndTrackerPoint *anchor);
/* The selected cells, or else the one at the cursor. Returns %FALSE if there are none. */
gboolean ond_tracker_get_block (OndTracker *self, OndCellBlock *block);

/* These clamp the cursor to the rows and columns, and discard any typed digits. */
void ond_tracker_move (OndTracker *self, OndTrackerPoint point, gboolean extend);
void ond_tracker_move_to_cell (OndTracker *self, guint column, guint index);
/* Moves to the timeline's row at @ms, which is added if there is none. */
void ond_tracker_move_to_time (OndTracker *self, guint column, guint32 ms);
/* Advances the cursor by the edit step from the cell at @index, which was just entered. */
void ond_tracker_step_from (OndTracker *self, guint index);
/* The same from a silence of @ms that was just entered in the timeline. */
void ond_tracker_step_by (OndTracker *self, guint ms);
void ond_tracker_select_block (OndTracker *self, const OndCellBlock *block);

/* The digits that are being typed into the cursor's field; "" while none are. */
const char *ond_tracker_get_typed (OndTracker *self);
void ond_tracker_set_typed (OndTracker *self, const char *digits);

/* Commits @aaf_song as an undo step, unless it is unchanged. If it exceeds a limit of the format,
 * emits "message" and returns %FALSE. */
gboolean ond_tracker_commit (OndTracker *self, const char *label, const OndAafSong *aaf_song);

void ond_tracker_edit_cell (OndTracker *self, const OndCell *new_cell);
void ond_tracker_show_message (OndTracker *self, const char *text);
