#include "audio/ond-sample-player.h"

#include "audio/device/ond-output.h"

struct _OndSamplePlayer {
  OndOutput *output;
  OndSoundSource source;
  OndSound *sound; /* The source is attached while this is set. */
  gint n_played;   /* Frames. Atomic. */
};

/* [audio thread] */
static void
render_cb (gpointer data, float *frames, guint n_frames, OndTime heard_at)
{
  OndSamplePlayer *self = data;
  const gsize start = (gsize) g_atomic_int_get (&self->n_played);

  for (gsize i = 0; i < n_frames; i++)
    frames[2 * i] = frames[2 * i + 1] =
      start + i < self->sound->n_frames ? self->sound->samples[start + i] : 0;

  g_atomic_int_set (&self->n_played, (gint) MIN (start + n_frames, self->sound->n_frames));
}

OndSamplePlayer *
ond_sample_player_new (void)
{
  OndSamplePlayer *self = g_new0 (OndSamplePlayer, 1);

  self->output = ond_output_dup_default ();

  return self;
}

void
ond_sample_player_free (OndSamplePlayer *self)
{
  ond_sample_player_stop (self);
  g_object_unref (self->output);
  g_free (self);
}

guint
ond_sample_player_get_rate (OndSamplePlayer *self)
{
  return ond_output_get_rate (self->output);
}

void
ond_sample_player_play (OndSamplePlayer *self, OndSound *sound)
{
  ond_sample_player_stop (self);

  self->source = (OndSoundSource){ render_cb, self, sound->rate };
  self->sound = sound;
  self->n_played = 0;

  if (!ond_output_attach (self->output, &self->source))
    g_clear_pointer (&self->sound, ond_sound_free);
}

void
ond_sample_player_stop (OndSamplePlayer *self)
{
  if (self->sound)
    ond_output_detach (self->output, &self->source);

  g_clear_pointer (&self->sound, ond_sound_free);
}

OndTime
ond_sample_player_get_position (OndSamplePlayer *self)
{
  const gint n_played = g_atomic_int_get (&self->n_played);

  /* A device with another rate would never call the source again. */
  if (!self->sound || (gsize) n_played >= self->sound->n_frames ||
      self->source.rate != ond_output_get_rate (self->output))
    return -1;

  return ond_time_from_frame (n_played, self->source.rate);
}
