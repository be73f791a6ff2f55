/* ond-tracker-commands.h: the tracker's editing commands.
 *
 * The commands on cells work on the selection, or without one on the cell at the cursor.
 */

#pragma once

#include "ui/views/tracker/ond-tracker.h"

#include <gtk/gtk.h>

/* Selects the cursor's column; or, if that is selected already, every column. */
void ond_tracker_select_all (OndTracker *self);

void ond_tracker_copy (OndTracker *self, GdkClipboard *clipboard);
void ond_tracker_cut (OndTracker *self, GdkClipboard *clipboard);
/* Pastes asynchronously, once the clipboard has been read. See ond_cells_paste(). */
void ond_tracker_paste (OndTracker *self, GdkClipboard *clipboard, gboolean push);

void ond_tracker_clear (OndTracker *self);
void ond_tracker_remove (OndTracker *self);
/* Inserts a rest at the cursor in each selected column, and moves the later cells down. */
void ond_tracker_push (OndTracker *self);
/* Removes the selection, or without one what is above the cursor. */
void ond_tracker_pull (OndTracker *self);

void ond_tracker_transpose (OndTracker *self, gint semitones);
void ond_tracker_scale (OndTracker *self, double factor);
void ond_tracker_interpolate (OndTracker *self);
/* Sets the notes and rests to the length of new cells. */
void ond_tracker_apply_length (OndTracker *self);

/* These move the cursor, the mutes and the solos along with the columns. The first adds an empty
 * column at the index @column, and the others act on the cursor's column. */
void ond_tracker_add_channel (OndTracker *self, guint column);
void ond_tracker_remove_channel (OndTracker *self);
void ond_tracker_move_channel (OndTracker *self, guint to);
