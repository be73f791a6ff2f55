/* The Shrink dialog: its sizes, its switches, and what the next save writes. */

#include "ond-test-game.h"
#include "ond-test-window.h"
#include "ui/dialogs/shrink/ond-shrink-dialog.h"
#include "ui/shell/ond-window.h"

/* Shrinking changes only the spelling of this song, which an ordinary save would keep. */
#define LONG                                                                                       \
  "00 'EAU' 00000002 01f4 'CHDR' 00000008 00 40 80 02 0000 0000 'EVTS' 00000006 81e64008 20 20"
#define SHORT "00 'EAU' 00000000 'CHDR' 00000001 00 'EVTS' 00000005 81e64008 40"

#define HARMONICS(length, config)                                                                  \
  "00 'EAU' 00000000 'CHDR' " length " 00 40 80 04 " config " 'EVTS' 00000005 81e64fff 7f"
#define RICH HARMONICS ("0000000d", "0007 03 8000 4000 0010")
#define THIN HARMONICS ("0000000b", "0005 02 8000 4000")

static GtkWindow *
open_hex (const char *name, const char *hex)
{
  g_autoptr (GBytes) bytes = ond_test_parse_hex (hex);
  g_autofree char *path = ond_test_dup_scratch_path (name);

  g_assert_true (g_file_set_contents (path, g_bytes_get_data (bytes, NULL),
                                      (gssize) g_bytes_get_size (bytes), NULL));

  return ond_test_window_open (path);
}

static void
assert_saves (GtkWindow *window, const char *hex)
{
  OndDocument *document = ond_test_window_get_open (window)->document;
  g_autoptr (GBytes) expected = ond_test_parse_hex (hex);
  g_autoptr (GBytes) bytes = NULL;

  g_assert_true (ond_document_is_modified (document));
  ond_test_keys ("ctrl+s");
  ond_test_wait_until (!ond_document_is_modified (document));
  bytes = ond_test_load_bytes (g_file_peek_path (ond_document_get_file (document)));
  ond_assert_same_bytes (bytes, expected);
}

static void
apply (const char *sizes)
{
  ond_test_wait_until (ond_test_find (NULL, sizes));
  ond_test_click ("shrink.apply");
  ond_test_wait_until (!ond_test_find_type (NULL, OND_TYPE_SHRINK_DIALOG));
}

static void
test_save_and_undo (void)
{
  GtkWindow *window = open_hex ("long.eau", LONG);

  gtk_widget_activate_action (GTK_WIDGET (window), "win.shrink", NULL);
  ond_test_wait_until (ond_test_find (NULL, "Long encodings"));
  g_assert_null (ond_test_find (NULL, "Weak harmonics"));
  apply ("40 bytes → 30 bytes");
  assert_saves (window, SHORT);

  ond_test_keys ("ctrl+z");
  assert_saves (window, LONG);
  ond_test_keys ("ctrl+shift+z");
  assert_saves (window, SHORT);
  ond_test_window_close (window);
}

static gboolean
is_pressed (const char *label)
{
  return gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (
    gtk_widget_get_ancestor (ond_test_find (NULL, label), GTK_TYPE_TOGGLE_BUTTON)));
}

static void
test_lossy_step (void)
{
  GtkWindow *window = open_hex ("rich.eau", RICH);

  gtk_widget_activate_action (GTK_WIDGET (window), "win.shrink", NULL);
  ond_test_wait_until (ond_test_find (NULL, "Nothing smaller has the same sound"));
  g_assert_false (gtk_widget_is_sensitive (ond_test_find (NULL, "shrink.apply")));
  g_assert_nonnull (ond_test_find (NULL, "2 bytes"));

  ond_test_click ("Before");
  g_assert_true (is_pressed ("Before"));
  ond_test_click ("After");
  g_assert_true (is_pressed ("After") && !is_pressed ("Before"));
  ond_test_click ("After");
  ond_test_wait_until (!is_pressed ("After"));

  ond_test_click ("2 bytes");
  apply ("42 bytes → 40 bytes");
  assert_saves (window, THIN);
  ond_test_window_close (window);
}

/* The sound that cannot be read is left out. */
static void
test_game_items (void)
{
  g_autofree char *path = ond_test_dup_scratch_path ("game");
  GtkWindow *window;
  OndGameModel *game;

  ond_test_write_hex ("game/src/data/sound/1-a", LONG);
  ond_test_write_hex ("game/src/data/sound/2-b", LONG);
  ond_test_write_hex ("game/src/data/sound/3-damaged", "00 'EAU' 00");
  window = ond_test_window_open_game (path);
  game = ond_window_get_game (OND_WINDOW (window));

  ond_test_click ("1-a");
  ond_test_keys ("ctrl+a");
  ond_test_click ("Selected Items");
  ond_test_click ("Shrink…");
  apply ("80 bytes → 60 bytes");

  for (guint i = 0; i < 2; i++)
    ond_test_wait_until (ond_game_model_get_item (game, i)->measurement.rom_size == 30);

  ond_test_keys ("ctrl+z");

  for (guint i = 0; i < 2; i++)
    ond_test_wait_until (ond_game_model_get_item (game, i)->measurement.rom_size == 40);

  ond_test_window_close (window);
}

int
main (int argc, char **argv)
{
  ond_test_window_init (&argc, &argv);

  g_test_add_func ("/shrink-dialog/save-and-undo", test_save_and_undo);
  g_test_add_func ("/shrink-dialog/lossy-step", test_lossy_step);
  g_test_add_func ("/shrink-dialog/game-items", test_game_items);

  return g_test_run ();
}
