/* ond-ring-buffer.h: a queue from one thread to one other, which never locks or allocates. */

#pragma once

#include <glib.h>

typedef struct _OndRingBuffer OndRingBuffer;

/* @capacity is a power of two. */
OndRingBuffer *ond_ring_buffer_new (gsize item_size, guint capacity);
void ond_ring_buffer_free (OndRingBuffer *self);

/* [writer] Copies @item in, or returns %FALSE if the ring is full. */
gboolean ond_ring_buffer_push (OndRingBuffer *self, gconstpointer item);
/* [reader] Copies the oldest item out, or returns %FALSE if there is none. */
gboolean ond_ring_buffer_pop (OndRingBuffer *self, gpointer item);
