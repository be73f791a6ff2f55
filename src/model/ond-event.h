/* ond-event.h: a note or a move of the pitch wheel. */

#pragma once

#include "model/ond-time.h"

/* How a file held an event, where that changes the sound. New events have none. */
typedef enum {
  OND_EVENT_PLAIN = 0,
  /* At the loop point's time but ahead of it, so that repeats leave it out. */
  OND_EVENT_BEFORE_LOOP = 1 << 0,
  /* EAU 2: a note-on and a note-off, rather than one event with a duration. */
  OND_EVENT_PAIRED = 1 << 1,
} OndEventFlags;

enum {
  OND_BEND_MIN = -8192,
  OND_BEND_MAX = 8191,
};

typedef struct {
  OndTime time;
  gint32 duration; /* Notes: microseconds held. */
  /* Tells an event apart while it is edited, so that a selection outlives
   * moves and undo. Leave it 0 in a new event; a list then gives it one. */
  guint32 id;
  gint16 bend;     /* Wheel moves: 0 at rest. */
  guint8 key;      /* Notes: 60 is middle C. */
  guint8 velocity; /* Notes: 0 is the softest note, not silence. */
  OndEventFlags flags;
} OndEvent;

static inline OndTime
ond_event_get_end (const OndEvent *self)
{
  return self->time + self->duration;
}
