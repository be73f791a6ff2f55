/* ROMs, web builds and executables open as games, and damaged ones are refused. */

#include "codecs/rom/ond-rom.h"
#include "ond-test-game.h"
#include "ond-test.h"

#include <string.h>

static void
assert_toy (const char *name, OndGameKind kind)
{
  g_autoptr (OndGame) game = ond_test_open_game (name);
  g_autoptr (GBytes) beep = ond_test_parse_hex (OND_TEST_BEEP_2);

  g_assert_true (ond_game_recognize (game->root));
  g_assert_cmpint (game->kind, ==, kind);
  g_assert_cmpstr (game->title, ==, "Toy");
  g_assert_cmpuint (game->items->len, ==, 3);
  ond_assert_same_bytes (ond_game_find_id (game, OND_ITEM_SONG, 1)->bytes, beep);
  ond_assert_same_bytes (ond_game_find_id (game, OND_ITEM_SOUND, 3)->bytes, beep);
  ond_assert_same_bytes (ond_game_find_id (game, OND_ITEM_SOUND, 4)->bytes, beep);
}

static void
assert_refused (const char *name, const char *cause)
{
  g_autoptr (GFile) file = ond_test_dup_scratch_file (name);
  g_autoptr (GError) error = NULL;

  g_assert_null (ond_game_open (file, NULL, &error));
  ond_assert_contains (error->message, name);
  ond_assert_contains (error->message, cause);
}

static void
test_kinds (void)
{
  g_autoptr (GBytes) rom = ond_test_parse_hex (OND_TEST_ROM);

  ond_test_write_bytes ("toy.egg", rom);
  ond_test_write_zip ("toy.zip", "game.bin", rom);
  ond_test_write_hex ("toy",
                      "7f'ELF' 00'ERM' 00 00'ERM' ff 00'E'" OND_TEST_ROM "00'ERM' 800000 41 00");

  assert_toy ("toy.egg", OND_GAME_ROM);
  assert_toy ("toy.zip", OND_GAME_ZIP);
  assert_toy ("toy", OND_GAME_EXECUTABLE);
}

static void
test_damaged_roms (void)
{
  static const char *const cases[][2] = {
    { "00'ERM'", "at byte 4: the ROM is cut off" },
    { "00'ERM' c0 00", "at byte 4: 0xc0 is not a ROM command" },
    { "00'ERM' 04 bfffff 00", "at byte 8: a resource is cut off" },
    { "00'ERM' 3f3f3f3f 03 00", "at byte 8: a resource type is past 255" },
    { "00'ERM' 7fff 7fff 7fff 7fff 00", "at byte 10: a resource id is past 65535" },
    { "00'ERM' 7fff 7fff 7fff 7ffd 800000 41 800000 41 00", "at byte 16: a resource id is past" },
    { "7f'ELF' 00'ERM' 00", "no Egg ROM was found" },
    { "7f'ELF' 00'ERM' 8000ff 00'EMD'", "a resource is cut off" },
    { "'PK' 0304 0000", "the Zip file cannot be read" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    ond_test_write_hex ("damaged", cases[i][0]);
    assert_refused ("damaged", cases[i][1]);
  }
}

static void
test_too_many_items (void)
{
  g_autoptr (GString) hex = g_string_new ("00'ERM' 05");

  for (guint i = 0; i <= OND_MAX_GAME_ITEMS; i++)
    g_string_append (hex, "80000041");

  ond_test_write_hex ("many", g_string_append (hex, "00")->str);
  assert_refused ("many", "the limit of 10000 songs and sounds");
}

/* Writes a Zip file with the 32-bit field at @offset in its directory's entry changed. */
static void
write_altered_zip (gsize offset, guint32 value)
{
  g_autoptr (GBytes) rom = ond_test_parse_hex (OND_TEST_ROM);
  g_autofree char *path = ond_test_dup_scratch_path ("bad.zip");
  const guint32 stored = GUINT32_TO_LE (value);
  g_autofree char *data = NULL;
  gsize entry = 0;
  gsize size;

  ond_test_write_zip ("bad.zip", "game.bin", rom);
  g_assert_true (g_file_get_contents (path, &data, &size, NULL));

  while (memcmp (data + entry, "PK\1\2", 4) != 0)
    entry++;

  memcpy (data + entry + offset, &stored, sizeof stored);
  g_assert_true (g_file_set_contents (path, data, (gssize) size, NULL));
}

static void
test_bad_zips (void)
{
  enum {
    CRC_OFFSET = 16,
    SIZE_OFFSET = 24,
  };
  g_autoptr (GBytes) rom = ond_test_parse_hex (OND_TEST_ROM);

  ond_test_write_zip ("bad.zip", "../game.bin", rom);
  assert_refused ("bad.zip", "it has no game.bin");
  write_altered_zip (CRC_OFFSET, 1);
  assert_refused ("bad.zip", "CRC");
  write_altered_zip (SIZE_OFFSET, 10);
  assert_refused ("bad.zip", "the Zip file cannot be read");
  write_altered_zip (SIZE_OFFSET, OND_MAX_FILE_SIZE + 1);
  assert_refused ("bad.zip", "unpacks to more than the limit");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_test_add_func ("/package/kinds", test_kinds);
  g_test_add_func ("/package/damaged-roms", test_damaged_roms);
  g_test_add_func ("/package/too-many-items", test_too_many_items);
  g_test_add_func ("/package/bad-zips", test_bad_zips);

  return g_test_run ();
}
