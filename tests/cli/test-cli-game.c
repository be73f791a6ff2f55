/* The commands of ondine-cli on a whole game, and on several files. */

#include "ond-test-game.h"
#include "ond-test.h"

#include <json-glib/json-glib.h>
#include <unistd.h>

enum {
  WAV_HEADER_SIZE = 44
};

/* Runs "COMMAND INPUT -o OUTPUT [EXTRA]" on scratch paths. */
static OndTestRun *
run_into (const char *command, const char *input, const char *output, const char *extra)
{
  g_autofree char *from = ond_test_dup_scratch_path (input);
  g_autofree char *to = ond_test_dup_scratch_path (output);

  return ond_test_run_cli (NULL, command, from, "-o", to, extra, NULL);
}

static void
assert_files (const char *name, const char *expected)
{
  g_autofree char *folder = ond_test_dup_scratch_path (name);
  g_autoptr (GPtrArray) paths = ond_test_list_files (folder, "*");
  g_autoptr (GString) names = g_string_new (NULL);

  for (guint i = 0; i < paths->len; i++)
    g_string_append_printf (names, "%s%s", i > 0 ? " " : "",
                            (const char *) paths->pdata[i] + strlen (folder) + 1);

  g_assert_cmpstr (names->str, ==, expected);
}

static GBytes *
load (const char *name)
{
  g_autofree char *path = ond_test_dup_scratch_path (name);

  return ond_test_load_bytes (path);
}

static void
test_example (void)
{
  const char *game = g_test_get_filename (G_TEST_DIST, "data", "example-game", NULL);
  g_autoptr (OndTestRun) run = ond_test_run_cli (NULL, "check", game, NULL);

  g_assert_cmpstr (run->err, ==, "");
  g_assert_cmpint (run->status, ==, 0);
  ond_assert_contains (run->out, "songs and sounds: 12, with errors: 0, other problems: 0\n");
}

static void
test_info (void)
{
  g_autofree char *game = ond_test_dup_scratch_path ("good");
  g_autoptr (OndTestRun) table = ond_test_run_cli (NULL, "info", game, NULL);
  g_autoptr (OndTestRun) run = ond_test_run_cli (NULL, "info", game, "--json", NULL);
  g_autoptr (JsonNode) root = json_from_string (run->out, NULL);
  JsonArray *items = json_object_get_array_member (json_node_get_object (root), "items");
  JsonObject *song = json_array_get_object_element (items, 0);
  JsonObject *empty = json_array_get_object_element (items, 2);

  g_assert_cmpint (run->status, ==, 0);
  g_assert_cmpuint (json_array_get_length (items), ==, 3);
  g_assert_cmpstr (json_object_get_string_member (song, "type"), ==, "song");
  g_assert_cmpstr (json_object_get_string_member (song, "name"), ==, "tune");
  g_assert_cmpint (json_object_get_int_member (song, "length_ms"), ==, 200);
  g_assert_cmpint (json_object_get_int_member (song, "rom_bytes"), ==, OND_TEST_BEEP_2_SIZE);
  g_assert_cmpfloat_with_epsilon (json_object_get_double_member (song, "peak_db"), -12, 0.1);
  g_assert_cmpint (json_object_get_int_member (empty, "id"), ==, 2);
  g_assert_true (json_object_get_null_member (empty, "name"));
  g_assert_true (json_object_get_null_member (empty, "lufs"));
  g_assert_true (json_object_get_null_member (empty, "peak_db"));
  ond_assert_contains (table->out, "\nsound   2          0.000          0      -        -\n");
}

static void
test_check (void)
{
  g_autofree char *game = ond_test_dup_scratch_path ("bad");
  g_autofree char *old = ond_test_dup_scratch_path ("bad/src/data/sound/3-old");
  g_autofree char *hidden = ond_test_dup_scratch_path ("bad/src/data/sound/.DS_Store");
  g_autofree char *empty = ond_test_dup_scratch_path ("good/sound/2");
  g_autoptr (OndTestRun) whole = ond_test_run_cli (NULL, "check", game, NULL);
  g_autoptr (OndTestRun) files = ond_test_run_cli (NULL, "check", old, hidden, empty, NULL);

  g_assert_cmpint (whole->status, ==, 1);
  ond_assert_contains (whole->err, "sound/2-broken: at byte ");
  ond_assert_contains (whole->err, "3-old: error: This file is EAU 1 and the game is EAU 2");
  ond_assert_contains (whole->err, ".DS_Store: error: A hidden file stops Egg's build");
  ond_assert_contains (whole->err, "main.c:2: error: The code uses the sound RID_sound_gone");

  g_assert_cmpint (files->status, ==, 1);
  ond_assert_contains (files->err, "[wrong-revision]");
  ond_assert_contains (files->err, "[no-id]");
  ond_assert_contains (files->out, "sound/2: no problems");
}

static void
test_render (void)
{
  g_autoptr (OndTestRun) good = run_into ("render", "good", "wav", NULL);
  g_autoptr (OndTestRun) bad = run_into ("render", "bad", "flac", "--to=flac");
  g_autoptr (GBytes) sound = load ("wav/sound/1-beep.wav");

  g_assert_cmpint (good->status, ==, 0);
  assert_files ("wav", "song/1-tune.wav sound/1-beep.wav sound/2.wav");
  /* 200 ms of 16-bit mono. */
  g_assert_cmpuint (g_bytes_get_size (sound), ==, WAV_HEADER_SIZE + 2 * 8820);

  g_assert_cmpint (bad->status, ==, 1);
  ond_assert_contains (bad->err, "2-broken");
  assert_files ("flac", "sound/1-beep.flac sound/3-old.flac sound/4-beep2.flac");
}

static void
test_convert (void)
{
  g_autoptr (OndTestRun) same = run_into ("convert", "good", "same", NULL);
  g_autoptr (OndTestRun) midi = run_into ("convert", "good", "midi", "--to=midi");
  g_autoptr (OndTestRun) rom = run_into ("convert", "toy.egg", "unpacked", NULL);
  g_autoptr (OndTestRun) into_game =
    run_into ("convert", "good/sound/1-beep", "same/song/1-other", NULL);
  g_autoptr (GBytes) beep = ond_test_parse_hex (OND_TEST_BEEP_2);
  g_autoptr (GBytes) copied = load ("same/song/1-tune.eau");
  g_autoptr (GBytes) extracted = load ("unpacked/sound/4");

  g_assert_cmpint (same->status | midi->status | rom->status | into_game->status, ==, 0);
  assert_files ("midi", "song/1-tune.mid sound/1-beep.mid sound/2.mid");
  assert_files ("unpacked", "song/1 sound/3 sound/4");
  ond_assert_same_bytes (copied, beep);
  ond_assert_same_bytes (extracted, beep);
  ond_assert_contains (into_game->err, "a repeated id stops Egg's build");
}

static void
test_several_files (void)
{
  g_autofree char *first = ond_test_dup_scratch_path ("good/sound/1-beep");
  g_autofree char *second = ond_test_dup_scratch_path ("good/song/1-tune.eau");
  g_autofree char *same_name = ond_test_dup_scratch_path ("bad/src/data/sound/1-beep");
  g_autofree char *folder = ond_test_dup_scratch_path ("several");
  g_autoptr (OndTestRun) run =
    ond_test_run_cli (NULL, "render", first, "absent", same_name, second, "-o", folder, NULL);
  g_autoptr (OndTestRun) to_file = run_into ("convert", "good/sound/2", "out.eau", first);

  g_assert_cmpint (run->status, ==, 1);
  ond_assert_contains (run->err, "absent");
  ond_assert_contains (run->err, "is taken by");
  assert_files ("several", "1-beep.wav 1-tune.wav");
  g_assert_cmpint (to_file->status, ==, 2);
}

static void
test_stays_in_the_folder (void)
{
  g_autofree char *folder_link = ond_test_dup_scratch_path ("linked/song");
  g_autofree char *file_link = ond_test_dup_scratch_path ("linked/sound/3");
  g_autoptr (OndTestRun) run = NULL;

  ond_test_write_text ("linked/sound/4", "");
  ond_test_write_text ("outside/keep", "");
  g_assert_no_errno (symlink ("../outside", folder_link));
  g_assert_no_errno (symlink ("../../outside/3", file_link));
  run = run_into ("convert", "toy.egg", "linked", NULL);

  g_assert_cmpint (run->status, ==, 1);
  ond_assert_contains (run->out, "sound/4\n");
  assert_files ("outside", "keep");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  ond_test_write_hex ("toy.egg", OND_TEST_ROM);
  ond_test_write_hex ("good/song/1-tune.eau", OND_TEST_BEEP_2);
  ond_test_write_hex ("good/sound/1-beep", OND_TEST_BEEP_2);
  ond_test_write_hex ("good/sound/2", "");
  ond_test_write_hex ("bad/src/data/sound/1-beep", OND_TEST_BEEP_2);
  ond_test_write_hex ("bad/src/data/sound/2-broken", "00'EAU' 01f4 00000100");
  ond_test_write_hex ("bad/src/data/sound/3-old", OND_TEST_BLANK_1);
  ond_test_write_hex ("bad/src/data/sound/4-beep2", OND_TEST_BEEP_2);
  ond_test_write_hex ("bad/src/data/sound/.DS_Store", "00000001 'Bud1'");
  ond_test_write_text ("bad/src/game/main.c", "\negg_play_sound (RID_sound_gone, 1, 0);");

  g_test_add_func ("/cli/game/example", test_example);
  g_test_add_func ("/cli/game/info", test_info);
  g_test_add_func ("/cli/game/check", test_check);
  g_test_add_func ("/cli/game/render", test_render);
  g_test_add_func ("/cli/game/convert", test_convert);
  g_test_add_func ("/cli/game/several-files", test_several_files);
  g_test_add_func ("/cli/game/stays-in-the-folder", test_stays_in_the_folder);

  return g_test_run ();
}
