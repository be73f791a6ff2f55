/* ond-wheel.h: edits of the pitch wheel, which jumps at each move and holds until the next. */

#pragma once

#include "edit/notes/ond-notes.h"

/* The interval between the moves of a drawn line. Finer steps would be inaudible and cost bytes. */
#define OND_WHEEL_INTERVAL (10 * OND_MILLISECOND)

/* The bend at @time, after any moves at that time. */
gint16 ond_wheel_get_bend (const OndSong *song, guint channel, OndTime time);

/* Makes the end of @moves, at @time, join up with what @wheel does from its move @index on. @start
 * is the time in @wheel that corresponds to @time. */
void ond_wheel_append_join (GArray *moves,
                            OndTime time,
                            const OndEventList *wheel,
                            guint index,
                            OndTime start);

/* Replaces the moves between the ends of @ramp with a line of moves. The ramp's values are bends.
 * If both ends have the same time, there is one move. @added may be %NULL. */
OndSong *ond_wheel_draw (const OndSong *song,
                         guint channel,
                         const OndRamp *ramp,
                         OndSelection *added);

/* Slides from each selected note into the next selected one of its channel, over its last @beats or
 * all of it. A note that is selected alone slides into the note after it. The note is held until
 * the next one starts, where the wheel returns to the center. A chord slides by its highest note. A
 * wheel range that is too narrow is widened, and the channel's other bends keep their pitches.
 * Channels without a wheel, such as kits, are left alone. */
OndSong *ond_wheel_slide (const OndSong *song, const OndSelection *selection, double beats);

/* Adds @amount to each selected bend. */
OndSong *ond_wheel_offset (const OndSong *song, const OndSelection *selection, gint amount);

/* Removes the selected moves that change the pitch by no more than @cents. A bend that is held, and
 * a return to the center, stay exact. */
OndSong *ond_wheel_thin (const OndSong *song, const OndSelection *selection, double cents);

/* The cents of a full bend. A channel that ignores the wheel gets the formats' default. */
guint ond_wheel_get_range (const OndSong *song, guint channel);
