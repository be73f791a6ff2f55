/* ond-take.h: turns keys and wheel moves, as they are played, into events on top of a song. */

#pragma once

#include "ond-song.h"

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
 * goes down, and starts on a multiple of @step beats if that is above 0. */
OndSong *ond_take_press (OndTake *self,
                         const OndSong *song,
                         OndTakeTime now,
                         guint channel,
                         guint8 key,
                         guint8 velocity,
                         double step);
OndSong *ond_take_release (OndTake *self, const OndSong *song, OndTakeTime now, guint8 key);
OndSong *ond_take_bend (OndTake *self,
                        const OndSong *song,
                        OndTakeTime now,
                        guint channel,
                        gint16 amount);
/* Lets go of every key, and of a wheel that was left bent. */
OndSong *ond_take_finish (OndTake *self, const OndSong *song, OndTakeTime now);

/* Step entry: @song with a note of @step beats at @time, unless it has that note already. */
OndSong *ond_song_with_step_note (const OndSong *song,
                                  guint channel,
                                  OndTime time,
                                  double step,
                                  guint8 key,
                                  guint8 velocity);

/* The multiple of @step beats, counted from its bar line, that is @n_steps on from the one
 * nearest to @time. */
OndTime ond_grid_step (const OndGrid *grid, OndTime time, double step, gint n_steps);
