/* The piano roll in the real window, with a real pointer and keys. A beat is 500 ms. */

#include "convert/bank/ond-bank.h"
#include "edit/notes/ond-wheel.h"
#include "ond-test-device.h"
#include "ond-test-notes.h"
#include "ond-test-recording.h"
#include "ond-test-sound.h"
#include "ond-test-window.h"
#include "ond-test.h"
#include "ui/views/piano-roll/ond-roll-draw.h"
#include "ui/views/piano-roll/ond-roll-page.h"

enum {
  KICK = 36,
  SNARE = 38,
  HAT = 42,
  MARKER_Y = 9,
  SCALE_Y = 30,
};

static OndRollPage *
get_page (GtkWindow *window)
{
  return ond_test_find_type (window, OND_TYPE_ROLL_PAGE);
}

static OndRollState *
get_state (GtkWindow *window)
{
  return ond_roll_get_state (ond_roll_page_get_roll (get_page (window)));
}

static const OndSong *
get_song (GtkWindow *window)
{
  return ond_editor_get_song (ond_test_window_get_editor (window));
}

static const char *
get_undo_label (GtkWindow *window)
{
  return ond_document_get_undo_label (
    ond_editor_get_document (ond_test_window_get_editor (window)));
}

static GtkWindow *
open_events (const char *events)
{
  g_autoptr (OndSong) song = ond_test_song_of (events);

  return ond_test_window_new_for_song (song);
}

static void
point_at (GtkWindow *window, gint64 ms, guint8 key)
{
  double x;
  double y;
  GtkWidget *canvas = ond_roll_page_locate (get_page (window), ms * OND_MILLISECOND, key, &x, &y);

  ond_test_move (canvas, x, y);
}

static void
click_at (GtkWindow *window, gint64 ms, guint8 key, guint button, guint n_clicks)
{
  double x;
  double y;
  GtkWidget *canvas = ond_roll_page_locate (get_page (window), ms * OND_MILLISECOND, key, &x, &y);

  ond_test_click_at (canvas, x, y, button, n_clicks);
}

static void
drag (GtkWindow *window, gint64 from_ms, gint64 to_ms, guint8 key)
{
  point_at (window, from_ms, key);
  ond_test_press (GDK_BUTTON_PRIMARY);
  point_at (window, to_ms, key);
  ond_test_release (GDK_BUTTON_PRIMARY);
}

static double
get_x (GtkWindow *window, gint64 ms)
{
  return ond_roll_viewport_time_to_x (&get_state (window)->view, ms * OND_MILLISECOND);
}

static void
drag_in_lane (GtkWindow *window, gint64 from_ms, double from, gint64 to_ms, double to)
{
  GtkWidget *lane = ond_test_find_type (window, OND_TYPE_ROLL_LANE);
  const OndLane kind = get_state (window)->options.lane;

  ond_test_move (lane, get_x (window, from_ms),
                 ond_lane_value_to_y (kind, gtk_widget_get_height (lane), from));
  ond_test_press (GDK_BUTTON_PRIMARY);
  ond_test_move (lane, get_x (window, to_ms),
                 ond_lane_value_to_y (kind, gtk_widget_get_height (lane), to));
  ond_test_release (GDK_BUTTON_PRIMARY);
}

static void
seek (GtkWindow *window, gint64 ms)
{
  ond_test_click_at (ond_test_find_type (window, OND_TYPE_ROLL_RULER), get_x (window, ms) + 1,
                     SCALE_Y, GDK_BUTTON_PRIMARY, 1);
}

/* Four bars, played a little out of time and then quantized, and a copy of them. */
static void
write_melody (GtkWindow *window)
{
  drag (window, 0, 900, 72);
  ond_test_key_down ("Alt_L");
  click_at (window, 2020, 76, GDK_BUTTON_PRIMARY, 1);
  click_at (window, 3960, 74, GDK_BUTTON_PRIMARY, 1);
  click_at (window, 6010, 67, GDK_BUTTON_PRIMARY, 1);
  ond_test_key_up ("Alt_L");
  g_assert_cmpint (get_state (window)->selected.start, >, 6010 * OND_MILLISECOND);

  ond_test_keys ("ctrl+a");
  ond_test_click ("Tools");
  ond_test_click ("Quantize…");
  ond_test_click ("Apply");
  g_assert_cmpstr (get_undo_label (window), ==, "Quantize");

  ond_test_keys ("ctrl+c");
  seek (window, 8000);
  ond_test_keys ("ctrl+v");
  ond_test_wait_until (g_str_equal (get_undo_label (window), "Paste"));
  ond_test_keys ("Up Up Escape ctrl+0");

  ond_test_click ("Wheel");
  drag_in_lane (window, 6500, -4096, 6500, -4096);
  drag_in_lane (window, 7000, 0, 7000, 0);
  ond_test_click ("Velocity");
}

static void
write_bass (GtkWindow *window)
{
  ond_test_click ("Add a Plain Channel");
  drag (window, 0, 1400, 48);
  click_at (window, 2000, 43, GDK_BUTTON_PRIMARY, 1);
  ond_test_keys ("ctrl+a ctrl+d ctrl+d ctrl+d Escape");
  drag_in_lane (window, 2000, 100, 2000, OND_MAX_VELOCITY);
  drag_in_lane (window, 11500, 0, 14500, 0);
}

static void
write_drums (GtkWindow *window)
{
  const char *kit = ond_song_get_channel (ond_bank_get_builtin (), OND_BANK_KIT)->name;

  ond_test_click ("Add Channel");
  ond_test_wait_until (ond_test_get_top_window () != window);
  ond_test_type (kit);
  ond_test_click (kit);
  ond_test_click ("Add");
  ond_test_wait_until (ond_test_get_top_window () == window);
  g_assert_true (get_state (window)->is_folded);

  ond_test_click ("Snap");
  ond_test_click ("1/4");
  click_at (window, 0, KICK, GDK_BUTTON_PRIMARY, 1);
  click_at (window, 1000, SNARE, GDK_BUTTON_PRIMARY, 1);
  ond_test_keys ("F4");
  drag (window, 0, 1700, HAT);
  ond_test_keys ("ctrl+a ctrl+d ctrl+a ctrl+d ctrl+a ctrl+d");
}

static void
test_eight_bars (void)
{
  GtkWindow *window = ond_test_window_new (NULL);
  g_autofree char *path = ond_test_dup_scratch_path ("eight-bars.eau");
  g_autoptr (GString) drums = g_string_new (NULL);
  g_autoptr (OndSong) saved = NULL;

  g_assert_nonnull (ond_test_find (window, "Click to Draw a Note"));
  write_melody (window);
  write_bass (window);
  write_drums (window);
  ond_test_drag (ond_test_find_type (window, OND_TYPE_ROLL_RULER), 8, MARKER_Y,
                 get_x (window, 4000) + 8, MARKER_Y);
  ond_test_window_save_as (window, path);
  ond_test_window_close (window);

  for (guint ms = 0; ms < 16000; ms += 2000)
    g_string_append_printf (
      drums, "%u:36:500:127 %u:42:500:127 %u:42:500:127 %u:38:500:127 %u:42:500:127 %u:42:500:127 ",
      ms, ms, ms + 500, ms + 1000, ms + 1000, ms + 1500);

  saved = ond_test_load_song (path);
  ond_assert_events (saved, 0,
                     "0:72:1000 2000:76:1000 4000:74:1000 6000:67:1000 "
                     "8000:74:1000 10000:78:1000 12000:76:1000 14000:69:1000 6500~-4096 7000~0");
  ond_assert_events (saved, 1,
                     "0:48:1500 2000:43:1500:127 4000:48:1500 6000:43:1500 "
                     "8000:48:1500 10000:43:1500 12000:48:1500:0 14000:43:1500:0");
  ond_assert_events (saved, 9, g_strchomp (drums->str));
  g_assert_cmpuint (ond_song_count_events (saved, OND_LANE_NOTES), ==, 64);
  g_assert_cmpuint (ond_song_count_events (saved, OND_LANE_WHEEL), ==, 2);
  g_assert_cmpint (saved->loop, ==, 4 * OND_SECOND);
  g_assert_cmpint (saved->end, ==, 16 * OND_SECOND);
}

static void
test_one_gesture_is_one_step (void)
{
  GtkWindow *window = open_events ("1000:60:1000");
  OndOpenDocument *open = ond_test_window_get_open (window);

  ond_player_set_looping (open->player, TRUE);
  ond_test_keys ("space");

  point_at (window, 1500, 60);
  ond_test_press (GDK_BUTTON_PRIMARY);
  point_at (window, 2500, 62);
  ond_assert_events (get_song (window), 0, "2000:62:1000");
  ond_test_keys ("Escape");
  point_at (window, 3000, 62);
  ond_test_release (GDK_BUTTON_PRIMARY);
  ond_assert_events (get_song (window), 0, "1000:60:1000");
  g_assert_null (get_undo_label (window));

  point_at (window, 1500, 60);
  ond_test_press (GDK_BUTTON_PRIMARY);
  point_at (window, 2500, 62);
  ond_test_keys ("Delete");
  point_at (window, 3000, 63);
  ond_test_release (GDK_BUTTON_PRIMARY);
  g_assert_cmpstr (get_undo_label (window), ==, "Move Notes");
  g_assert_cmpint (ond_selection_model_get_extent (open->selection).start, ==,
                   2500 * OND_MILLISECOND);
  g_assert_cmpint (ond_selection_model_get_extent (open->selection).end, ==,
                   3500 * OND_MILLISECOND);

  click_at (window, 3000, 63, GDK_BUTTON_PRIMARY, 2);
  ond_assert_events (get_song (window), 0, "");
  ond_test_keys ("ctrl+z ctrl+z");
  ond_assert_events (get_song (window), 0, "1000:60:1000");
  g_assert_null (get_undo_label (window));

  /* The second click of a double one does not delete what the first has drawn. */
  click_at (window, 120, 65, GDK_BUTTON_PRIMARY, 2);
  ond_assert_events (get_song (window), 0, "125:65:1000 1000:60:1000");

  /* A window may be closed in the middle of a drag. */
  ond_test_press (GDK_BUTTON_PRIMARY);
  point_at (window, 3000, 65);
  ond_test_window_close (window);
  window = open_events ("");
  ond_test_release (GDK_BUTTON_PRIMARY);
  ond_test_window_close (window);
}

static void
test_keyboard_and_forms (void)
{
  GtkWindow *window = open_events ("0:60:500 500:120:500");
  g_autofree char *title = NULL;

  ond_test_keys ("alt+Right Return");
  ond_test_type ("Eb3\t2\t");
  ond_assert_events (get_song (window), 0, "500:120:500 2000:51:500");
  ond_test_keys ("Escape");
  ond_assert_events (get_song (window), 0, "0:60:500 500:120:500");
  g_assert_null (get_undo_label (window));

  ond_test_keys ("Return");
  ond_test_type ("D4");
  ond_test_keys ("Return");
  g_assert_cmpstr (get_undo_label (window), ==, "Note Properties");

  /* There is no room for an octave, so nothing moves. */
  ond_test_keys ("ctrl+a shift+Up Right shift+Left ctrl+shift+Down Escape ctrl+Right Insert");
  g_assert_cmpstr (get_undo_label (window), ==, "Add Note");
  g_assert_cmpint (get_state (window)->selected.start, ==, 2 * OND_SECOND);
  ond_test_keys ("Delete");
  ond_assert_events (get_song (window), 0, "125:62:375:96 625:120:375:96");

  ond_test_click ("Add a Plain Channel");
  ond_test_keys ("F9");
  click_at (window, 300, 62, GDK_BUTTON_SECONDARY, 1);
  ond_test_click ("Send to Channel");
  title = ond_channel_dup_title (ond_song_get_channel (get_song (window), 1));
  ond_test_wait_until (ond_test_find (ond_test_find_type (window, GTK_TYPE_POPOVER), title));
  ond_test_click (title);
  ond_assert_events (get_song (window), 1, "125:62:375:96");

  /* A click outside cancels a form, also after one of its lists was open. */
  ond_test_keys ("ctrl+shift+u");
  ond_test_click ("1/16");
  ond_test_click ("1/2");
  ond_assert_events (get_song (window), 1, "0:62:375:96");
  click_at (window, 0, 60, GDK_BUTTON_PRIMARY, 1);
  ond_assert_events (get_song (window), 1, "125:62:375:96");

  /* The next test gets no input if this form keeps its grab. */
  ond_test_keys ("ctrl+shift+u");
  g_assert_nonnull (ond_test_find (NULL, "1 selected note"));
  ond_test_window_close (window);
}

static void
test_lanes_by_keyboard (void)
{
  GtkWindow *window = open_events ("0:60:500 500:62:500 250~0 750~0");
  GtkAccessible *lane = ond_test_find_type (window, OND_TYPE_ROLL_LANE);

  gtk_widget_grab_focus (GTK_WIDGET (lane));
  ond_test_keys ("Right Right Page_Down Up");
  gtk_test_accessible_assert_role (lane, GTK_ACCESSIBLE_ROLE_SLIDER);
  gtk_test_accessible_assert_property (lane, GTK_ACCESSIBLE_PROPERTY_VALUE_NOW, 91.0);
  gtk_test_accessible_assert_property (ond_test_find_type (window, OND_TYPE_ROLL_CANVAS),
                                       GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                       "1 note selected: D4 from 1.2.1 to 1.3.1, velocity 91");

  ond_test_keys ("F8 Right Page_Up ctrl+Right");
  gtk_test_accessible_assert_property (lane, GTK_ACCESSIBLE_PROPERTY_VALUE_TEXT,
                                       "+1.00 semitones at 1.1.4");
  ond_test_keys ("Right Delete");
  ond_assert_events (get_song (window), 0, "0:60:500 500:62:500:91 375~4096");
  ond_test_window_close (window);
}

static void
test_keys_reach_the_notes (void)
{
  g_autoptr (OndSong) song = ond_test_song_of ("0:60:500");
  GtkWindow *window;

  ond_test_add_events (song, 5, "0:40:500");
  window = ond_test_window_new_for_song (song);

  /* From the list of channels, and after a menu. */
  gtk_widget_grab_focus (ond_test_find_type (window, GTK_TYPE_LIST_BOX_ROW));
  ond_test_keys ("ctrl+a Up");
  ond_test_click ("Snap");
  ond_test_click ("1/4");
  ond_test_keys ("Right");

  point_at (window, 750, 61);
  ond_test_xdotool ("keydown Alt_L click 4 keyup Alt_L");
  ond_assert_events (get_song (window), 0, "500:61:500:104");

  ond_test_keys ("alt+Page_Down ctrl+a Delete F6");
  g_assert_cmpint (get_state (window)->options.tool, ==, OND_TOOL_SLICE);
  ond_assert_events (get_song (window), 5, "");
  ond_test_window_close (window);
}

static void
test_pastes_between_windows (void)
{
  GtkWindow *window = open_events ("500:60:250 750:64:250");

  ond_test_keys ("ctrl+a ctrl+x");
  ond_test_window_close (window);

  window = open_events ("");
  seek (window, 2000);
  ond_test_keys ("ctrl+v ctrl+v");
  ond_test_wait_until (ond_song_count_events (get_song (window), OND_LANE_NOTES) == 4);
  ond_assert_events (get_song (window), 0, "2000:60:250 2250:64:250 2500:60:250 2750:64:250");
  ond_test_window_close (window);
}

static void
test_view_follows_the_editor (void)
{
  g_autoptr (OndSong) song = ond_test_song_of ("0:60:500 90000:20:500");
  g_autoptr (OndChannel) kit =
    ond_channel_copy (ond_song_get_channel (ond_bank_get_builtin (), OND_BANK_KIT));
  GtkWindow *window;
  OndEditor *editor;
  double scale;

  ond_song_set_channel (song, kit);
  ond_test_add_events (song, 3, "0:60:500");
  window = ond_test_window_new_for_song (song);
  editor = ond_test_window_get_editor (window);

  ond_test_key_down ("Control_L");
  click_at (window, 3000, 60, 4, 3);
  ond_test_key_up ("Control_L");
  scale = get_state (window)->view.scale;
  g_assert_cmpfloat_with_epsilon (scale, 104 * 1.2 * 1.2 * 1.2, 0.1);
  g_assert_cmpfloat_with_epsilon (get_x (window, 3000), 3 * 104, 3);

  ond_editor_reveal (editor, &(OndPlace){ .channel = 0, .key = 20, .time = 90 * OND_SECOND });
  ond_assert_selected (get_song (window), 0, get_state (window)->selection, "90000:20:500");
  g_assert_cmpfloat (get_x (window, 90000), <, get_state (window)->view.width);

  ond_editor_set_channel (editor, 3);
  g_assert_nonnull (ond_test_find (window, "This Channel Has No Instrument"));
  ond_editor_set_channel (editor, OND_BANK_KIT);
  g_assert_nonnull (ond_test_find (window, "This Channel Cannot Hold Notes"));
  click_at (window, 90000, KICK, GDK_BUTTON_PRIMARY, 1);
  ond_test_keys ("ctrl+a Insert");
  g_assert_null (get_undo_label (window));

  ond_editor_open_drum (editor, KICK);
  ond_test_settle ();
  g_assert_true (get_state (window)->is_sound);
  g_assert_cmpint (ond_timeline_get_snap (get_state (window)->timeline), ==, OND_SNAP_OFF);
  g_assert_cmpfloat (get_x (window, 0), ==, 0);
  g_assert_cmpfloat (get_state (window)->view.scale, >, 2 * scale);

  ond_test_keys ("alt+Up");
  g_assert_cmpint (ond_timeline_get_snap (get_state (window)->timeline), ==, OND_SNAP_16);
  g_assert_cmpfloat (get_state (window)->view.scale, ==, scale);
  ond_test_window_close (window);
}

static GtkWidget *
show_second_roll (GtkWindow *window, OndOpenDocument *open)
{
  GtkWidget *page = ond_roll_page_new (open->editor, open->selection, open->arrangement,
                                       open->timeline, open->mixer, open->input, open->recorder);

  gtk_window_set_child (window, page);
  gtk_window_present (window);
  ond_test_settle ();

  return page;
}

static void
assert_canvas_says (GtkWindow *window, const char *text)
{
  gtk_test_accessible_assert_property (ond_test_find_type (window, OND_TYPE_ROLL_CANVAS),
                                       GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, text);
}

/* The song is a sound, which opens with the snap off. A second roll must not turn it off again. */
static void
test_rolls_share_the_workspace (void)
{
  g_autoptr (OndSong) song = ond_test_song_of ("0:60:500 2000:62:500");
  GtkWindow *second = GTK_WINDOW (gtk_window_new ());
  GtkWindow *first;
  OndOpenDocument *open;
  GtkWidget *page;
  OndRoll *roll = NULL;

  song->end_follows_tail = TRUE;
  first = ond_test_window_new_for_song (song);
  open = ond_test_window_get_open (first);
  ond_test_keys ("alt+1");
  page = show_second_roll (second, open);
  g_assert_cmpint (ond_timeline_get_snap (open->timeline), ==, OND_SNAP_OFF);

  /* Both rolls follow a change that neither of them made. */
  ond_timeline_seek (open->timeline, 2250 * OND_MILLISECOND);
  ond_timeline_set_snap (open->timeline, OND_SNAP_2);
  ond_test_settle ();
  g_assert_nonnull (ond_test_find (first, "1/2"));
  g_assert_nonnull (ond_test_find (second, "1/2"));
  g_assert_cmpint (get_state (first)->drawn_playhead, ==, 2250 * OND_MILLISECOND);

  /* The first roll follows the second. */
  gtk_widget_activate_action (page, "roll.snap", "i", OND_SNAP_8);
  gtk_widget_activate_action (page, "roll.select-bar", NULL);
  gtk_widget_activate_action (page, "roll.cycle-selection", NULL);
  g_assert_nonnull (ond_test_find (first, "1/8"));
  assert_canvas_says (first, "1 note selected: D4 from 2.000 s to 2.500 s, velocity 100");

  /* Nothing is lost when a roll is destroyed and made again. */
  g_set_weak_pointer (&roll, ond_roll_page_get_roll (OND_ROLL_PAGE (page)));
  gtk_window_destroy (second);
  ond_test_wait_until (roll == NULL);
  second = GTK_WINDOW (gtk_window_new ());
  page = show_second_roll (second, open);
  g_assert_nonnull (ond_test_find (second, "1/8"));
  assert_canvas_says (second, "1 note selected: D4 from 2.000 s to 2.500 s, velocity 100");
  g_assert_cmpint (get_state (second)->drawn_playhead, ==, 2250 * OND_MILLISECOND);
  g_assert_cmpint (ond_timeline_get_cycle (open->timeline).start, ==, 2 * OND_SECOND);
  g_assert_cmpint (ond_timeline_get_cycle (open->timeline).end, ==, 4 * OND_SECOND);

  /* The copy lands a whole bar later only if the selected range has survived too. */
  gtk_widget_activate_action (page, "roll.duplicate", NULL);
  ond_assert_events (get_song (first), 0, "0:60:500 2000:62:500 4000:62:500");

  gtk_window_destroy (second);
  ond_test_window_close (first);
}

static void
test_form_is_heard_while_set (void)
{
  GtkWindow *window = open_events ("0:60:100 125:62:100");
  OndPlayer *player = ond_test_window_get_open (window)->player;

  ond_test_keys ("ctrl+shift+u Tab");
  ond_test_type ("75 ");
  g_assert_true (ond_player_get_playing (player));
  ond_assert_events (get_song (window), 0, "0:60:100 188:62:100");

  ond_test_click ("win.play");
  g_assert_false (ond_player_get_playing (player));
  ond_test_keys ("Return");
  g_assert_cmpstr (get_undo_label (window), ==, "Quantize");

  /* A click anywhere else cancels the form, and does nothing more. */
  ond_test_keys ("ctrl+z ctrl+shift+u");
  click_at (window, 1000, 60, GDK_BUTTON_PRIMARY, 1);
  g_assert_null (ond_test_find (window, "Apply"));
  ond_assert_events (get_song (window), 0, "0:60:100 125:62:100");
  ond_test_window_close (window);
}

static void
apply_tool (GtkWindow *window, const char *action, const char *typed)
{
  gtk_widget_activate_action (GTK_WIDGET (get_page (window)), action, NULL);
  ond_test_wait_until (ond_test_find (NULL, "Apply"));
  ond_test_type (typed);
  ond_test_keys ("Return");
}

static void
test_tools (void)
{
  GtkWindow *window = open_events ("0:60:100 0:64:100 250:62:100 500:60:100:50 750:62:100");
  const OndSong *straight = get_song (window);

  apply_tool (window, "roll.swing", "70");
  ond_assert_events (get_song (window), 0, "0:60:140 0:64:140 350:62:60 500:60:140:50 850:62:60");
  apply_tool (window, "roll.swing", "50");
  g_assert_true (ond_song_equal (get_song (window), straight));

  apply_tool (window, "roll.strum", "0.04");
  apply_tool (window, "roll.ramp-relative", "50\t50");
  ond_assert_events (get_song (window), 0,
                     "0:60:100:50 20:64:80:50 250:62:100:50 500:60:100:25 750:62:100:50");
  apply_tool (window, "roll.fade", "100");
  g_assert_cmpuint (ond_event_list_get (get_song (window)->events[0][OND_LANE_NOTES], 4)->velocity,
                    ==, 0);

  ond_test_keys ("ctrl+z ctrl+z ctrl+z");
  click_at (window, 780, 62, GDK_BUTTON_PRIMARY, 1);
  ond_test_keys ("ctrl+c Home ctrl+shift+v");
  ond_test_wait_until (g_str_equal (get_undo_label (window), "Paste"));
  ond_assert_events (get_song (window), 0, "0:62:100 250:62:100 500:60:100:50 750:62:100");

  ond_test_keys ("alt+Right");
  apply_tool (window, "roll.slide", "0.25");
  g_assert_cmpint (ond_wheel_get_bend (get_song (window), 0, 495 * OND_MILLISECOND), <, 0);
  g_assert_cmpint (ond_wheel_get_bend (get_song (window), 0, 500 * OND_MILLISECOND), ==, 0);
  ond_test_window_close (window);
}

static void
test_each_note_is_its_own_step (void)
{
  GtkWindow *window = open_events ("0:60:500 500:64:500");

  ond_test_keys ("alt+Right Up alt+Right Up");
  ond_assert_events (get_song (window), 0, "0:61:500 500:65:500");
  ond_test_keys ("ctrl+z");
  ond_assert_events (get_song (window), 0, "0:61:500 500:64:500");
  ond_test_window_close (window);
}

/* The kit's few rows need no scroll bar, and all the keys do. */
static void
test_folding (void)
{
  g_autoptr (OndSong) song =
    ond_test_load_song (g_test_get_filename (G_TEST_DIST, "data/demos/tide-pool.eaut", NULL));
  GtkWindow *window = ond_test_window_new_for_song (song);

  ond_editor_set_channel (ond_test_window_get_editor (window), 9);

  for (guint i = 0; i < 4; i++) {
    const OndRollViewport *view = &get_state (window)->view;

    ond_test_click ("Fold");
    g_assert_cmpint (view->n_rows * view->row_height > view->height, ==, i % 2 == 0);
  }

  ond_test_window_close (window);
}

static void
test_drawn_note_is_heard (void)
{
  GtkWindow *window = open_events ("");
  g_autoptr (OndSound) sound = NULL;
  OndTestRecording *recording;

  ond_test_wait_for_device (ond_test_window_get_open (window)->player);
  recording = ond_test_recording_start ();
  click_at (window, 0, 69, GDK_BUTTON_PRIMARY, 1);
  ond_test_recording_wait (recording, 0.25);
  sound = ond_test_recording_finish (recording);

  g_assert_cmpfloat_with_epsilon (ond_test_get_pitch (sound, 0.05, 0.2), 440, 3);
  ond_test_window_close (window);
}

static void
test_raster (void)
{
  g_autoptr (OndSong) song = ond_test_song_of ("0:60:1200 1000:61:0 1300:60:9000 1000:62:500");
  g_autoptr (OndSelection) late = ond_test_select (song, 1300, 1301);
  guint32 pixels[10] = { 0 };
  OndRollRaster raster = { 5, 2, OND_SECOND, 10, .pixels = pixels };

  for (gint key = 0; key < OND_N_KEYS; key++)
    raster.rows[key] = 61 - key;

  ond_roll_raster_paint (&raster, song, 0, NULL, 1);
  ond_roll_raster_paint (&raster, song, 0, late, 2);
  g_assert_cmpmem (pixels, sizeof pixels, ((guint32[]){ 1, 0, 0, 0, 0, 1, 1, 0, 2, 2 }),
                   sizeof pixels);
}

int
main (int argc, char **argv)
{
  ond_test_window_init (&argc, &argv);
  ond_test_use_stepped_clock ();

  g_test_add_func ("/roll-window/eight-bars", test_eight_bars);
  g_test_add_func ("/roll-window/one-gesture-is-one-step", test_one_gesture_is_one_step);
  g_test_add_func ("/roll-window/keyboard-and-forms", test_keyboard_and_forms);
  g_test_add_func ("/roll-window/lanes-by-keyboard", test_lanes_by_keyboard);
  g_test_add_func ("/roll-window/keys-reach-the-notes", test_keys_reach_the_notes);
  g_test_add_func ("/roll-window/pastes-between-windows", test_pastes_between_windows);
  g_test_add_func ("/roll-window/view-follows-the-editor", test_view_follows_the_editor);
  g_test_add_func ("/roll-window/rolls-share-the-workspace", test_rolls_share_the_workspace);
  g_test_add_func ("/roll-window/form-is-heard-while-set", test_form_is_heard_while_set);
  g_test_add_func ("/roll-window/each-note-is-its-own-step", test_each_note_is_its_own_step);
  g_test_add_func ("/roll-window/tools", test_tools);
  g_test_add_func ("/roll-window/folding", test_folding);
  g_test_add_func ("/roll-window/drawn-note-is-heard", test_drawn_note_is_heard);
  g_test_add_func ("/roll-window/raster", test_raster);

  return g_test_run ();
}
