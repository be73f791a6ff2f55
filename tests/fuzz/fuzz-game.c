/* Any bytes as each text around a game: its code, its metadata, its list of ignored files, the name
 * of an item, and the user's fader sets. */

#include "game/ond-fader-sets.h"
#include "game/ond-references.h"
#include "ond-test-game.h"
#include "ond-test.h"

int LLVMFuzzerInitialize (int *argc, char ***argv);
int LLVMFuzzerTestOneInput (const guint8 *data, size_t size);

/* A name that Egg reads has the same id when we write it again. */
static void
check_name (const char *text)
{
  g_auto (OndItemName) name = { 0 };
  g_auto (OndItemName) again = { 0 };
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  g_autofree char *identifier = ond_item_name_make_identifier (valid);
  g_autofree char *formatted =
    ond_item_name_parse (&name, text) ? ond_item_name_format (&name) : NULL;

  g_assert_true (!identifier || ond_item_name_is_identifier (identifier));
  g_assert_true (!formatted || ond_item_name_parse (&again, formatted));
  g_assert_cmpuint (again.id, ==, name.id);
}

static void
check_references (const OndGame *game)
{
  g_autoptr (GPtrArray) references = ond_game_find_references (game, NULL);

  for (guint i = 0; references && i < references->len; i++) {
    const OndReference *reference = references->pdata[i];

    g_assert_true (reference->name ? g_utf8_validate (reference->name, -1, NULL) : reference->id);
    g_assert_cmpuint (reference->line, >, 0);
  }
}

/* A file that can be read takes one more set, and a damaged one stays as it is. */
static void
check_fader_sets (const OndGame *game, const OndGameItem *song, GBytes *bytes)
{
  g_autoptr (GFile) file = ond_fader_sets_dup_file (game);
  g_autofree char *name = g_path_get_basename (g_file_peek_path (file));
  g_autofree char *relative = g_build_filename ("data", "ondine", "fader-sets", name, NULL);
  g_autofree char *set_name = g_strdup_printf ("Set %u", g_bytes_hash (bytes));
  g_autoptr (GPtrArray) before = NULL;
  g_autoptr (GPtrArray) after = NULL;
  g_autoptr (GBytes) stored = NULL;

  ond_test_write_bytes (relative, bytes);
  before = ond_fader_sets_load (game, song, NULL);
  g_assert_true (ond_fader_sets_store (game, song, set_name, &(OndFaders){ 0 }, NULL) == !!before);
  after = ond_fader_sets_load (game, song, NULL);
  stored = ond_test_load_bytes (g_file_peek_path (file));
  g_assert_true (before ? after->len == before->len + 1 : g_bytes_equal (stored, bytes));
}

int
LLVMFuzzerInitialize (int *argc, char ***argv)
{
  ond_test_isolate_user_folders ();
  ond_test_write_text ("game/src/data/song/1-title.eau", "");

  return 0;
}

int
LLVMFuzzerTestOneInput (const guint8 *data, size_t size)
{
  g_autoptr (GBytes) bytes = g_bytes_new (data, size);
  g_autofree char *text = g_strndup (size > 0 ? (const char *) data : "", size);
  g_autoptr (OndGame) game = NULL;

  ond_test_write_bytes ("game/src/data/metadata", bytes);
  ond_test_write_bytes ("game/src/game/shared_symbols.h", bytes);
  game = ond_test_open_game ("game");
  g_assert_true (g_utf8_validate (game->title, -1, NULL));
  g_assert_cmpuint (game->items->len + game->ignored->len, ==, 1);

  check_name (text);
  check_references (game);

  if (game->items->len > 0)
    check_fader_sets (game, game->items->pdata[0], bytes);

  return 0;
}
