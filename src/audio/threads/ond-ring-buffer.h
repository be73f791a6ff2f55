/* ond-ring-buffer.h: a queue from one thread to one other, which never locks or allocates. */

#pragma once

#include <glib.h>

typedef struct _OndRing OndRing;

/* @capacity is a power of two. */
OndRing *ond_ring_new (gsize item_size, guint capacity);
void ond_ring_free (OndRing *self);

/* [writer] Copies @item in, or returns %FALSE if the ring is full. */
gboolean ond_ring_push (OndRing *self, gconstpointer item);
/* [reader] Copies the oldest item out, or returns %FALSE if there is none. */
gboolean ond_ring_pop (OndRing *self, gpointer item);
