#include "audio/device/ond-source-mixer.h"

#include <math.h>
#include <stdatomic.h>
#include <string.h>

enum {
  POLL_MICROSECONDS = 200
};

struct _OndJunction {
  _Atomic (OndSoundSource *) sources[OND_JUNCTION_MAX_SOURCES];
  atomic_uint turn; /* Odd while a block is being rendered. */
  float scratch[2 * OND_JUNCTION_MAX_FRAMES];
};

OndJunction *
ond_junction_new (void)
{
  return g_atomic_rc_box_new0 (OndJunction);
}

OndJunction *
ond_junction_ref (OndJunction *self)
{
  return g_atomic_rc_box_acquire (self);
}

void
ond_junction_unref (OndJunction *self)
{
  g_atomic_rc_box_release (self);
}

static gboolean
replace_source (OndJunction *self, OndSoundSource *old, OndSoundSource *source)
{
  for (guint i = 0; i < OND_JUNCTION_MAX_SOURCES; i++) {
    OndSoundSource *expected = old;

    if (atomic_compare_exchange_strong (&self->sources[i], &expected, source))
      return TRUE;
  }

  return FALSE;
}

gboolean
ond_junction_add (OndJunction *self, OndSoundSource *source)
{
  return replace_source (self, NULL, source);
}

void
ond_junction_remove (OndJunction *self, OndSoundSource *source)
{
  guint turn;

  replace_source (self, source, NULL);
  turn = self->turn;

  while (turn % 2 == 1 && self->turn == turn)
    g_usleep (POLL_MICROSECONDS);
}

gboolean
ond_junction_is_empty (const OndJunction *self)
{
  for (guint i = 0; i < OND_JUNCTION_MAX_SOURCES; i++) {
    if (self->sources[i])
      return FALSE;
  }

  return TRUE;
}

static void
add_sources (OndJunction *self, guint rate, float *frames, guint n_frames, OndTime heard_at)
{
  for (guint i = 0; i < OND_JUNCTION_MAX_SOURCES; i++) {
    const OndSoundSource *source = self->sources[i];

    if (!source || source->rate != rate)
      continue;

    source->render (source->data, self->scratch, n_frames, heard_at);

    for (guint j = 0; j < 2 * n_frames; j++)
      frames[j] += self->scratch[j];
  }

  for (guint i = 0; i < 2 * n_frames; i++)
    frames[i] = isnan (frames[i]) ? 0 : CLAMP (frames[i], -1, 1);
}

void
ond_junction_render (OndJunction *self, guint rate, float *frames, guint n_frames, OndTime heard_at)
{
  guint turn = self->turn;

  memset (frames, 0, 2 * sizeof *frames * n_frames);

  if (turn % 2 == 1 || !atomic_compare_exchange_strong (&self->turn, &turn, turn + 1))
    return;

  for (guint done = 0; done < n_frames; done += OND_JUNCTION_MAX_FRAMES)
    add_sources (self, rate, frames + 2 * (gsize) done,
                 MIN (n_frames - done, OND_JUNCTION_MAX_FRAMES),
                 heard_at + done * OND_SECOND / rate);

  self->turn = turn + 2;
}
