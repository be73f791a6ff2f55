/* ond-roll-framing.h: folds, zooms and scrolls the viewport to bring notes into view. */

#pragma once

#include "ui/views/piano-roll/ond-roll-state.h"

/* Folds a kit's rows to its drums and played keys, or unfolds them, according to the options. */
void ond_roll_frame_rows (OndRollState *state);

/* Shows the first bars that have notes, or all of a short sound, at a zoom that suits editing. */
void ond_roll_frame_initial (OndRollState *state);

/* Scrolls vertically to the current channel's notes, unless most of them are already visible. */
void ond_roll_frame_channel (OndRollState *state);

void ond_roll_frame_song (OndRollState *state);
void ond_roll_frame_selection (OndRollState *state);
/* Brings all of @bar into view, with the current channel's notes in it. */
void ond_roll_frame_bar (OndRollState *state, gint64 bar);

/* Brings @time and @key into view, and selects the current channel's notes that
 * start there. Either may be -1, if it does not matter. */
void ond_roll_frame_place (OndRollState *state, OndTime time, gint key);

/* Moves the drawn playhead to @time. If the "follow" option is on, scrolls when the playhead leaves
 * the view. A playhead that was already out of view is followed only with @force. Returns whether
 * it scrolled. */
gboolean ond_roll_frame_playhead (OndRollState *state, OndTime time, gboolean force);
