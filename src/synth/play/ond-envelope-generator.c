#include "synth/play/ond-envelope-generator.h"

#include "model/ond-sound-card.h"
#include "synth/compile/ond-frames.h"

static void
begin (OndEnvelopeGenerator *self)
{
  self->position = 0;
  self->current = self->last = self->n_extra_frames = 0;
  self->sustain = G_MAXUINT8;
  self->releases_early = FALSE;
}

/* The slope is that of going from @start to @end in @ramp_frames. */
static void
add_segment (OndEnvelopeGenerator *self,
             guint32 n_frames,
             float start,
             float end,
             guint32 ramp_frames)
{
  self->segments[self->last++] =
    (OndEnvelopeSegment){ n_frames, start,
                          ramp_frames > 0 ? (end - start) / (float) ramp_frames : 0 };
}

static void
finish (OndEnvelopeGenerator *self, float value, guint lead)
{
  self->segments[self->last] = (OndEnvelopeSegment){ G_MAXUINT32, value, 0 };
  self->sustain = MIN (self->sustain, self->last);
  self->n_extra_frames = (guint8) lead;
  ond_envelope_generator_cross (self, lead);
}

void
ond_envelope_generator_init (OndEnvelopeGenerator *self,
                             const OndCompiledEnvelope *envelope,
                             guint velocity,
                             guint32 held)
{
  float value = ond_blend_by_velocity (envelope->values[0], velocity);
  gint64 hold = held;

  begin (self);

  /* In Egg's players, a segment of n frames includes both ends, and so has n + 1 samples. */
  for (guint i = 0; i < envelope->n_points; i++) {
    const float lengths[] = { (float) envelope->frames[i][OND_SOFT],
                              (float) envelope->frames[i][OND_HARD] };
    const guint32 length = (guint32) ond_blend_by_velocity (lengths, velocity);
    const guint32 ramp_frames = MAX (1, length);
    const float end = ond_blend_by_velocity (envelope->values[i + 1], velocity);

    add_segment (self, ramp_frames + 1, value, end, ramp_frames);
    value = end;
    hold -= ramp_frames;

    if (i + 1 == envelope->n_before_sustain) {
      self->sustain = self->last;
      add_segment (self, (guint32) MAX (hold, envelope->min_sustain) + 1, value, value, 0);
    }
  }

  finish (self, value, envelope->n_points > 0 ? envelope->lead : 0);
}

/* Makes @segment run from @value down to 0, at the slope that it has. */
static void
start_fall (OndEnvelopeSegment *segment, float value)
{
  segment->start = value;
  segment->n_frames = segment->slope < 0 && value > 0 ? (guint32) (value / -segment->slope) : 0;
}

void
ond_envelope_generator_init_adsr (OndEnvelopeGenerator *self,
                                  const OndAdsr *adsr,
                                  float top,
                                  guint32 held,
                                  guint rate)
{
  const guint32 attack = (guint32) ond_ms_to_frames (adsr->attack_ms, rate);
  const guint32 fall = held > 0 ? (guint32) (ond_card_get_fall_ms (adsr) * rate / 1000) : 0;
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
  self->releases_early = TRUE;
  add_segment (self, held - after_attack, 0, top, attack);
  add_segment (self, MIN (after_attack, decay), top, sustain, decay);
  self->sustain = self->last;
  add_segment (self, after_attack - MIN (after_attack, decay), value, value, 0);
  add_segment (self, 0, top, 0, fall);
  start_fall (&self->segments[self->sustain + 1], value);
  finish (self, 0, 0);
}

void
ond_envelope_generator_cross (OndEnvelopeGenerator *self, guint32 n_frames)
{
  while (self->current < self->last &&
         n_frames >= ond_envelope_generator_get_frames_in_segment (self)) {
    n_frames -= ond_envelope_generator_get_frames_in_segment (self);
    self->position = 0;
    self->current++;
  }

  self->position += n_frames;

  if (self->current == self->last)
    self->position = MIN (self->position, self->n_extra_frames);
}

void
ond_envelope_generator_release (OndEnvelopeGenerator *self)
{
  OndEnvelopeSegment *hold = &self->segments[self->sustain];

  if (self->sustain == self->last || self->current > self->sustain)
    return;

  if (self->releases_early) {
    start_fall (hold + 1, ond_envelope_generator_get_value (self));
    self->current = self->sustain + 1;
    self->position = 0;
    ond_envelope_generator_advance (self, 0);
  } else {
    hold->n_frames = self->current == self->sustain ? self->position + 1 : 2;
  }
}

gint64
ond_envelope_generator_get_frames_left (const OndEnvelopeGenerator *self)
{
  gint64 frames = (gint64) self->n_extra_frames - self->position;

  for (guint i = self->current; i < self->last; i++)
    frames += self->segments[i].n_frames;

  return frames;
}
