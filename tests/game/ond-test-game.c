#include "ond-test-game.h"

#include "ond-test.h"

#include <string.h>
#include <zip.h>

enum {
  SONGS_PER_100 = 19,
  N_EXAMPLE_SONGS = 2,
  N_EXAMPLE_SOUNDS = 10,
};

void
ond_test_write_bytes (const char *name, GBytes *bytes)
{
  g_autofree char *path = ond_test_dup_scratch_path (name);
  g_autofree char *folder = g_path_get_dirname (path);
  const gsize size = g_bytes_get_size (bytes);

  g_assert_no_errno (g_mkdir_with_parents (folder, 0700));
  g_assert_true (g_file_set_contents_full (path, size > 0 ? g_bytes_get_data (bytes, NULL) : "",
                                           (gssize) size, G_FILE_SET_CONTENTS_NONE, 0600, NULL));
}

void
ond_test_write_hex (const char *name, const char *hex)
{
  g_autoptr (GBytes) bytes = ond_test_parse_hex (hex);

  ond_test_write_bytes (name, bytes);
}

void
ond_test_write_text (const char *name, const char *text)
{
  g_autoptr (GBytes) bytes = g_bytes_new_static (text, strlen (text));

  ond_test_write_bytes (name, bytes);
}

void
ond_test_write_zip (const char *name, const char *entry, GBytes *bytes)
{
  g_autofree char *path = ond_test_dup_scratch_path (name);
  zip_t *zip = zip_open (path, ZIP_CREATE | ZIP_TRUNCATE, NULL);
  zip_source_t *source =
    zip_source_buffer (zip, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes), 0);

  g_assert_cmpint (zip_file_add (zip, entry, source, 0), ==, 0);
  g_assert_cmpint (zip_close (zip), ==, 0);
}

GFile *
ond_test_dup_scratch_file (const char *name)
{
  g_autofree char *path = ond_test_dup_scratch_path (name);

  return g_file_new_for_path (path);
}

OndGame *
ond_test_open_game (const char *name)
{
  g_autoptr (GFile) file = ond_test_dup_scratch_file (name);
  g_autoptr (GError) error = NULL;
  OndGame *game = ond_game_open (file, NULL, &error);

  g_assert_no_error (error);

  return game;
}

void
ond_test_write_large_game (const char *name, guint n_items)
{
  g_autoptr (GFile) folder =
    g_file_new_build_filename (g_getenv ("G_TEST_SRCDIR"), "data", "example-game", NULL);
  g_autoptr (OndGame) example = ond_game_open (folder, NULL, NULL);

  for (guint i = 0; i < n_items; i++) {
    const gboolean is_song = i % 100 < SONGS_PER_100;
    const OndGameItem *item =
      example->items->pdata[is_song ? i % N_EXAMPLE_SONGS : N_EXAMPLE_SONGS + i % N_EXAMPLE_SOUNDS];
    g_autoptr (GBytes) bytes = ond_game_item_load_bytes (item, NULL);
    g_autofree char *path =
      g_strdup_printf ("%s/src/data/%s/%u-item%u%s", name, ond_item_type_get_id (item->type), i + 1,
                       i, is_song ? ".mid" : "");

    ond_test_write_bytes (path, bytes);
  }
}

void
ond_test_write_small_game (const char *name)
{
  static const char *const sounds[] = { "1-jump", "2-coin", "3-spare" };
  g_autofree char *song = g_strconcat (name, "/src/data/song/1-title.mid", NULL);
  g_autofree char *code = g_strconcat (name, "/src/game/main.c", NULL);

  for (guint i = 0; i < G_N_ELEMENTS (sounds); i++) {
    g_autofree char *path = g_strconcat (name, "/src/data/sound/", sounds[i], NULL);

    ond_test_write_hex (path, OND_TEST_BEEP_2);
  }

  ond_test_write_text (song, "");
  ond_test_write_text (code, "egg_play_sound (RID_sound_jump, 1, 0);\n"
                             "egg_play_sound (2, 1, 0);\n"
                             "egg_play_sound (RID_sound_gone, 1, 0);\n");
}
