/* A game in the window, with a real pointer and keys. */

#include "ond-test-game.h"
#include "ond-test-window.h"
#include "ui/shell/ond-window.h"
#include "ui/views/game/ond-game-list.h"
#include "ui/views/piano-roll/ond-roll-page.h"

static OndGameModel *
get_game (GtkWindow *window)
{
  return ond_window_get_game (OND_WINDOW (window));
}

static OndItemModel *
get_item (GtkWindow *window, guint index)
{
  return ond_game_model_get_item (get_game (window), index);
}

static GtkWindow *
open_small_game (const char *name)
{
  g_autofree char *path = ond_test_dup_scratch_path (name);
  GtkWindow *window;

  ond_test_write_small_game (name);
  window = ond_test_window_open_game (path);
  ond_test_wait_until (!ond_game_model_is_busy (get_game (window)));

  return window;
}

static void
edit (const char *file_name)
{
  ond_test_click_at (ond_test_find (NULL, file_name), 80, 8, GDK_BUTTON_PRIMARY, 2);
}

static gboolean
exists (const char *name)
{
  g_autoptr (GFile) file = ond_test_dup_scratch_file (name);

  return g_file_query_exists (file, NULL);
}

static void
test_moving_between_items (void)
{
  GtkWindow *window = open_small_game ("moving");
  OndOpenDocument *jump;
  GtkWidget *roll;

  ond_test_keys ("Down Down");
  g_assert_null (get_item (window, 1)->open);
  ond_test_keys ("Return alt+1");
  jump = ond_test_window_get_open (window);
  g_assert_true (jump == get_item (window, 1)->open);
  roll = ond_test_find_type (window, OND_TYPE_ROLL_PAGE);
  ond_test_click ("Add a Plain Channel");

  ond_test_keys ("F9 Down Return");
  g_assert_true (ond_test_window_get_open (window) == get_item (window, 2)->open);
  ond_test_click ("Add a Plain Channel");

  edit ("1-jump");
  g_assert_true (ond_test_find_type (window, OND_TYPE_ROLL_PAGE) == roll);
  g_assert_nonnull (ond_document_get_undo_label (jump->document));

  /* Closing asks once, and saves both. */
  g_object_add_weak_pointer (G_OBJECT (jump), (gpointer *) &jump);
  ond_test_keys ("ctrl+w");
  ond_test_click ("Save");
  ond_test_wait_until (!jump);

  for (guint i = 0; i < 2; i++) {
    g_autofree char *path = ond_test_dup_scratch_path (i ? "moving/src/data/sound/2-coin"
                                                         : "moving/src/data/sound/1-jump");
    g_autoptr (OndSong) song = ond_test_load_song (path);

    g_assert_cmpuint (song->channels->len, ==, 2);
  }
}

static void
test_example_game (void)
{
  GtkWindow *window = ond_test_window_new_welcome ();
  g_autoptr (GPtrArray) selected = NULL;
  GtkWidget *list;

  gtk_window_set_default_size (window, 1024, 640);
  gtk_window_present (window);
  ond_test_click ("Example Game");
  ond_test_wait_until ((list = ond_test_find_type (window, OND_TYPE_GAME_LIST)));

  ond_test_keys ("Down Down");
  g_assert_true (ond_game_model_get_auditioned (get_game (window)) == get_item (window, 1));
  ond_test_keys ("space");
  g_assert_null (ond_game_model_get_auditioned (get_game (window)));

  ond_test_click ("Sort by Name");
  ond_test_keys ("ctrl+f");
  ond_test_type ("sound er");
  ond_test_keys ("Down ctrl+a");
  selected = ond_game_list_dup_selection (OND_GAME_LIST (list));
  g_assert_cmpuint (selected->len, ==, 3);
  g_assert_cmpstr (OND_ITEM_MODEL (selected->pdata[1])->entry->name, ==, "power_up");

  /* The list stays, and neither widens the window nor narrows the editor. */
  ond_test_keys ("Return alt+1");
  g_assert_true (gtk_widget_get_mapped (list));
  g_assert_cmpint (gtk_widget_get_width (GTK_WIDGET (window)), <=, 1024);
  g_assert_cmpint (gtk_widget_get_width (ond_test_find_type (window, OND_TYPE_ROLL_PAGE)), >, 760);

  ond_test_window_close (window);
}

static void
test_files (void)
{
  GtkWindow *window = open_small_game ("files");

  ond_test_click ("1-jump");
  ond_test_keys ("F2");
  ond_test_type ("hop");
  g_assert_nonnull (ond_test_find (NULL, "src/game/main.c:1"));
  ond_test_click ("Rename Anyway");
  g_assert_true (exists ("files/src/data/sound/1-hop"));

  ond_test_keys ("ctrl+shift+n");
  ond_test_type ("boom");
  ond_test_keys ("Return");
  ond_test_wait_until (exists ("files/src/data/sound/4-boom"));
  g_assert_true (ond_test_window_get_open (window) == get_item (window, 4)->open);

  ond_test_wait_until (!ond_game_model_is_busy (get_game (window)));
  g_assert_true (get_item (window, 4)->has_measurement);

  ond_test_keys ("F9 Delete");
  g_assert_false (exists ("files/src/data/sound/4-boom"));
  g_assert_null (ond_test_window_get_open (window));

  /* The columns' header comes back, and moves the rows down. */
  ond_test_wait_until (ond_test_find (window, "Sort by Name"));
  ond_test_settle ();
  ond_test_click_at (ond_test_find (NULL, "2-coin"), 80, 8, GDK_BUTTON_SECONDARY, 1);
  ond_test_click ("Move to Trash");
  ond_test_wait_until (ond_test_find (NULL, "src/game/main.c:2"));
  ond_test_click ("Cancel");
  g_assert_true (exists ("files/src/data/sound/2-coin"));

  ond_test_click ("game.check");
  ond_test_wait_until (ond_test_find (NULL, "src/game/main.c:3"));
  g_assert_nonnull (ond_test_find (NULL, "src/data/sound/3-spare"));
  ond_test_click ("Close");

  ond_test_window_close (window);
}

static void
leave_draft (OndDocument *document)
{
  g_autoptr (OndDraft) draft = ond_draft_new ();
  g_autoptr (GKeyFile) about = ond_draft_describe (document);

  g_assert_true (ond_draft_write (draft, ond_document_get_content (document),
                                  ond_document_get_original (document), about, NULL));
}

static void
test_recovery (void)
{
  GtkWindow *window = open_small_game ("recovery");
  g_autoptr (GPtrArray) modified = NULL;

  for (guint i = 0; i < 2; i++)
    leave_draft (
      ond_game_model_edit (get_game (window), get_item (window, i), NULL, NULL)->document);

  ond_test_window_close (window);
  window = ond_test_window_new (NULL);
  ond_window_offer_drafts (OND_WINDOW (window));
  ond_test_click ("Recover");

  modified = ond_game_model_list_modified (get_game (window));
  g_assert_cmpuint (modified->len, ==, 2);
  g_assert_cmpuint (
    g_list_length (gtk_application_get_windows (gtk_window_get_application (window))), ==, 1);

  ond_test_keys ("ctrl+alt+s");
  ond_test_wait_until (!ond_item_model_is_modified (get_item (window, 0)) &&
                       !ond_item_model_is_modified (get_item (window, 1)));
  ond_test_window_close (window);
}

static void
test_read_only (void)
{
  g_autoptr (GBytes) rom = ond_test_parse_hex (OND_TEST_ROM);
  g_autofree char *path = ond_test_dup_scratch_path ("web.zip");
  g_autofree char *copy = ond_test_dup_scratch_path ("copies/three");
  GtkWindow *window;

  ond_test_write_zip ("web.zip", "game.bin", rom);
  ond_test_write_text ("copies/notes.txt", "");
  window = ond_test_window_open_game (path);
  g_assert_cmpstr (gtk_window_get_title (window), ==, "Toy – Ondine");
  g_assert_null (ond_test_find (window, "Add a Song or Sound"));

  edit ("Sound 3");
  ond_test_keys ("F9 Delete F2");
  g_assert_true (ond_test_get_top_window () == window);
  ond_test_window_save_as (window, copy);
  g_assert_null (get_item (window, 1)->open);

  ond_test_window_close (window);
}

int
main (int argc, char **argv)
{
  ond_test_window_init (&argc, &argv);

  g_test_add_func ("/game-window/moving-between-items", test_moving_between_items);
  g_test_add_func ("/game-window/example-game", test_example_game);
  g_test_add_func ("/game-window/files", test_files);
  g_test_add_func ("/game-window/recovery", test_recovery);
  g_test_add_func ("/game-window/read-only", test_read_only);

  return g_test_run ();
}
