/* ond-wheel.h: edits of the pitch wheel, which jumps at each move and holds until the next. */

#pragma once

#include "edit/notes/ond-velocities.h"

/* A drawn line has a move this often. Finer steps could not be heard, and each costs bytes. */
#define OND_WHEEL_INTERVAL (10 * OND_MILLISECOND)

/* Where the wheel stands at @time, moves at that time included. */
gint16 ond_wheel_get_bend (const OndSong *song, guint channel, OndTime time);

/* Puts a line of moves in place of those from one end of @ramp to the other. Its
 * values are bends. Ends at one time make one move. @added is (nullable). */
OndSong *ond_wheel_draw (const OndSong *song,
                         guint channel,
                         const OndRamp *ramp,
                         OndSelection *added);

/* Adds @amount to each selected bend. */
OndSong *ond_wheel_offset (const OndSong *song, const OndSelection *selection, gint amount);

/* Drops the selected moves that change the pitch by no more than @cents. Where
 * the wheel comes to rest or to its center, it still does so exactly. */
OndSong *ond_wheel_thin (const OndSong *song, const OndSelection *selection, double cents);

/* The cents of a full bend. A channel that ignores the wheel gets the formats' default. */
guint ond_wheel_get_range (const OndSong *song, guint channel);
