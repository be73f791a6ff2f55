#include "ond-test-recording.h"

#include "ond-test-device.h"
#include "ond-test-patch.h"
#include "ond-test.h"
#include "runtime/ond-clock.h"

#include <gio/gio.h>

enum {
  RATE = 48000,
  FRAME_SIZE = 2 * sizeof (float),
  SAFE_BUFFER_FRAMES = 4096,
  /* More than the device's buffers and the recorder's own can hold. */
  LAG_FRAMES = 4 * SAFE_BUFFER_FRAMES,
};

struct _OndTestRecording {
  GSubprocess *recorder; /* %NULL for the stand-in device. */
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
  if (!ond_clock_is_stepped ())
    ond_output_configure (ond_test_get_output (player), "", SAFE_BUFFER_FRAMES);

  ond_test_wait_for_state (player, OND_DEVICE_READY);
}

void
ond_test_set_song (OndPlayer *player, const OndSong *song)
{
  g_autoptr (OndContent) content = ond_content_new_for_song (song);

  ond_player_set_content (player, content);
}

static void
add_frames (gpointer data, const float *samples, guint n_frames)
{
  OndTestRecording *self = data;

  for (guint i = 0; i < 2 * n_frames && self->first_sound < 0; i++) {
    if (samples[i] != 0)
      g_atomic_int_set (&self->first_sound, self->n_frames + (gint) i / 2);
  }

  g_byte_array_append (self->bytes, (const guint8 *) samples, n_frames * FRAME_SIZE);
  g_atomic_int_add (&self->n_frames, (gint) n_frames);
}

static gpointer
read_frames (gpointer data)
{
  OndTestRecording *self = data;
  GInputStream *stream = g_subprocess_get_stdout_pipe (self->recorder);
  float samples[2 * 256];
  gsize size;

  while (g_input_stream_read_all (stream, samples, sizeof samples, &size, NULL, NULL) &&
         size == sizeof samples)
    add_frames (self, samples, sizeof samples / FRAME_SIZE);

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

  self->bytes = g_byte_array_new ();
  self->first_sound = -1;

  if (ond_clock_is_stepped ()) {
    ond_test_device_set_listener (add_frames, self);
    return self;
  }

  self->recorder = g_subprocess_new (G_SUBPROCESS_FLAGS_STDOUT_PIPE, &error, "parec",
                                     "--device=out.monitor", "--format=float32ne", "--rate=48000",
                                     "--channels=2", "--latency-msec=20", NULL);
  g_assert_no_error (error);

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

  if (self->recorder) {
    g_subprocess_force_exit (self->recorder);
    g_subprocess_wait (self->recorder, NULL, NULL);
    g_thread_join (self->reader);
    g_object_unref (self->recorder);
  } else {
    ond_test_device_set_listener (NULL, NULL);
  }

  sound->rate = RATE;
  sound->layout = OND_STEREO;

  if (self->first_sound >= 0) {
    sound->n_frames = (gsize) (self->n_frames - self->first_sound);
    sound->samples = g_memdup2 (self->bytes->data + (gsize) self->first_sound * FRAME_SIZE,
                                sound->n_frames * FRAME_SIZE);
  }

  g_byte_array_unref (self->bytes);
  g_free (self);

  return sound;
}

OndSong *
ond_test_new_drone (guint ms)
{
  OndSong *song = ond_test_patch_sine (OND_REVISION_1, 0);

  /* EAU 1 holds a note for 16 seconds at most. */
  for (guint start = 0; start < ms; start += 15000)
    ond_test_add_note (song, 0, start, 69, 127, MIN (ms - start, 15000));

  ond_test_patch_set_mix (song, 0x40, 0x80);
  song->end = ms * OND_MILLISECOND;

  return song;
}

OndPlayer *
ond_test_new_player (const OndSong *song)
{
  OndPlayer *player = ond_player_new ();

  ond_test_set_song (player, song);

  return player;
}

void
ond_test_wait_for_state (OndPlayer *player, OndDeviceState state)
{
  ond_test_wait_until (ond_output_get_state (ond_test_get_output (player)) == state);
}

void
ond_test_wait_for_drone (OndPlayer *player)
{
  const OndTime start = ond_player_get_position (player);

  ond_test_wait_until (ond_player_get_position (player) > start + 100 * OND_MILLISECOND);
  /* After a jump the meter still shows the old voice fading under the new one. */
  ond_test_wait_until (G_APPROX_VALUE (ond_player_get_peak (player, 0), 0.25, 0.02));
}
