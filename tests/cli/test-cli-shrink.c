/* ondine-cli shrink. */

#include "ond-test.h"

#include <glib/gstdio.h>
#include <string.h>

#define START "00 'EAU' 00000000 "
#define NAMES "'TEXT' 00000004 00 00 01 'a' "
#define PLAYED "'CHDR' 00000001 00 "
#define SILENT "'CHDR' 00000001 01 "
#define EVENTS "'EVTS' 00000005 81e64008 40"

static char *
save_hex (const char *name, const char *hex)
{
  g_autoptr (GBytes) bytes = ond_test_parse_hex (hex);
  char *path = ond_test_dup_scratch_path (name);
  g_autofree char *folder = g_path_get_dirname (path);

  g_mkdir_with_parents (folder, 0700);
  g_assert_true (g_file_set_contents (path, g_bytes_get_data (bytes, NULL),
                                      (gssize) g_bytes_get_size (bytes), NULL));

  return path;
}

static void
assert_holds (const char *name, const char *hex)
{
  g_autofree char *path = ond_test_dup_scratch_path (name);
  g_autoptr (GBytes) bytes = ond_test_load_bytes (path);
  g_autoptr (GBytes) expected = ond_test_parse_hex (hex);

  ond_assert_same_bytes (bytes, expected);
}

static void
test_list (void)
{
  g_autofree char *path = save_hex ("song.eau", START NAMES PLAYED SILENT EVENTS);
  g_autoptr (OndTestRun) run = ond_test_run_cli (NULL, "shrink", path, "-o", path, NULL);

  g_assert_cmpint (run->status, ==, 0);
  ond_assert_contains (run->out, "song.eau: 51 → 39 bytes in the ROM\n"
                                 "      12  Names and grid\n"
                                 "Could also go:\n"
                                 "       9  Channels without notes (--drop-silent-channels)\n");
  assert_holds ("song.eau", START PLAYED SILENT EVENTS);
}

static void
test_pipe (void)
{
  g_autoptr (GBytes) input = ond_test_parse_hex (START NAMES PLAYED SILENT EVENTS);
  g_autoptr (GBytes) expected = ond_test_parse_hex (START NAMES PLAYED EVENTS);
  g_autoptr (OndTestRun) run = ond_test_run_cli (input, "shrink", "-", "-o", "-", "--keep",
                                                 "drums,names", "--drop-silent-channels", NULL);

  ond_assert_same_bytes (run->bytes, expected);
  ond_assert_contains (run->err, "51 → 42 bytes");
}

static void
test_force (void)
{
  g_autofree char *path = save_hex ("live.eau", START PLAYED SILENT EVENTS);
  g_autoptr (OndTestRun) refused =
    ond_test_run_cli (NULL, "shrink", path, "-o", path, "--drop-silent-channels", NULL);
  g_autoptr (OndTestRun) forced = NULL;

  g_assert_cmpint (refused->status, ==, 1);
  ond_assert_contains (refused->err, "--force");
  assert_holds ("live.eau", START PLAYED SILENT EVENTS);

  forced =
    ond_test_run_cli (NULL, "shrink", path, "-o", path, "--drop-silent-channels", "--force", NULL);
  g_assert_cmpint (forced->status, ==, 0);
  assert_holds ("live.eau", START PLAYED EVENTS);
}

static void
test_refusals (void)
{
  g_autoptr (GBytes) song = ond_test_parse_hex (START PLAYED EVENTS);
  g_autoptr (GBytes) cut = ond_test_parse_hex (START "'CHDR' 00000009 00");
  g_autofree char *midi = ond_test_dup_scratch_path ("out.mid");
  g_autoptr (OndTestRun) step =
    ond_test_run_cli (song, "shrink", "-", "-o", "-", "--lossy", "names", NULL);
  g_autoptr (OndTestRun) format = ond_test_run_cli (song, "shrink", "-", "-o", midi, NULL);
  g_autoptr (OndTestRun) revision =
    ond_test_run_cli (song, "shrink", "-", "-o", "-", "--revision", "2", NULL);
  g_autoptr (OndTestRun) damaged = ond_test_run_cli (cut, "shrink", "-", "-o", "-", NULL);

  g_assert_cmpint (step->status, ==, 2);
  ond_assert_contains (step->err, "wheel, notes");
  g_assert_cmpint (format->status, ==, 2);
  g_assert_cmpint (revision->status, ==, 2);
  g_assert_cmpint (damaged->status, ==, 1);
  ond_assert_contains (damaged->err, "standard input: at byte");
}

static void
test_game (void)
{
  g_autofree char *song = save_hex ("game/src/data/song/1-tune.eau", START NAMES PLAYED EVENTS);
  g_autofree char *sound =
    save_hex ("game/src/data/sound/2-beep", START NAMES PLAYED SILENT EVENTS);
  g_autofree char *empty = save_hex ("game/src/data/sound/3-empty", "");
  g_autofree char *damaged = save_hex ("game/src/data/sound/4-cut", START "'CHDR' 00000009 00");
  g_autofree char *game = ond_test_dup_scratch_path ("game");
  g_autofree char *data = ond_test_dup_scratch_path ("game/src/data");
  g_autofree char *out = ond_test_dup_scratch_path ("small");
  g_autoptr (OndTestRun) run = ond_test_run_cli (NULL, "shrink", game, "-o", out, NULL);
  g_autoptr (OndTestRun) in_place =
    ond_test_run_cli (NULL, "shrink", game, "-o", data, "--drop-silent-channels", NULL);

  g_assert_cmpint (run->status, ==, 1);
  ond_assert_contains (run->err, "4-cut");
  ond_assert_contains (run->out, "Total: 93 → 69 bytes in the ROM\n      24  Names and grid\n");
  assert_holds ("small/song/1-tune.eau", START PLAYED EVENTS);
  assert_holds ("small/sound/2-beep", START PLAYED SILENT EVENTS);
  assert_holds ("small/sound/3-empty", "");

  ond_assert_contains (in_place->err, "2-beep: writing over this file");
  assert_holds ("game/src/data/song/1-tune.eau", START PLAYED EVENTS);
  assert_holds ("game/src/data/sound/2-beep", START NAMES PLAYED SILENT EVENTS);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_test_add_func ("/cli/shrink/list", test_list);
  g_test_add_func ("/cli/shrink/pipe", test_pipe);
  g_test_add_func ("/cli/shrink/force", test_force);
  g_test_add_func ("/cli/shrink/game", test_game);
  g_test_add_func ("/cli/shrink/refusals", test_refusals);

  return g_test_run ();
}
