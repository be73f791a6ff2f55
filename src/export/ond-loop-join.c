#include "export/ond-loop-join.h"

/* Positions here count samples, not frames. */
struct _OndLoopJoin {
  guint n_sides;
  gint64 start;
  gint64 end;
  gint64 max_tail;
  GArray *tail; /* Of float. A tail longer than the loop wraps around and adds up. */
  gint64 crossfade;
  float *ending; /* The loop's last samples, for the crossfade, without the tail. */
};

OndLoopJoin *
ond_loop_join_new (gint64 loop_start, gint64 loop_end, guint rate, guint n_sides)
{
  OndLoopJoin *self = g_new0 (OndLoopJoin, 1);
  const gint64 room = MIN (loop_start, loop_end - loop_start);

  self->n_sides = n_sides;
  self->start = loop_start * n_sides;
  self->end = loop_end * n_sides;
  self->max_tail = (gint64) OND_LOOP_JOIN_MAX_TAIL_SECONDS * rate * n_sides;
  self->tail = g_array_new (FALSE, TRUE, sizeof (float));
  self->crossfade = MIN (room, rate * OND_LOOP_JOIN_CROSSFADE_MS / 1000) * n_sides;
  self->ending = g_new0 (float, self->crossfade);

  return self;
}

void
ond_loop_join_free (OndLoopJoin *self)
{
  g_array_unref (self->tail);
  g_free (self->ending);
  g_free (self);
}

static void
add_to_tail (OndLoopJoin *self, gint64 age, float sample)
{
  const guint index = (guint) (age % (self->end - self->start));
  /* A tail that has to be cut off fades over its last sixty-fourth. */
  const float gain = MIN (1, (float) (self->max_tail - age) * 64 / (float) self->max_tail);

  if (index >= self->tail->len)
    g_array_set_size (self->tail, index + 1);

  g_array_index (self->tail, float, index) += sample * gain;
}

gboolean
ond_loop_join_capture (OndLoopJoin *self, gint64 position, const float *frames, gsize n_frames)
{
  const gint64 first = position * self->n_sides;
  const gint64 last = MIN (first + (gint64) n_frames * self->n_sides, self->end + self->max_tail);
  const gint64 ending_start = self->end - self->crossfade;

  for (gint64 i = MAX (first, ending_start); i < last; i++) {
    if (i < self->end)
      self->ending[i - ending_start] = frames[i - first];
    else
      add_to_tail (self, i - self->end, frames[i - first]);
  }

  return last < self->end + self->max_tail;
}

static float
get_tail (const OndLoopJoin *self, gint64 i)
{
  return i - self->start < self->tail->len ? g_array_index (self->tail, float, i - self->start) : 0;
}

void
ond_loop_join_apply (const OndLoopJoin *self, gint64 position, float *frames, gsize n_frames)
{
  const gint64 first = position * self->n_sides;
  const gint64 last =
    MIN (first + (gint64) n_frames * self->n_sides, self->start + self->tail->len);
  const gint64 crossfade_start = self->start - self->crossfade;

  for (gint64 i = MAX (first, crossfade_start); i < MIN (last, self->start); i++) {
    const gint64 step = i - crossfade_start;
    const float ending = self->ending[step] + get_tail (self, self->end - self->crossfade + step);
    const gint64 frame = step / self->n_sides;
    const float mix = (float) ((frame + 1) * self->n_sides) / (float) self->crossfade;

    frames[i - first] += (ending - frames[i - first]) * mix;
  }

  for (gint64 i = MAX (first, self->start); i < last; i++)
    frames[i - first] += get_tail (self, i);
}
