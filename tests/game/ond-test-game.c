#include "ond-test-game.h"

#include "ond-test.h"

#include <string.h>
#include <zip.h>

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
