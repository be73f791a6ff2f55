#include "audio/device/ond-source-mixer.h"

#include <math.h>
#include <stdatomic.h>
#include <string.h>

enum {
  POLL_MICROSECONDS = 200
};

struct _OndSourceMixer {
  _Atomic (OndSoundSource *) sources[OND_SOURCE_MIXER_MAX_SOURCES];
  atomic_uint sequence; /* Odd while a block is being rendered. */
  _Atomic float peaks[2];
  float scratch[2 * OND_SOURCE_MIXER_MAX_FRAMES];
};

OndSourceMixer *
ond_source_mixer_new (void)
{
  return g_atomic_rc_box_new0 (OndSourceMixer);
}

OndSourceMixer *
ond_source_mixer_ref (OndSourceMixer *self)
{
  return g_atomic_rc_box_acquire (self);
}

void
ond_source_mixer_unref (OndSourceMixer *self)
{
  g_atomic_rc_box_release (self);
}

static gboolean
replace_source (OndSourceMixer *self, OndSoundSource *old, OndSoundSource *source)
{
  for (guint i = 0; i < OND_SOURCE_MIXER_MAX_SOURCES; i++) {
    OndSoundSource *expected = old;

    if (atomic_compare_exchange_strong (&self->sources[i], &expected, source))
      return TRUE;
  }

  return FALSE;
}

gboolean
ond_source_mixer_add (OndSourceMixer *self, OndSoundSource *source)
{
  return replace_source (self, NULL, source);
}

void
ond_source_mixer_remove (OndSourceMixer *self, OndSoundSource *source)
{
  guint sequence;

  replace_source (self, source, NULL);
  sequence = self->sequence;

  while (sequence % 2 == 1 && self->sequence == sequence)
    g_usleep (POLL_MICROSECONDS);
}

gboolean
ond_source_mixer_is_empty (const OndSourceMixer *self)
{
  for (guint i = 0; i < OND_SOURCE_MIXER_MAX_SOURCES; i++) {
    if (self->sources[i])
      return FALSE;
  }

  return TRUE;
}

float
ond_source_mixer_take_peak (OndSourceMixer *self, guint side)
{
  return atomic_exchange (&self->peaks[side], 0);
}

static void
clip_side (OndSourceMixer *self, guint side, float *frames, guint n_frames)
{
  float peak = 0;
  float stored = self->peaks[side];

  for (guint i = side; i < 2 * n_frames; i += 2) {
    const float sample = isnan (frames[i]) ? 0 : frames[i];

    peak = MAX (peak, fabsf (sample));
    frames[i] = CLAMP (sample, -1, 1);
  }

  /* The exchange fails only if the peak has just been taken. */
  if (peak > stored && !atomic_compare_exchange_strong (&self->peaks[side], &stored, peak))
    self->peaks[side] = peak;
}

static void
add_sources (OndSourceMixer *self, guint rate, float *frames, guint n_frames, OndTime heard_at)
{
  for (guint i = 0; i < OND_SOURCE_MIXER_MAX_SOURCES; i++) {
    const OndSoundSource *source = self->sources[i];

    if (!source || source->rate != rate)
      continue;

    source->render (source->data, self->scratch, n_frames, heard_at);

    for (guint j = 0; j < 2 * n_frames; j++)
      frames[j] += self->scratch[j];
  }

  for (guint side = 0; side < 2; side++)
    clip_side (self, side, frames, n_frames);
}

void
ond_source_mixer_render (OndSourceMixer *self,
                         guint rate,
                         float *frames,
                         guint n_frames,
                         OndTime heard_at)
{
  guint sequence = self->sequence;

  memset (frames, 0, 2 * sizeof *frames * n_frames);

  if (sequence % 2 == 1 ||
      !atomic_compare_exchange_strong (&self->sequence, &sequence, sequence + 1))
    return;

  for (guint done = 0; done < n_frames; done += OND_SOURCE_MIXER_MAX_FRAMES)
    add_sources (self, rate, frames + 2 * (gsize) done,
                 MIN (n_frames - done, OND_SOURCE_MIXER_MAX_FRAMES),
                 heard_at + done * OND_SECOND / rate);

  self->sequence = sequence + 2;
}
