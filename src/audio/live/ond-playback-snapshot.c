#include "audio/live/ond-playback-snapshot.h"

#include <stdatomic.h>

enum {
  FRESH = 1 << 2,
  /* Room for the writer to go on during a read. */
  SCOPE_CAPACITY = 4 * OND_MONITOR_SCOPE_SIZE,
};

/* A triple buffer: each side has a snapshot of its own, which it trades for the one in between. */
struct _OndMonitor {
  OndSnapshot snapshots[3];
  guint draft;
  atomic_uint between; /* With %FRESH if the reader has not seen it. */
  guint shown;

  _Atomic (float) scope[SCOPE_CAPACITY];
  atomic_uint n_scope_samples;
};

OndTime
ond_snapshot_get_position (const OndSnapshot *self, OndTime now)
{
  const OndTime heard = self->position - MAX (0, self->heard_at - now);

  if (heard >= self->run_start)
    return heard;

  /* The jump has been rendered, and is still on its way through the device. */
  return MAX (self->run_start, self->jumped_from - (self->run_start - heard));
}

OndMonitor *
ond_monitor_new (void)
{
  OndMonitor *self = g_new0 (OndMonitor, 1);

  self->between = 1;
  self->shown = 2;

  return self;
}

void
ond_monitor_free (OndMonitor *self)
{
  g_free (self);
}

OndSnapshot *
ond_monitor_get_draft (OndMonitor *self)
{
  return &self->snapshots[self->draft];
}

void
ond_monitor_publish (OndMonitor *self)
{
  self->draft = atomic_exchange (&self->between, self->draft | FRESH) & ~(guint) FRESH;
}

const OndSnapshot *
ond_monitor_get_snapshot (OndMonitor *self)
{
  if (self->between & FRESH)
    self->shown = atomic_exchange (&self->between, self->shown) & ~(guint) FRESH;

  return &self->snapshots[self->shown];
}

void
ond_monitor_add_to_scope (OndMonitor *self, const float *stereo_frames, guint n_frames)
{
  const guint start = self->n_scope_samples;

  for (gsize i = 0; i < n_frames; i++)
    atomic_store_explicit (&self->scope[(start + i) % SCOPE_CAPACITY],
                           (stereo_frames[2 * i] + stereo_frames[2 * i + 1]) / 2,
                           memory_order_relaxed);

  self->n_scope_samples = start + n_frames;
}

void
ond_monitor_get_scope (const OndMonitor *self, float *samples, guint n_samples)
{
  const guint start = self->n_scope_samples - n_samples;

  for (guint i = 0; i < n_samples; i++)
    samples[i] =
      atomic_load_explicit (&self->scope[(start + i) % SCOPE_CAPACITY], memory_order_relaxed);
}
