#include "audio/ond-sample-player.h"

#include "audio/device/ond-output.h"
#include "synth/compile/ond-compile-context.h"

typedef struct {
  OndSoundSource source;
  OndSound *sound;
  float gains[OND_STEREO];
  gint n_played; /* Frames. Atomic. */
} Voice;

struct _OndSamplePlayer {
  OndOutput *output;
  GPtrArray *voices; /* Oldest first. All are attached to the output. */
};

/* [audio thread] */
static void
render_cb (gpointer data, float *frames, guint n_frames, OndTime heard_at)
{
  Voice *voice = data;
  const OndSound *sound = voice->sound;
  const gsize start = (gsize) g_atomic_int_get (&voice->n_played);

  for (gsize i = 0; i < n_frames; i++) {
    const float sample = start + i < sound->n_frames ? sound->samples[start + i] : 0;

    frames[2 * i] = sample * voice->gains[0];
    frames[2 * i + 1] = sample * voice->gains[1];
  }

  g_atomic_int_set (&voice->n_played, (gint) MIN (start + n_frames, sound->n_frames));
}

static void
free_voice (gpointer data)
{
  Voice *voice = data;

  ond_sound_free (voice->sound);
  g_free (voice);
}

static void
remove_voice (OndSamplePlayer *self, guint index)
{
  Voice *voice = self->voices->pdata[index];

  ond_output_detach (self->output, &voice->source);
  g_ptr_array_remove_index (self->voices, index);
}

static void
remove_finished_voices (OndSamplePlayer *self)
{
  for (guint i = self->voices->len; i-- > 0;) {
    Voice *voice = self->voices->pdata[i];

    /* A device with another rate would never call the source again. */
    if ((gsize) g_atomic_int_get (&voice->n_played) >= voice->sound->n_frames ||
        voice->source.rate != ond_output_get_rate (self->output))
      remove_voice (self, i);
  }
}

OndSamplePlayer *
ond_sample_player_new (void)
{
  OndSamplePlayer *self = g_new0 (OndSamplePlayer, 1);

  self->output = ond_output_dup_default ();
  self->voices = g_ptr_array_new_with_free_func (free_voice);

  return self;
}

void
ond_sample_player_free (OndSamplePlayer *self)
{
  ond_sample_player_stop (self);
  g_ptr_array_unref (self->voices);
  g_object_unref (self->output);
  g_free (self);
}

guint
ond_sample_player_get_rate (OndSamplePlayer *self)
{
  return ond_output_get_rate (self->output);
}

void
ond_sample_player_play (OndSamplePlayer *self, OndSound *sound, float trim, float pan)
{
  Voice *voice = g_new0 (Voice, 1);

  voice->source = (OndSoundSource){ render_cb, voice, sound->rate };
  voice->sound = sound;
  ond_pan_to_gains (pan, OND_STEREO, voice->gains);

  for (guint side = 0; side < OND_STEREO; side++)
    voice->gains[side] *= trim;

  remove_finished_voices (self);

  if (self->voices->len == OND_SAMPLE_PLAYER_MAX_SOUNDS)
    remove_voice (self, 0);

  if (ond_output_attach (self->output, &voice->source))
    g_ptr_array_add (self->voices, voice);
  else
    free_voice (voice);
}

void
ond_sample_player_stop (OndSamplePlayer *self)
{
  while (self->voices->len > 0)
    remove_voice (self, 0);
}

OndTime
ond_sample_player_get_position (OndSamplePlayer *self)
{
  Voice *newest;

  remove_finished_voices (self);

  if (self->voices->len == 0)
    return -1;

  newest = self->voices->pdata[self->voices->len - 1];

  return ond_time_from_frame (g_atomic_int_get (&newest->n_played), newest->source.rate);
}
