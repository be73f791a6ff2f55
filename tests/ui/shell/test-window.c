/* The window's frame: its channels, its history and its files. */

#include "edit/ond-templates.h"
#include "ond-test-window.h"
#include "ond-test.h"
#include "ui/shell/ond-window.h"
#include "workspace/ond-settings.h"

#include <signal.h>

static OndDocument *
get_document (GtkWindow *window)
{
  return ond_test_window_get_open (window)->document;
}

static const OndSong *
get_song (GtkWindow *window)
{
  return ond_editor_get_song (ond_test_window_get_editor (window));
}

static void
test_channels (void)
{
  GtkWindow *window = ond_test_window_new (NULL);
  OndEditor *editor = ond_test_window_get_editor (window);
  g_autofree char *path = ond_test_dup_scratch_path ("channels.eau");
  g_autoptr (OndSong) saved = NULL;
  GtkWidget *trim;

  ond_test_click ("Add a Plain Channel");
  g_assert_cmpuint (get_song (window)->channels->len, ==, 2);
  g_assert_cmpuint (ond_editor_get_channel (editor), ==, 1);

  ond_test_click_at (ond_test_find (window, "Channel 0"), 10, 5, GDK_BUTTON_PRIMARY, 2);
  ond_test_type ("<b>R&D_1");
  ond_test_keys ("Return");
  g_assert_cmpuint (ond_editor_get_channel (editor), ==, 0);
  g_assert_nonnull (ond_test_find (window, "<b>R&D_1"));

  trim = ond_test_find (window, "Trim");
  ond_test_drag (trim, 10, 8, 50, 8);
  g_assert_cmpuint (ond_editor_get_header (editor)->trim, >, OND_DEFAULT_TRIM);
  ond_test_keys ("ctrl+z");
  g_assert_cmpuint (ond_editor_get_header (editor)->trim, ==, OND_DEFAULT_TRIM);

  ond_test_click ("Solo");
  g_assert_true (ond_mixer_is_audible (ond_test_window_get_open (window)->mixer, 0));
  g_assert_false (ond_mixer_is_audible (ond_test_window_get_open (window)->mixer, 1));

  /* The solo of a channel that is gone silences nothing. */
  ond_test_click ("Channel Menu");
  ond_test_click ("Remove");
  g_assert_null (ond_song_get_channel (get_song (window), 0));
  g_assert_cmpuint (ond_editor_get_channel (editor), ==, 1);
  g_assert_true (ond_mixer_is_audible (ond_test_window_get_open (window)->mixer, 1));

  ond_test_keys ("ctrl+z");
  ond_test_window_save_as (window, path);
  saved = ond_test_load_song (path);
  g_assert_cmpuint (saved->channels->len, ==, 2);
  g_assert_cmpstr (ond_song_get_channel (saved, 0)->name, ==, "<b>R&D_1");

  ond_test_window_close (window);
}

static void
test_closing_asks (void)
{
  g_autoptr (OndSong) song = ond_template_song (OND_REVISION_1);
  g_autofree char *path = ond_test_save_song (song, "closing.eau");
  g_autoptr (OndSong) saved = NULL;
  GtkWindow *window = ond_test_window_open (path);
  OndEditor *editor = ond_test_window_get_editor (window);

  g_object_add_weak_pointer (G_OBJECT (editor), (gpointer *) &editor);
  ond_test_click ("Add a Plain Channel");
  g_assert_cmpstr (gtk_window_get_title (window), ==, "• closing.eau – Ondine");

  ond_test_keys ("ctrl+w");
  ond_test_click ("Cancel");
  g_assert_true (ond_document_is_modified (get_document (window)));

  ond_test_keys ("ctrl+w");
  ond_test_click ("Save");
  ond_test_wait_until (!editor);
  saved = ond_test_load_song (path);
  g_assert_cmpuint (saved->channels->len, ==, 2);
}

static void
test_opening (void)
{
  g_autoptr (OndSong) song = ond_template_sound (OND_REVISION_2);
  g_autofree char *path = ond_test_save_song (song, "opening.eau");
  g_autofree char *damaged = ond_test_dup_scratch_path ("damaged");
  GtkWindow *window = ond_test_window_new (NULL);
  AdwMessageDialog *message;

  g_assert_true (g_file_set_contents (damaged, "\0EAU\0\0\0\x09\1", 9, NULL));
  ond_test_keys ("ctrl+o");
  ond_test_choose_file (damaged);
  ond_test_wait_until ((message = ond_test_find_type (NULL, ADW_TYPE_MESSAGE_DIALOG)));
  ond_assert_contains (adw_message_dialog_get_body (message), "damaged: at byte ");
  ond_test_click ("Close");

  /* A window with no work in it is used again. */
  ond_test_keys ("ctrl+o");
  ond_test_choose_file (path);
  ond_test_wait_until (ond_document_get_file (get_document (window)));
  g_assert_cmpint (get_song (window)->revision, ==, OND_REVISION_2);

  ond_test_window_close (window);
}

static void
test_changed_elsewhere (void)
{
  g_autoptr (OndSong) song = ond_template_song (OND_REVISION_1);
  g_autoptr (OndSong) other = ond_template_sound (OND_REVISION_1);
  g_autofree char *path = ond_test_save_song (song, "shared.eau");
  g_autoptr (OndSong) kept = NULL;
  GtkWindow *window = ond_test_window_open (path);

  ond_test_click ("Add a Plain Channel");
  g_free (ond_test_save_song (other, "shared.eau"));

  ond_test_keys ("ctrl+s");
  ond_test_wait_until (ond_test_find (NULL, "Replace “shared.eau”?"));
  ond_test_click ("Cancel");
  kept = ond_test_load_song (path);
  g_assert_cmpuint (ond_song_count_events (kept, OND_LANE_NOTES), ==, 1);

  ond_test_click ("Reload");
  ond_test_wait_until (ond_song_count_events (get_song (window), OND_LANE_NOTES) == 1);
  g_assert_false (ond_document_is_modified (get_document (window)));
  ond_test_keys ("ctrl+z");
  g_assert_cmpuint (get_song (window)->channels->len, ==, 2);

  ond_test_window_close (window);
}

static void
test_deleted_elsewhere (void)
{
  g_autoptr (OndSong) song = ond_template_song (OND_REVISION_1);
  g_autofree char *path = ond_test_save_song (song, "deleted.eau");
  GtkWindow *window = ond_test_window_open (path);

  g_assert_no_errno (remove (path));
  ond_test_wait_until (ond_document_is_modified (get_document (window)));
  ond_test_click ("Save");
  ond_test_wait_until (!ond_document_is_modified (get_document (window)));
  g_assert_true (g_file_test (path, G_FILE_TEST_EXISTS));

  ond_test_window_close (window);
}

static guint
count_drafts (void)
{
  g_autoptr (GPtrArray) paths = ond_test_list_files (g_get_user_state_dir (), "piece");

  return paths->len;
}

static void
send_to_program (const char *title, const char *keys)
{
  ond_test_xdotool ("search --sync --onlyvisible --name %s windowfocus --sync key --window 0 %s",
                    title, keys);
}

/* Starts the real program, enters a note in the song at @path and another in a new song, and ends
 * it as a logout does, before the second draft is due. */
static void
lose_two_songs (const char *path)
{
  const char *program = g_test_get_filename (G_TEST_BUILT, "src/ui/ondine", NULL);
  g_autoptr (GSubprocess) editor =
    g_subprocess_new (G_SUBPROCESS_FLAGS_NONE, NULL, program, path, NULL);

  send_to_program ("lost", "ctrl+shift+r z");
  ond_test_wait_until (count_drafts () == 1);
  send_to_program ("lost", "ctrl+n");
  send_to_program ("Untitled", "ctrl+shift+r x");
  ond_test_xdotool ("search --sync --name •.*Untitled");

  g_subprocess_send_signal (editor, SIGTERM);
  g_assert_true (g_subprocess_wait (editor, NULL, NULL));
  g_assert_cmpint (g_subprocess_get_term_sig (editor), ==, SIGTERM);
  g_assert_cmpuint (count_drafts (), ==, 2);
}

static void
test_recovery (void)
{
  g_autoptr (OndSong) song = ond_template_song (OND_REVISION_1);
  g_autofree char *path = ond_test_save_song (song, "lost.eau");
  g_autoptr (OndSong) on_disk = NULL;
  g_autoptr (GList) windows = NULL;
  GtkWindow *window;

  g_assert_no_errno (g_mkdir_with_parents (g_get_user_state_dir (), 0700));
  lose_two_songs (path);
  on_disk = ond_test_load_song (path);
  g_assert_cmpuint (ond_song_count_events (on_disk, OND_LANE_NOTES), ==, 0);

  window = ond_test_window_new (NULL);
  ond_window_offer_drafts (OND_WINDOW (window));
  ond_test_click ("Later");
  g_assert_false (ond_document_is_modified (get_document (window)));

  ond_window_offer_drafts (OND_WINDOW (window));
  ond_test_click ("Recover");
  windows = g_list_copy (gtk_application_get_windows (gtk_window_get_application (window)));
  g_assert_cmpuint (g_list_length (windows), ==, 2);
  g_assert_cmpuint (count_drafts (), ==, 2);

  for (GList *link = windows; link; link = link->next) {
    const OndEventList *notes = get_song (link->data)->events[0][OND_LANE_NOTES];

    g_assert_true (ond_document_is_modified (get_document (link->data)));
    g_assert_cmpuint (ond_event_list_get (notes, 0)->key, ==,
                      ond_document_get_file (get_document (link->data)) ? 60 : 62);
    gtk_window_close (link->data);
    ond_test_click ("Discard");
  }

  ond_test_wait_until (count_drafts () == 0);
}

static void
test_revision (void)
{
  GtkWindow *window = ond_test_window_new (NULL);

  ond_test_click ("EAU 1 song");
  ond_test_click ("Egg since November 2025 (EAU 2)");
  g_assert_cmpint (get_song (window)->revision, ==, OND_REVISION_2);
  g_assert_nonnull (ond_test_find (window, "EAU 2 song"));

  ond_test_click ("Add Channel");
  ond_test_click ("Search by name, category or mode");
  ond_test_type ("standard kit");
  ond_test_keys ("Return");
  g_assert_cmpint (
    ond_channel_get_drum (ond_song_get_channel (get_song (window), 9), 36)->song->revision, ==,
    OND_REVISION_2);

  ond_test_keys ("ctrl+z ctrl+z");
  g_assert_cmpint (get_song (window)->revision, ==, OND_REVISION_1);
  ond_test_window_close (window);

  window = ond_test_window_new (NULL);
  ond_test_click ("New");
  ond_test_click ("Egg since November 2025 (EAU 2)");
  ond_test_keys ("ctrl+shift+n");
  g_assert_cmpint (get_song (window)->revision, ==, OND_REVISION_2);
  g_assert_true (get_song (window)->end_follows_tail);
  g_assert_cmpint (ond_settings_get_revision (), ==, OND_REVISION_2);

  ond_settings_set_revision (OND_REVISION_1);
  ond_test_window_close (window);
}

static void
test_saving_keeps_comments (void)
{
  const char *text = "# Mine.\neau 2;\nchdr { chid 0; }\n";
  g_autofree char *path = ond_test_dup_scratch_path ("commented.eaut");
  g_autofree char *saved = NULL;
  GtkWindow *window;

  g_assert_true (g_file_set_contents (path, text, -1, NULL));
  window = ond_test_window_open (path);
  ond_test_click ("Add a Plain Channel");
  ond_test_keys ("ctrl+s");
  ond_test_wait_until (!ond_document_is_modified (get_document (window)));

  g_assert_true (g_file_get_contents (path, &saved, NULL, NULL));
  g_assert_true (g_str_has_prefix (saved, text));
  ond_assert_contains (saved, "chid 1;");

  ond_test_window_close (window);
}

int
main (int argc, char **argv)
{
  ond_test_window_init (&argc, &argv);

  g_test_add_func ("/window/channels", test_channels);
  g_test_add_func ("/window/closing-asks", test_closing_asks);
  g_test_add_func ("/window/opening", test_opening);
  g_test_add_func ("/window/changed-elsewhere", test_changed_elsewhere);
  g_test_add_func ("/window/deleted-elsewhere", test_deleted_elsewhere);
  g_test_add_func ("/window/recovery", test_recovery);
  g_test_add_func ("/window/revision", test_revision);
  g_test_add_func ("/window/saving-keeps-comments", test_saving_keeps_comments);

  return g_test_run ();
}
