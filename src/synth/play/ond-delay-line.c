#include "synth/play/ond-delay-line.h"

#include <string.h>

enum {
  /* The samples that are measured at a time. */
  PROBE_FRAMES = 256,
  /* A copy starts this far ahead of the samples that the other line overwrites next. */
  MIN_FIRST_COPY = 8 * OND_BLOCK,
};

void
ond_delay_line_init (OndDelayLine *self, guint length)
{
  *self = (OndDelayLine){ .length = length + -length % OND_KERNEL_PADDING };
  self->samples =
    g_aligned_alloc0 (self->length + OND_KERNEL_PADDING, sizeof (float), OND_BUFFER_ALIGNMENT);
}

void
ond_delay_line_clear (OndDelayLine *self)
{
  g_clear_pointer (&self->samples, g_aligned_free);
}

void
ond_delay_line_reset (OndDelayLine *self)
{
  if (self->samples)
    memset (self->samples, 0, self->length * sizeof *self->samples);
}

/* The index of the sample that was written @age frames ago, from 1 to the length. */
static guint
locate (const OndDelayLine *self, guint age)
{
  return self->head >= age ? self->head - age : self->head + self->length - age;
}

static void
move_head (OndDelayLine *self, guint n_frames)
{
  self->head += n_frames;
  self->n_written += n_frames;

  if (self->head == self->length)
    self->head = 0;
}

void
ond_delay_line_echo (OndDelayLine *self,
                     const OndRenderScratch *scratch,
                     const OndEchoGains *gains,
                     guint delay,
                     float *out,
                     const float *in,
                     guint n_frames)
{
  for (guint done = 0, n; done < n_frames; done += n) {
    const guint tail = locate (self, delay);
    OndEchoBuffers buffers = { in + done, NULL, self->samples + tail, self->samples + self->head };

    buffers.out = out + done;
    n = MIN (MIN (n_frames - done, delay), self->length - MAX (self->head, tail));
    scratch->kernels.echo (&buffers, gains, n);
    move_head (self, n);
  }
}

void
ond_delay_line_write (OndDelayLine *self, const float *signal, guint n_frames)
{
  for (guint done = 0, n; done < n_frames; done += n) {
    n = MIN (n_frames - done, self->length - self->head);
    memcpy (self->samples + self->head, signal + done, n * sizeof *signal);
    move_head (self, n);
  }
}

guint
ond_delay_line_get_tail_frames (const OndDelayLine *self,
                                const OndRenderScratch *scratch,
                                guint max_delay,
                                float threshold,
                                gboolean has_dc)
{
  const float dc_level = has_dc ? self->samples[locate (self, 1)] : 0;

  for (guint age = 0, n; age < max_delay; age += n) {
    const guint end = locate (self, age + 1) + 1;
    OndSampleRange range;

    n = MIN (MIN (PROBE_FRAMES, end), max_delay - age);
    range = scratch->kernels.measure (self->samples + end - n, n);

    if (range.highest - dc_level > threshold || dc_level - range.lowest > threshold)
      return max_delay - age;
  }

  return 0;
}

/* Appends @n_frames of @other, from the sample that was written @age frames ago. */
static void
append (OndDelayLine *self, const OndDelayLine *other, guint age, guint n_frames)
{
  const guint first = locate (other, age);
  const guint n_before_wrap = MIN (n_frames, other->length - first);

  ond_delay_line_write (self, other->samples + first, n_before_wrap);
  ond_delay_line_write (self, other->samples, n_frames - n_before_wrap);
}

gboolean
ond_delay_line_copy_history (OndDelayLine *self,
                             const OndDelayLine *other,
                             guint fade_frames,
                             guint *budget)
{
  const gboolean is_first = self->n_written == 0;
  const guint shorter = MIN (self->length, other->length);
  const guint age =
    is_first ? shorter : (guint) MIN (other->n_written - self->copied_until, shorter);
  const guint backlog = is_first ? age : MIN (self->backlog, age);
  const guint n_old = MIN (backlog, is_first ? MAX (*budget, MIN_FIRST_COPY) : *budget);

  if (is_first && *budget == 0)
    return FALSE;

  *budget -= MIN (n_old, *budget);
  self->backlog = backlog - n_old;
  self->copied_until = other->n_written - self->backlog;
  append (self, other, age, age - self->backlog);

  for (guint i = 0; is_first && shorter < self->length && i < MIN (fade_frames, shorter); i++)
    self->samples[i] *= (float) i / (float) MIN (fade_frames, shorter);

  return self->backlog == 0;
}

void
ond_delay_line_blend_newest (OndDelayLine *self,
                             const OndDelayLine *other,
                             guint n_frames,
                             float weight,
                             float weight_step)
{
  const guint max_delay = MIN (self->length, other ? other->length : G_MAXUINT);

  for (guint age = MIN (n_frames, max_delay); age > 0; age--) {
    const float own_weight = MIN (1, weight + weight_step * (float) (n_frames - age));
    const float old = other ? other->samples[locate (other, age)] : 0;
    float *sample = &self->samples[locate (self, age)];

    *sample = old + (*sample - old) * own_weight;
  }
}
