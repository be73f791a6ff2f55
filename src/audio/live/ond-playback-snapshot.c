#include "audio/live/ond-playback-snapshot.h"

#include "audio/threads/ond-ring-buffer.h"

#include <stdatomic.h>

enum {
  FRESH = 1 << 2,
  /* Room for the writer to go on during a read. */
  SCOPE_CAPACITY = 4 * OND_SNAPSHOT_BUFFER_SCOPE_SIZE,
  MIX_CAPACITY = 256, /* In blocks, which is 1.4 s at 48 kHz. */
};

/* A triple buffer: the writer and the reader each own a snapshot, and swap it with the middle
 * one. */
struct _OndSnapshotBuffer {
  OndPlaybackSnapshot snapshots[3];
  guint back;
  atomic_uint middle; /* With %FRESH if the reader has not seen it. */
  guint front;

  _Atomic (float) scope[SCOPE_CAPACITY];
  atomic_uint n_scope_samples;

  OndRingBuffer *mix;
  _Atomic (float) peaks[OND_N_CHANNELS];
};

OndTime
ond_playback_snapshot_get_position (const OndPlaybackSnapshot *self, OndTime now)
{
  const OndTime heard = self->position - MAX (0, self->heard_at - now);
  const OndTime loop_length = self->jumped_from - self->run_start;

  if (heard >= self->run_start)
    return heard;

  if (loop_length <= 0)
    return self->run_start;

  /* It was before the jump, by more than one pass if the loop is short. */
  return self->jumped_from - 1 - (self->run_start - heard - 1) % loop_length;
}

OndSnapshotBuffer *
ond_snapshot_buffer_new (void)
{
  OndSnapshotBuffer *self = g_new0 (OndSnapshotBuffer, 1);

  self->middle = 1;
  self->front = 2;
  self->mix = ond_ring_buffer_new (sizeof (OndMixBlock), MIX_CAPACITY);

  return self;
}

void
ond_snapshot_buffer_free (OndSnapshotBuffer *self)
{
  ond_ring_buffer_free (self->mix);
  g_free (self);
}

OndPlaybackSnapshot *
ond_snapshot_buffer_begin_write (OndSnapshotBuffer *self)
{
  return &self->snapshots[self->back];
}

void
ond_snapshot_buffer_publish (OndSnapshotBuffer *self)
{
  self->back = atomic_exchange (&self->middle, self->back | FRESH) & ~(guint) FRESH;
}

const OndPlaybackSnapshot *
ond_snapshot_buffer_read (OndSnapshotBuffer *self)
{
  if (self->middle & FRESH)
    self->front = atomic_exchange (&self->middle, self->front) & ~(guint) FRESH;

  return &self->snapshots[self->front];
}

void
ond_snapshot_buffer_add_to_scope (OndSnapshotBuffer *self,
                                  const float *stereo_frames,
                                  guint n_frames)
{
  const guint start = self->n_scope_samples;

  for (gsize i = 0; i < n_frames; i++)
    atomic_store_explicit (&self->scope[(start + i) % SCOPE_CAPACITY],
                           (stereo_frames[2 * i] + stereo_frames[2 * i + 1]) / 2,
                           memory_order_relaxed);

  self->n_scope_samples = start + n_frames;
}

void
ond_snapshot_buffer_get_scope (const OndSnapshotBuffer *self, float *samples, guint n_samples)
{
  const guint start = self->n_scope_samples - n_samples;

  for (guint i = 0; i < n_samples; i++)
    samples[i] =
      atomic_load_explicit (&self->scope[(start + i) % SCOPE_CAPACITY], memory_order_relaxed);
}

void
ond_snapshot_buffer_add_mix (OndSnapshotBuffer *self, const OndMixBlock *block)
{
  ond_ring_buffer_push (self->mix, block);
}

gboolean
ond_snapshot_buffer_take_mix (OndSnapshotBuffer *self, OndMixBlock *block)
{
  return ond_ring_buffer_pop (self->mix, block);
}

/* If the main thread takes the peak between the load and the store, it gets the older one, and
 * this one the next time. */
void
ond_snapshot_buffer_add_peak (OndSnapshotBuffer *self, guint channel, float peak)
{
  if (peak > atomic_load_explicit (&self->peaks[channel], memory_order_relaxed))
    atomic_store_explicit (&self->peaks[channel], peak, memory_order_relaxed);
}

float
ond_snapshot_buffer_take_peak (OndSnapshotBuffer *self, guint channel)
{
  return atomic_exchange_explicit (&self->peaks[channel], 0, memory_order_relaxed);
}
