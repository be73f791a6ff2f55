/* The named sets of faders in the user's data, and the C for faders. */

#include "game/ond-fader-sets.h"
#include "game/ond-game-calls.h"
#include "ond-test-game.h"
#include "ond-test.h"
#include "runtime/ond-file.h"

#define HEADER "[Fader Sets]\nversion=1\n"

static const OndFaders quiet = {
  .strips[3][OND_FADER_TRIM] = { TRUE, 0 },
  .strips[OND_STRIP_SONG][OND_FADER_PAN] = { TRUE, 255 },
};

/* Its songs are empty files with the two names given. */
static OndGame *
create_game (const char *folder, const char *first, const char *second)
{
  g_autofree char *first_path = g_build_filename (folder, "song", first, NULL);
  g_autofree char *second_path = g_build_filename (folder, "song", second, NULL);

  ond_test_write_text (first_path, "");
  ond_test_write_text (second_path, "");

  return ond_test_open_game (folder);
}

static void
store (const OndGame *game, guint index, const char *name, const OndFaders *faders)
{
  g_autoptr (GError) error = NULL;

  ond_fader_sets_store (game, game->items->pdata[index], name, faders, &error);
  g_assert_no_error (error);
}

/* A %NULL @name means that the song has no set. */
static void
assert_only_set (const OndGame *game, guint index, const char *name, const OndFaders *faders)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) sets = ond_fader_sets_load (game, game->items->pdata[index], &error);

  g_assert_no_error (error);
  g_assert_cmpuint (sets->len, ==, name != NULL);

  if (name) {
    g_assert_cmpstr (((const OndFaderSet *) sets->pdata[0])->name, ==, name);
    g_assert_true (ond_faders_equal (&((const OndFaderSet *) sets->pdata[0])->faders, faders));
  }
}

static void
write_file (const OndGame *game, const char *text)
{
  g_autoptr (GFile) file = ond_fader_sets_dup_file (game);
  g_autofree char *folder = g_path_get_dirname (g_file_peek_path (file));

  g_mkdir_with_parents (folder, 0700);
  g_assert_true (g_file_set_contents (g_file_peek_path (file), text, -1, NULL));
}

static char *
read_file (const OndGame *game)
{
  g_autoptr (GFile) file = ond_fader_sets_dup_file (game);

  return ond_file_load_text (file, NULL);
}

static void
test_round_trip (void)
{
  const char *name = " [Set 2]\n# é=\\;";
  const OndFaders loud = { .strips[15][OND_FADER_TRIM] = { TRUE, 255 } };
  g_autoptr (OndGame) game = create_game ("trip", "1-cave.mid", "2.mid");
  g_autoptr (OndGame) other = create_game ("other", "1-cave.mid", "2.mid");

  store (game, 0, name, &loud);
  store (game, 1, name, &loud);
  store (game, 0, name, &quiet);
  assert_only_set (game, 0, name, &quiet);
  assert_only_set (other, 0, NULL, NULL);

  store (game, 0, name, NULL);
  assert_only_set (game, 0, NULL, NULL);
  assert_only_set (game, 1, name, &loud);
}

/* The file was written when cave had id 1, and song 3 was called old. */
static void
test_renamed_songs (void)
{
  g_autoptr (OndGame) game = create_game ("renamed", "2-cave.mid", "3-new.mid");
  g_autofree char *text = NULL;

  write_file (game, "\xef\xbb\xbf" HEADER "# Mine\r\n"
                    "[Set 1]\r\nname=Calm\r\nsong = 1\r\nsong-name=cave\r\ntrim-3=0 \r\npan=255\r\n"
                    "[Set 2]\nname=Plain\nsong=3\nsong-name=old\ncolor=red");
  assert_only_set (game, 0, "Calm", &quiet);
  assert_only_set (game, 1, "Plain", &(OndFaders){ 0 });

  store (game, 1, "Plain", &quiet);
  text = read_file (game);
  ond_assert_contains (text, "# Mine");
  ond_assert_contains (text, "color=red");
}

static void
test_damaged (void)
{
  static const char *const cases[][2] = {
    { "not a key file", "not a key file" },
    { HEADER "# \xff", "Byte 25" },
    { "[Fader Sets]\nversion=2\n", "[Fader Sets] version" },
    { "[Set 1]\nname=A\nsong=1\n", "[Fader Sets] version" },
    { HEADER "[Set 1]\nsong=1\n", "[Set 1] name" },
    { HEADER "[Set 1]\nname=A\nsong=0\n", "[Set 1] song" },
    { HEADER "[Set 1]\nname=A\nsong=1\npan=left\n", "[Set 1] pan" },
    { HEADER "[Set 7]\nname=A\nsong=2\ntrim-3=256\n", "[Set 7] trim-3" },
  };
  g_autoptr (OndGame) game = create_game ("damaged", "1.mid", "2.mid");

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (GError) error = NULL;
    g_autofree char *text = NULL;

    write_file (game, cases[i][0]);
    g_assert_null (ond_fader_sets_load (game, game->items->pdata[0], NULL));
    g_assert_false (ond_fader_sets_store (game, game->items->pdata[0], "B", &quiet, &error));
    ond_assert_contains (error->message, ".ini: ");
    ond_assert_contains (error->message, cases[i][1]);

    text = read_file (game);
    g_assert_cmpstr (text, ==, cases[i][0]);
  }
}

/* The songs share a name, so only their ids can tell them apart. */
static void
test_calls (void)
{
  g_autoptr (OndGame) game = create_game ("calls", "1-cave.mid", "2-cave.mid");
  g_autoptr (OndSong) song = ond_song_new (OND_REVISION_2);
  g_autoptr (GString) code = g_string_new (NULL);

  ond_calls_add_song (code, game, OND_REVISION_2, game->items->pdata[1], song, &quiet);
  ond_calls_add_song (code, game, OND_REVISION_1, game->items->pdata[1], song, &quiet);
  g_assert_cmpstr (code->str, ==,
                   "egg_play_song(1, 2, 1, 1.000f, 1.000f);\n"
                   "egg_play_song(2, 0, 1);\n"
                   "/* The faders need the Egg of EAU 2. */\n");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  ond_test_isolate_user_folders ();

  g_test_add_func ("/fader-sets/round-trip", test_round_trip);
  g_test_add_func ("/fader-sets/renamed-songs", test_renamed_songs);
  g_test_add_func ("/fader-sets/damaged", test_damaged);
  g_test_add_func ("/fader-sets/calls", test_calls);

  return g_test_run ();
}
