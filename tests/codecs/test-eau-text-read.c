/* Reading EAU-Text: the grammar, the errors, the ways a file is saved, and the limits. */

#include "codecs/eau-text/ond-eau-text.h"
#include "codecs/eau/ond-eau.h"
#include "convert/ond-format.h"
#include "ond-test-text.h"
#include "ond-test.h"

static const char sample[] = "tempo 400; # A remark\n"
                             "chdr {\n"
                             "  chid 3; name \"Flûte €\"; mode harsh;\n"
                             "  modecfg { shape saw; levelenv +5..9 =0xffff* +40 =0; }\n"
                             "}\n"
                             "events { note 3 60 100 200; delay 300; }\n";

static OndSong *
read_data (const char *data, gsize size, OndReport *report, GError **error)
{
  g_autoptr (GBytes) bytes = g_bytes_new (data, size);
  g_autoptr (OndContent) content = ond_format_read_any (bytes, "a.eaut", NULL, NULL, report, error);

  return content ? ond_song_ref (content->song) : NULL;
}

static void
assert_fails (const char *text, OndError code, const char *start)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (OndSong) song = read_data (text, strlen (text), NULL, &error);

  g_assert_null (song);
  ond_assert_contains (error->message, start);
  g_assert_error (error, OND_ERROR, (int) code);
}

static void
assert_compiles (const char *text, const char *hex)
{
  g_autoptr (OndSong) song = ond_test_parse_song (text);
  g_autoptr (GBytes) actual = ond_eau_write (song, NULL, NULL, NULL);
  g_autoptr (GBytes) expected = ond_test_parse_hex (hex);

  ond_assert_same_bytes (actual, expected);
}

/* @hex is a header from its mode on. */
static void
assert_header (const char *statements, const char *hex)
{
  g_autoptr (GBytes) body = ond_test_parse_hex (hex);
  g_autofree char *text = g_strdup_printf ("chdr { %s }", statements);
  g_autofree char *file = g_strdup_printf ("00'EAU' 00000002 01f4 'CHDR' %08zx 00 40 80 %s",
                                           g_bytes_get_size (body) + 3, hex);

  assert_compiles (text, file);
}

static void
test_modes (void)
{
  assert_header ("", "02 0000 0000");
  assert_header ("modecfg { lfophase 9; lfodepth 8; lforate 7; wheelrange 6; pitchenv =5;"
                 "rangeenv +3 =4; levelenv =1..2 +3..4 =5..6* +7 =8; range 0x0200; rate 0x100; }",
                 "02 002a 0100 0200  07 0001 0002 02 0003 0005 0004 0006 0007 0008 0007 0008"
                 "  00 01 0003 0004  01 0005 00  0006 0007 08 09  0000");
  assert_header ("modecfg { absrate 0x40; levelenv; }",
                 "02 0010 8040 0000 0000 0000 0000 00c8 0000 ff 00 0000");
  assert_header ("mode harsh; modecfg { shape triangle; }", "03 0007 03 0000 0000 00c8 0000");
  assert_header ("mode 3; modecfg { shape 77; }", "03 0007 4d 0000 0000 00c8 0000");
  assert_header ("modecfg { harmonics 0xffff 80 00 12345678; } mode harm;",
                 "04 000f 04 ffff 8000 1234 5678 0000 0000 00c8 0000");
  assert_header ("mode sub; modecfg { widthlo 50; stagec 2; gain 0x300; }",
                 "05 0009 0000 0032 00c8 02 0300 0000");
  assert_header ("modecfg Cafe 01; mode 99;", "63 0003 cafe01 0000");
  assert_header ("mode noop; modecfg { }", "00 0000 0000");
  assert_header ("modecfg { drum { pan 3; trim 1 2; noteid 36; serial { tempo 9; } } drum { } }"
                 "mode drum;",
                 "01 0016 24 01 02 03 000a 00'EAU' 00000002 0009  00 80 ff 80 0000  0000");
}

static void
test_stages (void)
{
  assert_header ("post { delay 0x80 1 2 3 4 5; waveshaper 8000 ffff; tremolo 256 7 8; 77 ab; 0; }",
                 "02 0000 001a 01 07 0080 0102030405  02 04 8000 ffff  03 04 0100 07 08"
                 "  4d 01 ab  00 00");
  assert_header ("post { tremolo 64; waveshaper; 1 0040 10; }",
                 "02 0000 000b 03 02 0040  02 00  01 03 0040 10");
}

static void
test_events (void)
{
  assert_compiles ("events { note 1 60 127 8; delay 70; } events { wheel 2 1023; delay 0x1001; }",
                   "00'EAU' 00000004 01f4 0006 'EVTS' 0000000a 85e7f002 40 06 cbff 7f 01");
}

static void
test_errors (void)
{
  static const char *const cases[][2] = {
    { "tempi 500;", "a.eaut:1:1: expected tempo, chdr or events, not “tempi”" },
    { "# Hello\n  chrd {\n}", ":2:3: expected tempo" },
    { "My song\nchdr { }", ":1:1: expected tempo" },
    { "tempo fast;", ":1:7: expected a whole number from 1 to 65535, not “fast”" },
    { "tempo 0;", ":1:7: expected a whole number from 1" },
    { "tempo 99999999999999999999999;", ":1:7: expected a whole number" },
    { "tempo 500", ":1:10: expected “;”, but the text ends" },
    { "tempo 500\nchdr { }", ":1:10: expected “;” at the end" },
    { "tempo 1; tempo 2;", ":1:10: “tempo” sets what" },
    { "chdr { }\r\ntempo 1;", ":2:1: “tempo” must come before" },
    { "events { }\rchdr { }", ":2:1: every “chdr” must come before" },
    { "events { } events { } events { }", ":1:23: a song has two" },
    { "chdr {\n  chid 1;\n", ":1:6: this “{” is never closed" },
    { "chdr { } }", ":1:10: expected tempo, chdr or events, not “}”" },
    { "chdr { name \"é\"; trim 256; }", ":1:23: expected a whole number from 0 to 255" },
    { "chdr { trim -1; }", ":1:13: expected a whole number" },
    { "chdr { name \"abc; }", ":1:13: this string has no closing quote" },
    { "chdr { name \"a\\qb\"; }", ":1:15: this is no character" },
    { "chdr { name \"\\ud800\"; }", ":1:14: this is no character" },
    { "chdr { name \"\\u0000\"; }", ":1:14: this is no character" },
    { "chdr { mode organ; }", ":1:13: expected noop, drum, fm, harsh, harm, sub or a number" },
    { "chdr { modecfg { range 1.5; } }", ":1:24: expected a whole number from 0 to 65535" },
    { "chdr { modecfg { rate 0x8000; } }", ":1:23: expected a whole number from 0 to 32767" },
    { "chdr { modecfg { rate 1; absrate 2; } }", ":1:26: “absrate” sets what" },
    { "chdr { modecfg { rate 1; } mode sub; }", ":1:18: expected levelenv, widthlo" },
    { "chdr { modecfg { drum { } } }", ":1:18: expected rate, range" },
    { "chdr { mode 9; modecfg { rate 1; } }", ":1:26: mode 9 has no fields" },
    { "chdr { mode fm; modecfg 0100 02; }", ":1:25: in this hex dump, at byte 2:" },
    { "chdr { modecfg { levelenv =1*; } }", ":1:29: the initial value cannot" },
    { "chdr { modecfg { levelenv +1 =1* +1 =1*; } }", ":1:39: an envelope has only one" },
    { "chdr { modecfg { levelenv +1 2; } }", ":1:30: expected “=”" },
    { "chdr { modecfg { levelenv =1 =2; } }", ":1:30: expected “+”" },
    { "chdr { post { waveshaper fff; } }", ":1:26: expected pairs of hex digits" },
    { "chdr { post { waveshaper ff; } }", ":1:26: each level takes four" },
    { "chdr { post { tremolo 1 2 3 4; } }", ":1:29: expected “;”, not “4”" },
    { "events { note 16 1 1 1; }", ":1:15: expected a whole number from 0 to 15" },
    { "events { note 0 128 1 1; }", ":1:17: expected a whole number from 0 to 127" },
    { "events { note 0 1 1 16384; }", ":1:21: expected a whole number from 0 to 16383" },
    { "events { note 0 1 1; }", ":1:20: expected a whole number" },
    { "events { wheel 0 1024; }", ":1:18: expected a whole number from 0 to 1023" },
    { "events { \033[2J; }", "not “\\u001b[2J”" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    assert_fails (cases[i][0], OND_ERROR_DAMAGED, cases[i][1]);
}

static void
test_other_files (void)
{
  static const char *const texts[] = {
    "Tempo is the speed of a piece; it is given in beats.\n",
    "Events of the day\n\nNothing happened.\n",
    "# Notes\n\nBuy 2 eggs; then go home.\n",
    "{ \"tempo\": 500 }",
    "<html><body>tempo</body></html>",
    "id,tempo\n1,500\n",
  };
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);

  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    assert_fails (texts[i], OND_ERROR_UNKNOWN_FORMAT, "not an EAU");

  for (guint i = 0; i < 2000; i++) {
    guint8 noise[200];
    g_autoptr (GBytes) bytes = NULL;

    for (guint j = 0; j < sizeof noise; j++)
      noise[j] = (guint8) (i == 0 ? 0 : g_rand_int (rand));

    bytes = g_bytes_new (noise, sizeof noise);
    g_assert_false (ond_format_eau_text.recognize (bytes));
  }
}

static void
assert_is_sample (const char *text, const char *encoding)
{
  g_autoptr (OndSong) expected = ond_test_parse_song (sample);
  g_autoptr (GError) error = NULL;
  gsize size;
  g_autofree char *data = g_convert (text, -1, encoding, "UTF-8", NULL, &size, NULL);
  g_autoptr (OndSong) actual = read_data (data, size, NULL, &error);

  g_assert_no_error (error);
  g_assert_true (ond_song_equal (actual, expected));
}

static void
test_ways_of_saving (void)
{
  static const char *const encodings[] = { "UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE",
                                           "UTF-32BE" };
  static const char *const swaps[][2] = {
    { "\n", "\r\n" },
    { "\n", "\r" },
    { "\n", "\u2028" },
    { "; ", ";\u00a0\t\u200b" },
    { " =", "\u202f= " },
    { "tempo", "TEMPO" },
    { "saw", "Saw" },
    { "0xffff", "0XFFFF" },
    { "\"Flûte €\"", "“Flûte €”" },
    { "û", "\\u00FB" },
    { "}\n", "};\n" },
    { "300; }\n", "300; }\032" },
  };
  g_autofree char *marked = g_strconcat ("\ufeff", sample, NULL);

  for (guint i = 0; i < G_N_ELEMENTS (encodings); i++) {
    assert_is_sample (sample, encodings[i]);
    assert_is_sample (marked, encodings[i]);
  }

  assert_is_sample (sample, "WINDOWS-1252");

  for (guint i = 0; i < G_N_ELEMENTS (swaps); i++) {
    g_autoptr (GString) text = g_string_new (sample);

    g_assert_cmpuint (g_string_replace (text, swaps[i][0], swaps[i][1], 0), >, 0);
    assert_is_sample (text->str, "UTF-8");
  }
}

static void
test_mixed_encodings (void)
{
  const char *text = "chdr { name \"Flûte\"; }\nchdr { chid 1; name \x93"
                     "CAF\xc9\x94; }";
  g_autoptr (OndSong) song = read_data (text, strlen (text), NULL, NULL);

  g_assert_cmpstr (ond_song_get_channel (song, 0)->name, ==, "Flûte");
  g_assert_cmpstr (ond_song_get_channel (song, 1)->name, ==, "CAFÉ");
}

/* Only the start of a file is looked at to recognize it, wherever in a character that ends. */
static void
test_long_files (void)
{
  static const char *const starts[] = { "tempo\u00a0400;#", "tempo\u00a0400; #", "# " };

  for (guint i = 0; i < G_N_ELEMENTS (starts); i++) {
    g_autofree char *text = ond_test_repeat (starts[i], "é", 40000, "\nchdr { }");
    g_autoptr (OndSong) song = read_data (text, strlen (text), NULL, NULL);

    g_assert_cmpuint (song->channels->len, ==, 1);
  }
}

static void
test_names (void)
{
  g_autoptr (OndSong) song =
    ond_test_parse_song ("chdr { name \"#;{\\u0022\\\"\\\\\\n\\ud83c\\udfb5\"; }");

  g_assert_cmpstr (ond_song_get_channel (song, 0)->name, ==, "#;{\"\"\\\n🎵");
}

static guint
count_reported (const char *text, OndReportKind kind)
{
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (OndSong) song = read_data (text, strlen (text), report, NULL);

  g_assert_nonnull (song);

  return ond_report_count (report, kind);
}

static guint
count_comments (const char *text)
{
  return count_reported (text, OND_REPORT_UNUSED);
}

static void
test_comments (void)
{
  g_assert_cmpuint (count_comments ("chdr { name \"# no\"; }"), ==, 0);
  g_assert_cmpuint (count_comments ("# Only this"), ==, 1);
  g_assert_cmpuint (count_comments ("#a\nchdr { modecfg { #b\n } mode fm; } #c"), ==, 3);
  g_assert_cmpuint (count_comments ("#ondine metre 0 3 4\n"), ==, 0);
  g_assert_cmpuint (count_comments ("#ondine metre 0 3 4 # Waltz\n"), ==, 1);
  g_assert_cmpuint (count_comments ("#ondine metre 0 3 5\n#ondine tempo 0 nan\n# ondine!"), ==, 3);
  g_assert_cmpuint (count_comments ("events {\n#ondine metre 0 3 4\n}"), ==, 1);
  g_assert_cmpuint (count_reported ("chdr { chid 1; } chdr { chid 1; }", OND_REPORT_DROPPED), ==,
                    1);
}

static void
test_limits (void)
{
  static const struct {
    const char *before;
    const char *part;
    const char *after;
    guint most;
    OndError code;
  } cases[] = {
    { "chdr { post {", "0;", "} }", OND_MAX_CHAIN_LENGTH, OND_ERROR_LIMIT },
    { "chdr { mode drum; modecfg {", "drum { }", "} }", 256, OND_ERROR_LIMIT },
    { "", "chdr { }", "", OND_MAX_PARTS, OND_ERROR_LIMIT },
    { "events {", "delay 3600000;", "}", OND_MAX_SONG_HOURS, OND_ERROR_LIMIT },
    { "chdr { modecfg { levelenv", " +1 =1", "; } }", 15, OND_ERROR_DAMAGED },
    { "chdr { mode harm; modecfg { harmonics", " 0001", "; } }", 255, OND_ERROR_DAMAGED },
    { "chdr { post { waveshaper", " 0001", "; } }", 127, OND_ERROR_DAMAGED },
    { "chdr { post { 9", " 01", "; } }", 255, OND_ERROR_DAMAGED },
    { "chdr { mode 9; modecfg", " 01", "; }", OND_MAX_CONFIG_SIZE, OND_ERROR_DAMAGED },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autofree char *most =
      ond_test_repeat (cases[i].before, cases[i].part, cases[i].most, cases[i].after);
    g_autofree char *more =
      ond_test_repeat (cases[i].before, cases[i].part, cases[i].most + 1, cases[i].after);
    g_autoptr (OndSong) song = ond_test_parse_song (most);

    assert_fails (more, cases[i].code, "a.eaut:1:");
  }
}

static void
test_nesting (void)
{
  static const char level[] = "chdr { modecfg { drum { serial {";
  g_autofree char *ends = ond_test_repeat ("", "} } } mode drum; }", OND_MAX_NESTING, "");
  g_autofree char *deepest = ond_test_repeat ("", level, OND_MAX_NESTING, ends);
  g_autofree char *endless = ond_test_repeat ("", level, 100000, "");
  g_autoptr (OndSong) song = ond_test_parse_song (deepest);

  assert_fails (endless, OND_ERROR_LIMIT, "nested past the limit of 8");
}

static void
test_conformance (void)
{
  g_autofree char *folder = ond_test_dup_shared_path ("conformance/eau1");
  g_autoptr (GPtrArray) paths = folder ? ond_test_list_files (folder, "*.eaut") : NULL;

  for (guint i = 0; paths && i < paths->len; i++) {
    g_autofree char *binary_path = g_strndup (paths->pdata[i], strlen (paths->pdata[i]) - 1);
    g_autoptr (OndSong) text = ond_test_load_song (paths->pdata[i]);
    g_autoptr (OndSong) binary = ond_test_load_song (binary_path);
    g_autoptr (GBytes) actual =
      ond_eau_write (text, &(OndWriteOptions){ .strip = TRUE }, NULL, NULL);
    g_autoptr (GBytes) expected = ond_eau_write (binary, NULL, NULL, NULL);

    ond_assert_same_bytes (actual, expected);
  }
}

static void
test_real_bank (void)
{
  g_autofree char *path = ond_test_dup_shared_path ("corpus/egg-eau1/instruments.eaut");
  g_autoptr (OndSong) bank = path ? ond_test_load_song (path) : NULL;

  if (!bank)
    return;

  g_assert_cmpuint (bank->channels->len, ==, 134);
  g_assert_cmpuint (ond_channel_get_drums (ond_song_get_channel (bank, 0x80))->len, ==, 47);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_test_add_func ("/eau-text/read/modes", test_modes);
  g_test_add_func ("/eau-text/read/stages", test_stages);
  g_test_add_func ("/eau-text/read/events", test_events);
  g_test_add_func ("/eau-text/read/errors", test_errors);
  g_test_add_func ("/eau-text/read/other-files", test_other_files);
  g_test_add_func ("/eau-text/read/ways-of-saving", test_ways_of_saving);
  g_test_add_func ("/eau-text/read/mixed-encodings", test_mixed_encodings);
  g_test_add_func ("/eau-text/read/long-files", test_long_files);
  g_test_add_func ("/eau-text/read/names", test_names);
  g_test_add_func ("/eau-text/read/comments", test_comments);
  g_test_add_func ("/eau-text/read/limits", test_limits);
  g_test_add_func ("/eau-text/read/nesting", test_nesting);
  g_test_add_func ("/eau-text/read/conformance", test_conformance);
  g_test_add_func ("/eau-text/read/real-bank", test_real_bank);

  return g_test_run ();
}
