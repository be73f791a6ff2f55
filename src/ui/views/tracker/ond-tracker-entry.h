/* ond-tracker-entry.h: typing cells and numbers in at the cursor. */

#pragma once

#include "ui/views/tracker/ond-tracker.h"
#include "workspace/ond-live-input.h"

/* From now on the editor's keys enter notes, or only sound them while editing is off. */
void ond_tracker_listen_to_keys (OndTracker *self, OndLiveInput *input);

/* Enters @cell, sounds it, and moves on by the edit step. */
void ond_tracker_enter (OndTracker *self, const char *label, OndCell cell);

/* Sounds the cell at @index, or for a command the next note, which it applies to. */
void ond_tracker_audition (OndTracker *self, guint column, guint index);

/* Whether a digit would be a number here, and not a note. */
gboolean ond_tracker_takes_digits (OndTracker *self);
/* Applies the typed digits, if there are any, and with @steps moves on. */
void ond_tracker_finish_typing (OndTracker *self, gboolean steps);
