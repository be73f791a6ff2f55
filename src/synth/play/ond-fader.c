#include "synth/play/ond-fader.h"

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
ond_fader_add (const OndFader *self,
               const OndRenderScratch *scratch,
               float *out,
               const float *in,
               float gain,
               guint n_frames)
{
  const guint n_moving = MIN (n_frames, ond_fader_get_frames_left (self));

  if (n_moving > 0) {
    const float sign = self->is_rising ? 1 : -1;
    const OndLinearRamp ramp = { 0, sign * gain / (float) self->length,
                                 sign * (float) self->position };

    scratch->kernels.add_ramped (out, out, in, ramp, n_moving);
  }

  if (self->is_rising && n_moving < n_frames && gain != 0)
    scratch->kernels.add (out + n_moving, in + n_moving, gain, n_frames - n_moving);
}

void
ond_fader_add_to_sides (const OndFader *self,
                        const OndRenderScratch *scratch,
                        float *const *out,
                        guint n_sides,
                        const float *in,
                        const float *gains,
                        guint n_frames)
{
  if (n_sides == OND_STEREO && ond_fader_is_open (self) && gains[0] != 0 && gains[1] != 0) {
    scratch->kernels.add_to_both (out, in, gains, n_frames);
    return;
  }

  for (guint side = 0; side < n_sides; side++)
    ond_fader_add (self, scratch, out[side], in, gains[side], n_frames);
}
