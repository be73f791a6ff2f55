/* Instant effects and Mutate in the real window. */

#include "edit/effects/ond-effect-levels.h"
#include "edit/effects/ond-effects.h"
#include "edit/effects/ond-layers.h"
#include "edit/ond-templates.h"
#include "ond-test-device.h"
#include "ond-test-game.h"
#include "ond-test-instrument.h"
#include "ond-test-recording.h"
#include "ond-test-window.h"
#include "ond-test.h"
#include "ui/dialogs/variations/ond-variations-dialog.h"
#include "ui/shell/ond-window.h"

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
  g_assert_cmpint (saved->revision, ==, OND_REVISION_2);
  g_assert_cmpfloat_with_epsilon (ond_effect_measure_loudness (saved), OND_EFFECT_LUFS, 1.5);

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

static void
wait_for_variations (void)
{
  GtkSpinner *spinner;

  ond_test_wait_until (
    (spinner = ond_test_find_type (ond_test_get_top_window (), GTK_TYPE_SPINNER)) &&
    !gtk_spinner_get_spinning (spinner));
}

static void
test_variations (void)
{
  g_autofree char *path = ond_test_dup_scratch_path ("toy");
  g_autoptr (OndSong) heard = NULL;
  GtkWindow *window;
  OndGameModel *game;
  OndOpenDocument *open;

  ond_test_write_small_game ("toy");
  window = ond_test_window_open_game (path);
  game = ond_window_get_game (OND_WINDOW (window));
  ond_test_click_at (ond_test_find (NULL, "2-coin"), 80, 8, GDK_BUTTON_PRIMARY, 2);
  open = ond_test_window_get_open (window);
  gtk_widget_activate_action (ond_test_find (window, "Coin"), "effects.generate", "s", "coin");
  ond_test_keys ("ctrl+alt+v");
  wait_for_variations ();

  ond_test_click ("Lock Pitch");
  g_assert_cmphex (ond_instrument_controller_get_locks (open->instrument)->aspects, ==,
                   1U << OND_ASPECT_PITCH);
  ond_test_keys ("2 s 7 s b");
  wait_for_variations ();
  ond_test_click ("variations.save");
  g_assert_cmpstr (ond_game_find_id (ond_game_model_get_game (game), OND_ITEM_SOUND, 5)->name, ==,
                   "coin_3");

  ond_test_keys ("4");
  heard = ond_song_ref (ond_playback_get_song (open->playback));
  g_assert_false (ond_song_equal (heard, ond_editor_get_song (open->editor)));
  ond_test_keys ("Return");
  ond_test_wait_until (!ond_test_find_type (NULL, OND_TYPE_VARIATIONS_DIALOG));
  g_assert_true (ond_song_equal (heard, ond_editor_get_song (open->editor)));
  ond_test_window_close (window);
}

/* A sound opens on its instrument page, and a knob that is turned back loses nothing to rounding.
 */
static void
test_whole_sound (void)
{
  g_autoptr (OndSong) sound = ond_effect_generate (OND_EFFECT_EXPLOSION, OND_REVISION_2, 1);
  g_autofree char *volume = g_strdup_printf ("0x%x", ond_layers_get_volume (sound));
  GtkWindow *window = ond_test_window_new_for_song (sound);
  OndEditor *editor = ond_test_window_get_editor (window);

  ond_test_instrument_enter (ond_test_find (window, "Volume"), "-40 dB");
  g_assert_cmpuint (ond_layers_get_volume (ond_editor_get_song (editor)), ==, 3);
  ond_test_instrument_enter (ond_test_find (window, "Volume"), volume);
  g_assert_true (ond_song_equal (ond_editor_get_song (editor), sound));
  ond_test_instrument_enter (ond_test_find (window, "Pitch"), "C5");
  g_assert_cmpint (ond_layers_get_key (ond_editor_get_song (editor)), ==, 72);
  ond_test_instrument_enter (ond_test_find (window, "Length"), "300 ms");
  g_assert_cmpfloat_with_epsilon (ond_time_to_seconds (ond_editor_get_song (editor)->end), 0.3,
                                  0.02);
  ond_test_window_close (window);
}

int
main (int argc, char **argv)
{
  ond_test_window_init (&argc, &argv);
  ond_test_use_stepped_clock ();

  g_test_add_func ("/effects-button/in-a-sound", test_in_a_sound);
  g_test_add_func ("/effects-button/in-a-song", test_in_a_song);
  g_test_add_func ("/effects-button/variations", test_variations);
  g_test_add_func ("/effects-button/whole-sound", test_whole_sound);

  return g_test_run ();
}
