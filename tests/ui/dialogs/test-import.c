/* Importing MIDI, and saving it again, through the real window. */

#include "convert/bank/ond-bank.h"
#include "edit/ond-templates.h"
#include "ond-test-device.h"
#include "ond-test-instrument.h"
#include "ond-test-midi.h"
#include "ond-test-recording.h"
#include "ond-test-sound.h"
#include "ond-test-window.h"
#include "ond-test.h"
#include "runtime/ond-file.h"
#include "ui/views/piano-roll/ond-roll-page.h"
#include "workspace/ond-settings.h"

#include <string.h>

#define TRIO                                                                                       \
  "0: ff 05 'la' | 0: ff 03 '<b>R&D'; 0: c0 10; 0: 90 3c 64; 500: 80 3c 40 |"                      \
  "0: ff 03 'Late'; 0: c1 48; 9000: 91 45 64; 14000: 81 45 40 | 0: 99 24 64; 100: 89 24 40"

static char *
save_bytes (GBytes *bytes, const char *name)
{
  char *path = ond_test_dup_scratch_path (name);
  g_autoptr (GFile) file = g_file_new_for_path (path);

  g_assert_true (ond_file_save_bytes (file, bytes, NULL));

  return path;
}

static void
start_import (const char *script)
{
  g_autoptr (GBytes) bytes = ond_test_make_midi (1, OND_TEST_MS_DIVISION, script);
  g_autofree char *path = save_bytes (bytes, "tune.mid");

  ond_test_keys ("ctrl+i");
  ond_test_choose_file (path);
  ond_test_wait_until (ond_test_find (NULL, "Import Into"));
  ond_test_settle ();
}

static void
click_widget (gpointer widget)
{
  ond_test_click_at (widget, gtk_widget_get_width (widget) / 2.0,
                     gtk_widget_get_height (widget) / 2.0, GDK_BUTTON_PRIMARY, 1);
}

static void
click_in_row (const char *title, GType type)
{
  click_widget (ond_test_find_type (ond_test_find (NULL, title), type));
}

/* Takes the second match. */
static void
pick_instrument (const char *title, const char *search)
{
  click_in_row (title, GTK_TYPE_MENU_BUTTON);
  ond_test_wait_until (ond_test_find_type (NULL, GTK_TYPE_POPOVER));
  ond_test_settle ();
  ond_test_type (search);
  ond_test_keys ("Down Down Return");
  ond_test_wait_until (!ond_test_find_type (NULL, GTK_TYPE_POPOVER));
}

static void
finish_import (void)
{
  ond_test_click ("import.accept");
  ond_test_wait_until (!ond_test_find (NULL, "import.accept"));
  ond_test_settle ();
}

static const OndSong *
get_song (GtkWindow *window)
{
  return ond_editor_get_song (ond_test_window_get_editor (window));
}

static void
test_new_song (void)
{
  GtkWindow *window = ond_test_window_new (NULL);
  g_autofree char *path = ond_test_dup_scratch_path ("saved.mid");
  g_autoptr (OndSong) saved = NULL;
  g_autoptr (GBytes) bytes = NULL;
  g_autofree char *messages = NULL;
  g_autoptr (OndChannel) guitar = ond_channel_ref (ond_bank_get_channel (OND_REVISION_2, 25));

  start_import (TRIO);
  g_assert_nonnull (ond_test_find (NULL, "1 note · MIDI channel 1 · Drawbar Organ"));
  click_in_row ("Late", GTK_TYPE_CHECK_BUTTON);
  pick_instrument ("<b>R&D", "guitar");
  ond_test_click ("Egg until October 2025");
  ond_test_click ("Egg since November 2025");

  ond_test_wait_until (ond_test_find (NULL, "2 of 3 selected · 2 notes · 0:14.0"));
  ond_test_click ("import.report");
  ond_test_wait_until (ond_test_find (NULL, "A note was left out with its channel"));
  ond_test_click ("Close");
  finish_import ();

  ond_assert_notes (get_song (window), "0: 60@0+500 | 9: 36@0+100");
  g_assert_cmpstr (gtk_window_get_title (window), ==, "• tune – Ondine");
  g_assert_cmpuint (ond_settings_get_revision (), ==, OND_REVISION_2);

  ond_test_window_save_as (window, path);
  saved = ond_test_load_song (path);
  g_assert_true (ond_song_equal (saved, get_song (window)));
  g_assert_cmpuint (saved->revision, ==, OND_REVISION_2);
  g_assert_true (ond_module_equal (ond_song_get_channel (saved, 0)->mode, guitar->mode));

  /* The lyric is still there. */
  bytes = ond_test_load_bytes (path);
  messages = ond_test_describe_midi (bytes);
  ond_assert_contains (messages, ": ff 05 ");

  ond_settings_set_revision (OND_REVISION_1);
  ond_test_window_close (window);
}

static OndSong *
make_song_with_room_for_two (void)
{
  OndSong *song = ond_template_song (OND_REVISION_1);

  ond_song_set_tempo_ms (song, 250);

  for (guint id = 1; id < OND_N_TRACKS - 2; id++) {
    g_autoptr (OndChannel) channel = ond_template_channel (OND_REVISION_1, id);

    ond_song_set_channel (song, channel);
  }

  return song;
}

static void
test_open_song (void)
{
  g_autoptr (OndSong) song = make_song_with_room_for_two ();
  g_autoptr (OndSong) bank = ond_song_new (OND_REVISION_1);
  g_autoptr (OndChannel) instrument = ond_template_channel (OND_REVISION_1, 16);
  g_autofree char *bank_path = NULL;
  GtkWindow *window = ond_test_window_new_for_song (song);

  ond_name_set (&instrument->name, "Mine");
  ond_song_set_channel (bank, instrument);
  bank_path = ond_test_save_song (bank, "mine.eau");

  start_import (TRIO);
  ond_test_click ("Choose Bank…");
  ond_test_choose_file (bank_path);
  ond_test_wait_until (ond_test_find (NULL, "Mine"));
  ond_test_click ("Current Song");
  ond_test_wait_until (ond_test_find (
    NULL, "The current song is 1 channel short. Leave some out, or import into a new song."));
  g_assert_false (gtk_widget_is_sensitive (ond_test_find (NULL, "import.accept")));

  ond_test_settle ();
  click_in_row ("<b>R&D", GTK_TYPE_CHECK_BUTTON);
  ond_test_wait_until (gtk_widget_is_sensitive (ond_test_find (NULL, "import.accept")));
  finish_import ();

  ond_assert_notes (get_song (window), "14: 69@4500+2500 | 15: 36@0+50");
  g_assert_true (
    ond_module_equal (ond_song_get_channel (get_song (window), 14)->mode, instrument->mode));
  g_assert_cmpuint (ond_editor_get_channel (ond_test_window_get_editor (window)), ==, 14);

  ond_test_keys ("ctrl+z");
  g_assert_true (ond_song_equal (get_song (window), song));
  ond_test_window_close (window);
}

static void
test_listening (void)
{
  GtkWindow *window = ond_test_window_new (NULL);
  OndEditor *editor = ond_test_window_get_editor (window);
  OndPlayer *player = ond_test_window_get_open (window)->player;
  OndTestRecording *recording;
  g_autoptr (OndSound) sound = NULL;

  ond_test_wait_for_device (player);
  ond_timeline_seek (ond_test_window_get_open (window)->timeline, OND_SECOND);
  start_import (TRIO);

  recording = ond_test_recording_start ();
  click_widget (ond_test_find (ond_test_find (NULL, "Late"), "Listen to This Channel"));
  ond_test_recording_wait (recording, 0.5);
  sound = ond_test_recording_finish (recording);
  g_assert_cmpfloat_with_epsilon (ond_test_get_pitch (sound, 0.2, 0.4), 440, 3);

  ond_test_keys ("Escape");
  ond_test_wait_until (!ond_test_find (NULL, "import.accept"));
  g_assert_false (ond_player_get_playing (player));
  ond_test_wait_until (ond_player_get_position (player) == OND_SECOND);
  g_assert_false (ond_document_is_modified (ond_editor_get_document (editor)));
  ond_test_window_close (window);
}

static void
test_from_welcome_page (void)
{
  GtkWindow *window = ond_test_window_new_welcome ();

  gtk_window_present (window);
  ond_test_wait_until (gtk_widget_get_width (GTK_WIDGET (window)) > 0);
  start_import (TRIO);
  g_assert_false (gtk_widget_is_sensitive (ond_test_find (NULL, "Current Song")));
  g_assert_null (ond_test_window_get_open (window));
  finish_import ();

  ond_assert_notes (get_song (window), "0: 60@0+500 | 1: 69@9000+5000 | 9: 36@0+100");
  ond_test_window_close (window);
}

static void
test_ambiguous_file (void)
{
  GtkWindow *window = ond_test_window_new (NULL);

  start_import ("0: ff 77 00 50 40 03 0000 0000; 0: 90 3c 64; 100: 80 3c 40");
  ond_test_click ("Egg until October 2025");
  ond_test_click ("Egg since November 2025");
  finish_import ();

  g_assert_cmpuint (ond_song_get_channel (get_song (window), 0)->mode->type->kind, ==,
                    OND_KIND_SUB);
  g_assert_cmpuint (ond_settings_get_revision (), ==, OND_REVISION_1);
  ond_test_window_close (window);
}

static void
test_library (void)
{
  GtkWindow *window = ond_test_window_new (NULL);

  start_import (TRIO);
  click_in_row ("Late", GTK_TYPE_MENU_BUTTON);
  ond_test_click ("row.browse");
  ond_test_wait_until (ond_test_find (NULL, "Instrument for “Late”"));
  ond_test_settle ();
  ond_test_type ("Recorder");
  ond_test_click ("Recorder");
  ond_test_click ("Use");
  ond_test_wait_until (ond_test_find (ond_test_find (NULL, "Late"), "Recorder"));
  finish_import ();

  g_assert_true (ond_module_equal (ond_song_get_channel (get_song (window), 1)->mode,
                                   ond_bank_get_instrument (74)->mode));
  ond_test_window_close (window);
}

static void
test_not_midi (void)
{
  GtkWindow *window = ond_test_window_new (NULL);
  g_autoptr (GBytes) bytes = ond_test_parse_hex ("'hello'");
  g_autofree char *path = save_bytes (bytes, "a&b.mid");
  AdwStatusPage *page;

  ond_test_keys ("ctrl+i");
  ond_test_choose_file (path);
  ond_test_wait_until (ond_test_find (NULL, "Could Not Import the File"));
  page = ond_test_find_type (ond_test_get_top_window (), ADW_TYPE_STATUS_PAGE);
  ond_assert_contains (adw_status_page_get_description (page),
                       "a&amp;b.mid: this is not a MIDI file");
  g_assert_false (gtk_widget_is_sensitive (ond_test_find (NULL, "import.accept")));
  ond_test_click ("Cancel");
  ond_test_window_close (window);
}

static void
save_in_place (GtkWindow *window)
{
  ond_test_keys ("ctrl+s");
  ond_test_wait_until (!ond_document_is_modified (ond_test_window_get_open (window)->document));
}

/* Moves the first note of channel 1, which must be FM, up a semitone, and widens its bends. */
static void
edit_egg_song (const char *path)
{
  g_autoptr (OndSong) expected = ond_test_load_song (path);
  g_autoptr (GArray) notes = ond_event_list_dup_array (expected->events[1][OND_LANE_NOTES]);
  g_autoptr (OndChannel) channel = ond_channel_copy (ond_song_get_channel (expected, 1));
  g_autoptr (OndModule) mode = ond_module_copy (channel->mode);
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (GBytes) bytes = NULL;
  g_autoptr (OndSong) saved = NULL;
  GtkWindow *window = ond_test_window_open (path);
  OndEvent *first = &g_array_index (notes, OndEvent, 0);
  GtkWidget *canvas;
  double x;
  double y;

  ond_editor_reveal (
    ond_test_window_get_editor (window),
    &(OndPlace){ .page = OND_PAGE_NOTES, .channel = 1, .key = first->key, .time = first->time });
  ond_test_settle ();
  canvas = ond_roll_page_locate (ond_test_find_type (window, OND_TYPE_ROLL_PAGE),
                                 first->time + first->duration / 2, first->key, &x, &y);
  ond_test_click_at (canvas, x, y, GDK_BUTTON_PRIMARY, 1);
  ond_test_keys ("Up");

  ond_test_instrument_show (window);
  gtk_widget_grab_focus (ond_test_instrument_find (window, OND_TEST_MODE, "Wheel Range"));
  ond_test_keys ("Return");
  ond_test_type ("700 cents");
  ond_test_keys ("Return");

  save_in_place (window);
  ond_test_window_close (window);

  first->key++;
  ond_song_set_events (expected, 1, OND_LANE_NOTES, notes);
  ond_module_set_number (mode, OND_PARAM_WHEEL_RANGE, 700);
  ond_channel_set_mode (channel, mode);
  ond_song_set_channel (expected, channel);

  bytes = ond_test_load_bytes (path);
  saved = ond_test_read_midi (bytes, NULL, report);
  g_assert_cmpuint (saved->revision, ==, OND_REVISION_2);
  g_assert_cmpuint (ond_report_get_length (report), ==, 0);
  g_assert_true (ond_song_equal (saved, expected));
}

/* As Egg's editor saves it: one track, a tick to the millisecond, and no message of ours. */
static void
test_own_egg_song (void)
{
  g_autoptr (GBytes) bytes = ond_test_make_midi (
    1, 461,
    "0: ff 51 0708c8;"
    "0: ff 77 01 50 40 02 0003 000190 0004 02020080"
    "         00 30 c0 01 0002 0064 0000"
    "         09 60 80 04 0020 24 80ff 80 001a 00'EAU' 01f4 00000008 0040800100000000 00000004 a0498c01 0000;"
    "0: ff 78 01 ff 04 'Lead' 09 24 04 'Kick';"
    "0: 99 24 64; 100: 89 24 40; 461: 91 3c 64; 700: e1 00 50; 923: 81 3c 40; 923: ff 07 'LOOP';"
    "923: 90 30 20; 1384: 91 43 64; 1800: 81 43 40; 1846: 80 30 40");
  g_autofree char *path = save_bytes (bytes, "1-ours.mid");

  edit_egg_song (path);
}

static void
test_real_egg_song (void)
{
  g_autofree char *original =
    ond_test_dup_shared_path ("corpus/egg-eau2/bellacopia/song/11-ladder_to_nowhere.mid");
  g_autoptr (GBytes) bytes = original ? ond_test_load_bytes (original) : NULL;
  g_autofree char *path = bytes ? save_bytes (bytes, "11-theirs.mid") : NULL;

  if (path)
    edit_egg_song (path);
}

static void
test_fidelity_and_names (void)
{
  GtkWindow *window = ond_test_window_new (NULL);

  start_import (
    "0: b0 0a 00; 0: 90 3c 64; 400: 80 3c 40; 500: b0 0a 7f; 500: 90 3e 64; 900: 80 3e 40");
  ond_test_click ("Smallest");
  pick_instrument ("Grand Piano", "guitar");
  ond_test_wait_until (!ond_test_find (ond_test_get_top_window (), "Grand Piano"));
  finish_import ();

  ond_assert_notes (get_song (window), "0: 60@0+400 62@500+400");
  g_assert_cmpstr (ond_song_get_channel (get_song (window), 0)->name, ==, "Steel Guitar");
  ond_test_window_close (window);
}

static void
test_saving_asks (void)
{
  g_autoptr (GBytes) bytes = ond_test_make_midi (1, OND_TEST_MS_DIVISION, TRIO);
  g_autofree char *path = save_bytes (bytes, "sung.mid");
  g_autofree char *new_path = ond_test_dup_scratch_path ("sung-edited.mid");
  g_autofree char *offered = NULL;
  g_autoptr (GBytes) after = NULL;
  GtkWindow *window = ond_test_window_open (path);
  GtkFileChooser *chooser;

  ond_test_keys ("ctrl+s");
  ond_test_wait_until (ond_test_find (NULL, "Replace “sung.mid”?"));
  g_assert_nonnull (
    ond_test_find (ond_test_get_top_window (),
                   "A program change or controller is not kept as a MIDI message (2 times)"));
  ond_test_click ("Save As…");

  ond_test_wait_until ((chooser = ond_test_find_type (NULL, GTK_TYPE_FILE_CHOOSER_DIALOG)));
  offered = gtk_file_chooser_get_current_name (chooser);
  g_assert_cmpstr (offered, ==, "sung-edited.mid");
  ond_test_choose_file (new_path);
  ond_test_wait_until (g_str_has_prefix (gtk_window_get_title (window), offered));

  after = ond_test_load_bytes (path);
  ond_assert_same_bytes (after, bytes);
  ond_test_window_close (window);
}

int
main (int argc, char **argv)
{
  ond_test_window_init (&argc, &argv);
  ond_test_use_stepped_clock ();

  g_test_add_func ("/import/new-song", test_new_song);
  g_test_add_func ("/import/fidelity-and-names", test_fidelity_and_names);
  g_test_add_func ("/import/open-song", test_open_song);
  g_test_add_func ("/import/listening", test_listening);
  g_test_add_func ("/import/from-welcome-page", test_from_welcome_page);
  g_test_add_func ("/import/ambiguous-file", test_ambiguous_file);
  g_test_add_func ("/import/library", test_library);
  g_test_add_func ("/import/not-midi", test_not_midi);
  g_test_add_func ("/import/own-egg-song", test_own_egg_song);
  g_test_add_func ("/import/real-egg-song", test_real_egg_song);
  g_test_add_func ("/import/saving-asks", test_saving_asks);

  return g_test_run ();
}
