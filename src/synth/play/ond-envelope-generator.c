#include "synth/play/ond-envelope-generator.h"

#include "synth/compile/ond-frames.h"

static void
begin (OndLegs *self)
{
  self->position = 0;
  self->present = self->last = self->overhang = 0;
  self->hold = G_MAXUINT8;
  self->is_eager = FALSE;
}

/* @run is the frames in which the leg would get from @start to @end. */
static void
add_leg (OndLegs *self, guint32 n_frames, float start, float end, guint32 run)
{
  self->legs[self->last++] = (OndLeg){ n_frames, start, run > 0 ? (end - start) / (float) run : 0 };
}

static void
finish (OndLegs *self, float value, guint lead)
{
  self->legs[self->last] = (OndLeg){ G_MAXUINT32, value, 0 };
  self->hold = MIN (self->hold, self->last);
  self->overhang = (guint8) lead;
  ond_legs_advance (self, lead);
}

void
ond_legs_init (OndLegs *self, const OndContour *contour, guint velocity, guint32 held)
{
  float value = ond_blend_by_velocity (contour->values[0], velocity);
  gint64 hold = held;

  begin (self);

  /* In both players, a leg of n frames yields both of its ends, and so n + 1 samples. */
  for (guint i = 0; i < contour->n_points; i++) {
    const float lengths[] = { (float) contour->frames[i][OND_SOFT],
                              (float) contour->frames[i][OND_HARD] };
    const guint32 length = (guint32) ond_blend_by_velocity (lengths, velocity);
    const guint32 run = MAX (1, length);
    const float end = ond_blend_by_velocity (contour->values[i + 1], velocity);

    add_leg (self, run + 1, value, end, run);
    value = end;
    hold -= run;

    if (i + 1 == contour->n_before_hold) {
      self->hold = self->last;
      add_leg (self, (guint32) MAX (hold, contour->least_hold) + 1, value, value, 0);
    }
  }

  finish (self, value, contour->n_points > 0 ? contour->lead : 0);
}

void
ond_legs_init_adsr (OndLegs *self, const OndAdsr *adsr, float top, guint32 held, guint rate)
{
  const guint32 attack = (guint32) ond_ms_to_frames (adsr->attack_ms, rate);
  const guint32 release = (guint32) ond_ms_to_frames (adsr->release_ms, rate);
  const guint32 after_attack = held - MIN (held, attack);
  const guint32 decay =
    adsr->decay_ms > 0 ? (guint32) ond_ms_to_frames (adsr->decay_ms, rate) : after_attack;
  const float sustain = top * (float) MIN (adsr->sustain, G_MAXUINT8) / G_MAXUINT8;
  float value = top;

  if (held < attack)
    value = top * (float) held / (float) attack;
  else if (decay > 0)
    value = top + (sustain - top) * (float) MIN (after_attack, decay) / (float) decay;

  begin (self);
  self->is_eager = TRUE;
  add_leg (self, held - after_attack, 0, top, attack);
  add_leg (self, MIN (after_attack, decay), top, sustain, decay);
  self->hold = self->last;
  add_leg (self, after_attack - MIN (after_attack, decay), value, value, 0);
  add_leg (self, held > 0 ? release : 0, value, 0, release);
  finish (self, 0, 0);
}

void
ond_legs_advance (OndLegs *self, guint32 n_frames)
{
  while (self->present < self->last && n_frames >= ond_legs_get_frames_to_corner (self)) {
    n_frames -= ond_legs_get_frames_to_corner (self);
    self->position = 0;
    self->present++;
  }

  self->position += n_frames;

  if (self->present == self->last)
    self->position = MIN (self->position, self->overhang);
}

void
ond_legs_release (OndLegs *self)
{
  OndLeg *hold = &self->legs[self->hold];

  if (self->hold == self->last || self->present > self->hold)
    return;

  if (self->is_eager) {
    OndLeg *release = hold + 1;

    release->start = ond_legs_get_value (self);
    release->slope = -release->start / (float) MAX (1, release->n_frames);
    self->present = self->hold + 1;
    self->position = 0;
    ond_legs_advance (self, 0);
  } else {
    hold->n_frames = self->present == self->hold ? self->position + 1 : 2;
  }
}

gint64
ond_legs_get_frames_left (const OndLegs *self)
{
  gint64 frames = (gint64) self->overhang - self->position;

  for (guint i = self->present; i < self->last; i++)
    frames += self->legs[i].n_frames;

  return frames;
}
