/* The player on a stand-in device, which may freeze or go away. */

#include "audio/device/ond-device-names.h"
#include "ond-test-audio-file.h"
#include "ond-test-device.h"
#include "ond-test-patch.h"
#include "ond-test-recording.h"
#include "ond-test-sound.h"
#include "ond-test.h"
#include "runtime/ond-clock.h"
#include "workspace/ond-workspace.h"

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
  g_autoptr (OndPlayer) player = ond_test_new_player (song);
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
  g_autoptr (OndSong) song = ond_test_new_drone (60000);
  g_autoptr (OndPlayer) player = ond_test_new_player (song);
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

static void
test_sleeps_and_wakes (void)
{
  g_autoptr (OndSong) silent = ond_song_new (OND_REVISION_1);
  g_autoptr (OndSong) song = ond_test_new_drone (100);
  g_autoptr (OndPlayer) player = ond_test_new_player (silent);
  g_autoptr (OndSound) sound = NULL;
  OndTestRecording *recording;

  ond_test_wait_for_device (player);
  ond_player_play_note (player, 0, 60, 127, OND_MILLISECOND);
  ond_test_wait_until (ond_test_device_is_running ());
  ond_test_wait_until (!ond_test_device_is_running ());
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
  ond_test_wait_until (!ond_test_device_is_running ());
  sound = ond_test_recording_finish (recording);

  for (gsize i = 0; i < sound->n_frames; i++)
    n_heard += sound->samples[2 * i] != 0;

  g_assert_cmpint (n_heard, ==, length);
}

/* A block that was rendered now would be lost, and it could be the start of the next sound. */
static void
test_stopping_renders_nothing (void)
{
  g_autoptr (OndOutput) output = ond_output_dup_default ();
  gint n_left = G_MAXINT;
  OndSoundSource source = { render_burst_cb, &n_left, OND_TEST_RATE };
  gint before;

  g_assert_true (ond_output_attach (output, &source));
  ond_test_wait_until (n_left < G_MAXINT);
  before = n_left;
  g_clear_object (&output);
  g_assert_false (ond_test_device_is_running ());
  g_assert_cmpint (n_left, ==, before);
}

static void
test_two_players (void)
{
  g_autoptr (OndSong) song = ond_test_new_drone (60000);
  g_autoptr (OndPlayer) first = ond_test_new_player (song);
  g_autoptr (OndPlayer) second = ond_test_new_player (song);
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
  g_autoptr (OndSong) song = ond_test_new_drone (1000);
  g_autoptr (OndSong) demanding = ond_test_new_unplayable_song ();
  g_autoptr (OndPlayer) player = ond_test_new_player (demanding);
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
  g_autoptr (OndSong) song = ond_test_new_drone (60000);
  g_autoptr (GPtrArray) players = g_ptr_array_new_with_free_func (g_object_unref);
  const guint n_threads = count_threads ();

  for (guint i = 0; i < 100; i++) {
    OndPlayer *player = ond_test_new_player (song);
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
  g_autoptr (OndSong) song = ond_test_new_drone (60000);
  g_autoptr (OndPlayer) player = ond_test_new_player (song);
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
assert_state_within (OndPlayer *player, OndDeviceState state, guint ms)
{
  const OndTime start = ond_clock_get_time ();

  ond_test_wait_for_state (player, state);
  g_assert_cmpint (ond_time_to_ms (ond_clock_get_time () - start), <=, ms);
}

static void
assert_heard_within (OndPlayer *player, guint ms)
{
  OndTestRecording *recording;
  g_autoptr (OndSound) sound = NULL;

  assert_state_within (player, OND_DEVICE_READY, ms);
  recording = ond_test_recording_start ();
  sound = ond_test_recording_finish (recording);
  g_assert_cmpfloat_with_epsilon (ond_test_get_pitch (sound, 0.05, 0.25), 440, 1);
}

static void
test_transport_without_device (void)
{
  g_autoptr (OndSong) song = ond_test_new_drone (600000);
  g_autoptr (OndPlayer) player = ond_test_new_player (song);
  OndTime paused_at;

  ond_test_device_set_state (OND_TEST_DEVICE_GONE);
  ond_test_wait_for_state (player, OND_DEVICE_MISSING);
  ond_player_seek (player, 10 * OND_SECOND);
  ond_player_play (player);
  ond_test_wait_for_drone (player);
  ond_player_pause (player);
  paused_at = ond_player_get_position (player);
  ond_test_wait_until (!ond_player_get_sounding (player));
  g_assert_cmpint (ond_player_get_position (player), ==, paused_at);

  ond_player_play (player);
  ond_player_seek (player, 300 * OND_SECOND);
  g_assert_cmpint (ond_player_get_position (player), >=, 300 * OND_SECOND);
  ond_test_wait_for_drone (player);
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

  ond_test_device_set_state (OND_TEST_DEVICE_WORKING);
  assert_heard_within (player, 2500);
}

typedef enum {
  FREEZE_WHILE_PLAYING,
  FREEZE_FOR_LONG,
  FREEZE_WHILE_IDLE,
  FREEZE_BEFORE_OPENING,
} Freeze;

static void
test_frozen (gconstpointer data)
{
  const Freeze freeze = GPOINTER_TO_INT (data);
  g_autoptr (OndSong) song = ond_test_new_drone (600000);
  g_autoptr (OndPlayer) player = ond_test_new_player (song);
  const guint ms = freeze == FREEZE_FOR_LONG ? 15000 : 2000;
  OndTime position;

  if (freeze != FREEZE_BEFORE_OPENING)
    ond_test_wait_for_device (player);

  if (freeze <= FREEZE_FOR_LONG) {
    ond_player_play (player);
    ond_test_wait_for_drone (player);
  }

  ond_test_device_set_state (OND_TEST_DEVICE_FROZEN);
  ond_player_play (player);
  assert_state_within (player, OND_DEVICE_FROZEN, 3000);

  /* The transport runs on in silence. */
  ond_test_run_for (100);
  position = ond_player_get_position (player);
  ond_test_run_for (ms);
  g_assert_cmpfloat_with_epsilon (ond_time_to_seconds (ond_player_get_position (player) - position),
                                  ms / 1000.0, 0.2);
  g_assert_cmpint (ond_output_get_state (ond_test_get_output (player)), ==, OND_DEVICE_FROZEN);

  ond_test_device_set_state (OND_TEST_DEVICE_WORKING);
  assert_heard_within (player, freeze == FREEZE_WHILE_PLAYING ? 100 : 2500);
}

/* @data tells whether PortAudio reports success all the same. */
static void
test_start_times_out (gconstpointer data)
{
  g_autoptr (OndSong) song = ond_test_new_drone (600000);
  g_autoptr (OndPlayer) player = ond_test_new_player (song);

  ond_test_wait_for_device (player);
  ond_test_device_time_out_next_start (GPOINTER_TO_INT (data));
  ond_player_play (player);
  ond_test_run_for (300);
  assert_heard_within (player, 100);
}

static void
test_plugged_in_again (void)
{
  g_autoptr (OndSong) song = ond_test_new_drone (600000);
  g_autoptr (OndPlayer) player = ond_test_new_player (song);

  ond_test_device_set_name ("Headset: USB Audio (hw:1,0)");
  ond_player_play (player);
  assert_heard_within (player, 100);
  ond_test_device_set_state (OND_TEST_DEVICE_GONE);
  assert_state_within (player, OND_DEVICE_LOST, 300);

  /* Loudspeakers must not take over by themselves. */
  ond_test_device_set_name ("Speakers: Analog (hw:1,0)");
  ond_test_device_set_state (OND_TEST_DEVICE_WORKING);
  ond_test_run_for (2500);
  g_assert_false (ond_test_device_is_running ());

  ond_test_device_set_name ("Headset: USB Audio (hw:2,0)");
  assert_heard_within (player, 2500);
  g_assert_cmpstr (ond_output_get_device (ond_test_get_output (player)), ==, "Headset: USB Audio");
}

static void
test_identical_keyboards (void)
{
  const char *const both[] = { "Keys:MIDI 1 24:0", "Keys:MIDI 1 28:0", "system:capture_1", NULL };
  const char *const replugged[] = { "Keys:MIDI 1 28:0", "Keys:MIDI 1 32:0", NULL };
  g_autoptr (GHashTable) first = ond_device_names_new (both, NULL);
  g_autoptr (GHashTable) second = ond_device_names_new (both + 1, first);
  g_autoptr (GHashTable) third = ond_device_names_new (replugged, second);

  g_assert_cmpstr (g_hash_table_lookup (first, both[0]), ==, "Keys:MIDI 1");
  g_assert_cmpstr (g_hash_table_lookup (first, both[1]), ==, "Keys:MIDI 1 (2)");
  g_assert_cmpstr (g_hash_table_lookup (first, both[2]), ==, both[2]);
  g_assert_cmpstr (g_hash_table_lookup (second, both[1]), ==, "Keys:MIDI 1 (2)");
  g_assert_cmpstr (g_hash_table_lookup (third, replugged[0]), ==, "Keys:MIDI 1 (2)");
  g_assert_cmpstr (g_hash_table_lookup (third, replugged[1]), ==, "Keys:MIDI 1");
}

static void
test_underruns (void)
{
  g_autoptr (OndSong) song = ond_test_new_drone (60000);
  g_autoptr (OndPlayer) player = ond_test_new_player (song);
  OndOutput *output = ond_test_get_output (player);
  guint n_notices = 0;

  g_signal_connect_swapped (output, "underrun", G_CALLBACK (count), &n_notices);

  /* One while the stream starts does not count. */
  ond_test_device_add_underruns (1);
  ond_player_play (player);
  ond_test_wait_for_drone (player);
  ond_test_device_add_underruns (5);
  ond_test_run_for (400);
  g_assert_cmpuint (ond_output_get_n_underruns (output), ==, 5);
  g_assert_cmpuint (n_notices, >, 0);

  ond_output_configure (output, "", 512);
  g_assert_cmpuint (ond_output_get_n_underruns (output), ==, 0);
}

static void
send_midi (OndLiveInput *input, guint8 status)
{
  ond_live_input_receive (&(OndMidiMessage){ { status, 69, 127 } }, ond_clock_get_time (), input);
}

/* The key must also wake a device that has stopped, and must not stay down. */
static void
test_midi_while_stalled (void)
{
  g_autoptr (OndSong) song = ond_test_new_drone (100);
  g_autoptr (OndPlayer) player = ond_test_new_player (song);
  g_autoptr (OndLiveInput) input = ond_live_input_new (player);
  g_autoptr (OndSound) sound = NULL;
  g_autoptr (GArray) onsets = NULL;
  OndTestRecording *recording;

  ond_test_wait_for_device (player);
  ond_test_run_for (10);
  g_assert_false (ond_test_device_is_running ());
  recording = ond_test_recording_start ();

  for (guint i = 0; i < 4; i++) {
    send_midi (input, i % 2 ? 0x80 : 0x90);
    ond_test_stall_for (50);
  }

  g_assert_cmpuint (ond_player_get_voices (player, &(OndPlayerVoice){ 0 }, 1), ==, 0);
  sound = ond_test_recording_finish (recording);
  onsets = ond_test_find_onsets (sound, 0.01);
  g_assert_cmpuint (onsets->len, ==, 2);
  g_assert_cmpfloat_with_epsilon (g_array_index (onsets, double, 1), 0.1, 256.0 / OND_TEST_RATE);
  g_assert_cmpfloat (ond_test_get_peak (sound, 0.18, 1), ==, 0);

  /* The main thread hears of the keys afterwards, and must not end the next note. */
  send_midi (input, 0x90);
  send_midi (input, 0x80);
  send_midi (input, 0x90);
  ond_test_run_for (100);
  g_assert_true (ond_live_input_is_down (input, 69));
  g_assert_true (ond_player_get_sounding (player));
  g_assert_cmpuint (ond_player_get_voices (player, &(OndPlayerVoice){ 0 }, 1), ==, 1);
  send_midi (input, 0x80);
  ond_test_wait_until (!ond_test_device_is_running ());
  g_assert_false (ond_player_get_sounding (player));
}

/* @data is the length of a cycle in ms. The stall may span several of its passes. */
static void
test_recording_while_stalled (gconstpointer data)
{
  g_autoptr (OndWorkspace) workspace = ond_workspace_new (OND_WORKSPACE_HISTORY_BUDGET);
  g_autoptr (OndSong) song = ond_test_patch_sine (OND_REVISION_2, 0);
  g_autoptr (OndContent) content = ond_content_new_for_song (song);
  g_autoptr (OndDocument) document = ond_document_new (content, NULL);
  OndOpenDocument *open = ond_workspace_open (workspace, document);
  const OndEvent *note;
  OndTime heard;

  ond_test_wait_for_device (open->player);
  ond_timeline_set_cycle (open->timeline,
                          (OndTimeRange){ 0, GPOINTER_TO_INT (data) * OND_MILLISECOND });
  ond_recorder_set_recording (open->recorder, TRUE);
  ond_test_run_for (330);
  heard = ond_player_get_position (open->player);
  g_assert_cmpint (heard, >, 0);

  send_midi (open->input, 0x90);
  ond_test_stall_for (37);
  g_assert_cmpfloat (ond_player_get_peak (open->player, 0), >, 0.5);
  send_midi (open->input, 0x80);
  ond_test_stall_for (163);
  ond_test_run_for (10);
  ond_player_pause (open->player);

  note = ond_event_list_get (ond_editor_get_song (open->editor)->events[0][OND_LANE_NOTES], 0);
  g_assert_cmpint (ABS (note->time - heard), <, OND_MILLISECOND);
  g_assert_cmpint (note->duration, ==, 37 * OND_MILLISECOND);
  ond_workspace_close (workspace, open);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  ond_test_use_stepped_clock ();

  g_test_add_func ("/playback/matches-render", test_matches_render);
  g_test_add_func ("/playback/drag", test_drag);
  g_test_add_func ("/playback/sleeps-and-wakes", test_sleeps_and_wakes);
  g_test_add_func ("/playback/plays-out", test_plays_out);
  g_test_add_func ("/playback/stopping-renders-nothing", test_stopping_renders_nothing);
  g_test_add_func ("/playback/two-players", test_two_players);
  g_test_add_func ("/playback/compile-error", test_compile_error);
  g_test_add_func ("/playback/inactive-players", test_inactive_players);
  g_test_add_func ("/playback/deactivate", test_deactivate);
  g_test_add_func ("/playback/underruns", test_underruns);
  g_test_add_func ("/playback/midi/sounds-while-stalled", test_midi_while_stalled);
  g_test_add_data_func ("/playback/midi/recorded-while-stalled", GINT_TO_POINTER (0),
                        test_recording_while_stalled);
  g_test_add_data_func ("/playback/midi/recorded-in-a-short-cycle", GINT_TO_POINTER (90),
                        test_recording_while_stalled);
  g_test_add_func ("/playback/midi/identical-keyboards", test_identical_keyboards);
  g_test_add_func ("/playback/device/missing", test_transport_without_device);
  g_test_add_data_func ("/playback/device/frozen-while-playing",
                        GINT_TO_POINTER (FREEZE_WHILE_PLAYING), test_frozen);
  g_test_add_data_func ("/playback/device/frozen-for-long", GINT_TO_POINTER (FREEZE_FOR_LONG),
                        test_frozen);
  g_test_add_data_func ("/playback/device/frozen-while-idle", GINT_TO_POINTER (FREEZE_WHILE_IDLE),
                        test_frozen);
  g_test_add_data_func ("/playback/device/frozen-before-opening",
                        GINT_TO_POINTER (FREEZE_BEFORE_OPENING), test_frozen);
  g_test_add_data_func ("/playback/device/start-times-out", GINT_TO_POINTER (FALSE),
                        test_start_times_out);
  g_test_add_data_func ("/playback/device/start-times-out-unreported", GINT_TO_POINTER (TRUE),
                        test_start_times_out);
  g_test_add_func ("/playback/device/plugged-in-again", test_plugged_in_again);

  return g_test_run ();
}
