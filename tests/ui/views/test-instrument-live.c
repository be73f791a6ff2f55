/* What reaches the audio device while an instrument is edited. */

#include "edit/effects/ond-layers.h"
#include "edit/ond-templates.h"
#include "ond-test-device.h"
#include "ond-test-instrument.h"
#include "ond-test-recording.h"
#include "ond-test-sound.h"
#include "ond-test.h"
#include "ui/widgets/ond-wave-view.h"

#define HZ 110.0
#define LEVEL (0x80 / 255.0)

enum {
  KEY = 45,
  N_DRAG_STEPS = 20,
};

/* One sine, which stays at full level for @ms however it is played. Its FM range is 0. */
static GtkWindow *
open_sine (guint16 ms)
{
  const OndEnvelope level = {
    .n_points = 3,
    .points = { { { 20, 20 }, { 0xffff, 0xffff } },
                { { ms, ms }, { 0xffff, 0xffff } },
                { { 20, 20 } } },
  };
  g_autoptr (OndModule) mode = ond_module_new (OND_REVISION_1, OND_ROLE_MODE, OND_KIND_FM);
  g_autoptr (OndChannel) channel = ond_channel_new (OND_REVISION_1, 0);
  g_autoptr (OndSong) song = ond_song_new (OND_REVISION_1);
  GtkWindow *window;

  ond_module_set_envelope (mode, OND_PARAM_LEVEL_ENVELOPE, &level);
  ond_module_set_number (mode, OND_PARAM_FM_RATE, OND_FIXED_ONE);
  ond_channel_set_mode (channel, mode);
  channel->trim = 0x80;
  ond_song_set_channel (song, channel);
  ond_test_add_note (song, 0, 0, KEY, 127, 100);
  song->end = 60 * OND_SECOND;

  window = ond_test_instrument_show (ond_test_window_new_for_song (song));
  ond_test_wait_for_device (ond_test_window_get_open (window)->player);

  return window;
}

static guint
count_scope_samples (GtkWindow *window)
{
  guint n_samples;

  ond_wave_view_get_samples (ond_test_find (window, "What is playing now"), &n_samples);

  return n_samples;
}

static void
test_drag_during_playback (void)
{
  GtkWindow *window = open_sine (60000);
  OndPlayer *player = ond_test_window_get_open (window)->player;
  GtkWidget *knob = ond_test_instrument_find (window, OND_TEST_MODE, "Range");
  OndTestRecording *recording = ond_test_recording_start ();
  g_autoptr (OndSound) sound = NULL;
  double range;
  double end;

  ond_test_keys ("space");
  ond_test_recording_wait (recording, 0.3);
  ond_test_move (knob, 30, 50);
  ond_test_press (GDK_BUTTON_PRIMARY);

  for (guint i = 1; i <= N_DRAG_STEPS; i++)
    ond_test_move (knob, 30, 50.0 - 3 * i);

  ond_test_release (GDK_BUTTON_PRIMARY);
  g_assert_cmpuint (count_scope_samples (window), >, 0);

  /* Past all that was in the device's buffer when the drag ended. */
  end = ond_time_to_seconds (ond_player_get_position (player) +
                             ond_output_get_latency (ond_test_get_output (player))) +
        0.4;
  ond_test_recording_wait (recording, end);
  sound = ond_test_recording_finish (recording);
  range =
    ond_module_get_number (ond_test_instrument_get_channel (window)->mode, OND_PARAM_FM_RANGE) /
    256.0;

  /* The one held note turned from a sine into a brighter wave... */
  g_assert_cmpfloat (range, ==, 1.5);
  g_assert_cmpfloat (ond_test_get_level_at (sound, 0.05, 0.25, 2 * HZ), <, 0.01 * LEVEL);
  g_assert_cmpfloat (ond_test_get_level_at (sound, end - 0.2, end, 2 * HZ), >, 0.2 * LEVEL);

  /* ...never moved faster than that wave does, give or take a step of its table... */
  g_assert_cmpfloat (ond_test_get_largest_step (sound, 0, end), <,
                     LEVEL * 2 * G_PI * (HZ * (1 + range) / OND_TEST_RATE + 2.0 / 1024));

  /* ...and had every one of its cycles. */
  for (guint cycle = 4; (cycle + 1) / HZ < end; cycle++)
    g_assert_cmpfloat (ond_test_get_peak (sound, cycle / HZ, (cycle + 1) / HZ), >, 0.9 * LEVEL);

  ond_test_window_close (window);
}

/* The level of one harmonic, once all that was in the device's buffer has been played. */
static double
listen_at (double hz)
{
  OndTestRecording *recording = ond_test_recording_start ();
  g_autoptr (OndSound) sound = NULL;

  ond_test_recording_wait (recording, 0.45);
  sound = ond_test_recording_finish (recording);

  return ond_test_get_level_at (sound, 0.35, 0.45, hz);
}

static void
type_into_envelope (GtkWindow *window, const char *keyword, const char *keys, const char *text)
{
  gtk_widget_grab_focus (ond_test_find (window, keyword));
  ond_test_keys (keys);
  ond_test_type (text);
  ond_test_keys ("Return");
}

/* The key goes down once, as a MIDI keyboard's would, and stays down while popovers open. */
static void
test_held_note (void)
{
  g_autoptr (OndChannel) channel = ond_channel_new (OND_REVISION_1, 0);
  g_autoptr (OndSong) song = ond_song_new (OND_REVISION_1);
  GtkWindow *window;
  OndLiveInput *input;

  channel->trim = G_MAXUINT8;
  ond_song_set_channel (song, channel);
  window = ond_test_instrument_show (ond_test_window_new_for_song (song));
  input = ond_test_window_get_open (window)->input;
  ond_test_wait_for_device (ond_test_window_get_open (window)->player);
  ond_live_input_press (input, KEY, OND_MAX_VELOCITY);
  ond_test_wait_until (count_scope_samples (window) > 0);

  type_into_envelope (window, "levelenv", "Right Return", "60");
  type_into_envelope (window, "pitchenv", "Return", "12");
  g_assert_true (ond_live_input_is_down (input, KEY));
  g_assert_cmpfloat_with_epsilon (listen_at (2 * HZ), 0.6, 0.02);

  ond_test_click ("Harsh");
  ond_test_click ("Square");
  g_assert_true (ond_live_input_is_down (input, KEY));
  g_assert_cmpfloat_with_epsilon (listen_at (6 * HZ), 0.6 * 4 / G_PI / 3, 0.02);

  ond_live_input_release (input, KEY);
  ond_test_wait_until (!ond_player_get_sounding (ond_test_window_get_open (window)->player));
  ond_test_window_close (window);
}

static void
test_replay (void)
{
  GtkWindow *window = open_sine (150);
  OndPlayer *player = ond_test_window_get_open (window)->player;
  GtkWidget *trim = ond_test_find (ond_test_find (window, "Output"), "Trim");
  OndTestRecording *recording = ond_test_recording_start ();
  g_autoptr (OndSound) sound = NULL;
  g_autoptr (GArray) onsets = NULL;

  /* Only the edit that follows the switch is heard. */
  ond_test_instrument_enter (trim, "0 dB");
  ond_test_keys ("ctrl+alt+p");
  ond_test_instrument_enter (trim, "0x33");
  ond_test_recording_wait (recording, 0.5);
  sound = ond_test_recording_finish (recording);
  onsets = ond_test_find_onsets (sound, 0.05);

  g_assert_cmpuint (onsets->len, ==, 1);
  g_assert_cmpfloat_with_epsilon (ond_test_get_level_at (sound, 0.03, 0.15, HZ), 0.2, 0.01);

  /* The scope rests with the sound, so that an idle page draws nothing. */
  ond_test_wait_until (!ond_player_get_sounding (player) && count_scope_samples (window) == 0);
  ond_test_click ("Replay");
  ond_test_window_close (window);
}

/* A kit that plays one A5 every 400 ms. */
static OndSong *
beat_new (void)
{
  g_autoptr (OndChannel) sine = ond_channel_new (OND_REVISION_1, 0);
  g_autoptr (OndSong) beep =
    ond_template_sound_for_note (sine, (OndEvent){ .key = 81, .velocity = 127 });
  g_autoptr (OndDrum) drum = ond_drum_new (36, beep);
  g_autoptr (OndModule) mode = ond_module_new (OND_REVISION_1, OND_ROLE_MODE, OND_KIND_DRUM);
  g_autoptr (OndChannel) kit = ond_channel_new (OND_REVISION_1, 0);
  OndSong *song = ond_song_new (OND_REVISION_1);

  ond_channel_set_mode (kit, mode);
  ond_channel_set_drum (kit, drum);
  ond_song_set_channel_with_note (song, kit, (OndEvent){ .key = 36, .velocity = 127 });
  song->end = 400 * OND_MILLISECOND;

  return song;
}

static void
test_drum_in_song (void)
{
  g_autoptr (OndSong) song = beat_new ();
  GtkWindow *window = ond_test_instrument_show (ond_test_window_new_for_song (song));
  OndOpenDocument *open = ond_test_window_get_open (window);
  g_autoptr (OndSong) lower = NULL;
  g_autoptr (OndSound) heard = NULL;
  OndTestRecording *recording;

  ond_test_wait_for_device (open->player);
  ond_test_keys ("ctrl+l space");
  ond_editor_open_drum (open->editor, 36);
  lower = ond_layers_transpose (ond_editor_get_song (open->editor), -12);
  ond_editor_commit_song (open->editor, "Change Pitch", NULL, lower);

  recording = ond_test_recording_start ();
  ond_test_recording_wait (recording, 1.2);
  heard = ond_test_recording_finish (recording);
  g_assert_cmpfloat_with_epsilon (ond_test_get_pitch (heard, 0.8, 1.2), 440, 5);

  ond_test_keys ("space");
  g_assert_false (ond_song_loop_get_playing (open->song_loop));
  ond_test_click ("Loop the Song While This Drum Is Edited");
  ond_test_keys ("alt+Up");
  g_assert_false (ond_song_loop_get_playing (open->song_loop));
  g_assert_true (ond_player_get_playing (open->player));
  ond_test_window_close (window);
}

int
main (int argc, char **argv)
{
  ond_test_window_init (&argc, &argv);
  ond_test_use_stepped_clock ();
  g_test_add_func ("/live/drag-during-playback", test_drag_during_playback);
  g_test_add_func ("/live/held-note", test_held_note);
  g_test_add_func ("/live/replay", test_replay);
  g_test_add_func ("/live/drum-in-song", test_drum_in_song);

  return g_test_run ();
}
