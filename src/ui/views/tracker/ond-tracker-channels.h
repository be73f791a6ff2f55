/* ond-tracker-channels.h: adding, removing and reordering columns, with their mutes and solos.
 *
 * Each acts at the cursor's column, and takes the cursor along.
 */

#pragma once

#include "ui/views/tracker/ond-tracker.h"

/* Adds an empty column, which gets the index @column. */
void ond_tracker_add_channel (OndTracker *self, guint column);
void ond_tracker_remove_channel (OndTracker *self);
void ond_tracker_move_channel (OndTracker *self, guint to);
