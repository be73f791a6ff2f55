/* ond-roll-gestures.h: what the files of gestures share. */

#pragma once

#include "ui/views/piano-roll/ond-roll-drag.h"

extern const OndRollGesture ond_gesture_pan;

extern const OndRollGesture ond_gesture_draw;
extern const OndRollGesture ond_gesture_paint;
extern const OndRollGesture ond_gesture_erase;
extern const OndRollGesture ond_gesture_erase_or_pick;
extern const OndRollGesture ond_gesture_slice;
extern const OndRollGesture ond_gesture_glue;

const OndRollGesture *ond_roll_choose_wheel_gesture (const OndRollState *state,
                                                     const OndRollPointer *pointer,
                                                     gboolean is_on_point,
                                                     gboolean is_line);

/* The snap, unless the pointer turns it off. */
OndSnap ond_roll_drag_get_snap (const OndRollDrag *self);
/* The line nearest to @time. */
OndTime ond_roll_drag_snap_time (const OndRollDrag *self, OndTime time);
/* How many beats an edge at @time goes along with the pointer, to land on a line.
 * That is 0 for less than half a step, so a note that is off the grid can stay so. */
double ond_roll_drag_get_shift (const OndRollDrag *self, OndTime time);
/* Records @move, and says whether it differs from the last. */
gboolean ond_roll_drag_apply (OndRollDrag *self, OndMove move);

void ond_roll_drag_set_hint (OndRollDrag *self, const char *format, ...) G_GNUC_PRINTF (2, 3);
/* Hints at a place in the song, after the name of @key unless that is -1. */
void ond_roll_drag_hint_place (OndRollDrag *self, OndTime time, gint key);
void ond_roll_drag_hint_length (OndRollDrag *self, double beats);
void ond_roll_drag_sound (OndRollDrag *self, const OndEvent *notes, guint n_notes);
/* Marks the way from the press, which was at the height @start_y, to the pointer. */
void ond_roll_drag_mark (OndRollDrag *self, OndRollMark mark, double start_y);

/* For an OndRollGesture: picks the item that was caught. */
void ond_roll_drag_pick (OndRollDrag *self);
/* For an OndRollGesture: starts a new selection, unless a modifier adds to the old one. */
void ond_roll_drag_begin_band (OndRollDrag *self);
/* Makes the selection what it began with, and @region. */
void ond_roll_drag_select (OndRollDrag *self, const OndRegion *region);
