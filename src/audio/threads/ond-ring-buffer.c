#include "audio/threads/ond-ring-buffer.h"

#include <stdatomic.h>
#include <string.h>

struct _OndRingBuffer {
  gsize item_size;
  guint capacity;
  atomic_uint n_pushed; /* Both wrap round, which a power of two makes harmless. */
  atomic_uint n_popped;
  guint8 items[];
};

OndRingBuffer *
ond_ring_buffer_new (gsize item_size, guint capacity)
{
  const gsize size = sizeof (OndRingBuffer) + item_size * capacity;
  OndRingBuffer *self;

  g_return_val_if_fail (capacity > 0 && (capacity & (capacity - 1)) == 0, NULL);

  /* Unlike g_malloc0(), this touches every page, so that the audio thread takes no page faults. */
  self = memset (g_malloc (size), 0, size);
  self->item_size = item_size;
  self->capacity = capacity;

  return self;
}

void
ond_ring_buffer_free (OndRingBuffer *self)
{
  g_free (self);
}

static guint8 *
get_slot (OndRingBuffer *self, guint count)
{
  return self->items + (count & (self->capacity - 1)) * self->item_size;
}

gboolean
ond_ring_buffer_push (OndRingBuffer *self, gconstpointer item)
{
  const guint n_pushed = atomic_load_explicit (&self->n_pushed, memory_order_relaxed);

  if (n_pushed - atomic_load_explicit (&self->n_popped, memory_order_acquire) == self->capacity)
    return FALSE;

  memcpy (get_slot (self, n_pushed), item, self->item_size);
  atomic_store_explicit (&self->n_pushed, n_pushed + 1, memory_order_release);

  return TRUE;
}

gboolean
ond_ring_buffer_pop (OndRingBuffer *self, gpointer item)
{
  const guint n_popped = atomic_load_explicit (&self->n_popped, memory_order_relaxed);

  if (atomic_load_explicit (&self->n_pushed, memory_order_acquire) == n_popped)
    return FALSE;

  memcpy (item, get_slot (self, n_popped), self->item_size);
  atomic_store_explicit (&self->n_popped, n_popped + 1, memory_order_release);

  return TRUE;
}
