/* ond-take.h: turns keys and wheel moves, as they are played, into events on top of a song. */

#pragma once

#include "model/ond-song.h"

typedef struct _OndTake OndTake;

OndTake *ond_take_new (void);
void ond_take_free (OndTake *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (OndTake, ond_take_free)

/* A moment of a take. */
typedef struct {
  OndTime song;  /* Where the song was heard to be. It jumps back at a repeat. */
  OndTime clock; /* Any steady clock, which times how long keys are held. */
} OndTakeTime;

/* Each returns @song with what was played added. A note appears when its key
 * goes down, in place of one that starts there on that key. While the wheel is
 * off its center, its moves take the place of those that the song has. */
OndSong *ond_take_press (OndTake *self,
                         const OndSong *song,
                         OndTakeTime now,
                         guint channel,
                         guint8 key,
                         guint8 velocity);
OndSong *ond_take_release (OndTake *self, const OndSong *song, OndTakeTime now, guint8 key);
OndSong *ond_take_bend (OndTake *self,
                        const OndSong *song,
                        OndTakeTime now,
                        guint channel,
                        gint16 amount);
/* Lets go of every key, and of a wheel that was left bent. */
OndSong *ond_take_finish (OndTake *self, const OndSong *song, OndTakeTime now);

/* Where a note belongs that was played at @heard and quantized to @time, while the stretch from
 * @start to @end repeats. One that was early for the next pass goes to @start. */
OndTime ond_take_wrap (OndTime heard, OndTime time, OndTime start, OndTime end);

/* Step entry: @song with a note of @step beats at @time. */
OndSong *ond_song_with_step_note (const OndSong *song,
                                  guint channel,
                                  OndTime time,
                                  double step,
                                  guint8 key,
                                  guint8 velocity);

/* The multiple of @step beats, counted from its bar line, that is @n_steps on from the one
 * nearest to @time. */
OndTime ond_grid_step (const OndGrid *grid, OndTime time, double step, gint n_steps);
