/* Importing MIDI, and saving it again, through the real window. */

#include "ond-file.h"
#include "ond-settings.h"
#include "ond-templates.h"
#include "ond-test-midi.h"
#include "ond-test-recording.h"
#include "ond-test-sound.h"
#include "ond-test-window.h"
#include "ond-test.h"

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

static void
pick_instrument (const char *title, const char *search)
{
  click_in_row (title, GTK_TYPE_DROP_DOWN);
  ond_test_wait_until (ond_test_find_type (NULL, GTK_TYPE_SEARCH_ENTRY));
  ond_test_type (search);
  ond_test_wait_until (!ond_test_find (ond_test_find_type (NULL, GTK_TYPE_POPOVER), "Flute"));
  ond_test_settle ();
  click_widget (ond_test_find (ond_test_find_type (NULL, GTK_TYPE_POPOVER), search));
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

  start_import (TRIO);
  g_assert_nonnull (ond_test_find (NULL, "1 note · MIDI channel 1 · Drawbar Organ"));
  click_in_row ("Late", GTK_TYPE_CHECK_BUTTON);
  pick_instrument ("<b>R&D", "Brass");
  ond_test_click ("Egg until October 2025");
  ond_test_click ("Egg since November 2025");

  ond_test_wait_until (ond_test_find (NULL, "0 approximated · 4 dropped"));
  ond_test_click ("import.report");
  ond_test_wait_until (ond_test_find (NULL, "A lyric was dropped"));
  ond_test_click ("Close");
  finish_import ();

  ond_assert_notes (get_song (window), "0: 60@0+500 | 9: 36@0+100");
  g_assert_cmpstr (gtk_window_get_title (window), ==, "• tune – Ondine");
  g_assert_cmpuint (ond_settings_get_revision (), ==, OND_REVISION_2);

  ond_test_window_save_as (window, path);
  saved = ond_test_load_song (path);
  g_assert_true (ond_song_equal (saved, get_song (window)));
  g_assert_cmpuint (saved->revision, ==, OND_REVISION_2);
  g_assert_cmpuint (
    ond_module_get_number (ond_song_get_channel (saved, 0)->mode, OND_PARAM_FM_RANGE), >, 0);

  ond_settings_set_revision (OND_REVISION_1);
  ond_test_window_close (window);
}

static OndSong *
make_song_with_room_for_two (void)
{
  OndSong *song = ond_template_song (OND_REVISION_1);

  ond_song_set_tempo_ms (song, 250);

  for (guint8 id = 1; id < OND_N_TRACKS - 2; id++) {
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
  ond_test_click ("Open Song");
  ond_test_wait_until (ond_test_find (
    NULL, "The open song is 1 channel short. Leave some out, or import into a new song."));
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
  OndPlayer *player = ond_editor_get_player (editor);
  OndTestRecording *recording;
  g_autoptr (OndSound) sound = NULL;

  ond_test_wait_for_device (player);
  ond_editor_seek (editor, OND_SECOND);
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

int
main (int argc, char **argv)
{
  ond_test_window_init (&argc, &argv);

  g_test_add_func ("/import/new-song", test_new_song);
  g_test_add_func ("/import/open-song", test_open_song);
  g_test_add_func ("/import/listening", test_listening);
  g_test_add_func ("/import/ambiguous-file", test_ambiguous_file);
  g_test_add_func ("/import/not-midi", test_not_midi);

  return g_test_run ();
}
