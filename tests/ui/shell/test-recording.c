/* Recording from the keys, and the tempo dialog, in the real window. */

#include "edit/ond-templates.h"
#include "ond-test-recording.h"
#include "ond-test-sound.h"
#include "ond-test-window.h"
#include "ond-test.h"
#include "ui/common/ond-editor-shim.h"
#include "workspace/ond-settings.h"

#define MS OND_MILLISECOND

static const OndEvent *
get_note (OndEditor *editor, guint index)
{
  return ond_event_list_get (ond_editor_get_song (editor)->events[0][OND_LANE_NOTES], index);
}

static guint
count_notes (OndEditor *editor)
{
  return ond_song_count_events (ond_editor_get_song (editor), OND_LANE_NOTES);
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
  OndEditor *editor = ond_test_window_get_editor (window);

  choose_snap ("1/8");
  ond_test_keys ("z");
  g_assert_cmpuint (count_notes (editor), ==, 0);

  /* A note, a rest, and a chord an octave up. */
  ond_test_keys ("ctrl+shift+r z bracketright equal");
  ond_test_key_down ("x");
  ond_test_key_down ("b");
  ond_test_key_up ("x");
  ond_test_key_up ("b");

  g_assert_cmpuint (count_notes (editor), ==, 3);
  g_assert_cmpuint (get_note (editor, 0)->key, ==, 60);
  g_assert_cmpint (get_note (editor, 0)->duration, ==, 250 * MS);
  g_assert_cmpuint (get_note (editor, 1)->key, ==, 74);
  g_assert_cmpuint (get_note (editor, 2)->key, ==, 79);
  g_assert_cmpint (get_note (editor, 2)->time, ==, 500 * MS);
  g_assert_cmpint (ond_player_get_position (ond_editor_get_player (editor)), ==, 750 * MS);

  ond_test_keys ("ctrl+z");
  g_assert_cmpuint (count_notes (editor), ==, 1);

  ond_test_window_close (window);
}

static void
note_position_cb (OndEditor *editor, guint key, guint velocity, OndTime *position)
{
  *position = ond_player_get_position (ond_editor_get_player (editor));
}

static void
test_live (void)
{
  g_autoptr (OndSong) song = ond_template_song (OND_REVISION_1);
  g_autoptr (GSettings) settings = ond_settings_new (NULL);
  GtkWindow *window;
  OndEditor *editor;
  OndPlayer *player;
  OndTime pressed_at = 0;

  ond_song_set_tempo_ms (song, 200);
  song->end = 200 * MS;
  ond_test_add_note (song, 0, 0, 48, 100, 100);
  window = ond_test_window_new_for_song (song);
  editor = ond_test_window_get_editor (window);
  player = ond_editor_get_player (editor);
  g_signal_connect (editor, "key-pressed", G_CALLBACK (note_position_cb), &pressed_at);
  choose_snap ("1/4");

  /* The take runs on past the song's end. */
  ond_test_click ("win.recording");
  ond_test_wait_until (ond_player_get_position (player) > 300 * MS);
  ond_test_key_down ("q");
  ond_test_wait_until (ond_player_get_position (player) > pressed_at + 200 * MS);
  ond_editor_bend (editor, 4000);
  ond_test_key_up ("q");
  g_assert_cmpuint (get_note (editor, 1)->key, ==, 72);
  g_assert_cmpint (get_note (editor, 1)->time, <=, pressed_at);
  g_assert_cmpint (get_note (editor, 1)->time, >, 300 * MS);
  g_assert_cmpint (get_note (editor, 1)->duration, >, 100 * MS);

  g_settings_set_boolean (settings, "quantize-recording", TRUE);
  ond_test_wait_until (ond_player_get_position (player) > pressed_at + 400 * MS);
  ond_test_keys ("w space");
  g_assert_cmpuint (get_note (editor, 2)->key, ==, 74);
  g_assert_cmpint (get_note (editor, 2)->time % (200 * MS), ==, 0);
  g_assert_cmpuint (ond_song_count_events (ond_editor_get_song (editor), OND_LANE_WHEEL), ==, 2);
  g_assert_cmpint (ond_editor_get_song (editor)->end, >=, ond_event_get_end (get_note (editor, 2)));

  g_assert_cmpstr (ond_document_get_undo_label (ond_editor_get_document (editor)), ==, "Record");
  ond_test_keys ("ctrl+z");
  g_assert_true (ond_song_equal (ond_editor_get_song (editor), song));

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
  OndEditor *editor;
  OndPlayer *player;

  ond_song_set_tempo_ms (song, 200);
  window = ond_test_window_new_for_song (song);
  editor = ond_test_window_get_editor (window);
  player = ond_editor_get_player (editor);
  g_settings_set_boolean (settings, "quantize-recording", TRUE);
  choose_snap ("Bar");
  ond_editor_set_cycle (editor, 800 * MS, 1600 * MS);
  ond_editor_seek (editor, 800 * MS);
  ond_test_wait_for_device (player);

  recording = ond_test_recording_start ();
  ond_test_keys ("ctrl+r");
  ond_test_recording_wait (recording, 1.1);
  sound = ond_test_recording_finish (recording);
  clicks = ond_test_find_onsets (sound, 0.02);
  g_assert_cmpuint (clicks->len, ==, 4);

  for (guint take = 0; take < 2; take++) {
    ond_test_wait_until (ond_player_get_position (player) > 1250 * MS);
    ond_editor_press_key (editor, 60, 50 + take);
    ond_editor_release_key (editor, 60);
  }

  ond_test_keys ("space");
  g_assert_cmpuint (count_notes (editor), ==, 1);
  g_assert_cmpint (get_note (editor, 0)->time, ==, 800 * MS);
  g_assert_cmpuint (get_note (editor, 0)->velocity, ==, 51);

  ond_test_window_close (window);
}

static void
test_tempo (void)
{
  g_autoptr (OndSong) song = ond_template_song (OND_REVISION_1);
  g_autofree char *path = ond_test_dup_scratch_path ("tempo.eau");
  g_autoptr (OndSong) saved = NULL;
  GtkWindow *window;
  OndEditor *editor;
  OndTime start;
  OndTime end;

  ond_test_add_note (song, 0, 4000, 60, 100, 500);
  window = ond_test_window_new_for_song (song);
  editor = ond_test_window_get_editor (window);

  ond_editor_set_cycle (editor, 2000 * MS, 4000 * MS);
  ond_test_click ("win.edit-tempo");
  ond_test_wait_until (ond_test_find (NULL, "Apply"));
  ond_test_type ("60");
  ond_test_keys ("Return");
  ond_test_click ("Follow");
  g_assert_cmpint (get_note (editor, 0)->time, ==, 8000 * MS);
  g_assert_cmpuint (ond_editor_get_song (editor)->tempo_ms, ==, 1000);
  g_assert_true (ond_editor_get_cycle (editor, &start, &end));
  g_assert_cmpint (start, ==, 4000 * MS);
  g_assert_cmpint (end, ==, 8000 * MS);

  gtk_widget_activate_action (GTK_WIDGET (window), "win.edit-tempo-at", "d", 4.0);
  ond_test_wait_until (ond_test_find (NULL, "Apply"));
  ond_test_type ("130\t3");
  ond_test_click ("Apply");
  ond_test_click ("Keep Times");
  g_assert_cmpint (get_note (editor, 0)->time, ==, 8000 * MS);

  ond_test_window_save_as (window, path);
  saved = ond_test_load_song (path);
  g_assert_cmpuint (saved->tempo_ms, ==, 1000);
  g_assert_cmpfloat (ond_grid_get_tempo_at (saved->grid, 4)->beat_length, ==, 60e6 / 130);
  g_assert_cmpuint (ond_grid_get_bar (saved->grid, 0).numerator, ==, 4);
  g_assert_cmpuint (ond_grid_get_bar (saved->grid, 1).numerator, ==, 3);

  ond_test_window_close (window);
}

int
main (int argc, char **argv)
{
  ond_test_window_init (&argc, &argv);

  g_test_add_func ("/recording/step-entry", test_step_entry);
  g_test_add_func ("/recording/live", test_live);
  g_test_add_func ("/recording/count-in-and-cycle", test_count_in_and_cycle);
  g_test_add_func ("/recording/tempo", test_tempo);

  return g_test_run ();
}
