/* The tracker, in the real window. */

#include "codecs/aaf/ond-aaf.h"
#include "ond-test-aaf-song.h"
#include "ond-test-device.h"
#include "ond-test-recording.h"
#include "ond-test-sound.h"
#include "ond-test-window.h"
#include "ond-test.h"
#include "ui/views/tracker/ond-tracker-grid.h"

typedef struct {
  GtkWindow *window;
  OndOpenDocument *open;
  OndTrackerGrid *grid;
  OndTracker *tracker;
} View;

/* Takes @aaf_song. */
static View
open_default_view (OndAafSong *aaf_song)
{
  g_autoptr (OndContent) content = ond_content_new_for_aaf_song (aaf_song);
  GtkWindow *window = ond_test_window_new (content);
  OndTrackerGrid *grid = ond_test_find_type (window, OND_TYPE_TRACKER_GRID);

  ond_aaf_song_unref (aaf_song);

  return (View){ window, ond_test_window_get_open (window), grid,
                 ond_tracker_grid_get_tracker (grid) };
}

/* Opens on fragments, where a row is an index. */
static View
open_view (OndAafSong *aaf_song)
{
  const View view = open_default_view (aaf_song);

  g_object_set (view.tracker, "arrangement", "fragments", "bpm", 120.0, NULL);
  ond_tracker_move (view.tracker, (OndTrackerPoint){ 0 }, FALSE);
  ond_test_settle ();

  return view;
}

#define assert_column(view, column, expected)                                                      \
  ond_assert_column (ond_editor_get_aaf_song ((view).open->editor), column, expected)

static graphene_point_t
locate (const View *view, guint column, guint row)
{
  const GdkRectangle box = ond_tracker_geometry_get_field (
    ond_tracker_grid_get_geometry (view->grid), (OndTrackerPoint){ column, row });

  return GRAPHENE_POINT_INIT ((float) box.x + 10, (float) box.y + 10);
}

static void
assert_note_sounds (const OndSound *sound, double from, double to, double hz, double amplitude)
{
  g_assert_cmpfloat_with_epsilon (ond_test_get_level_at (sound, from + 0.01, to - 0.01, hz),
                                  amplitude, amplitude / 10);
}

static void
test_type_a_tune (void)
{
  View view = open_view (ond_aaf_song_new (2));
  g_autofree char *path = ond_test_dup_scratch_path ("tune.aaf");
  g_autoptr (GBytes) expected = ond_test_parse_hex ("13 'AAF' 03  03 02 02"
                                                    "  0300 01    0000 e803"
                                                    "  b801 fa00  6e00 f401"
                                                    "  0000 fa00  0000 0000"
                                                    "  0200 80    0000 0000"
                                                    "  9302 fa00  0000 0000");
  g_autoptr (GBytes) bytes = NULL;
  g_autoptr (OndAafSong) saved = NULL;
  g_autoptr (OndSound) sound = NULL;
  g_autoptr (GArray) onsets = NULL;
  static const double starts[] = { 0, 0.5, 1 };

  g_assert_nonnull (ond_test_find (view.window, "Type a Tune"));
  ond_test_keys ("F6");
  ond_test_keys ("Down Return");
  ond_test_keys ("n 1 F7");
  ond_test_keys ("1 2 8 Return");
  ond_test_keys ("e Tab ctrl+Home bracketright bracketright 1 bracketleft minus minus n");

  g_assert_nonnull (ond_test_find (view.window, "46 bytes · Square, Sine, Volume"));
  g_assert_nonnull (
    ond_test_find (view.window, "Ondine’s player and one published player read it"));
  ond_test_window_save_as (view.window, path);
  bytes = ond_test_load_bytes (path);
  ond_assert_same_bytes (bytes, expected);

  saved = ond_aaf_read (bytes, NULL, NULL);
  sound = ond_test_render_aaf_song (saved);
  onsets = ond_test_find_onsets (sound, 0.005);
  g_assert_cmpuint (onsets->len, ==, G_N_ELEMENTS (starts));

  for (guint i = 0; i < G_N_ELEMENTS (starts); i++)
    g_assert_cmpfloat_with_epsilon (g_array_index (onsets, double, i), starts[i], 0.001);

  assert_note_sounds (sound, 0, 0.25, 440, 1);
  assert_note_sounds (sound, 0.5, 0.75, 659, 128.0 / 255);
  assert_note_sounds (sound, 1, 1.5, 110, 2 / G_PI);
  g_assert_cmpfloat_with_epsilon (ond_test_get_seconds (sound), 1.5, 0.02);

  /* Each entry is one step, with all that was done in its editor. */
  ond_test_keys ("ctrl+z ctrl+z ctrl+z ctrl+z");
  assert_column (view, 0, "wave sine, A4 250, rest 250");
  g_assert_cmpuint (ond_tracker_get_cursor (view.tracker).row, ==, 3);

  ond_test_window_close (view.window);
}

static void
test_write_on_the_grid (void)
{
  View view = open_default_view (ond_aaf_song_new (2));

  /* An eighth is two rows. Backspace takes back the last one. */
  ond_test_keys ("z z 1 x c BackSpace v");
  assert_column (view, 0, "C4 235, rest 15, C4 250, rest 250, D4 250, F4 250");
  g_assert_cmpuint (ond_tracker_get_time (view.tracker), ==, 1250);

  /* Typing over a tune steps from note to note, past the gap. */
  ond_test_keys ("ctrl+Home b n");
  assert_column (view, 0, "G4 235, rest 15, A4 250, rest 250, D4 250, F4 250");

  /* A triplet's rest ends between the lines, and the cursor gets a row there. */
  g_object_set (view.tracker, "beats", 1 / 3.0, NULL);
  ond_test_keys ("Tab 1 z ctrl+z");
  g_assert_cmpuint (ond_tracker_get_time (view.tracker), ==, 667);
  ond_test_keys ("x");
  assert_column (view, 1, "rest 667, D4 166");

  ond_test_click ("Tempo and Beat Grid");
  ond_test_type ("60");
  ond_test_keys ("Return Escape");
  ond_test_keys ("ctrl+Home Down");
  g_assert_cmpuint (ond_tracker_get_time (view.tracker), ==, 250);

  ond_test_window_close (view.window);
}

static void
test_as_published (void)
{
  View view = open_view (ond_test_aaf_song_new ("rest 0, wave sine, A4 3000", NULL));
  OndTestRecording *recording;
  g_autoptr (OndSound) sound = NULL;

  ond_test_wait_for_device (view.open->player);
  ond_test_click ("Tracker Menu");
  ond_test_click ("Listen as a Published Player");
  recording = ond_test_recording_start ();
  ond_test_keys ("Down Down n");
  ond_test_recording_wait (recording, 0.5);
  sound = ond_test_recording_finish (recording);

  /* Half the volume, at a sustain of 0.3. */
  assert_note_sounds (sound, 0.3, 0.45, 440, 0.15);
  ond_test_window_close (view.window);
}

static void
test_editing_keys (void)
{
  View view = open_view (ond_test_aaf_song_new ("C4, D4, E4", NULL));

  ond_test_keys ("Down Insert");
  assert_column (view, 0, "C4, rest 250, D4, E4");
  ond_test_keys ("BackSpace Down Delete");
  assert_column (view, 0, "rest 250, rest 100, E4");

  /* Typed numbers: applied by Enter or by moving on, and refused out of range. */
  ond_test_keys ("Right 4 5 9 BackSpace 0 Return Right 7 5 Up 9 9 Escape 9 9 9 9 9 Return");
  assert_column (view, 0, "rest 250, 450 Hz 100, E4 75");
  ond_test_wait_until (ond_test_find (view.window, "A duration is 0 to 65535 ms"));

  ond_test_keys ("Left Left End F2 z 1 BackSpace F2");
  assert_column (view, 0, "rest 250, 450 Hz 100, E4 75");

  /* A MIDI keyboard, a note value and an edit step. */
  ond_test_click ("Duration of New Cells ([ and ])");
  ond_test_click ("1/4 triplet");
  g_object_set (view.tracker, "step", 2, NULL);
  ond_live_input_press (view.open->input, 36, 100);
  ond_test_keys ("z");
  assert_column (view, 0, "rest 250, 450 Hz 100, E4 75, C2 333, rest 0, C4 333");

  ond_test_window_close (view.window);
}

static void
test_timeline (void)
{
  View view =
    open_view (ond_test_aaf_song_new ("C4, D4, E4, F4", "C3 400, rest 100, rest 100", NULL));

  /* The cursor stays on its cell, and typing cuts off the note that sounds there. */
  ond_test_keys ("Down Down F4 Tab b");
  assert_column (view, 1, "C3 200, G4 250");
  ond_test_keys ("Up Up F3");
  g_assert_cmpuint (ond_tracker_get_cursor (view.tracker).row, ==, 1);

  ond_editor_reveal (view.open->editor,
                     &(OndPlace){ .channel = 0, .key = -1, .time = 350 * OND_MILLISECOND });
  g_assert_cmpuint (ond_tracker_get_cell (view.tracker)->hz, ==, 349);

  ond_test_window_close (view.window);
}

static void
test_blocks (void)
{
  View view =
    open_view (ond_test_aaf_song_new ("volume 0, C4, D4, volume 200", "A3, B3, C4", NULL));
  const graphene_point_t from = locate (&view, 0, 1);
  const graphene_point_t to = locate (&view, 1, 2);
  OndTimeRange range;

  ond_test_drag (view.grid, from.x, from.y, to.x, to.y);
  range = ond_selection_model_get_extent (view.open->selection);
  g_assert_cmpint (range.end - range.start, ==, 300 * OND_MILLISECOND);

  ond_test_keys ("ctrl+shift+Up ctrl+Down ctrl+k");
  ond_test_wait_until (ond_test_find (NULL, "Scale Durations"));
  ond_test_keys ("5 0");
  ond_test_click ("Scale");
  assert_column (view, 0, "volume 0, B4 50, C#5 50, volume 200");
  assert_column (view, 1, "A3, A#4 50, B4 50");
  ond_test_window_close (view.window);

  view = open_view (ond_test_aaf_song_new ("volume 0, C4, D4, volume 200", "", NULL));
  ond_test_keys ("ctrl+a ctrl+g ctrl+x Escape Tab ctrl+v");
  ond_test_wait_until (ond_tracker_get_cell (view.tracker));
  assert_column (view, 0, "rest 0, rest, rest 0, rest, rest 0");
  assert_column (view, 1, "volume 0, C4, volume 100, D4, volume 200");

  gdk_clipboard_set_text (gtk_widget_get_clipboard (GTK_WIDGET (view.grid)), "G2\n<b>&");
  ond_test_keys ("ctrl+v");
  ond_test_wait_until (
    ond_test_find (view.window, "Could not paste: line 2: “<b>&” is not a cell: a note is "
                                "like “A4 440 Hz 250 ms”, with a name and a frequency that agree"));
  ond_test_window_close (view.window);
}

static void
test_channels (void)
{
  View view = open_view (ond_test_aaf_song_new ("C4", "D4", "E4", NULL));

  ond_test_click ("Mute (Alt+M)");
  ond_test_drag (view.grid, locate (&view, 0, 0).x, 12, locate (&view, 2, 0).x, 12);
  assert_column (view, 2, "C4");
  g_assert_true (ond_mixer_get_muted (view.open->mixer, 2));
  g_assert_false (ond_mixer_get_muted (view.open->mixer, 0));

  ond_test_keys ("alt+Left shift+Tab alt+Delete");
  ond_test_click ("Add Channel");
  ond_test_keys ("z alt+s");
  assert_column (view, 0, "C4");
  assert_column (view, 1, "E4");
  assert_column (view, 2, "C4 250");
  g_assert_false (ond_mixer_is_audible (view.open->mixer, 1));

  ond_test_keys ("ctrl+z ctrl+z ctrl+z ctrl+z ctrl+z");
  g_assert_false (ond_document_is_modified (view.open->document));
  assert_column (view, 1, "D4");

  ond_test_window_close (view.window);
}

/* Below the last cell the status line stays the same, so nothing else asks for a layout. */
static void
test_scrolling (void)
{
  View view = open_view (ond_aaf_song_new (40));
  const OndTrackerGeometry *geometry = ond_tracker_grid_get_geometry (view.grid);

  ond_test_keys ("Next Next ctrl+Right Tab Tab Tab Tab Tab Tab Tab");
  g_assert_cmpint (geometry->scroll_y, >, 0);
  g_assert_nonnull (ond_test_find (view.grid, "Channel 9"));
  g_assert_null (ond_test_find (view.grid, "Channel 1"));

  ond_timeline_seek (view.open->timeline, OND_SECOND);
  ond_test_keys ("Home");
  g_assert_cmpint (geometry->scroll_y, ==, 0);
  g_assert_cmpint (ond_player_get_position (view.open->player), ==, 0);

  ond_test_keys ("ctrl+Tab");
  g_assert_false (gtk_widget_is_focus (GTK_WIDGET (view.grid)));

  ond_test_window_close (view.window);
}

static void
test_menu_with_cursor_out_of_view (void)
{
  View view = open_view (ond_aaf_song_new (40));

  gtk_adjustment_set_value (gtk_scrollable_get_hadjustment (GTK_SCROLLABLE (view.grid)), 2000);
  ond_test_settle ();
  g_assert_cmpfloat (locate (&view, 0, 0).x, <, -1000);

  ond_test_keys ("Menu");
  g_assert_nonnull (ond_test_find_type (view.window, GTK_TYPE_POPOVER_MENU));
  ond_test_keys ("Escape");
  ond_test_window_close (view.window);
}

static void
test_cell_editors (void)
{
  View view = open_view (ond_test_aaf_song_new ("adsr 0 100 255 0, C4", NULL));
  const graphene_point_t cell = locate (&view, 0, 0);
  GtkWidget *plot;
  OndAdsr adsr;

  ond_test_click_at (view.grid, cell.x, cell.y, GDK_BUTTON_PRIMARY, 2);
  ond_test_wait_until ((plot = ond_test_find (NULL, "adsr-plot")));
  ond_test_drag (plot, 38, 10, 60, 55);
  ond_test_keys ("2 5 Return");
  adsr = ond_tracker_get_cell (view.tracker)->adsr;
  g_assert_cmpuint (adsr.attack_ms, ==, 25);
  g_assert_cmpuint (adsr.decay_ms, >, 200);
  g_assert_cmpuint (adsr.sustain, ==, 128);

  ond_test_keys ("ctrl+z Down Return");
  ond_test_type ("F#3");
  ond_test_keys ("Return");
  assert_column (view, 0, "adsr 0 100 255 0, F#3");

  ond_test_keys ("F8");
  ond_test_keys ("Escape");
  assert_column (view, 0, "adsr 0 100 255 0, F#3");

  ond_test_window_close (view.window);
}

static void
test_sound_and_following (void)
{
  g_autoptr (GString) cells = g_string_new ("wave sine");
  OndTestRecording *recording;
  g_autoptr (OndSound) sound = NULL;
  OndPlayer *player;
  View view;

  for (guint i = 0; i < 400; i++)
    g_string_append (cells, ", C3 300, rest 0, rest 0, rest 0");

  view = open_view (ond_test_aaf_song_new (cells->str, NULL));
  player = view.open->player;
  ond_test_wait_for_device (player);

  recording = ond_test_recording_start ();
  ond_test_keys ("Down n");
  ond_test_recording_wait (recording, 0.3);
  sound = ond_test_recording_finish (recording);
  g_assert_cmpfloat_with_epsilon (ond_test_get_pitch (sound, 0.02, 0.2), 440, 2);

  ond_test_keys ("Down Down Down F5");
  ond_test_wait_until (ond_tracker_grid_get_geometry (view.grid)->scroll_y > 0);
  ond_test_keys ("shift+space");
  ond_test_wait_until (!ond_player_get_playing (player));
  g_assert_cmpint (ond_time_to_ms (ond_player_get_position (player)), ==, 300);

  ond_test_window_close (view.window);
}

static void
test_open_as_song (void)
{
  View view = open_view (ond_test_aaf_song_new ("rest, C4", "E4", NULL));
  GtkApplication *application = gtk_window_get_application (view.window);
  const OndSong *song;
  GtkWindow *other;

  /* A window with no work in it would be used again. */
  ond_test_keys ("End z");
  ond_test_click ("Tracker Menu");
  ond_test_click ("Open as a Song");
  ond_test_wait_until (g_list_length (gtk_application_get_windows (application)) == 2);
  other = gtk_application_get_windows (application)->data;
  other = other != view.window ? other : gtk_application_get_windows (application)->next->data;
  song = ond_editor_get_song (ond_test_window_get_editor (other));

  g_assert_cmpuint (ond_song_count_events (song, OND_LANE_NOTES), ==, 3);
  g_assert_cmpint (ond_event_list_get (song->events[0][OND_LANE_NOTES], 0)->time, ==,
                   100 * OND_MILLISECOND);

  ond_test_window_close (other);
  ond_test_window_close (view.window);
}

int
main (int argc, char **argv)
{
  ond_test_window_init (&argc, &argv);
  ond_test_use_stepped_clock ();

  /* This comes first, as the arrangement is remembered. */
  g_test_add_func ("/tracker/write-on-the-grid", test_write_on_the_grid);
  g_test_add_func ("/tracker/as-published", test_as_published);
  g_test_add_func ("/tracker/type-a-tune", test_type_a_tune);
  g_test_add_func ("/tracker/editing-keys", test_editing_keys);
  g_test_add_func ("/tracker/timeline", test_timeline);
  g_test_add_func ("/tracker/blocks", test_blocks);
  g_test_add_func ("/tracker/channels", test_channels);
  g_test_add_func ("/tracker/scrolling", test_scrolling);
  g_test_add_func ("/tracker/menu-with-cursor-out-of-view", test_menu_with_cursor_out_of_view);
  g_test_add_func ("/tracker/cell-editors", test_cell_editors);
  g_test_add_func ("/tracker/sound-and-following", test_sound_and_following);
  g_test_add_func ("/tracker/open-as-song", test_open_as_song);

  return g_test_run ();
}
