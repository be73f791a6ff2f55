/* The player on a real stream, and when the device goes away. */

#include "audio/device/ond-portaudio.h"
#include "audio/device/ond-stream.h"
#include "ond-test-audio-file.h"
#include "ond-test-patch.h"
#include "ond-test-recording.h"
#include "ond-test-servers.h"
#include "ond-test-sound.h"
#include "ond-test.h"

#include <signal.h>

/* A4 at about a quarter of full scale. */
static OndSong *
create_drone (guint ms)
{
  OndSong *song = ond_test_patch_sine (OND_REVISION_1, 0);

  /* EAU 1 holds a note for 16 seconds at most. */
  for (guint start = 0; start < ms; start += 15000)
    ond_test_add_note (song, 0, start, 69, 127, MIN (ms - start, 15000));

  ond_test_patch_set_mix (song, 0x40, 0x80);
  song->end = ms * OND_MILLISECOND;

  return song;
}

static OndPlayer *
create_player (const OndSong *song)
{
  OndPlayer *player = ond_player_new ();

  ond_test_set_song (player, song);

  return player;
}

static void
assert_same_sound (const OndSound *recording, const OndSong *song, double tolerance)
{
  g_autoptr (OndSound) expected = ond_test_render_song (song);
  gsize first = 0;

  while (expected->samples[2 * first] == 0 && expected->samples[2 * first + 1] == 0)
    first++;

  g_assert_cmpfloat (ond_test_get_difference (recording, 0, expected, first, expected->n_frames), <,
                     tolerance);
}

static void
count (guint *counter)
{
  (*counter)++;
}

static void
test_matches_render (void)
{
  g_autoptr (OndSong) song = ond_test_new_duet ();
  g_autoptr (OndPlayer) player = create_player (song);
  g_autoptr (OndSound) sound = NULL;
  OndTestRecording *recording;
  guint n_finishes = 0;

  g_signal_connect_swapped (player, "finished", G_CALLBACK (count), &n_finishes);
  ond_test_wait_for_device (player);
  recording = ond_test_recording_start ();
  ond_player_play (player);
  ond_test_wait_until (!ond_player_get_sounding (player));
  sound = ond_test_recording_finish (recording);

  assert_same_sound (sound, song, 1e-4);
  g_assert_cmpuint (n_finishes, ==, 1);
  g_assert_cmpint (ond_player_get_position (player), ==, 0);
}

static void
test_drag (void)
{
  g_autoptr (OndSong) song = create_drone (60000);
  g_autoptr (OndPlayer) player = create_player (song);
  g_autoptr (OndSound) sound = NULL;
  OndTestRecording *recording;
  double seconds;

  ond_test_wait_for_device (player);
  recording = ond_test_recording_start ();
  ond_player_play (player);
  ond_test_recording_wait (recording, 0.1);

  /* Far coarser steps than a hand makes, up to half of full scale. */
  for (guint i = 0; i <= 100; i++) {
    g_autoptr (OndSong) edited = ond_song_copy (song);

    ond_test_patch_set_mix (edited, i % 2 ? 0x20 : 0x80, 0x80);
    ond_test_set_song (player, edited);
    ond_test_run_for (7);
  }

  ond_test_recording_wait (recording, ond_time_to_seconds (ond_player_get_position (player)) + 0.4);
  sound = ond_test_recording_finish (recording);
  seconds = ond_test_get_seconds (sound);

  g_assert_cmpfloat (ond_test_get_largest_step (sound, 0.02, seconds - 0.01), <,
                     1.1 * 0.5 * 2 * G_PI * 440 / OND_TEST_RATE);
  g_assert_cmpfloat_with_epsilon (ond_test_get_peak (sound, seconds - 0.1, seconds), 0.5, 0.01);

  for (guint ms = 0; ms + 3 < seconds * 1000; ms++)
    g_assert_cmpfloat (ond_test_get_peak (sound, ms / 1000.0, (ms + 2) / 1000.0), >, 0.1);
}

/* The sound server calls its sink idle while no stream is running. */
static gboolean
is_streaming (void)
{
  g_autofree char *sinks = NULL;

  g_assert_true (g_spawn_command_line_sync ("pactl list short sinks", &sinks, NULL, NULL, NULL));

  return strstr (sinks, "RUNNING") != NULL;
}

static void
test_sleeps_and_wakes (void)
{
  g_autoptr (OndSong) silent = ond_song_new (OND_REVISION_1);
  g_autoptr (OndSong) song = create_drone (100);
  g_autoptr (OndPlayer) player = create_player (silent);
  g_autoptr (OndSound) sound = NULL;
  OndTestRecording *recording;

  ond_test_wait_for_device (player);
  ond_player_play_note (player, 0, 60, 127, OND_MILLISECOND);
  ond_test_wait_until (is_streaming ());
  ond_test_wait_until (!is_streaming ());
  g_assert_false (ond_player_get_sounding (player));

  /* The note needs the content that was set just before it, and a stream that is not yet
   * running. */
  recording = ond_test_recording_start ();
  ond_test_set_song (player, song);
  ond_player_play_note (player, 0, 69, 127, 100 * OND_MILLISECOND);
  ond_test_recording_wait (recording, 0.1);
  sound = ond_test_recording_finish (recording);
  assert_same_sound (sound, song, 1e-4);
}

/* [audio thread] A steady level, for as many frames as are left. */
static void
render_burst_cb (gpointer n_left, float *frames, guint n_frames, OndTime heard_at)
{
  const guint n_loud = MIN (n_frames, (guint) g_atomic_int_get ((gint *) n_left));

  for (guint i = 0; i < 2 * n_frames; i++)
    frames[i] = i < 2 * n_loud ? 0.25F : 0;

  g_atomic_int_add ((gint *) n_left, -(gint) n_loud);
}

/* The source leaves while all of its sound is still in the device's buffers. */
static void
test_plays_out (void)
{
  const gint length = OND_TEST_RATE / 8;
  g_autoptr (OndPlayer) player = ond_player_new ();
  OndOutput *output = ond_test_get_output (player);
  gint n_left = length;
  OndSoundSource source = { render_burst_cb, &n_left, OND_TEST_RATE };
  g_autoptr (OndSound) sound = NULL;
  OndTestRecording *recording;
  gint n_heard = 0;

  ond_test_wait_for_device (player);
  recording = ond_test_recording_start ();
  g_assert_true (ond_output_attach (output, &source));
  ond_test_wait_until (g_atomic_int_get (&n_left) == 0);
  ond_output_detach (output, &source);
  ond_test_wait_until (!is_streaming ());
  sound = ond_test_recording_finish (recording);

  for (gsize i = 0; i < sound->n_frames; i++)
    n_heard += sound->samples[2 * i] != 0;

  g_assert_cmpint (n_heard, ==, length);
}

/* A block that was rendered now would be lost, and it could be the start of the next sound. A busy
 * machine may slip one in before the stop begins, but not every time. */
static void
test_stopping_renders_nothing (void)
{
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  OndDeviceList *device_list = ond_device_list_new (cancellable);
  OndSourceMixer *mixer = ond_source_mixer_new ();
  OndStream *stream = ond_stream_new (device_list, "", 4096, mixer);
  gint n_left = G_MAXINT;
  OndSoundSource source = { render_burst_cb, &n_left, OND_TEST_RATE };
  gint n_lost = G_MAXINT;

  g_assert_true (ond_source_mixer_add (mixer, &source));

  for (guint i = 0; i < 5 && n_lost > 0; i++) {
    const gint at_start = g_atomic_int_get (&n_left);

    g_assert_true (ond_stream_set_running (stream, TRUE));
    ond_test_wait_until ((n_lost = g_atomic_int_get (&n_left)) < at_start - OND_TEST_RATE / 2);
    g_assert_true (ond_stream_set_running (stream, FALSE));
    n_lost -= g_atomic_int_get (&n_left);
  }

  g_assert_cmpint (n_lost, ==, 0);
  ond_stream_free (stream);
  ond_source_mixer_unref (mixer);
  ond_device_list_free (device_list);
}

static void
test_two_players (void)
{
  g_autoptr (OndSong) song = create_drone (60000);
  g_autoptr (OndPlayer) first = create_player (song);
  g_autoptr (OndPlayer) second = create_player (song);
  g_autoptr (OndSound) sound = NULL;
  OndTestRecording *recording;
  double end;

  ond_test_wait_for_device (first);
  recording = ond_test_recording_start ();
  ond_player_note_on (second, 0, 81, 127);
  ond_player_seek (first, 31 * OND_SECOND);
  ond_player_play (first);
  ond_test_recording_wait (recording, 0.5);
  g_clear_object (&second);
  ond_test_recording_wait (recording, ond_time_to_seconds (ond_player_get_position (first)) - 30.5);
  sound = ond_test_recording_finish (recording);
  end = ond_test_get_seconds (sound);

  g_assert_cmpfloat_with_epsilon (ond_test_get_level_at (sound, 0.3, 0.5, 440), 0.25, 0.01);
  g_assert_cmpfloat_with_epsilon (ond_test_get_level_at (sound, 0.3, 0.5, 880), 0.25, 0.01);
  g_assert_cmpfloat_with_epsilon (ond_test_get_level_at (sound, end - 0.2, end, 440), 0.25, 0.01);
  g_assert_cmpfloat (ond_test_get_level_at (sound, end - 0.2, end, 880), <, 0.01);
}

static void
test_compile_error (void)
{
  g_autoptr (OndSong) song = create_drone (1000);
  g_autoptr (OndSong) demanding = ond_test_new_unplayable_song ();
  g_autoptr (OndPlayer) player = create_player (demanding);
  guint n_notices = 0;

  g_signal_connect_swapped (player, "notify::compile-error", G_CALLBACK (count), &n_notices);
  ond_player_set_active (player, TRUE);
  ond_test_wait_until (n_notices == 1);
  g_assert_nonnull (ond_player_get_compile_error (player));

  ond_test_set_song (player, song);
  ond_test_wait_until (n_notices == 2);
  g_assert_null (ond_player_get_compile_error (player));
}

static guint
count_threads (void)
{
  g_autoptr (GDir) tasks = g_dir_open ("/proc/self/task", 0, NULL);
  guint n_threads = 0;

  while (g_dir_read_name (tasks))
    n_threads++;

  return n_threads;
}

static void
test_inactive_players (void)
{
  g_autoptr (OndSong) song = create_drone (60000);
  g_autoptr (GPtrArray) players = g_ptr_array_new_with_free_func (g_object_unref);
  const guint n_threads = count_threads ();

  for (guint i = 0; i < 100; i++) {
    OndPlayer *player = create_player (song);
    OndPlayerVoice voice;
    float sample = 1;

    g_ptr_array_add (players, player);
    ond_player_set_looping (player, TRUE);
    ond_player_set_audible (player, 1, FALSE);
    ond_player_seek (player, OND_SECOND);
    ond_player_note_off (player, 0, 60);
    ond_player_panic (player);
    ond_player_get_scope (player, &sample, 1);

    g_assert_false (ond_player_get_active (player));
    g_assert_true (ond_player_get_looping (player));
    g_assert_cmpint (ond_player_get_position (player), ==, OND_SECOND);
    g_assert_cmpuint (ond_player_get_voices (player, &voice, 1), ==, 0);
    g_assert_cmpfloat (sample, ==, 0);
  }

  g_assert_cmpuint (count_threads (), <=, n_threads);
}

static void
test_deactivate (void)
{
  g_autoptr (OndSong) song = create_drone (60000);
  g_autoptr (OndPlayer) player = create_player (song);
  OndOutput *output;
  OndTime position;
  guint n_notices = 0;

  ond_player_seek (player, OND_SECOND);
  ond_player_play (player);
  g_assert_true (ond_player_get_active (player));
  ond_test_wait_until (ond_player_get_position (player) > 1100 * OND_MILLISECOND);

  output = ond_test_get_output (player);
  g_object_add_weak_pointer (G_OBJECT (output), (gpointer *) &output);
  g_signal_connect_swapped (player, "notify::playing", G_CALLBACK (count), &n_notices);
  g_signal_connect_swapped (player, "notify::sounding", G_CALLBACK (count), &n_notices);
  ond_player_set_active (player, FALSE);
  position = ond_player_get_position (player);

  g_assert_null (output);
  g_assert_cmpuint (n_notices, ==, 2);
  g_assert_false (ond_player_get_playing (player));
  g_assert_false (ond_player_get_sounding (player));
  g_assert_cmpint (position, >, 1100 * OND_MILLISECOND);

  ond_player_play_note (player, 0, 69, 127, OND_SECOND);
  ond_test_wait_until (ond_player_get_peak (player, 0) > 0.2);
  g_assert_cmpint (ond_player_get_position (player), ==, position);
}

static void
test_command (void)
{
  g_autoptr (OndSong) song = ond_test_new_duet ();
  g_autoptr (OndSong) demanding = ond_test_new_unplayable_song ();
  g_autofree char *path = ond_test_save_song (song, "duet.eau");
  g_autofree char *demanding_path = ond_test_save_song (demanding, "demanding.eau");
  g_autoptr (OndTestRun) refused = ond_test_run_cli (NULL, "play", demanding_path, NULL);
  OndTestRecording *recording = ond_test_recording_start ();
  g_autoptr (OndTestRun) run = ond_test_run_cli (NULL, "play", path, NULL);
  g_autoptr (OndSound) sound = ond_test_recording_finish (recording);

  g_assert_cmpstr (run->err, ==, "");
  g_assert_cmpint (run->status, ==, 0);
  assert_same_sound (sound, song, 1e-4);
  g_assert_cmpint (refused->status, ==, 1);
  ond_assert_contains (refused->err, "demanding.eau: ");
}

static void
wait_for_state (OndPlayer *player, OndDeviceState state)
{
  ond_test_wait_until (ond_output_get_state (ond_test_get_output (player)) == state);
}

static void
wait_until_it_moves (OndPlayer *player)
{
  const OndTime start = ond_player_get_position (player);

  ond_test_wait_until (ond_player_get_position (player) > start + 100 * OND_MILLISECOND);
  /* After a jump the meter still shows the old voice fading under the new one. */
  ond_test_wait_until (G_APPROX_VALUE (ond_player_get_peak (player, 0), 0.25, 0.02));
}

static void
check_transport (OndPlayer *player)
{
  OndTime paused_at;

  ond_player_seek (player, 10 * OND_SECOND);
  ond_player_play (player);
  wait_until_it_moves (player);
  ond_player_pause (player);
  paused_at = ond_player_get_position (player);
  ond_test_wait_until (!ond_player_get_sounding (player));
  g_assert_cmpint (ond_player_get_position (player), ==, paused_at);

  ond_player_play (player);
  ond_player_seek (player, 300 * OND_SECOND);
  g_assert_cmpint (ond_player_get_position (player), >=, 300 * OND_SECOND);
  wait_until_it_moves (player);
  ond_player_stop (player);
  g_assert_cmpint (ond_player_get_position (player), ==, paused_at);
  ond_player_stop (player);
  g_assert_cmpint (ond_player_get_position (player), ==, 0);

  ond_player_play_with_count_in (player, 100);
  g_assert_cmpint (ond_player_get_position (player), <, -100 * OND_SECOND);
  ond_player_pause (player);
  g_assert_cmpint (ond_player_get_position (player), ==, 0);

  ond_player_seek (player, 700 * OND_SECOND);
  ond_player_play (player);
  g_assert_cmpint (ond_player_get_position (player), <, 100 * OND_SECOND);
}

static void
test_pulse_comes_and_goes (void)
{
  g_autoptr (OndSong) song = create_drone (600000);
  g_autoptr (OndPlayer) player = NULL;
  g_autoptr (OndTestRun) run = NULL;
  g_autoptr (OndSound) sound = NULL;
  GSubprocess *pulse;
  OndTestRecording *recording;

  if (ond_test_skips_for_sound_card () || !ond_test_enter_subprocess ())
    return;

  run = ond_test_run_cli (NULL, "play", "-", NULL);
  g_assert_cmpint (run->status, ==, 1);
  g_assert_true (g_str_has_prefix (run->err, "ondine-cli: no audio device"));

  player = create_player (song);
  wait_for_state (player, OND_DEVICE_MISSING);
  check_transport (player);

  pulse = ond_test_start_pulse ();
  ond_output_reconnect (ond_test_get_output (player));
  wait_for_state (player, OND_DEVICE_READY);
  wait_until_it_moves (player);

  g_subprocess_send_signal (pulse, SIGKILL);
  ond_test_stop_server (pulse);
  wait_for_state (player, OND_DEVICE_LOST);
  g_assert_null (ond_output_get_device (ond_test_get_output (player)));
  wait_until_it_moves (player);

  pulse = ond_test_start_pulse ();
  recording = ond_test_recording_start ();
  ond_test_wait_for_device (player);
  ond_test_recording_wait (recording, 0.2);
  sound = ond_test_recording_finish (recording);
  g_assert_cmpfloat_with_epsilon (ond_test_get_pitch (sound, 0, 0.2), 440, 1);

  /* Quitting must not wait for a server that no longer answers. */
  g_subprocess_send_signal (pulse, SIGSTOP);
  g_clear_object (&player);
  g_subprocess_send_signal (pulse, SIGCONT);
  ond_test_stop_server (pulse);
}

/* @data names PortAudio's own JACK device, or ALSA's plug-in; they die in different ways. */
static void
test_jack_dies (gconstpointer data)
{
  g_autoptr (OndSong) song = create_drone (600000);
  g_autoptr (OndPlayer) player = NULL;
  GSubprocess *jack;
  float sample;

  if (ond_test_skips_for_sound_card () || !ond_test_enter_subprocess ())
    return;

  jack = ond_test_start_jack (44100);
  player = create_player (song);
  ond_output_configure (ond_test_get_output (player), data, 1024);
  ond_player_play (player);
  wait_for_state (player, OND_DEVICE_READY);
  g_assert_cmpstr (ond_output_get_device (ond_test_get_output (player)), ==, data);
  g_assert_cmpuint (ond_player_get_scope (player, &sample, 1), ==, 44100);
  wait_until_it_moves (player);

  ond_test_stop_server (jack);
  wait_for_state (player, OND_DEVICE_LOST);
  wait_until_it_moves (player);

  jack = ond_test_start_jack (48000);
  ond_output_reconnect (ond_test_get_output (player));
  wait_for_state (player, OND_DEVICE_READY);
  g_assert_cmpuint (ond_player_get_scope (player, &sample, 1), ==, 48000);
  wait_until_it_moves (player);

  ond_test_stop_server (jack);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_assert_true (ond_portaudio_load (NULL));

  g_test_add_func ("/playback/matches-render", test_matches_render);
  g_test_add_func ("/playback/drag", test_drag);
  g_test_add_func ("/playback/sleeps-and-wakes", test_sleeps_and_wakes);
  g_test_add_func ("/playback/plays-out", test_plays_out);
  g_test_add_func ("/playback/stopping-renders-nothing", test_stopping_renders_nothing);
  g_test_add_func ("/playback/two-players", test_two_players);
  g_test_add_func ("/playback/compile-error", test_compile_error);
  g_test_add_func ("/playback/inactive-players", test_inactive_players);
  g_test_add_func ("/playback/deactivate", test_deactivate);
  g_test_add_func ("/playback/command", test_command);
  g_test_add_func ("/playback/pulse-comes-and-goes", test_pulse_comes_and_goes);
  g_test_add_data_func ("/playback/jack-dies/own-client", "JACK: system", test_jack_dies);
  g_test_add_data_func ("/playback/jack-dies/through-alsa", "jack", test_jack_dies);

  return g_test_run ();
}
