#include "ond-test-recording.h"

#include "ond-test.h"

#include <gio/gio.h>

enum {
  RATE = 48000,
  FRAME_SIZE = 2 * sizeof (float),
  SAFE_BUFFER_FRAMES = 4096,
  /* More than the device's buffers and the recorder's own can hold. */
  LAG_FRAMES = 4 * SAFE_BUFFER_FRAMES,
};

struct _OndTestRecording {
  GSubprocess *recorder;
  GThread *reader;
  GByteArray *bytes; /* The reader's, until it is joined. */
  gint n_frames;
  gint first_sound; /* A frame, or -1. */
};

OndOutput *
ond_test_get_output (OndPlayer *player)
{
  g_autoptr (OndOutput) output = ond_output_dup_default ();

  ond_player_set_active (player, TRUE);

  return output;
}

void
ond_test_wait_for_device (OndPlayer *player)
{
  ond_output_configure (ond_test_get_output (player), "", SAFE_BUFFER_FRAMES);
  ond_test_wait_until (ond_output_get_state (ond_test_get_output (player)) == OND_DEVICE_READY);
}

void
ond_test_set_song (OndPlayer *player, const OndSong *song)
{
  g_autoptr (OndContent) content = ond_content_new_for_song (song);

  ond_player_set_content (player, content);
}

static gpointer
read_frames (gpointer data)
{
  OndTestRecording *self = data;
  GInputStream *stream = g_subprocess_get_stdout_pipe (self->recorder);
  float samples[2 * 256];
  gsize size;

  while (g_input_stream_read_all (stream, samples, sizeof samples, &size, NULL, NULL) &&
         size == sizeof samples) {
    for (guint i = 0; i < G_N_ELEMENTS (samples) && self->first_sound < 0; i++) {
      if (samples[i] != 0)
        g_atomic_int_set (&self->first_sound, self->n_frames + (gint) i / 2);
    }

    g_byte_array_append (self->bytes, (const guint8 *) samples, sizeof samples);
    g_atomic_int_add (&self->n_frames, sizeof samples / FRAME_SIZE);
  }

  return NULL;
}

static void
wait_for_frames (OndTestRecording *self, gint n_frames)
{
  ond_test_wait_until (g_atomic_int_get (&self->n_frames) >= n_frames);
}

OndTestRecording *
ond_test_recording_start (void)
{
  OndTestRecording *self = g_new0 (OndTestRecording, 1);
  g_autoptr (GError) error = NULL;

  self->recorder = g_subprocess_new (G_SUBPROCESS_FLAGS_STDOUT_PIPE, &error, "parec",
                                     "--device=out.monitor", "--format=float32ne", "--rate=48000",
                                     "--channels=2", "--latency-msec=20", NULL);
  g_assert_no_error (error);

  self->bytes = g_byte_array_new ();
  self->first_sound = -1;
  self->reader = g_thread_new ("recording", read_frames, self);
  wait_for_frames (self, 1);

  return self;
}

void
ond_test_recording_wait (OndTestRecording *self, double seconds)
{
  ond_test_wait_until (g_atomic_int_get (&self->first_sound) >= 0);
  wait_for_frames (self, self->first_sound + (gint) (seconds * RATE));
}

OndSound *
ond_test_recording_finish (OndTestRecording *self)
{
  OndSound *sound = g_new0 (OndSound, 1);

  wait_for_frames (self, g_atomic_int_get (&self->n_frames) + LAG_FRAMES);
  g_subprocess_force_exit (self->recorder);
  g_subprocess_wait (self->recorder, NULL, NULL);
  g_thread_join (self->reader);

  sound->rate = RATE;
  sound->layout = OND_STEREO;

  if (self->first_sound >= 0) {
    sound->n_frames = (gsize) (self->n_frames - self->first_sound);
    sound->samples = g_memdup2 (self->bytes->data + (gsize) self->first_sound * FRAME_SIZE,
                                sound->n_frames * FRAME_SIZE);
  }

  g_byte_array_unref (self->bytes);
  g_object_unref (self->recorder);
  g_free (self);

  return sound;
}
