#include "synth/play/ond-sequencer.h"

static gboolean
is_cycling (const OndSequencer *self)
{
  return self->cycle_start < self->cycle_end && self->position < self->cycle_end;
}

gint64
ond_sequencer_get_frames_to_boundary (const OndSequencer *self)
{
  if (!self->is_playing)
    return G_MAXINT64;

  return MAX (0, (is_cycling (self) ? self->cycle_end : self->length) - self->position);
}

static gboolean
take_repeat (guint *n_left)
{
  if (*n_left == 0)
    return FALSE;

  if (*n_left != OND_REPEAT_FOREVER)
    (*n_left)--;

  return TRUE;
}

static OndBoundary
cross_boundary (OndSequencer *self, gboolean was_cycling)
{
  if (was_cycling && take_repeat (&self->n_cycles)) {
    self->position = self->cycle_start;
    return OND_BOUNDARY_CYCLE;
  }

  if (!was_cycling && self->loop < self->length && take_repeat (&self->n_repeats)) {
    self->position = self->loop;
    return OND_BOUNDARY_LOOP;
  }

  self->is_playing = FALSE;

  return was_cycling ? OND_BOUNDARY_CYCLE_DONE : OND_BOUNDARY_END;
}

OndRenderSpan
ond_sequencer_advance (OndSequencer *self, guint max_frames)
{
  const gint64 to_boundary = ond_sequencer_get_frames_to_boundary (self);
  const gboolean was_cycling = is_cycling (self);
  OndRenderSpan span = { 0, self->is_playing, self->position, self->clock };
  guint n = MIN (max_frames, OND_BLOCK - (guint) (self->clock.now % OND_BLOCK));

  n = (guint) MIN (n, to_boundary);

  if (self->clock.glide_left > 0) {
    n = MIN (n, self->clock.glide_left);
    self->clock.glide_left -= n;
  }

  self->clock.now += n;

  if (self->is_playing)
    self->position += n;

  span.n_frames = n;
  span.boundary = n == to_boundary ? cross_boundary (self, was_cycling) : OND_BOUNDARY_NONE;
  span.next_position = self->position;

  return span;
}

void
ond_sequencer_sync_clock (OndSequencer *self, guint glide_length)
{
  /* Several seeks between two frames are one jump. */
  const gint64 pending = self->clock.glide_left == self->clock.glide_length ? self->clock.jump : 0;
  const gint64 jump = pending + self->position - self->clock.now;

  self->clock =
    (OndLfoClock){ self->position, glide_length ? jump : 0, glide_length, glide_length };
}

OndLfo
ond_lfo_clock_apply (const OndLfoClock *self, const OndLfo *lfo, guint offset)
{
  OndLfo span_lfo = *lfo;

  span_lfo.phase += lfo->step * (guint32) (self->now + offset);

  if (self->glide_left > 0) {
    const gint32 shortest_way = (gint32) (lfo->step * (guint32) self->jump);
    const guint32 extra_step = (guint32) (shortest_way / (gint32) self->glide_length);

    span_lfo.phase -= extra_step * (self->glide_left - offset);
    span_lfo.step += extra_step;
  }

  return span_lfo;
}
