/* Writing EAU-Text, whole songs and clipboard snippets, and reading it back. */

#include "codecs/eau-text/ond-eau-text.h"
#include "codecs/eau/ond-eau.h"
#include "convert/ond-format.h"
#include "convert/ond-instrument-text.h"
#include "convert/revision/ond-revision-convert.h"
#include "ond-test-random.h"
#include "ond-test.h"

static const char tidy[] = "tempo 462;\n"
                           "#ondine tempo 0 461538.46153846156\n"
                           "#ondine tempo 8.5 500000\n"
                           "#ondine metre 0 6 8\n"
                           "\n"
                           "chdr {\n"
                           "  chid 0;\n"
                           "  name \"Flûte \\u0022A\\u0022\\u000a\\u005c\";\n"
                           "  trim 64;\n"
                           "  pan 128;\n"
                           "  mode fm;\n"
                           "  modecfg {\n"
                           "    absrate 0x0040;\n"
                           "    levelenv +5..9 =0xffff* +40 =0x0000;\n"
                           "    pitchenv =0x8000..0x8000 +7 =0x8010;\n"
                           "  }\n"
                           "  post {\n"
                           "    delay 0x0080 200;\n"
                           "    77 abcd ef;\n"
                           "    3 0100 ff00 99;\n"
                           "  }\n"
                           "  #ondine kept-extra 0102\n"
                           "}\n"
                           "\n"
                           "chdr {\n"
                           "  chid 200;\n"
                           "  trim 1;\n"
                           "  pan 2;\n"
                           "  mode drum;\n"
                           "  modecfg {\n"
                           "    drum {\n"
                           "      noteid 36;\n"
                           "      name \"Kick\";\n"
                           "      trim 10 20;\n"
                           "      pan 30;\n"
                           "      serial {\n"
                           "        tempo 100;\n"
                           "        #ondine kept-tail 00\n"
                           "        chdr {\n"
                           "          chid 0;\n"
                           "          trim 64;\n"
                           "          pan 128;\n"
                           "          mode 9;\n"
                           "          modecfg 0a;\n"
                           "        }\n"
                           "      }\n"
                           "    }\n"
                           "  }\n"
                           "}\n"
                           "\n"
                           "events {\n"
                           "  delay 10;\n"
                           "  note 0 60 0 16380;\n"
                           "}\n"
                           "\n"
                           "events {\n"
                           "  wheel 5 1023;\n"
                           "  delay 5000;\n"
                           "}\n";

static OndSong *
read_without_loss (GBytes *text)
{
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (GError) error = NULL;
  OndSong *song = ond_eau_text_read (text, report, &error);

  g_assert_no_error (error);
  g_assert_cmpuint (ond_report_get_length (report), ==, 0);
  g_assert_true (ond_format_eau_text.recognize (text));

  return song;
}

static OndSong *
read_tidy (void)
{
  g_autoptr (GBytes) text = g_bytes_new_static (tidy, strlen (tidy));

  return read_without_loss (text);
}

static char *
dup_text (const OndSong *song, gboolean strip)
{
  g_autoptr (GBytes) text = ond_eau_text_write (song, &(OndWriteOptions){ strip }, NULL, NULL);

  return g_strndup (g_bytes_get_data (text, NULL), g_bytes_get_size (text));
}

static void
test_tidy (void)
{
  g_autoptr (OndSong) song = read_tidy ();
  g_autoptr (GBytes) binary = ond_eau_write (song, NULL, NULL, NULL);
  g_autoptr (OndSong) again = ond_eau_read (binary, OND_REVISION_1, NULL, NULL);
  g_autofree char *text = dup_text (again, FALSE);

  g_assert_cmpstr (text, ==, tidy);
  g_assert_cmpint (song->loop, ==, 10 * OND_MILLISECOND);
  g_assert_cmpfloat (ond_grid_get_tempo_at (song->grid, 0)->beat_length, ==, 60e6 / 130);
  g_assert_cmpuint (ond_grid_get_bar (song->grid, 0).numerator, ==, 6);
}

static void
test_strip (void)
{
  g_autoptr (OndSong) song = read_tidy ();
  g_autofree char *text = dup_text (song, TRUE);

  g_assert_null (strstr (text, "name"));
  g_assert_null (strstr (text, "#ondine tempo"));
  ond_assert_contains (text, "#ondine kept-extra 0102");
}

static void
test_unknown_bytes (void)
{
  g_autoptr (GBytes) file = ond_test_parse_hex (
    "00'EAU' 00000005 01f4 0000 aa  'TEXT' 00000005 09 00 01 'x' bb"
    "'ODDS' 00000020 000102030405060708090a0b0c0d0e0f 000102030405060708090a0b0c0d0e0f  0000");
  g_autoptr (OndSong) song = ond_eau_read (file, OND_REVISION_1, NULL, NULL);
  g_autoptr (GBytes) text = ond_eau_text_write (song, NULL, NULL, NULL);
  g_autoptr (OndSong) again = read_without_loss (text);
  g_autoptr (GBytes) rewritten = ond_eau_write (again, NULL, NULL, NULL);

  for (OndUnknownBytes i = 0; i < OND_N_UNKNOWN_BYTES; i++)
    g_assert_nonnull (song->unknown_bytes[i]);

  ond_assert_same_bytes (rewritten, file);
}

/* Text spells a constant zero as "=0", which gives it an initial value and sounds the same. */
static gboolean
has_constant_zero (GBytes *text)
{
  const char *data = g_bytes_get_data (text, NULL);
  const gssize size = (gssize) g_bytes_get_size (text);

  return g_strstr_len (data, size, "env =0x0000;") ||
         g_strstr_len (data, size, "env =0x0000..0x0000;");
}

static gboolean
assert_round_trip (const OndSong *song)
{
  g_autoptr (GBytes) text = ond_eau_text_write (song, NULL, NULL, NULL);
  g_autoptr (OndSong) again = read_without_loss (text);
  g_autoptr (GBytes) second = ond_eau_text_write (again, NULL, NULL, NULL);

  ond_assert_same_bytes (second, text);
  g_assert_true (has_constant_zero (text) || ond_song_equal (again, song));

  return !has_constant_zero (text);
}

static void
test_random_songs (void)
{
  guint n_exact = 0;

  for (guint32 seed = 0; seed < 300; seed++) {
    g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
    g_autoptr (OndSong) song = ond_test_random_song (rand, OND_REVISION_1);

    n_exact += assert_round_trip (song);
  }

  g_assert_cmpuint (n_exact, >, 200);
}

static void
test_real_songs (void)
{
  g_autofree char *folder = ond_test_dup_shared_path ("conformance/eau1");
  g_autoptr (GPtrArray) paths = folder ? ond_test_list_files (folder, "*.eau") : NULL;

  for (guint i = 0; paths && i < paths->len; i++) {
    g_autoptr (OndSong) song = ond_test_load_song (paths->pdata[i]);

    assert_round_trip (song);
  }
}

static void
test_random_channels (void)
{
  for (guint32 seed = 0; seed < 200; seed++) {
    const OndRevision revision = seed % 2 ? OND_REVISION_1 : OND_REVISION_2;
    const OndRevision other = seed % 2 ? OND_REVISION_2 : OND_REVISION_1;
    g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
    g_autoptr (OndChannel) channel = ond_test_random_channel (rand, revision, (guint8) seed);
    g_autoptr (OndChannel) converted = ond_channel_convert_revision (channel, other, NULL);
    g_autoptr (OndReport) report = ond_report_new ();
    g_autofree char *text = ond_instrument_text_format (channel, NULL);
    g_autoptr (OndChannel) same = ond_instrument_text_parse (text, revision, report, NULL);
    g_autoptr (OndChannel) across = ond_instrument_text_parse (text, other, NULL, NULL);

    g_assert_true (ond_channel_equal (same, channel));
    g_assert_true (ond_channel_equal (across, converted));
    g_assert_cmpuint (ond_report_get_length (report), ==, 0);
  }
}

/* An EAU 2 instrument as the first release copies it: the nearest EAU 1 one, and the exact bytes.
 */
static const char copied_by_release[] =
  "chdr {\n  chid 4;\n  trim 64;\n  pan 128;\n  mode harsh;\n  modecfg {\n"
  "    levelenv +30..20 =0x7fe0..0xffbf +20 =0x3ff0..0x664c* +150..300 =0x0000;\n  }\n}\n"
  "#ondine exact 0045 4155 01f4 0000 0008 ff40 8002 0000 0000 0000 0001 01\n";

static void
test_changed_channel (void)
{
  g_autoptr (OndChannel) channel = ond_channel_new (OND_REVISION_2, 4);
  g_autoptr (GString) text = g_string_new (copied_by_release);
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (OndChannel) renamed = NULL;
  g_autoptr (OndChannel) panned = NULL;
  g_autoptr (GError) error = NULL;

  g_string_replace (text, "chid 4;", "chid 5; name \"New\";", 1);
  renamed = ond_instrument_text_parse (text->str, OND_REVISION_2, report, NULL);
  g_assert_cmpstr (renamed->name, ==, "New");
  g_assert_true (ond_module_equal (renamed->mode, channel->mode));
  g_assert_cmpuint (ond_report_get_length (report), ==, 0);

  g_string_replace (text, "pan 128;", "pan 7;", 1);
  panned = ond_instrument_text_parse (text->str, OND_REVISION_2, report, NULL);
  g_assert_cmpuint (panned->pan, ==, 7);
  ond_assert_contains (ond_report_get (report, 0)->message, "The text was changed");

  g_assert_null (ond_instrument_text_parse ("tempo 5;", OND_REVISION_1, NULL, &error));
  g_assert_error (error, OND_ERROR, OND_ERROR_DAMAGED);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_test_add_func ("/eau-text/write/tidy", test_tidy);
  g_test_add_func ("/eau-text/write/strip", test_strip);
  g_test_add_func ("/eau-text/write/unknown-bytes", test_unknown_bytes);
  g_test_add_func ("/eau-text/write/random-songs", test_random_songs);
  g_test_add_func ("/eau-text/write/real-songs", test_real_songs);
  g_test_add_func ("/instrument-text/random-channels", test_random_channels);
  g_test_add_func ("/instrument-text/changed-channel", test_changed_channel);

  return g_test_run ();
}
