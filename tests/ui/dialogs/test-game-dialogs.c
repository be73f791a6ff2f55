/* Match Loudness and Replace Everywhere, with a real pointer and keys. */

#include "ond-test-game.h"
#include "ond-test-window.h"
#include "ui/shell/ond-window.h"

static GtkWindow *
open_game (const char *name)
{
  g_autofree char *path = ond_test_dup_scratch_path (name);

  ond_test_write_shared_game (name);

  return ond_test_window_open_game (path);
}

static guint
count_modified (GtkWindow *window)
{
  g_autoptr (GPtrArray) items =
    ond_game_model_list_modified (ond_window_get_game (OND_WINDOW (window)));

  return items->len;
}

static void
wait_for (const char *text)
{
  ond_test_wait_until (ond_test_find (NULL, text));
}

static void
test_match_loudness (void)
{
  GtkWindow *window = open_game ("loudness");

  ond_test_click ("1-quiet");
  ond_test_keys ("ctrl+a");
  ond_test_click ("Selected Items");
  ond_test_click ("Match Loudness…");
  wait_for ("Every item reaches the target");

  ond_test_type ("0");
  ond_test_keys ("Return");
  wait_for ("4 items have warnings");
  ond_test_keys ("ctrl+a");
  ond_test_type ("-40");
  ond_test_keys ("Return");
  ond_test_wait_until (!ond_test_find (NULL, "Measuring…"));
  ond_test_click ("Play “1-tune.eau” at the Target");
  g_assert_cmpuint (count_modified (window), ==, 0);

  ond_test_click ("Apply");
  g_assert_cmpuint (count_modified (window), ==, 4);
  ond_test_keys ("ctrl+z");
  g_assert_cmpuint (count_modified (window), ==, 0);
  ond_test_keys ("ctrl+shift+z");
  g_assert_cmpuint (count_modified (window), ==, 4);
  ond_test_click ("game.undo");
  g_assert_cmpuint (count_modified (window), ==, 0);

  ond_test_window_close (window);
}

static void
test_replace_everywhere (void)
{
  GtkWindow *window = open_game ("replacing");

  ond_test_click ("1-quiet");
  ond_test_click ("Selected Items");
  ond_test_click ("Find in the Game");
  wait_for ("Used in 3 places.");
  ond_test_click ("Channel 9 › Bass Drum");
  g_assert_cmpuint (ond_editor_get_channel (ond_test_window_get_editor (window)), ==, 9);

  ond_test_click_at (ond_test_find (window, "Bass Drum"), 4, 4, GDK_BUTTON_SECONDARY, 1);
  ond_test_click ("Find in the Game");
  wait_for ("Used in 3 places.");
  ond_test_click ("Replace Everywhere…");
  ond_test_click ("replacing");
  ond_test_click ("long");
  ond_test_click ("Replace");
  ond_test_wait_until (ond_test_get_top_window () == window);
  g_assert_cmpuint (count_modified (window), ==, 3);

  ond_test_click ("win.undo");
  g_assert_cmpuint (count_modified (window), ==, 0);

  ond_test_window_close (window);
}

int
main (int argc, char **argv)
{
  ond_test_window_init (&argc, &argv);

  g_test_add_func ("/game-dialogs/match-loudness", test_match_loudness);
  g_test_add_func ("/game-dialogs/replace-everywhere", test_replace_everywhere);

  return g_test_run ();
}
