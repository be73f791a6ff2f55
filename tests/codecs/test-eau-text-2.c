/* The text form of EAU 2, and the binary files that it describes. */

#include "codecs/eau-text/ond-eau-text.h"
#include "ond-test-random.h"
#include "ond-test-text.h"
#include "ond-test.h"

#define START "00'EAU' 01f4"
#define ONE_DELAY "00000001 01"

static char *
dup_string (GBytes *text)
{
  return g_strndup (g_bytes_get_data (text, NULL), g_bytes_get_size (text));
}

static void
assert_describes (const char *text, GBytes *expected)
{
  g_autoptr (GBytes) bytes = g_bytes_new_static (text, strlen (text));
  g_autoptr (GBytes) binary = ond_eau_text_to_binary (bytes, NULL);

  g_assert_nonnull (binary);
  ond_assert_same_bytes (binary, expected);
}

/* Returns the text of @binary, after checking that it gives the same song and the same bytes. */
static char *
dup_checked_text (GBytes *binary)
{
  g_autoptr (GBytes) bytes = ond_eau_text_from_binary (binary);
  g_autoptr (OndSong) song = ond_eau_read (binary, OND_REVISION_2, NULL, NULL);
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (OndSong) again = ond_eau_text_read (bytes, report, NULL);
  char *text = dup_string (bytes);

  g_assert_true (ond_eau_text_recognize (bytes));
  g_assert_true (ond_song_equal (again, song));
  g_assert_cmpuint (ond_report_count (report, OND_REPORT_UNUSED), ==, 0);
  assert_describes (text, binary);

  return text;
}

static void
test_tidy (void)
{
  g_autoptr (GBytes) binary = ond_test_parse_hex (
    START "00000034 05 40 80 02"
          "001a 0c 01 0005 ffff 00c8 0308 0a01ffff 0b23 00 00 08 30 8040 0100 00 00"
          "0007 0203 00c0c8 0000  02 01 02 03 0003 00 012c 0000"
          "00000013 a5 79900f 40 0a 0a 00 f0 95 3c40 e5 0040 41 85 3c7f"
          "0000000c 02ff 01 41 0524 01 42 05ff 01 43");
  g_autofree char *text = dup_checked_text (binary);

  g_assert_cmpstr (text, ==,
                   "eau 2;\n"
                   "tempo 500;\n"
                   "\n"
                   "chdr {\n"
                   "  chid 5;\n"
                   "  name \"C\";\n"
                   "  trim 64;\n"
                   "  pan 128;\n"
                   "  mode fm;\n"
                   "  modecfg {\n"
                   "    levelenv +5 =0xffff*;\n"
                   "    wavea {\n"
                   "      saw 8;\n"
                   "      harmonics ffff;\n"
                   "      harmfm 2 3;\n"
                   "    }\n"
                   "    mixenv zero nosustain 3;\n"
                   "    absrate 0.25;\n"
                   "    pitchenv;\n"
                   "  }\n"
                   "  post {\n"
                   "    delay 0.75 200;\n"
                   "    noop;\n"
                   "  }\n"
                   "}\n"
                   "\n"
                   "chdr {\n"
                   "  chid 2;\n"
                   "  name \"A\";\n"
                   "  trim 1;\n"
                   "  pan 2;\n"
                   "  mode sub;\n"
                   "  modecfg {\n"
                   "    widthlo 300;\n"
                   "  }\n"
                   "}\n"
                   "\n"
                   "events {\n"
                   "  note 5 60 100 240;\n"
                   "  delay 64;\n"
                   "  delay 10;\n"
                   "  delay 10;\n"
                   "  delay 0;\n"
                   "  loop;\n"
                   "  noteon 5 60 64;\n"
                   "  wheel 5 8192;\n"
                   "  delay 128;\n"
                   "  noteoff 5 60 127;\n"
                   "}\n"
                   "\n"
                   "names {\n"
                   "  sorted;\n"
                   "  name 5 36 \"B\";\n"
                   "}\n");
}

static void
test_by_hand (void)
{
  static const char *const cases[][2] = {
    { "EAU 2 ;", START "00000000" ONE_DELAY },
    { "eau 2; events { }", START "00000000" ONE_DELAY },
    { "eau 2; events none; names { }", START "00000000 00000000 00000000" },
    { "eau 2; events { note 0 0 0 31; noteoff 1 2; }", START "00000000 00000007 a0000001 810240" },
    { "eau 2; chdr { modecfg { stagec 2; widthlo 7; } mode sub; }",
      START "0000000e 00408003 0006 00 0007 0007 02 0000" ONE_DELAY },
    { "eau 2; chdr { modecfg { wavea { gain 2; gain .5; gain 0x3; normalize; } } mode fm; }",
      START "00000017 00408002 000f 00 00c8 070200 070080 070003 09ff 00 0000" ONE_DELAY },
    { "eau 2; chdr { mode drum; modecfg { drum { noteid 9; } } }",
      START "0000000e 00408004 0006 0980ff80 0000 0000" ONE_DELAY },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (GBytes) expected = ond_test_parse_hex (cases[i][1]);

    g_test_message ("%s", cases[i][0]);
    assert_describes (cases[i][0], expected);
  }
}

/* No statement says these spellings, so the text carries the file in annotations. */
static void
test_rare_spellings (void)
{
  static const char *const files[] = {
    START,
    START "00000010 00408000 0000 0000 00418000 0000 0000" ONE_DELAY,
    START "0000000a 00408002 0002 0400 0000" ONE_DELAY,
    START "00000008 00408063 0000 0000" ONE_DELAY,
    START "00000008 00408000 0000 0000" ONE_DELAY "00000004 00ff 01 e9",
  };
  g_autoptr (GString) text = NULL;
  g_autoptr (GBytes) edited =
    ond_test_parse_hex (START "00000008 00078000 0000 0000" ONE_DELAY "00000004 00ff 01 e9");

  for (guint i = 0; i < G_N_ELEMENTS (files); i++) {
    g_autoptr (GBytes) binary = ond_test_parse_hex (files[i]);
    g_autofree char *exact = dup_checked_text (binary);

    ond_assert_contains (exact, "#ondine exact");
    text = text ? g_string_assign (text, exact) : g_string_new (exact);
  }

  g_string_replace (text, "trim 64", "trim 7", 1);
  assert_describes (text->str, edited);
}

static void
test_errors (void)
{
  static const char *const cases[][2] = {
    { "eau 3;", "1:5: expected “2”, not “3”" },
    { "tempo 5;\n eau 2;", "2:2: “eau 2;” can only be the first" },
    { "events { loop; }", "1:10: expected note, delay or wheel, not “loop”" },
    { "eau 2;\nchdr { mode harsh; }", "2:13: expected noop, trivial, fm, sub, drum or" },
    { "eau 2;\nchdr { modecfg {\n wavea { sin; } } }", "3:10: expected sine, square, saw," },
    { "eau 2;\nchdr { modecfg { wavea sine; } }", "2:24: expected “{”" },
    { "eau 2;\nchdr { modecfg { wavea { harmfm 16; } } }",
      "2:33: expected a whole number from 0 to 15" },
    { "eau 2;\nchdr { modecfg { rate 128; } }", "2:23: expected a number from 0 to 127.996" },
    { "eau 2;\nchdr { post { gain 1,5; } }",
      "2:20: expected a number from 0 to 255.996, not “1,5”" },
    { "eau 2;\nchdr { post { gain 1 2 3 4; } }", "2:26: expected “;”" },
    { "eau 2;\nevents { wheel 0 16384; }", "2:18: expected a whole number from 0 to 16383" },
    { "eau 2;\nevents { } events { }", "2:12: EAU 2 has one “events” block" },
    { "eau 2;\nnames { name 0 1 2; }", "2:18: expected a string" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (GBytes) text = g_bytes_new_static (cases[i][0], strlen (cases[i][0]));
    g_autoptr (GError) error = NULL;
    g_autofree char *start = NULL;

    g_assert_null (ond_eau_text_read (text, NULL, &error));
    start = g_strndup (error->message, strlen (cases[i][1]));
    g_assert_cmpstr (start, ==, cases[i][1]);
  }
}

static void
test_random_songs (void)
{
  for (guint32 seed = 0; seed < 200; seed++) {
    g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
    g_autoptr (OndSong) song = ond_test_random_song (rand, OND_REVISION_2);
    g_autoptr (GBytes) binary = ond_eau_write (song, NULL, NULL, NULL);
    g_autoptr (GBytes) plain = ond_eau_text_write (song, NULL, NULL, NULL);
    g_autoptr (OndSong) again = ond_eau_text_read (plain, NULL, NULL);
    g_autofree char *text = dup_checked_text (binary);

    g_assert_true (ond_song_equal (again, song));
    g_assert_null (strstr (text, "#ondine"));
  }
}

static void
test_real_files (void)
{
  g_autofree char *folder = ond_test_dup_shared_path (".");
  g_autoptr (GPtrArray) paths = folder ? ond_test_list_files (folder, "*") : NULL;
  guint n_files = 0;

  for (guint i = 0; paths && i < paths->len; i++) {
    g_autoptr (GBytes) binary = ond_test_load_bytes (paths->pdata[i]);
    g_autoptr (OndSong) song = ond_eau_read (binary, OND_REVISION_1, NULL, NULL);
    g_autofree char *text =
      song && song->revision == OND_REVISION_2 ? dup_checked_text (binary) : NULL;

    g_assert_true (!text || !strstr (text, "#ondine exact"));
    n_files += text != NULL;
  }

  g_assert_true (!paths || n_files > 100);
}

static void
test_manual_names_everything (void)
{
  g_autoptr (GBytes) bytes =
    ond_test_load_bytes (g_test_get_filename (G_TEST_DIST, "help/reference/eau-text.md", NULL));
  g_autofree char *manual = dup_string (bytes);
  const char *start = strstr (manual, "```\neau 2;") + strlen ("```");
  g_autofree char *example = g_strndup (start, (gsize) (strstr (start, "```") - start));
  g_autoptr (OndSong) song = ond_test_parse_song (example);
  guint n_types;
  const OndModuleType *types = ond_module_type_list (&n_types);

  g_assert_cmpint (song->loop, ==, 500 * OND_MILLISECOND);

  for (guint i = 0; i < n_types; i++) {
    ond_assert_contains (manual, types[i].keyword);

    for (guint j = 0; types[i].role == OND_ROLE_MODE && j < types[i].n_fields; j++)
      ond_assert_contains (manual, types[i].fields[j].keyword);
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_test_add_func ("/eau-text-2/tidy", test_tidy);
  g_test_add_func ("/eau-text-2/by-hand", test_by_hand);
  g_test_add_func ("/eau-text-2/rare-spellings", test_rare_spellings);
  g_test_add_func ("/eau-text-2/errors", test_errors);
  g_test_add_func ("/eau-text-2/random-songs", test_random_songs);
  g_test_add_func ("/eau-text-2/real-files", test_real_files);
  g_test_add_func ("/eau-text-2/manual-names-everything", test_manual_names_everything);

  return g_test_run ();
}
