/* ond-tracker-blocks.h: commands on the selection, or on the cell at the cursor without one. */

#pragma once

#include "ui/views/tracker/ond-tracker.h"

/* Selects the cursor's column; or, if that is selected already, every column. */
void ond_tracker_select_all (OndTracker *self);

void ond_tracker_copy (OndTracker *self, GdkClipboard *clipboard);
void ond_tracker_cut (OndTracker *self, GdkClipboard *clipboard);
/* See ond_cells_paste(). It happens once the clipboard's owner has answered. */
void ond_tracker_paste (OndTracker *self, GdkClipboard *clipboard, gboolean push);

void ond_tracker_clear (OndTracker *self);
void ond_tracker_remove (OndTracker *self);
/* Puts a rest in at the cursor, in each selected column, and moves the cells there down. */
void ond_tracker_push (OndTracker *self);
/* Removes the selection, or without one the cell above the cursor. */
void ond_tracker_pull (OndTracker *self);

void ond_tracker_transpose (OndTracker *self, gint semitones);
void ond_tracker_scale (OndTracker *self, double factor);
void ond_tracker_interpolate (OndTracker *self);
/* Gives the notes and rests the length that new ones get. */
void ond_tracker_apply_length (OndTracker *self);
