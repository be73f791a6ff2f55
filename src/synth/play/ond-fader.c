#include "synth/play/ond-fader.h"

static guint
get_frames_left (const OndFader *self)
{
  return self->is_rising ? self->length - self->position : self->position;
}

void
ond_fader_finish (OndFader *self)
{
  self->position = self->is_rising ? self->length : 0;
}

void
ond_fader_close (OndFader *self, guint length)
{
  if (!self->is_rising && self->length <= length)
    return;

  *self = (OndFader){ (guint) ((guint64) self->position * length / self->length), length, FALSE };
}

void
ond_fader_advance (OndFader *self, guint n_frames)
{
  const guint distance = MIN (n_frames, get_frames_left (self));

  self->position = self->is_rising ? self->position + distance : self->position - distance;
}

void
ond_fader_add (const OndFader *self,
               const OndRenderScratch *scratch,
               float *out,
               const float *in,
               float gain,
               guint n_frames)
{
  const guint n_moving = MIN (n_frames, get_frames_left (self));

  if (n_moving > 0) {
    const float sign = self->is_rising ? 1 : -1;
    const OndLinearRamp ramp = { 0, sign * gain / (float) self->length,
                                 sign * (float) self->position };

    scratch->kernels.add_ramped (out, in, ramp, n_moving);
  }

  if (self->is_rising && n_moving < n_frames && gain != 0)
    scratch->kernels.add (out + n_moving, in + n_moving, gain, n_frames - n_moving);
}
