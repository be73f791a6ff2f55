/* Instant effects and Mutate in the real window. */

#include "edit/ond-templates.h"
#include "ond-test-device.h"
#include "ond-test-recording.h"
#include "ond-test-sound.h"
#include "ond-test-window.h"
#include "ond-test.h"

static void
count_cb (guint *count)
{
  ++*count;
}

static void
open_popover (void)
{
  ond_test_keys ("alt+2");
  ond_test_click ("Instant Effects and Mutate");
}

static void
test_in_a_sound (void)
{
  g_autoptr (OndSong) blank = ond_template_sound (OND_REVISION_2);
  g_autofree char *path = ond_test_dup_scratch_path ("laser.eau");
  GtkWindow *window = ond_test_window_new_for_song (blank);
  OndEditor *editor = ond_test_window_get_editor (window);
  OndPlayer *player = ond_test_window_get_open (window)->player;
  g_autoptr (OndSong) first = NULL;
  g_autoptr (OndSong) saved = NULL;
  g_autoptr (OndSound) sound = NULL;
  guint n_played = 0;

  ond_test_wait_for_device (player);
  g_signal_connect_swapped (player, "finished", G_CALLBACK (count_cb), &n_played);

  ond_test_click ("Laser");
  first = ond_song_ref (ond_editor_get_song (editor));
  ond_test_wait_until (n_played == 1);
  ond_test_click ("Laser");
  g_assert_false (ond_song_equal (ond_editor_get_song (editor), first));
  ond_test_click ("effects.mutate");
  g_signal_handlers_disconnect_by_data (player, &n_played);

  ond_test_keys ("ctrl+z ctrl+z");
  g_assert_true (ond_song_equal (ond_editor_get_song (editor), first));

  ond_test_window_save_as (window, path);
  saved = ond_test_load_song (path);
  sound = ond_test_render_song (saved);
  g_assert_cmpint (saved->revision, ==, OND_REVISION_2);
  g_assert_cmpfloat_with_epsilon (ond_test_get_peak (sound, 0, 5), 0.55, 0.1);

  ond_test_window_close (window);
}

static void
test_in_a_song (void)
{
  g_autoptr (OndSong) song = ond_template_song (OND_REVISION_1);
  GtkWindow *window;
  GtkWindow *other;
  OndEditor *editor;

  ond_test_add_note (song, 0, 7000, 60, 100, 500);
  window = ond_test_window_new_for_song (song);
  editor = ond_test_window_get_editor (window);
  g_assert_null (ond_test_find (window, "Coin"));
  open_popover ();

  ond_test_click ("effects.mutate");
  ond_test_keys ("ctrl+z");
  g_assert_true (ond_song_equal (ond_editor_get_song (editor), song));
  ond_test_keys ("ctrl+y");
  g_assert_false (
    ond_channel_equal (ond_editor_get_header (editor), ond_song_get_channel (song, 0)));
  ond_test_click ("Coin");
  g_assert_cmpstr (ond_document_get_undo_label (ond_editor_get_document (editor)), ==, "Mutate");
  g_assert_true (ond_event_list_equal (ond_editor_get_song (editor)->events[0][OND_LANE_NOTES],
                                       song->events[0][OND_LANE_NOTES]));

  other = gtk_application_get_windows (gtk_window_get_application (window))->data;
  g_assert_true (other != window);
  ond_assert_contains (gtk_window_get_title (other), "Coin");

  ond_test_window_close (other);
  ond_test_window_close (window);
}

int
main (int argc, char **argv)
{
  ond_test_window_init (&argc, &argv);
  ond_test_use_stepped_clock ();

  g_test_add_func ("/effects-button/in-a-sound", test_in_a_sound);
  g_test_add_func ("/effects-button/in-a-song", test_in_a_song);

  return g_test_run ();
}
