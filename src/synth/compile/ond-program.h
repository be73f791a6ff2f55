/* ond-program.h: a piece compiled for one sample rate, with its drums already rendered.
 *
 * A program never changes, so any number of threads may play it at once.
 */

#pragma once

#include "model/ond-content.h"
#include "model/ond-error.h"

enum {
  OND_MIN_RATE = 4000,
  OND_MAX_RATE = 384000,
};

/* What one piece may demand, in seconds. Past these, compiling fails with %OND_ERROR_LIMIT. */
enum {
  OND_MAX_DELAY_SECONDS = 1000, /* The lengths of all delay and detune stages. */
  OND_MAX_DRUM_SECONDS = 1200,  /* The lengths of all drums, nested ones included. */
  /* Rendering drums and building waves, as so many seconds of one plain voice. */
  OND_MAX_WORK_SECONDS = 20000,
};

/* Each column of a score plays at this gain, so that the sound card's eight cannot clip. */
#define OND_AAF_GAIN 0.125F

/* The value is the number of samples in a frame. */
typedef enum {
  OND_MONO = 1, /* Ignores every pan, as Egg does. */
  OND_STEREO = 2,
} OndLayout;

typedef struct _OndProgram OndProgram;

OND_DECLARE_VALUE (OndProgram, ond_program)

/**
 * ond_program_new:
 * @rate: from %OND_MIN_RATE to %OND_MAX_RATE
 * @previous: (nullable): an earlier program, whose unchanged channels, events and drums are shared
 * @error: set to %OND_ERROR_LIMIT, within about a second, if @content demands too much
 *
 * Returns: (transfer full) (nullable):
 */
OndProgram *ond_program_new (const OndContent *content,
                             guint rate,
                             OndLayout layout,
                             const OndProgram *previous,
                             GError **error);
OndProgram *ond_program_new_for_song (const OndSong *song,
                                      guint rate,
                                      OndLayout layout,
                                      const OndProgram *previous,
                                      GError **error);

guint ond_program_get_rate (const OndProgram *self);
OndLayout ond_program_get_layout (const OndProgram *self);

/* The frame on which an event at @time falls: @time is rounded to a millisecond first. */
gint64 ond_time_to_frame (OndTime time, guint rate);
OndTime ond_time_from_frame (gint64 frame, guint rate);
