/* ond-bus.h: adds up everything that sounds, for whichever thread keeps time. */

#pragma once

#include "ond-time.h"

enum {
  OND_BUS_MAX_FRAMES = 1024, /* In one call of a source. */
  OND_BUS_MAX_SOURCES = 64,
};

typedef struct {
  /* [audio thread] Writes interleaved stereo, whose first frame will be heard
   * at the monotonic time @heard_at. Must not allocate, lock or do I/O. */
  void (*render) (gpointer data, float *frames, guint n_frames, OndTime heard_at);
  gpointer data;
  guint rate; /* It is left out while the bus runs at another. */
} OndSource;

typedef struct _OndBus OndBus;

/* It is counted, because a stream that cannot be closed may go on calling it. */
OndBus *ond_bus_new (void);
OndBus *ond_bus_ref (OndBus *self);
void ond_bus_unref (OndBus *self);

/* @source is borrowed. Returns %FALSE if the bus is full. */
gboolean ond_bus_add (OndBus *self, OndSource *source);
/* Waits for a block that is being rendered, so @source is not in use afterwards. */
void ond_bus_remove (OndBus *self, OndSource *source);
gboolean ond_bus_is_empty (const OndBus *self);

/* [audio thread] Clips as the game does. A thread that finds another here gets silence. */
void ond_bus_render (OndBus *self, guint rate, float *frames, guint n_frames, OndTime heard_at);
