/* ond-tracker-entry.h: enters cells and typed numbers at the cursor. */

#pragma once

#include "ui/views/tracker/ond-tracker.h"
#include "workspace/ond-live-input.h"

/* Makes the keys of @input enter notes, or only play them while editing is off. */
void ond_tracker_connect_input (OndTracker *self, OndLiveInput *input);

/* Returns the song with @cell entered at the cursor, and sets @index to where it went. */
OndAafSong *ond_tracker_dup_entered (OndTracker *self, OndCell cell, guint *index);
/* Enters @cell, plays it, and advances the cursor by the edit step. */
void ond_tracker_enter (OndTracker *self, const char *label, OndCell cell);

/* Plays the cell at @index. For a command, plays the next note, which the command applies to. */
void ond_tracker_audition (OndTracker *self, guint column, guint index);

/* Whether a digit key types a number at the cursor, instead of playing a note. */
gboolean ond_tracker_takes_digits (OndTracker *self);
/* Applies the typed digits, if there are any. With @steps, advances the cursor by the edit step. */
void ond_tracker_finish_typing (OndTracker *self, gboolean steps);
