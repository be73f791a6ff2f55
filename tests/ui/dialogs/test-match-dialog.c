/* Matching a recording through the real window. */

#include "edit/kits/ond-kit-drums.h"
#include "edit/library/ond-placement.h"
#include "edit/ond-templates.h"
#include "match/ond-signal.h"
#include "ond-test-device.h"
#include "ond-test-match.h"
#include "ond-test-recording.h"
#include "ond-test-window.h"
#include "ui/dialogs/match/ond-match-dialog.h"
#include "ui/dialogs/match/ond-match-row.h"
#include "ui/views/channels/ond-channel-row.h"
#include "ui/views/instrument/kit/ond-drum-pad.h"

#include <math.h>
#include <sndfile.h>
#include <string.h>

enum {
  KIT = 9,
  PAD = 38,
};

static OndSong *
new_song (OndRevision revision)
{
  OndSong *song = ond_template_song (revision);
  g_autoptr (OndChannel) bass = ond_template_channel (revision, 1);
  g_autoptr (OndChannel) kit = ond_channel_new (revision, KIT);
  g_autoptr (OndModule) mode = ond_module_new (revision, OND_ROLE_MODE, OND_KIND_DRUM);
  g_autoptr (OndDrum) drum = ond_kit_drum_new_plain (revision, PAD);

  ond_name_set (&bass->name, "Bass");
  bass->trim = 0x55;
  drum->pan = 0x20;
  ond_name_set (&drum->name, "Thump");
  ond_channel_set_mode (kit, mode);
  ond_channel_set_drum (kit, drum);
  ond_song_set_channel (song, bass);
  ond_song_set_channel (song, kit);

  return song;
}

/* A real drag, which starts at a label that stands in for a file manager. */
static void
drop_on (GtkWindow *window, const char *path, GtkWidget *target)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autofree char *uri = g_file_get_uri (file);
  g_autofree char *list = g_strconcat (uri, "\r\n", NULL);
  g_autoptr (GBytes) bytes = g_bytes_new (list, strlen (list));
  g_autoptr (GdkContentProvider) content =
    gdk_content_provider_new_for_bytes ("text/uri-list", bytes);
  g_autofree char *keys = g_strdup_printf (
    "Keys from C%d", ond_live_input_get_octave (ond_test_window_get_open (window)->input));
  GtkWidget *label = ond_test_find (window, keys);
  GtkDragSource *source = gtk_drag_source_new ();

  gtk_drag_source_set_content (source, content);
  gtk_widget_add_controller (label, GTK_EVENT_CONTROLLER (source));

  ond_test_move (label, 4, 4);
  ond_test_press (GDK_BUTTON_PRIMARY);

  /* A drag starts only after a moment. */
  for (guint i = 0; !gtk_drag_source_get_drag (source); i++)
    ond_test_move (label, 30 + i % 2, 4);

  for (guint i = 0; !gdk_drag_get_selected_action (gtk_drag_source_get_drag (source)) || i < 3; i++)
    ond_test_move (target, 10 + i % 2, 10);

  ond_test_release (GDK_BUTTON_PRIMARY);
  ond_test_wait_until (ond_test_find_type (NULL, OND_TYPE_MATCH_DIALOG));
}

static GtkListBox *
wait_for_matches (void)
{
  GtkWidget *row;

  ond_test_wait_until ((row = gtk_window_get_focus (ond_test_get_top_window ())) &&
                       OND_IS_MATCH_ROW (row) &&
                       gtk_list_box_row_is_selected (GTK_LIST_BOX_ROW (row)));
  ond_test_settle ();

  return GTK_LIST_BOX (gtk_widget_get_parent (row));
}

static void
close_by_clicking (const char *label)
{
  ond_test_click (label);
  ond_test_wait_until (!ond_test_find_type (NULL, OND_TYPE_MATCH_DIALOG));
}

/* Checks that the row's button plays its sound, judged by the energy that reaches the sound server.
 */
static void
assert_plays (OndMatchRow *row)
{
  const OndSound *sound = ond_match_row_get_sound (row);
  OndTestRecording *recording = ond_test_recording_start ();
  GtkWidget *button = ond_test_find_type (row, GTK_TYPE_BUTTON);
  g_autoptr (OndSound) heard = NULL;

  ond_test_click_at (button, 8, 8, GDK_BUTTON_PRIMARY, 1);
  ond_test_recording_wait (recording, (double) sound->n_frames / sound->rate);
  heard = ond_test_recording_finish (recording);

  g_assert_cmpfloat_with_epsilon (
    ond_signal_get_energy (heard->samples, 2 * heard->n_frames) / 2 / heard->rate /
      (ond_signal_get_energy (sound->samples, sound->n_frames) / sound->rate),
    1, 0.05);
}

static void
test_channel (void)
{
  g_autoptr (OndSong) song = new_song (OND_REVISION_1);
  g_autofree char *path = ond_test_save_beep ("<b>Beep & co.wav", 69.25);
  GtkWindow *window = ond_test_window_new_for_song (song);
  OndEditor *editor = ond_test_window_get_editor (window);
  OndPlayback *playback = ond_test_window_get_open (window)->playback;
  const OndChannel *channel;
  GtkListBox *matches;

  ond_test_wait_for_device (ond_test_window_get_open (window)->player);
  drop_on (window, path,
           gtk_widget_get_ancestor (ond_test_find (window, "Bass"), OND_TYPE_CHANNEL_ROW));
  matches = wait_for_matches ();
  g_assert_nonnull (ond_test_find (NULL, "A4 +25 cents (446.4 Hz)"));
  g_assert_nonnull (gtk_list_box_get_row_at_index (matches, 3));

  assert_plays (ond_test_find_type (ond_test_get_top_window (), OND_TYPE_MATCH_ROW));
  assert_plays (OND_MATCH_ROW (gtk_list_box_get_row_at_index (matches, 0)));
  g_assert_true (ond_song_equal (ond_editor_get_song (editor), song));
  g_assert_cmpstr (ond_song_get_channel (ond_playback_get_song (playback), 1)->name, ==,
                   "<b>Beep & co");

  close_by_clicking ("Use");
  channel = ond_song_get_channel (ond_editor_get_song (editor), 1);
  g_assert_cmpstr (channel->name, ==, "<b>Beep & co");
  g_assert_cmpuint (channel->trim, ==, ond_placement_match_trim (channel, song, 1));
  g_assert_true (ond_module_get_envelope (channel->mode, OND_PARAM_PITCH_ENVELOPE)->is_default);

  ond_test_keys ("ctrl+z");
  g_assert_true (ond_song_equal (ond_playback_get_song (playback), song));
  g_assert_true (ond_song_equal (ond_editor_get_song (editor), song));
  ond_test_window_close (window);
}

static void
test_pad (void)
{
  g_autoptr (OndSong) song = new_song (OND_REVISION_2);
  g_autoptr (OndSound) hit = ond_test_make_drum ();
  g_autofree char *path = ond_test_save_recording ("Snare.flac", SF_FORMAT_FLAC | SF_FORMAT_PCM_16,
                                                   hit->rate, 1, hit->samples, hit->n_frames);
  GtkWindow *window = ond_test_window_new_for_song (song);
  OndEditor *editor = ond_test_window_get_editor (window);
  g_autofree char *uri = g_filename_to_uri (path, NULL, NULL);
  const OndDrum *drum;

  ond_editor_set_channel (editor, KIT);
  ond_test_keys ("alt+2");
  ond_test_wait_until (ond_test_find (window, "Thump"));
  drop_on (window, path,
           gtk_widget_get_ancestor (ond_test_find (window, "Thump"), OND_TYPE_DRUM_PAD));
  wait_for_matches ();
  close_by_clicking ("Use");

  drum = ond_channel_get_drum (ond_editor_get_header (editor), PAD);
  g_assert_cmpstr (drum->name, ==, "Snare");
  g_assert_cmpuint (drum->pan, ==, 0x20);
  g_assert_cmpint (drum->song->revision, ==, OND_REVISION_2);
  g_assert_cmpuint (drum->song->channels->len, >, 1);

  ond_test_keys ("ctrl+z");
  g_assert_true (ond_song_equal (ond_editor_get_song (editor), song));

  /* A match that names no pad is for the selected one. */
  gtk_widget_activate_action (GTK_WIDGET (window), "win.match-uri", "(si)", uri, OND_MATCH_NO_PAD);
  ond_test_wait_until (ond_test_find_type (NULL, OND_TYPE_MATCH_DIALOG));
  g_assert_cmpstr (gtk_window_get_title (ond_test_get_top_window ()), ==,
                   "Match a Recording for “Thump”");
  close_by_clicking ("Cancel");
  ond_test_window_close (window);
}

/* A silent recording gives an error. Another file is then chosen, and its match is cancelled. */
static void
test_keyboard (void)
{
  const float silence[100] = { 0 };
  g_autoptr (OndSong) song = new_song (OND_REVISION_1);
  g_autofree char *beep = ond_test_save_beep ("beep.wav", 60);
  g_autofree char *path = ond_test_save_recording ("a&b.wav", SF_FORMAT_WAV | SF_FORMAT_PCM_16,
                                                   8000, 1, silence, G_N_ELEMENTS (silence));
  GtkWindow *window = ond_test_window_new_for_song (song);
  AdwStatusPage *page;

  ond_test_keys ("ctrl+shift+m");
  ond_test_choose_file (path);
  ond_test_wait_until (ond_test_find (NULL, "Could Not Match the Recording"));
  page = ond_test_find_type (ond_test_get_top_window (), ADW_TYPE_STATUS_PAGE);
  ond_assert_contains (adw_status_page_get_description (page),
                       "a&amp;b.wav: the recording is silent");

  ond_test_keys ("ctrl+o");
  ond_test_choose_file (beep);
  ond_test_wait_until (ond_test_find_type (NULL, OND_TYPE_MATCH_ROW));
  ond_test_keys ("alt+l Escape");
  ond_test_wait_until (!ond_test_find_type (NULL, OND_TYPE_MATCH_DIALOG));

  g_assert_true (ond_song_equal (ond_editor_get_song (ond_test_window_get_editor (window)), song));
  ond_test_window_close (window);
}

int
main (int argc, char **argv)
{
  ond_test_window_init (&argc, &argv);
  ond_test_use_stepped_clock ();

  g_test_add_func ("/match-dialog/channel", test_channel);
  g_test_add_func ("/match-dialog/pad", test_pad);
  g_test_add_func ("/match-dialog/keyboard", test_keyboard);

  return g_test_run ();
}
