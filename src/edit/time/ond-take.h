/* ond-take.h: records played keys and wheel moves into a song. */

#pragma once

#include "model/ond-song.h"

typedef struct _OndTake OndTake;

OndTake *ond_take_new (void);
void ond_take_free (OndTake *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (OndTake, ond_take_free)

/* A moment of a take. */
typedef struct {
  OndTime song;  /* The audible position in the song. It jumps back at a repeat. */
  OndTime clock; /* A monotonic time, to measure how long keys are held. */
} OndTakeTime;

/* These return @song with the played event added. A note appears when its key goes down, and
 * replaces one that starts there on that key. While the wheel is off center, its moves replace the
 * song's. */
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
/* Releases every key, and centers a wheel that was left bent. */
OndSong *ond_take_finish (OndTake *self, const OndSong *song, OndTakeTime now);

/* The time for a note that was played at @heard and quantized to @time, while @start to @end is
 * looping. A note that was quantized forward to @end wraps to @start. */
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
