/* ond-roll-gestures.h: what the pointer does in each pane of the piano roll. Needs no display.
 *
 * A hit test returns the gesture that a press at a point would start, so the cursor always shows
 * what a drag will do.
 */

#pragma once

#include "ui/views/piano-roll/ond-roll-drag.h"

typedef OndRollHit (*OndRollHitTest) (const OndRollState *state, const OndRollPointer *pointer);

OndRollHit ond_roll_hit_test_canvas (const OndRollState *state, const OndRollPointer *pointer);
OndRollHit ond_roll_hit_test_lane (const OndRollState *state, const OndRollPointer *pointer);
OndRollHit ond_roll_hit_test_ruler (const OndRollState *state, const OndRollPointer *pointer);
OndRollHit ond_roll_hit_test_keyboard (const OndRollState *state, const OndRollPointer *pointer);
OndRollHit ond_roll_hit_test_overview (const OndRollState *state, const OndRollPointer *pointer);

/* The canvas previews these gestures while the pointer hovers. */
extern const OndRollGesture ond_roll_gesture_draw;
extern const OndRollGesture ond_roll_gesture_paint;
extern const OndRollGesture ond_roll_gesture_slice;

/* The left edge of the loop point's flag in the ruler, and of the end's flag. */
double ond_roll_get_loop_flag_x (const OndRollState *state);
double ond_roll_get_end_flag_x (const OndRollState *state);
/* The time at the right edge of the overview. */
OndTime ond_roll_get_overview_length (const OndRollState *state);
