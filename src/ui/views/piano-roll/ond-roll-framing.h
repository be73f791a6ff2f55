/* ond-roll-framing.h: chooses the rows, the zoom and the scroll that show the notes. */

#pragma once

#include "ui/views/piano-roll/ond-roll-state.h"

/* Folds a kit's rows to its drums and the keys that it plays, or unfolds them, as the options say.
 */
void ond_roll_frame_rows (OndRollState *state);

/* The first bars that have notes, or the whole of a short sound, at a zoom that suits editing. */
void ond_roll_frame_opening (OndRollState *state);

/* Scrolls up or down to the current channel's notes, unless most of those in view can be seen. */
void ond_roll_frame_channel (OndRollState *state);

void ond_roll_frame_song (OndRollState *state);
void ond_roll_frame_selection (OndRollState *state);

/* Brings @time and @key into view, and selects the current channel's notes that
 * start there. Either may be -1, if it does not matter. */
void ond_roll_frame_place (OndRollState *state, OndTime time, gint key);

/* Moves the playhead to @time. If the view follows it, turns the page when it leaves,
 * but not if it was already out of sight, unless @insists. Returns whether it scrolled. */
gboolean ond_roll_frame_playhead (OndRollState *state, OndTime time, gboolean insists);
