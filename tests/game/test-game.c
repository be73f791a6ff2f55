/* A game's folder: its names, the rules of Egg's build, its code and its measurements. */

#include "game/ond-build-rules.h"
#include "game/ond-conventions.h"
#include "game/ond-measurement.h"
#include "game/ond-strict-midi.h"
#include "ond-test-game.h"
#include "ond-test.h"

#include <math.h>

#define MIDI_HEADER "'MThd' 00000006 0000 0001 0060"

static void
assert_text (char *actual, const char *expected)
{
  g_assert_cmpstr (actual, ==, expected);
  g_free (actual);
}

/* Frees @problems. */
static char *
join_ids (GPtrArray *problems)
{
  GString *ids = g_string_new (NULL);

  for (guint i = 0; i < problems->len; i++)
    g_string_append_printf (ids, "%s%s", i > 0 ? " " : "",
                            ond_build_problem_get_id (problems->pdata[i]));

  g_ptr_array_unref (problems);

  return g_string_free (ids, FALSE);
}

static void
test_names (void)
{
  static const struct {
    const char *file_name;
    guint id;
    const char *name;
  } cases[] = {
    { "1", 1 },
    { "7.eau", 7 },
    { "65535-a_b.old.take.mid", 65535, "a_b" },
    { "en-3-hello", 5 << 11 | 14 << 6 | 3, "hello" },
    { "" },
    { "0-a" },
    { "65536-a" },
    { "4294967297" },
    { "en-64" },
    { "EN-1" },
    { ".1" },
    { "jump" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_auto (OndItemName) name = { 0 };

    g_assert_cmpint (ond_item_name_parse (&name, cases[i].file_name), ==, cases[i].id > 0);
    g_assert_cmpuint (name.id, ==, cases[i].id);
    g_assert_cmpstr (name.name, ==, cases[i].name);

    if (name.id > 0)
      assert_text (ond_item_name_format (&name), cases[i].file_name);
  }

  assert_text (ond_item_name_make_identifier (" Big boss (take 2)!"), "Big_boss_take_2");
  assert_text (ond_item_name_make_identifier ("../"), NULL);
}

static void
test_listing (void)
{
  g_autoptr (GFile) inside = ond_test_dup_scratch_file ("list/src/data/sound/new");
  g_autoptr (GFile) lone = ond_test_dup_scratch_file ("lone/sound/1");
  g_autoptr (OndGame) game = NULL;
  g_autoptr (OndGame) around = NULL;
  OndItemType type;

  ond_test_write_text ("list/src/data/metadata", "\ufefftitle = My Game \r\n# title = No\n");
  ond_test_write_text (
    "list/src/game/shared_symbols.h",
    "// #define EGGDEV_ignoreData \"*\"\n#define EGGDEV_ignoreData \"*~, .keep, *\xf0\"");
  ond_test_write_hex ("list/src/data/sound/10-b", OND_TEST_BEEP_2);
  ond_test_write_hex ("list/src/data/sound/10-b~", OND_TEST_BEEP_2);
  ond_test_write_hex ("list/src/data/sound/9-a", "");
  ond_test_write_hex ("list/src/data/sound/.keep", "");
  ond_test_write_hex ("list/src/data/song/.hidden", "");
  ond_test_write_hex ("list/src/data/song/4-folder/5", "");
  ond_test_write_hex ("list/src/data/image/notes", "");
  ond_test_write_hex ("lone/sound/1", "");
  game = ond_test_open_game ("list");
  around = ond_game_open_around (inside, &type);

  g_assert_cmpstr (game->title, ==, "My Game");
  g_assert_cmpuint (game->items->len, ==, 2);
  g_assert_true (game->items->pdata[1] == ond_game_find_name (game, OND_ITEM_SOUND, "b"));
  g_assert_true (g_file_equal (around->root, game->root));
  g_assert_cmpint (type, ==, OND_ITEM_SOUND);
  g_assert_null (ond_game_open_around (lone, NULL));
  assert_text (join_ids (ond_game_check (game, NULL)), "no-id not-a-file no-id ignore-pattern");

  g_assert_cmpint (ond_game_find_revision (game), ==, OND_REVISION_2);
  assert_text (ond_game_suggest_file_name (game, OND_ITEM_SOUND, "10-b", NULL), "11-b_2");
  assert_text (ond_game_suggest_file_name (game, OND_ITEM_SONG, "My tune.eaut", NULL),
               "1-My_tune.mid");
  assert_text (ond_game_suggest_file_name (game, OND_ITEM_SONG, NULL, &ond_format_eau), "1.eau");
}

static void
test_build_rules (void)
{
  static const struct {
    OndItemType type;
    const char *file_name;
    const char *hex;
    const char *ids;
  } cases[] = {
    { OND_ITEM_SONG, "2-a.eau", OND_TEST_BEEP_2, "" },
    { OND_ITEM_SONG, "2-a", OND_TEST_BLANK_MIDI, "" },
    { OND_ITEM_SONG, "2-a", "", "" },
    { OND_ITEM_SONG, "2-a", OND_TEST_BEEP_2, "wrong-format" },
    { OND_ITEM_SONG, "2-a.eau", OND_TEST_BLANK_MIDI, "wrong-format" },
    { OND_ITEM_SONG, "2-a.mid", OND_TEST_BLANK_MIDI "00", "damaged-midi" },
    { OND_ITEM_SONG, "2-a.aaf", "13'AAF'03 0000 01", "wrong-format" },
    { OND_ITEM_SOUND, "1-old", OND_TEST_BEEP_2, "" },
    { OND_ITEM_SOUND, "2-a", OND_TEST_BLANK_MIDI, "" },
    { OND_ITEM_SOUND, "2-a.mid", OND_TEST_BEEP_2, "wrong-format" },
    { OND_ITEM_SOUND, "2-a", "'tempo 400;'", "wrong-format" },
    { OND_ITEM_SOUND, "2-a", OND_TEST_BLANK_1, "wrong-revision" },
    { OND_ITEM_SOUND, "1-old-edited", OND_TEST_BEEP_2, "repeated-id bad-name" },
    { OND_ITEM_SOUND, "2-old", OND_TEST_BEEP_2, "repeated-name" },
    { OND_ITEM_SOUND, "jump", OND_TEST_BEEP_2, "no-id" },
  };
  g_autoptr (OndGame) game = NULL;

  ond_test_write_hex ("rules/sound/1-old", OND_TEST_BEEP_2);
  game = ond_test_open_game ("rules");

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (GBytes) bytes = ond_test_parse_hex (cases[i].hex);

    assert_text (join_ids (ond_game_check_file (game, cases[i].type, cases[i].file_name, bytes,
                                                OND_REVISION_2)),
                 cases[i].ids);
  }

  assert_text (join_ids (ond_game_check_name (game, OND_ITEM_SOUND, "1-new", NULL, "1-old")), "");
}

static void
test_strict_midi (void)
{
  static const char *const cases[][2] = {
    { MIDI_HEADER "'Junk' 00000001 00 'MTrk' 0000000a 00903c40 103c00 00c001", NULL },
    { MIDI_HEADER "'MTrk' 0000000b 00903c40 00ff0100 103c00", "at byte 31: " },
    { MIDI_HEADER "'MTrk' 00000009 00903c40", "at byte 22: " },
    { MIDI_HEADER "'MTrk' 00000002 00f8", "at byte 23: " },
    { "'MThd' 00000006 0000 0001 e728", "at byte 12: " },
    { "'RIFF' 00000000" OND_TEST_BLANK_MIDI, "at byte 0: " },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (GBytes) bytes = ond_test_parse_hex (cases[i][0]);
    g_autoptr (GError) error = NULL;

    g_assert_cmpint (ond_strict_midi_check (bytes, &error), ==, !cases[i][1]);

    if (cases[i][1])
      ond_assert_contains (error->message, cases[i][1]);
  }
}

static void
test_neighbors (void)
{
  g_autoptr (GFile) file = ond_test_dup_scratch_file ("loose/mine");
  g_autoptr (GBytes) old = ond_test_parse_hex (OND_TEST_BLANK_1);
  g_autoptr (GBytes) empty = g_bytes_new (NULL, 0);

  ond_test_write_bytes ("loose/mine", old);
  ond_test_write_bytes ("loose/placeholder", empty);
  g_assert_cmpint (ond_file_find_surrounding_revision (file), ==, 0);

  ond_test_write_hex ("loose/other.eau", OND_TEST_BEEP_2);
  assert_text (join_ids (ond_file_check_neighbors (file, old)), "wrong-revision");
  assert_text (join_ids (ond_file_check_neighbors (file, empty)), "");
}

static void
test_references (void)
{
  static const char code[] =
    "/* RID_song_no\n egg_play_sound (90, 1, 0); */\n"
    "puts (\"\\\" RID_song_no\"); c = '\"'; // RID_song_no \\\n"
    "RID_song_no\n"
    "egg_play_song (1, RID_song_theme, 1, 1.0, 0.0);\n"
    "egg_play_song (2,\n 0x10, f (a, b), 1, 0); egg_play_song (1, 0, 0, 0, 0);\n"
    "egg_play_song (7, 0, 1); egg_play_sound (3u, 1, 0);\n"
    "egg_play_sound (3 + n, 1, 0); MY_RID_song_no;\n"
    "#ifdef RID_song_no\n"
    "SFX (0.5, jump); SFX (1, \"no\"); SFX (1, \xd6);";
  g_autoptr (GString) found = g_string_new (NULL);
  g_autoptr (OndGame) game = NULL;
  g_autoptr (GPtrArray) references = NULL;

  ond_test_write_text ("code/src/game/a.c", code);
  ond_test_write_hex ("code/src/game/sub/z.h",
                      "00 '#define SFX(v, tag) play (RID_sound_##tag, v)'");
  ond_test_write_hex ("code/src/data/song/7-theme", "");
  ond_test_write_hex ("code/src/data/sound/3-jump", "");
  ond_test_write_hex ("code/src/data/sound/4-idle", "");
  game = ond_test_open_game ("code");
  references = ond_game_find_references (game, NULL);

  for (guint i = 0; i < references->len; i++) {
    const OndReference *reference = references->pdata[i];

    g_string_append_printf (found, "%u:%s/%s/%u ", reference->line,
                            ond_item_type_get_id (reference->type),
                            reference->name ? reference->name : "", reference->id);
  }

  g_assert_cmpstr (found->str, ==,
                   "5:song/theme/0 7:song//16 8:song//7 8:sound//3 11:sound/jump/0 ");
  assert_text (join_ids (ond_game_check (game, references)), "missing-item unused-item");
}

static OndMeasurement
measure (const OndGame *game, OndItemType type, guint id)
{
  const OndGameItem *item = ond_game_find_id (game, type, id);
  g_autoptr (OndOriginal) original = ond_game_item_read (item, NULL, NULL, NULL);
  OndMeasurement measurement;

  g_assert_true (ond_game_item_measure (item, original, &measurement, NULL, NULL));

  return measurement;
}

/* A square wave of 988 Hz, where the meter's weighting is nearly flat, at a trim of a quarter. */
#define SQUARE "00'EAU' 01f4 00000012 00408001 000a 00c8ffffffff00000000 0000"

static void
test_measurement (void)
{
  g_autoptr (OndGame) game = NULL;
  OndMeasurement steady;
  OndMeasurement cut;

  ond_test_write_hex ("meter/sound/1", SQUARE "00000005 a0a7fcff 5f");
  ond_test_write_hex ("meter/sound/2", SQUARE "00000006 a0a7fcff 4024");
  ond_test_write_hex ("meter/sound/3", "");
  ond_test_write_hex ("meter/song/1.mid", "");
  game = ond_test_open_game ("meter");
  steady = measure (game, OND_ITEM_SOUND, 1);
  cut = measure (game, OND_ITEM_SOUND, 2);

  g_assert_cmpint (steady.length, ==, 2048 * OND_MILLISECOND);
  g_assert_cmpuint (steady.rom_size, ==, 37);
  g_assert_cmpfloat_with_epsilon (steady.peak, 0.251, 0.001);
  g_assert_cmpfloat_with_epsilon (steady.waveform[OND_WAVEFORM_SIZE - 1], 0.251, 0.001);
  g_assert_cmpfloat_with_epsilon (steady.lufs, -11.2, 0.5);

  /* The note is cut off after a quarter of the meter's window, which takes 6 dB. */
  g_assert_cmpint (cut.length, ==, 100 * OND_MILLISECOND);
  g_assert_cmpfloat_with_epsilon (cut.lufs, steady.lufs - 6, 0.1);

  g_assert_true (isinf (measure (game, OND_ITEM_SOUND, 3).lufs));
  g_assert_cmpuint (measure (game, OND_ITEM_SOUND, 3).rom_size, ==, 0);
  g_assert_cmpint (measure (game, OND_ITEM_SONG, 1).length, ==, 4 * OND_SECOND);
}

/* Egg's own compiler accepts the songs of our example game, and gives the sizes that we show. */
static void
test_example_with_eggdev (void)
{
  g_autofree char *eggdev = ond_test_dup_shared_path ("peers/eggdev");
  g_autofree char *output = ond_test_dup_scratch_path ("compiled.eau");
  g_autofree char *option = g_strconcat ("-o", output, NULL);
  g_autoptr (GFile) folder =
    g_file_new_for_path (g_test_get_filename (G_TEST_DIST, "data", "example-game", NULL));
  g_autoptr (OndGame) game = ond_game_open (folder, NULL, NULL);

  for (guint id = 1; eggdev && id <= 2; id++) {
    const char *song = g_file_peek_path (ond_game_find_id (game, OND_ITEM_SONG, id)->file);
    g_autoptr (GSubprocess) compiler = g_subprocess_new (G_SUBPROCESS_FLAGS_STDERR_SILENCE, NULL,
                                                         eggdev, "convert", option, song, NULL);
    g_autoptr (GBytes) compiled = NULL;

    g_assert_true (g_subprocess_wait_check (compiler, NULL, NULL));
    compiled = ond_test_load_bytes (output);
    g_assert_cmpuint (measure (game, OND_ITEM_SONG, id).rom_size, ==, g_bytes_get_size (compiled));
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_test_add_func ("/game/names", test_names);
  g_test_add_func ("/game/listing", test_listing);
  g_test_add_func ("/game/build-rules", test_build_rules);
  g_test_add_func ("/game/strict-midi", test_strict_midi);
  g_test_add_func ("/game/neighbors", test_neighbors);
  g_test_add_func ("/game/references", test_references);
  g_test_add_func ("/game/measurement", test_measurement);
  g_test_add_func ("/game/example-with-eggdev", test_example_with_eggdev);

  return g_test_run ();
}
