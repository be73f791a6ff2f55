/* Recording from the keys, and the tempo dialog, in the real window. */

#include "edit/ond-templates.h"
#include "ond-test-device.h"
#include "ond-test-notes.h"
#include "ond-test-recording.h"
#include "ond-test-sound.h"
#include "ond-test-window.h"
#include "ond-test.h"
#include "workspace/ond-settings.h"

#define MS OND_MILLISECOND

static const OndEvent *
get_note (OndOpenDocument *open, guint index)
{
  return ond_event_list_get (ond_editor_get_song (open->editor)->events[0][OND_LANE_NOTES], index);
}

static guint
count_notes (OndOpenDocument *open)
{
  return ond_song_count_events (ond_editor_get_song (open->editor), OND_LANE_NOTES);
}

static void
choose_snap (const char *label)
{
  ond_test_click ("Snap");
  ond_test_click (label);
}

static void
test_step_entry (void)
{
  GtkWindow *window = ond_test_window_new (NULL);
  OndOpenDocument *open = ond_test_window_get_open (window);

  choose_snap ("1/8");
  ond_test_keys ("z");
  g_assert_cmpuint (count_notes (open), ==, 0);

  /* A note, a rest, and a chord an octave up. */
  ond_test_keys ("ctrl+shift+r z bracketright equal");
  ond_test_key_down ("x");
  ond_test_key_down ("b");
  ond_test_key_up ("x");
  ond_test_key_up ("b");

  g_assert_cmpuint (count_notes (open), ==, 3);
  g_assert_cmpuint (get_note (open, 0)->key, ==, 60);
  g_assert_cmpint (get_note (open, 0)->duration, ==, 250 * MS);
  g_assert_cmpuint (get_note (open, 1)->key, ==, 74);
  g_assert_cmpuint (get_note (open, 2)->key, ==, 79);
  g_assert_cmpint (get_note (open, 2)->time, ==, 500 * MS);
  g_assert_cmpint (ond_player_get_position (open->player), ==, 750 * MS);

  ond_test_keys ("ctrl+z");
  g_assert_cmpuint (count_notes (open), ==, 1);

  ond_test_window_close (window);
}

typedef struct {
  OndPlayer *player;
  OndTime position;
} KeyPress;

static void
note_position_cb (OndLiveInput *input, guint key, guint velocity, gpointer data)
{
  KeyPress *press = data;

  press->position = ond_player_get_position (press->player);
}

static void
test_live (void)
{
  g_autoptr (OndSong) song = ond_template_song (OND_REVISION_1);
  g_autoptr (GSettings) settings = ond_settings_new (NULL);
  GtkWindow *window;
  OndOpenDocument *open;
  KeyPress press = { NULL };

  ond_song_set_tempo_ms (song, 200);
  song->end = 200 * MS;
  ond_test_add_note (song, 0, 0, 48, 100, 100);
  window = ond_test_window_new_for_song (song);
  open = ond_test_window_get_open (window);
  press.player = open->player;
  g_signal_connect (open->input, "key-pressed", G_CALLBACK (note_position_cb), &press);
  choose_snap ("1/4");

  /* The take runs on past the song's end. */
  ond_test_click ("win.recording");
  ond_test_wait_until (ond_player_get_position (open->player) > 300 * MS);
  ond_test_key_down ("q");
  ond_test_wait_until (ond_player_get_position (open->player) > press.position + 200 * MS);
  ond_live_input_bend (open->input, 4000);
  ond_test_key_up ("q");
  g_assert_cmpuint (get_note (open, 1)->key, ==, 72);
  g_assert_cmpint (get_note (open, 1)->time, <=, press.position);
  g_assert_cmpint (get_note (open, 1)->time, >, 300 * MS);
  g_assert_cmpint (get_note (open, 1)->duration, >, 100 * MS);

  g_settings_set_boolean (settings, "quantize-recording", TRUE);
  ond_test_wait_until (ond_player_get_position (open->player) > press.position + 400 * MS);
  ond_test_keys ("w space");
  g_assert_cmpuint (get_note (open, 2)->key, ==, 74);
  g_assert_cmpint (get_note (open, 2)->time % (200 * MS), ==, 0);
  g_assert_cmpuint (ond_song_count_events (ond_editor_get_song (open->editor), OND_LANE_WHEEL), ==,
                    2);
  g_assert_cmpint (ond_editor_get_song (open->editor)->end, >=,
                   ond_event_get_end (get_note (open, 2)));

  g_assert_cmpstr (ond_document_get_undo_label (open->document), ==, "Record");
  ond_test_keys ("ctrl+z");
  g_assert_true (ond_song_equal (ond_editor_get_song (open->editor), song));

  ond_test_window_close (window);
}

/* A key that goes down late in the cycle is early for its next pass. */
static void
test_count_in_and_cycle (void)
{
  g_autoptr (OndSong) song = ond_template_song (OND_REVISION_1);
  g_autoptr (GSettings) settings = ond_settings_new (NULL);
  g_autoptr (OndSound) sound = NULL;
  g_autoptr (GArray) clicks = NULL;
  OndTestRecording *recording;
  GtkWindow *window;
  OndOpenDocument *open;

  ond_song_set_tempo_ms (song, 200);
  window = ond_test_window_new_for_song (song);
  open = ond_test_window_get_open (window);
  g_settings_set_boolean (settings, "quantize-recording", TRUE);
  choose_snap ("Bar");
  ond_timeline_set_cycle (open->timeline, (OndTimeRange){ 800 * MS, 1600 * MS });
  ond_timeline_seek (open->timeline, 800 * MS);
  ond_test_wait_for_device (open->player);

  recording = ond_test_recording_start ();
  ond_test_keys ("ctrl+r");
  ond_test_recording_wait (recording, 1.1);
  sound = ond_test_recording_finish (recording);
  clicks = ond_test_find_onsets (sound, 0.02);
  g_assert_cmpuint (clicks->len, ==, 4);

  for (guint take = 0; take < 2; take++) {
    ond_test_wait_until (ond_player_get_position (open->player) > 1250 * MS);
    ond_live_input_press (open->input, 60, 50 + take);
    ond_live_input_release (open->input, 60);
  }

  ond_test_keys ("space");
  g_assert_cmpuint (count_notes (open), ==, 1);
  g_assert_cmpint (get_note (open, 0)->time, ==, 800 * MS);
  g_assert_cmpuint (get_note (open, 0)->velocity, ==, 51);

  ond_test_window_close (window);
}

static void
test_tempo (void)
{
  g_autoptr (OndSong) song = ond_template_song (OND_REVISION_1);
  g_autofree char *path = ond_test_dup_scratch_path ("tempo.eau");
  g_autoptr (OndSong) saved = NULL;
  GtkWindow *window;
  OndOpenDocument *open;

  ond_test_add_note (song, 0, 4000, 60, 100, 500);
  window = ond_test_window_new_for_song (song);
  open = ond_test_window_get_open (window);

  ond_timeline_set_cycle (open->timeline, (OndTimeRange){ 2000 * MS, 4000 * MS });
  ond_test_click ("win.edit-tempo");
  ond_test_wait_until (ond_test_find (NULL, "Apply"));
  ond_test_type ("60");
  ond_test_keys ("Return");
  ond_test_click ("Follow");
  g_assert_cmpint (get_note (open, 0)->time, ==, 8000 * MS);
  g_assert_cmpuint (ond_editor_get_song (open->editor)->tempo_ms, ==, 1000);
  g_assert_cmpint (ond_timeline_get_cycle (open->timeline).start, ==, 4000 * MS);
  g_assert_cmpint (ond_timeline_get_cycle (open->timeline).end, ==, 8000 * MS);

  gtk_widget_activate_action (GTK_WIDGET (window), "win.edit-tempo-at", "d", 4.0);
  ond_test_wait_until (ond_test_find (NULL, "Apply"));
  ond_test_type ("130\t3");
  ond_test_click ("Apply");
  ond_test_click ("Keep Times");
  g_assert_cmpint (get_note (open, 0)->time, ==, 8000 * MS);

  ond_test_window_save_as (window, path);
  saved = ond_test_load_song (path);
  g_assert_cmpuint (saved->tempo_ms, ==, 1000);
  g_assert_cmpfloat (ond_grid_get_tempo_at (saved->grid, 4)->beat_length, ==, 60e6 / 130);
  g_assert_cmpuint (ond_grid_get_bar (saved->grid, 0).numerator, ==, 4);
  g_assert_cmpuint (ond_grid_get_bar (saved->grid, 1).numerator, ==, 3);

  ond_test_window_close (window);
}

static void
test_meter_of_one_bar (void)
{
  g_autoptr (OndSong) song = ond_test_song_of ("2000:60:500 3500:61:500 4000:62:500 6000:64:500");
  GtkWindow *window = ond_test_window_new_for_song (song);
  OndOpenDocument *open = ond_test_window_get_open (window);
  const OndSong *result;

  ond_timeline_seek (open->timeline, 2700 * MS);
  ond_test_keys ("ctrl+t");
  ond_test_wait_until (ond_test_find (NULL, "Apply"));
  ond_test_type ("\t3");
  ond_test_click ("Only This Bar");
  ond_test_click ("Apply");
  result = ond_editor_get_song (open->editor);
  ond_assert_events (result, 0, "2000:60:500 3500:62:500 5500:64:500");
  g_assert_cmpint (result->end, ==, 7500 * MS);

  for (gint64 bar = 0; bar < 4; bar++)
    g_assert_cmpuint (ond_grid_get_bar (result->grid, bar).numerator, ==, bar == 1 ? 3 : 4);

  /* The typed 4 is what bar 1 already has, and must survive the move to bar 2. */
  ond_test_keys ("Home ctrl+t");
  ond_test_wait_until (ond_test_find (NULL, "Apply"));
  ond_test_type ("\t4\t\t2\t");
  ond_test_click ("Only This Bar");
  ond_test_click ("Apply");
  result = ond_editor_get_song (open->editor);
  ond_assert_events (result, 0, "2000:60:500 4000:62:500 6000:64:500");
  g_assert_cmpuint (ond_grid_get_bar (result->grid, 1).numerator, ==, 4);

  ond_test_window_close (window);
}

/* This is here, and not among the tests of devices, since it needs the stand-in device. */
static void
test_device_trouble (void)
{
  g_autoptr (GSettings) settings = ond_settings_new ("devices");
  g_autofree char *device = NULL;
  GtkWindow *window;

  g_settings_set_string (settings, "audio-device", "Headset: USB Audio (hw:1,0)");
  ond_test_device_set_name ("Headset: USB Audio (hw:2,0)");
  window = ond_test_window_new (NULL);
  device = g_settings_get_string (settings, "audio-device");
  g_assert_cmpstr (device, ==, "Headset: USB Audio");
  ond_test_wait_until (ond_test_find (window, device));

  ond_live_input_press (ond_test_window_get_open (window)->input, 60, 100);
  ond_test_run_for (100);
  ond_test_device_add_underruns (1);
  ond_test_wait_until (ond_test_find (window, "1 dropout"));
  g_assert_null (ond_test_find (window, "Use Larger Buffer"));
  ond_test_device_add_underruns (2);
  ond_test_click ("Use Larger Buffer");
  ond_test_wait_until (ond_test_find (window, "21 ms"));
  g_assert_cmpuint (g_settings_get_uint (settings, "buffer-size"), ==, 512);
  g_assert_null (ond_test_find (window, "Use Larger Buffer"));

  ond_test_device_set_state (OND_TEST_DEVICE_FROZEN);
  ond_test_wait_until (ond_test_find (window, "The audio device is not responding"));
  ond_test_device_set_state (OND_TEST_DEVICE_WORKING);
  ond_test_wait_until (ond_test_find (window, device) && !ond_test_find (window, "Reconnect"));

  ond_test_window_close (window);
}

int
main (int argc, char **argv)
{
  ond_test_window_init (&argc, &argv);
  ond_test_use_stepped_clock ();

  g_test_add_func ("/recording/step-entry", test_step_entry);
  g_test_add_func ("/recording/live", test_live);
  g_test_add_func ("/recording/count-in-and-cycle", test_count_in_and_cycle);
  g_test_add_func ("/recording/tempo", test_tempo);
  g_test_add_func ("/recording/meter-of-one-bar", test_meter_of_one_bar);
  g_test_add_func ("/recording/device-trouble", test_device_trouble);

  return g_test_run ();
}
