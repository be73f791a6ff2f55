/* The welcome page, the browser and the channel list, in the real window. */

#include "convert/bank/ond-bank.h"
#include "edit/effects/ond-effects.h"
#include "edit/library/ond-user-bank.h"
#include "edit/ond-song-channels.h"
#include "edit/ond-templates.h"
#include "ond-test-device.h"
#include "ond-test-recording.h"
#include "ond-test-sound.h"
#include "ond-test-window.h"
#include "ui/common/ond-recent.h"
#include "ui/dialogs/library/ond-browser.h"
#include "ui/dialogs/library/ond-preset-row.h"
#include "ui/shell/ond-window.h"
#include "ui/views/channels/ond-channel-list.h"
#include "ui/views/welcome/ond-demos.h"
#include "ui/views/welcome/ond-welcome-page.h"

#include <glib/gstdio.h>

static const OndSong *
get_song (GtkWindow *window)
{
  return ond_editor_get_song (ond_test_window_get_editor (window));
}

static const OndChannel *
get_header (GtkWindow *window)
{
  return ond_editor_get_header (ond_test_window_get_editor (window));
}

static OndBrowser *
find_browser (void)
{
  return ond_test_find_type (NULL, OND_TYPE_BROWSER);
}

static void
open_browser (const char *button)
{
  ond_test_click (button);
  ond_test_wait_until (find_browser ());
  ond_test_move (find_browser (), 300, 20);
}

static GListModel *
get_list (void)
{
  GtkListView *view = ond_test_find_type (find_browser (), GTK_TYPE_LIST_VIEW);

  return view ? G_LIST_MODEL (gtk_list_view_get_model (view)) : NULL;
}

static guint
count_listed (void)
{
  return get_list () ? g_list_model_get_n_items (get_list ()) : 0;
}

static const OndPreset *
get_selected (void)
{
  return ond_preset_preview_get_preset (ond_browser_get_preview (find_browser ()));
}

static void
wait_for_dialog (void)
{
  ond_test_wait_until (ond_test_find_type (NULL, ADW_TYPE_MESSAGE_DIALOG));
  ond_test_move (ond_test_find_type (NULL, ADW_TYPE_MESSAGE_DIALOG), 30, 30);
}

static void
answer (const char *text)
{
  wait_for_dialog ();
  ond_test_type (text);
  ond_test_keys ("Return");
}

static GtkWindow *
welcome (void)
{
  GtkWindow *window = ond_test_window_new_welcome ();

  gtk_window_present (window);
  ond_test_wait_until (gtk_widget_get_width (GTK_WIDGET (window)) > 0);
  ond_test_move (window, 1, 1);

  return window;
}

static void
test_welcome (void)
{
  g_autoptr (OndSong) sound = ond_template_sound (OND_REVISION_2);
  g_autofree char *path = ond_test_save_song (sound, "<b>R&D_1.eau");
  g_autoptr (GFile) file = g_file_new_for_path (path);
  GtkWindow *window = welcome ();

  for (const OndDemo *demo = ond_demo_list (); demo->name; demo++)
    g_assert_nonnull (ond_test_find (window, demo->title));

  g_assert_false (g_action_group_get_action_enabled (G_ACTION_GROUP (window), "save"));
  ond_test_keys ("ctrl+n");
  g_assert_null (ond_test_find_type (window, OND_TYPE_WELCOME_PAGE));
  g_assert_true (g_action_group_get_action_enabled (G_ACTION_GROUP (window), "save"));
  g_assert_cmpuint (get_song (window)->channels->len, ==, 1);
  ond_test_window_close (window);

  window = welcome ();
  ond_test_click ("New AAF Song");
  g_assert_nonnull (ond_editor_get_aaf_song (ond_test_window_get_editor (window)));
  ond_test_window_close (window);

  window = welcome ();
  ond_test_click ("Tide Pool");
  g_assert_true (ond_player_get_playing (ond_test_window_get_open (window)->player));
  ond_test_window_close (window);

  window = welcome ();
  ond_recent_add (file);
  ond_test_click ("Remove from Recent Files");
  g_assert_null (ond_test_find (window, "<b>R&D_1.eau"));
  ond_recent_add (file);
  ond_test_click ("<b>R&D_1.eau");
  ond_test_wait_until (get_song (window)->revision == OND_REVISION_2);
  ond_test_window_close (window);
}

static void
test_find_and_add (void)
{
  GtkWindow *window = ond_test_window_new (NULL);
  OndTestRecording *recording;
  g_autoptr (OndSound) heard = NULL;

  ond_test_wait_for_device (ond_test_window_get_open (window)->player);
  open_browser ("Add Channel");
  ond_test_click ("Organs");
  g_assert_cmpuint (count_listed (), ==, OND_BANK_FAMILY_SIZE);

  ond_test_keys ("ctrl+f");
  ond_test_type ("SINE chip");
  g_assert_cmpuint (count_listed (), ==, 1);

  recording = ond_test_recording_start ();
  ond_test_keys ("Down");
  ond_test_recording_wait (recording, 0.3);
  heard = ond_test_recording_finish (recording);
  g_assert_cmpfloat_with_epsilon (ond_test_get_pitch (heard, 0.05, 0.25), 261.6, 5);

  ond_test_click ("Favorite (Ctrl+D)");
  ond_test_click ("Cancel");
  g_assert_false (ond_document_is_modified (ond_test_window_get_open (window)->document));

  open_browser ("Add Channel");
  ond_test_click ("Favorites");
  g_assert_cmpuint (count_listed (), ==, 1);
  ond_test_click_at (ond_test_find (NULL, "Chip Sine"), 5, 5, GDK_BUTTON_PRIMARY, 2);
  g_assert_null (find_browser ());
  g_assert_cmpuint (get_header (window)->id, ==, 1);
  g_assert_true (ond_module_equal (get_header (window)->mode,
                                   ond_bank_get_channel (OND_REVISION_2, 0xdd)->mode));

  ond_test_keys ("ctrl+z");
  g_assert_cmpuint (get_song (window)->channels->len, ==, 1);
  ond_test_window_close (window);
}

static void
test_in_the_song (void)
{
  g_autoptr (OndSong) song = ond_template_song (OND_REVISION_2);
  GtkWindow *window;
  OndPlayer *solo_player;

  ond_test_add_note (song, 0, 0, 60, 100, 500);
  song->end = 600 * OND_SECOND;
  window = ond_test_window_new_for_song (song);

  open_browser ("Change Instrument");
  solo_player = ond_preview_get_player (
    ond_preset_preview_get_solo (ond_browser_get_preview (find_browser ())));
  ond_test_click ("Play Song");
  ond_test_click ("Harpsichord");
  g_assert_true (ond_player_get_playing (ond_test_window_get_open (window)->player));
  g_assert_false (ond_player_get_playing (solo_player));
  g_assert_cmpstr (
    ond_song_get_channel (ond_playback_get_song (ond_test_window_get_open (window)->playback), 0)
      ->name,
    ==, "Harpsichord");
  g_assert_true (ond_song_equal (get_song (window), song));

  ond_test_key_down ("z");
  g_assert_true (ond_player_get_sounding (solo_player));
  ond_test_key_up ("z");

  g_object_add_weak_pointer (G_OBJECT (solo_player), (gpointer *) &solo_player);
  ond_test_keys ("Escape");
  ond_test_wait_until (!solo_player);
  g_assert_true (
    ond_song_equal (ond_playback_get_song (ond_test_window_get_open (window)->playback), song));

  ond_test_keys ("alt+2");
  open_browser ("Library");
  ond_test_type ("tuba");
  ond_test_keys ("Return");
  g_assert_cmpstr (get_header (window)->name, ==, "Tuba");
  g_assert_cmpint (get_header (window)->mode->type->revision, ==, OND_REVISION_2);

  /* The browser opens at the channel's instrument, and closes with its window. */
  open_browser ("Library");
  g_assert_cmpstr (get_selected ()->title, ==, "Tuba");
  ond_test_wait_until (ond_test_find (find_browser (), "Tuba"));
  ond_test_window_close (window);
  g_assert_null (find_browser ());
}

static void
test_my_bank (void)
{
  GtkWindow *window = ond_test_window_new (NULL);
  g_autoptr (OndPresetSource) bank = NULL;

  ond_test_click ("Channel Menu");
  ond_test_click ("Save to My Bank…");
  answer ("<i>Mine");
  ond_test_wait_until (ond_test_find (window, "Saved “<i>Mine” to My Bank"));

  open_browser ("Add Channel");
  ond_test_click ("My Bank");
  ond_test_wait_until (count_listed () == 1);
  ond_test_click_at (ond_test_find_type (NULL, OND_TYPE_PRESET_ROW), 60, 8, GDK_BUTTON_SECONDARY,
                     1);
  ond_test_click ("Rename…");
  answer ("Ours");
  ond_test_wait_until (g_str_equal (get_selected ()->title, "Ours"));
  g_assert_true (ond_module_equal (get_selected ()->channel->mode, get_header (window)->mode));

  /* Another window adds to the bank. */
  g_assert_true (ond_user_bank_add (ond_bank_get_instrument (OND_BANK_KIT), "Theirs", NULL, NULL));
  ond_test_wait_until (count_listed () == 2);

  ond_test_click ("More Actions");
  ond_test_click ("Remove…");
  ond_test_click ("Remove");
  ond_test_wait_until (count_listed () == 1);
  bank = ond_user_bank_load (NULL);

  for (guint i = 0; i < bank->presets->len; i++)
    g_assert_cmpstr (OND_PRESET (bank->presets->pdata[i])->title, !=, "Ours");

  ond_test_window_close (window);
}

static void
test_game_folder (void)
{
  g_autoptr (OndSong) coin = ond_effect_generate (OND_EFFECT_COIN, OND_REVISION_2, 1);
  g_autoptr (OndSong) blank = ond_template_song (OND_REVISION_1);
  g_autoptr (OndSong) song = ond_song_with_channel (blank, 0, ond_bank_get_instrument (0x90));
  g_autofree char *game = ond_test_dup_scratch_path ("quest");
  g_autofree char *notes = ond_test_dup_scratch_path ("notes.txt");
  GtkWindow *window = ond_test_window_new_for_song (song);
  const OndDrum *drum;

  g_assert_no_errno (g_mkdir (game, 0700));
  g_free (ond_test_save_song (coin, "quest/12-doubloon.eau"));
  g_assert_true (g_file_set_contents (notes, "Buy milk, and eggs.", -1, NULL));

  open_browser ("Add Channel");
  ond_test_keys ("ctrl+o");
  ond_test_choose_file (notes);
  wait_for_dialog ();
  ond_assert_contains (
    adw_message_dialog_get_body (ond_test_find_type (NULL, ADW_TYPE_MESSAGE_DIALOG)),
    "notes.txt: ");
  ond_test_click ("Close");
  g_assert_null (ond_test_find (NULL, "notes.txt"));

  ond_test_click ("Open Bank");
  ond_test_click ("Open a Game’s Folder…");
  ond_test_choose_file (game);
  ond_test_wait_until (count_listed () == 1);
  ond_test_click ("Cancel");

  /* The folder is still open for a pad. */
  ond_test_keys ("alt+2");
  ond_test_wait_until (ond_test_find (window, "kit.browse"));
  open_browser ("kit.browse");
  ond_test_click ("quest");
  ond_test_click ("doubloon");
  ond_test_click ("Use");
  drum = ond_channel_get_drums (get_header (window))->pdata[0];
  g_assert_cmpstr (drum->name, ==, "doubloon");
  g_assert_cmpint (drum->song->revision, ==, OND_REVISION_1);

  open_browser ("Add Channel");
  ond_test_click ("Close This Bank");
  g_assert_null (ond_test_find (NULL, "quest"));
  ond_test_window_close (window);
}

static void
test_editing_a_bank (void)
{
  g_autofree char *path = ond_test_save_song (ond_bank_get_builtin (), "bank.eaut");
  GtkWindow *window = ond_test_window_open (path);
  OndDocument *document = ond_test_window_get_open (window)->document;
  GtkWidget *list = ond_test_find_type (window, OND_TYPE_CHANNEL_LIST);
  g_autoptr (OndSong) saved = NULL;

  ond_test_click_at (ond_test_find_type (list, GTK_TYPE_SEARCH_ENTRY), 100, 8, GDK_BUTTON_PRIMARY,
                     1);
  ond_test_type ("searing");
  ond_test_keys ("Return");
  g_assert_cmpuint (get_header (window)->id, ==, 0xbd);

  ond_test_keys ("ctrl+d F2");
  ond_test_type ("Searing Too");
  ond_test_keys ("Return");
  g_assert_cmpuint (get_header (window)->id, ==, 0xc0);

  ond_test_click ("Channel Menu");
  ond_test_click ("Change Number…");
  answer ("40");
  g_assert_nonnull (ond_test_find (NULL, "“Violin” has this number."));
  ond_test_keys ("ctrl+a");
  answer ("255");
  ond_test_wait_until (get_header (window)->id == 255);

  /* The move passed through a channel that the search hid, and so ended the search. */
  g_assert_nonnull (ond_test_find (list, "Violin"));
  ond_test_keys ("alt+Page_Up alt+Page_Up alt+Page_Up");
  g_assert_cmpuint (get_header (window)->id, ==, 0xbd);
  ond_test_click_at (ond_test_find (list, "Searing Lead"), 5, 5, GDK_BUTTON_PRIMARY, 1);
  ond_test_keys ("Delete ctrl+s");
  ond_test_wait_until (!ond_document_is_modified (document));

  saved = ond_test_load_song (path);
  g_assert_cmpuint (saved->channels->len, ==, ond_bank_get_builtin ()->channels->len);
  g_assert_null (ond_song_get_channel (saved, 0xbd));
  g_assert_cmpstr (ond_song_get_channel (saved, 255)->name, ==, "Searing Too");
  g_assert_true (ond_module_equal (ond_song_get_channel (saved, 255)->mode,
                                   ond_bank_get_instrument (0xbd)->mode));
  ond_test_window_close (window);
}

static void
test_channel_keys (void)
{
  GtkWindow *window = ond_test_window_new (NULL);
  OndEditor *editor = ond_test_window_get_editor (window);

  ond_test_click ("Channel 0");
  ond_test_keys ("ctrl+d ctrl+d Up alt+m");
  g_assert_cmpuint (get_song (window)->channels->len, ==, 3);
  g_assert_false (ond_mixer_is_audible (ond_test_window_get_open (window)->mixer, 1));

  /* An unchanged name adds no undo step, and Delete in the entry does not remove the channel. */
  ond_test_keys ("F2 Delete Return");
  g_assert_cmpstr (ond_document_get_undo_label (ond_editor_get_document (editor)), ==,
                   "Duplicate Channel");

  /* The focus stays in the list, and a new channel does not inherit the mute. */
  ond_test_keys ("Delete ctrl+d");
  g_assert_cmpuint (ond_editor_get_channel (editor), ==, 1);
  g_assert_true (ond_mixer_is_audible (ond_test_window_get_open (window)->mixer, 1));

  ond_test_keys ("alt+Page_Down alt+s");
  g_assert_true (ond_mixer_get_soloed (ond_test_window_get_open (window)->mixer, 2));
  ond_test_window_close (window);
}

int
main (int argc, char **argv)
{
  ond_test_window_init (&argc, &argv);
  ond_test_use_stepped_clock ();

  g_test_add_func ("/welcome/page", test_welcome);
  g_test_add_func ("/browser/find-and-add", test_find_and_add);
  g_test_add_func ("/browser/in-the-song", test_in_the_song);
  g_test_add_func ("/browser/my-bank", test_my_bank);
  g_test_add_func ("/browser/game-folder", test_game_folder);
  g_test_add_func ("/channels/editing-a-bank", test_editing_a_bank);
  g_test_add_func ("/channels/keys", test_channel_keys);

  return g_test_run ();
}
