/* Takes the screenshots in help/C/figures. Start it with ./run figures. */

#include "convert/bank/ond-bank.h"
#include "convert/ond-format.h"
#include "edit/ond-song-channels.h"
#include "ond-test-window.h"
#include "ui/dialogs/game-preview/ond-game-preview-window.h"
#include "ui/dialogs/import/ond-import-dialog.h"
#include "ui/dialogs/match/ond-match-dialog.h"
#include "ui/dialogs/match/ond-match-row.h"
#include "ui/shell/ond-window.h"
#include "ui/views/instrument/envelope/ond-envelope-card.h"
#include "ui/views/instrument/ond-chain-view.h"

enum {
  MARIMBA = 12,
  QUIET_MS = 1500,    /* For the checker and the plots, which work in the background. */
  PLAYING_MS = 20000, /* Until most channels have come in. */
};

static void
shoot (gpointer widget, const char *name)
{
  g_autofree char *file = g_strconcat (name, ".png", NULL);
  g_autoptr (GdkPaintable) paintable = gtk_widget_paintable_new (widget);
  GtkSnapshot *snapshot = gtk_snapshot_new ();
  g_autoptr (GskRenderNode) node = NULL;
  g_autoptr (GdkTexture) texture = NULL;
  graphene_rect_t bounds;

  ond_test_run_for (QUIET_MS);
  ond_test_settle ();

  g_assert_true (gtk_widget_compute_bounds (widget, widget, &bounds));
  bounds.origin = GRAPHENE_POINT_INIT (0, 0);
  gdk_paintable_snapshot (paintable, snapshot, bounds.size.width, bounds.size.height);
  node = gtk_snapshot_free_to_node (snapshot);
  texture = gsk_renderer_render_texture (gtk_native_get_renderer (gtk_widget_get_native (widget)),
                                         node, &bounds);
  g_assert_true (gdk_texture_save_to_png (
    texture, g_test_get_filename (G_TEST_DIST, "help", "C", "figures", file, NULL)));
}

static OndContent *
load_demo (const char *name)
{
  g_autoptr (GFile) file =
    g_file_new_for_path (g_test_get_filename (G_TEST_DIST, "data", "demos", name, NULL));

  return ond_file_load (file, NULL, NULL, NULL, NULL);
}

static GtkWindow *
open_demo (const char *name, const char *title)
{
  g_autoptr (OndContent) content = load_demo (name);
  GtkWindow *window = ond_test_window_new (content);

  ond_document_set_title (ond_editor_get_document (ond_test_window_get_editor (window)), title);

  return window;
}

static void
shoot_dialog (const char *name)
{
  ond_test_wait_until (gtk_window_get_transient_for (ond_test_get_top_window ()));
  shoot (ond_test_get_top_window (), name);
  gtk_window_close (ond_test_get_top_window ());
}

static void
shoot_song (void)
{
  GtkWindow *window = open_demo ("tide-pool.eaut", "Tide Pool");
  OndEditor *editor = ond_test_window_get_editor (window);

  ond_test_keys ("ctrl+minus");
  ond_editor_reveal (editor, &(OndPlace){ .channel = 0, .key = 69, .time = 30 * OND_SECOND });
  shoot (window, "piano-roll");

  ond_test_keys ("ctrl+e");
  shoot_dialog ("exporting");

  ond_test_keys ("alt+2");
  shoot (window, "instrument");
  shoot (ond_test_find_type (window, OND_TYPE_ENVELOPE_CARD), "envelopes");
  shoot (ond_test_find_type (window, OND_TYPE_CHAIN_VIEW), "post-stages");

  ond_editor_set_channel (editor, 9);
  shoot (window, "drum-kit");

  ond_test_window_close (window);
}

static void
shoot_arranging (void)
{
  GtkWindow *window = open_demo ("tide-pool.eaut", "Tide Pool");

  ond_test_keys ("F12");
  ond_test_click ("Suggest Sections");
  ond_test_keys ("ctrl+0");
  shoot (window, "arranger");

  ond_test_keys ("alt+4");
  ond_player_play (ond_test_window_get_open (window)->player);
  ond_test_run_for (PLAYING_MS);
  shoot (window, "mixer");
  ond_test_window_close (window);
}

static void
shoot_import (void)
{
  g_autoptr (OndContent) demo = load_demo ("night-shift.eaut");
  g_autofree char *path = ond_test_save_song (demo->song, "night-shift.mid");
  g_autoptr (GFile) file = g_file_new_for_path (path);
  GtkWindow *window = ond_test_window_new (NULL);

  ond_import_show_dialog (GTK_WIDGET (window), ond_test_get_workspace (),
                          ond_test_window_get_open (window), file);
  shoot_dialog ("importing-midi");
  ond_test_window_close (window);
}

static char *
save_note (guint8 program)
{
  g_autoptr (OndSong) empty = ond_song_new (OND_REVISION_1);
  g_autoptr (OndSong) song = ond_song_with_channel (empty, 0, ond_bank_get_instrument (program));

  ond_test_add_note (song, 0, 0, 60, 120, 500);

  return ond_test_save_song (song, "note.eau");
}

static void
shoot_sound (void)
{
  g_autofree char *recording = ond_test_dup_scratch_path ("marimba.wav");
  g_autoptr (GFile) file = g_file_new_for_path (recording);
  GtkWindow *window = open_demo ("treasure.eaut", "Treasure");
  g_autofree char *sound = save_note (MARIMBA);

  ond_test_keys ("alt+2");
  ond_test_click ("Instant Effects and Mutate");
  shoot (ond_test_find_type (window, GTK_TYPE_POPOVER), "sound-effects");
  ond_test_keys ("Escape");

  ond_test_run_free (ond_test_run_cli (NULL, "render", sound, "-o", recording, NULL));
  ond_match_dialog_show (GTK_WIDGET (window), ond_test_get_workspace (),
                         ond_test_window_get_open (window), OND_MATCH_NO_PAD, file);
  ond_test_wait_until (ond_test_find_type (NULL, OND_TYPE_MATCH_ROW));
  ond_test_wait_until (!ond_test_find_type (NULL, GTK_TYPE_PROGRESS_BAR));
  shoot_dialog ("matching");

  ond_test_window_close (window);
}

static void
shoot_tracker (void)
{
  GtkWindow *window = open_demo ("copper-waltz.aaf", "Copper Waltz");

  shoot (window, "tracker");
  ond_test_window_close (window);
}

static void
shoot_game (void)
{
  GtkWindow *window =
    ond_test_window_open_game (g_test_get_filename (G_TEST_DIST, "data", "example-game", NULL));
  OndGameModel *game = ond_window_get_game (OND_WINDOW (window));

  gtk_window_set_default_size (window, 1440, 800);
  ond_test_wait_until (!ond_game_model_is_busy (game));
  ond_test_keys ("Down Return");
  ond_editor_reveal (ond_test_window_get_editor (window),
                     &(OndPlace){ .channel = 0, .key = 69, .time = 30 * OND_SECOND });
  shoot (window, "game-list");

  ond_test_keys ("ctrl+shift+h");
  ond_test_wait_until (ond_test_find_type (NULL, OND_TYPE_GAME_PREVIEW_WINDOW));
  shoot (ond_test_find_type (NULL, OND_TYPE_GAME_PREVIEW_WINDOW), "game-preview");
  ond_test_window_close (window);
}

int
main (int argc, char **argv)
{
  ond_test_window_init (&argc, &argv);

  g_test_add_func ("/figures/song", shoot_song);
  g_test_add_func ("/figures/arranging", shoot_arranging);
  g_test_add_func ("/figures/import", shoot_import);
  g_test_add_func ("/figures/sound", shoot_sound);
  g_test_add_func ("/figures/tracker", shoot_tracker);
  g_test_add_func ("/figures/game", shoot_game);

  return g_test_run ();
}
