/* Storing named sections in each format. */

#include "convert/ond-original.h"
#include "edit/arrange/ond-arrange.h"
#include "edit/arrange/ond-sections.h"
#include "edit/time/ond-tempo-edit.h"
#include "ond-test-notes.h"
#include "ond-test.h"

#include <json-glib/json-glib.h>

static const OndFormat *const formats[] = { &ond_format_eau, &ond_format_eau_text,
                                            &ond_format_midi };

static GBytes *
write_song (const OndSong *song,
            const OndFormat *format,
            const OndOriginal *original,
            gboolean strip)
{
  g_autoptr (OndContent) content = ond_content_new_for_song (song);
  g_autoptr (OndReport) report = ond_report_new ();
  GBytes *bytes =
    ond_format_write (format, content, original, &(OndWriteOptions){ strip }, report, NULL);

  g_assert_nonnull (bytes);
  g_assert_true (strip || ond_report_get_length (report) == 0);

  return bytes;
}

static OndOriginal *
read_song (GBytes *bytes, OndRevision revision)
{
  return ond_original_read (bytes, "song", &(OndReadOptions){ .revision = revision }, NULL, NULL);
}

static OndSong *
make_song (OndRevision revision)
{
  g_autoptr (OndSong) song = ond_test_song_of ("0:60:480 2000:62:480 4000:64:480 6000:65:480");

  ond_section_list_add (song->sections, 0, "Intro");
  ond_section_list_add (song->sections, 2 * OND_SECOND, "Verse");
  ond_section_list_add (song->sections, 6 * OND_SECOND, "End");

  return ond_test_reopen (song, &ond_format_eau, revision);
}

static void
test_round_trip (void)
{
  static const char *const names[] = { "", "loop", "LoopEnd", "“Été” \"1\" \\ # {};",
                                       "#ondine tempo 0 1" };
  g_autoptr (OndGrid) grid = ond_grid_new_steady (60e6 / 130);

  for (guint i = 0; i < 2 * G_N_ELEMENTS (formats) * G_N_ELEMENTS (names); i++) {
    const OndRevision revision = i % 2 ? OND_REVISION_2 : OND_REVISION_1;
    const OndFormat *format = formats[i / 2 % G_N_ELEMENTS (formats)];
    g_autoptr (OndSong) plain = make_song (revision);
    g_autoptr (OndSong) named =
      ond_sections_rename (plain, 1, names[i / 2 / G_N_ELEMENTS (formats)]);
    g_autoptr (OndSong) song = ond_song_with_grid (named, grid, TRUE);
    g_autoptr (OndSong) reopened = ond_test_reopen (song, format, revision);
    g_autoptr (GBytes) bytes = write_song (song, format, NULL, TRUE);
    g_autoptr (OndOriginal) stripped = read_song (bytes, revision);

    g_assert_true (
      ond_list_equal (reopened->sections, song->sections, (GEqualFunc) ond_section_equal));
    g_assert_cmpint (reopened->loop, ==, 0);
    ond_assert_sections (stripped->content->song, "");
  }
}

static void
assert_merges (const OndOriginal *original, OndSong *edit, const char *expected)
{
  g_autoptr (OndSong) song = edit;
  g_autoptr (GBytes) bytes = write_song (song, original->format, original, FALSE);
  g_autoptr (OndOriginal) saved = read_song (bytes, song->revision);
  const GPtrArray *sections = saved->content->song->sections;

  ond_assert_sections (song, expected);

  if (original->format != &ond_format_midi || song->revision == OND_REVISION_1) {
    g_assert_true (ond_song_equal (saved->content->song, song));
    return;
  }

  /* What moves by whole ticks stays on the file's ticks, which Egg's clock may play 1 ms late. */
  g_assert_cmpuint (sections->len, ==, song->sections->len);

  for (guint i = 0; i < sections->len; i++) {
    const OndSection *found = sections->pdata[i];
    const OndSection *wanted = song->sections->pdata[i];

    g_assert_cmpstr (found->name, ==, wanted->name);
    g_assert_cmpint (ABS (found->time - wanted->time), <=, OND_MILLISECOND);
  }
}

/* A MIDI file that holds only what Ondine wrote would be written afresh, and not merged into. */
static GBytes *
write_file_to_merge (const OndSong *song, const OndFormat *format)
{
  GByteArray *file = g_bytes_unref_to_array (write_song (song, format, NULL, FALSE));

  if (format == &ond_format_midi)
    g_byte_array_append (file, (const guint8 *) "XTRA\0\0\0\0", 8);

  return g_byte_array_free_to_bytes (file);
}

static void
test_edits_merge (void)
{
  for (guint i = 0; i < 2 * G_N_ELEMENTS (formats); i++) {
    g_autoptr (OndSong) first = make_song (i % 2 ? OND_REVISION_2 : OND_REVISION_1);
    g_autoptr (GBytes) bytes = write_file_to_merge (first, formats[i / 2]);
    g_autoptr (OndOriginal) original = read_song (bytes, first->revision);
    const OndSong *song = original->content->song;

    g_test_message ("%s, EAU %d", original->format->id, song->revision);
    assert_merges (original, ond_sections_add (song, 4 * OND_SECOND, "Bridge"),
                   "0:Intro 2000:Verse 4000:Bridge 6000:End");
    assert_merges (original, ond_sections_rename (song, 1, "A"), "0:Intro 2000:A 6000:End");
    assert_merges (original, ond_sections_remove_name (song, 0), "2000:Verse 6000:End");
    assert_merges (original, ond_sections_move_start (song, 2, 4 * OND_SECOND),
                   "0:Intro 2000:Verse 4000:End");
    assert_merges (original, ond_sections_reorder (song, 2, 0), "0:End 2000:Intro 4000:Verse");
    assert_merges (original, ond_sections_duplicate (song, 1, 2),
                   "0:Intro 2000:Verse 6000:Verse 10000:End");
    assert_merges (original, ond_sections_delete (song, 1), "0:Intro 2000:End");
    assert_merges (original, ond_bars_insert (song, 0, 1), "2000:Intro 4000:Verse 8000:End");
  }
}

static void
test_text_keeps_comments (void)
{
  static const char text[] = "tempo 500; # Brisk.\n#ondine section 0 \"A\"\n# The end.\n"
                             "#ondine section 2000 \"B\"\nevents { delay 4000; }\n";
  g_autoptr (GBytes) bytes = g_bytes_new_static (text, strlen (text));
  g_autoptr (OndOriginal) original = read_song (bytes, OND_REVISION_1);
  g_autoptr (OndSong) song = ond_sections_rename (original->content->song, 1, "C");
  g_autoptr (GBytes) saved = write_song (song, original->format, original, FALSE);
  g_autofree char *expected = g_strdup (text);

  *(strstr (expected, "\"B\"") + 1) = 'C';
  g_assert_cmpmem (g_bytes_get_data (saved, NULL), g_bytes_get_size (saved), expected,
                   strlen (expected));
}

/* A chunk of another version, and one with its sections out of order, are kept as unknown ones. */
static void
test_chunk (void)
{
  static const char *const cases[][2] = {
    { "0045415500000002 01f4 4f4e4453 00000007 01 000007d0 01 41", "2000:A" },
    { "0045415500000002 01f4 4f4e4453 00000007 02 000007d0 01 41", "" },
    { "0045415500000002 01f4 4f4e4453 00000007 01 000007d0 02 41", "" },
    { "0045415500000002 01f4 4f4e4453 0000000b 01 000007d0 00 00000000 00", "" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (GBytes) bytes = ond_test_parse_hex (cases[i][0]);
    g_autoptr (OndOriginal) original = read_song (bytes, OND_REVISION_1);
    g_autoptr (GBytes) written = write_song (original->content->song, &ond_format_eau, NULL, FALSE);

    ond_assert_sections (original->content->song, cases[i][1]);
    g_assert_true (g_bytes_equal (written, bytes));
  }
}

/* The markers are "A", then "loopStart" and "B" a beat later, and "loopEnd" after another beat. */
static void
test_general_midi (void)
{
  g_autoptr (GBytes) bytes = ond_test_parse_hex (
    "4d546864 00000006 0000 0001 0060 4d54726b 0000002e 00 ff0601 41 00 903c40 "
    "60 ff0609 6c6f6f705374617274 00 ff0601 42 60 803c40 00 ff0607 6c6f6f70456e64 00 ff2f00");
  g_autoptr (OndOriginal) original = read_song (bytes, OND_REVISION_1);
  g_autoptr (OndContent) content = ond_content_ref (original->content);
  g_autoptr (GBytes) saved =
    ond_format_write (&ond_format_midi, content, original, NULL, NULL, NULL);
  g_autoptr (OndOriginal) again = read_song (saved, OND_REVISION_1);

  ond_assert_sections (content->song, "0:A 500:B");
  ond_assert_sections (again->content->song, "0:A 500:B");
  g_assert_cmpint (content->song->loop, ==, 500 * OND_MILLISECOND);
}

static void
test_info (void)
{
  g_autoptr (OndSong) song = make_song (OND_REVISION_1);
  g_autofree char *path = ond_test_save_song (song, "sections.eau");
  g_autoptr (OndTestRun) run = ond_test_run_cli (NULL, "info", "--json", path, NULL);
  g_autoptr (JsonNode) root = json_from_string (run->out, NULL);
  JsonArray *sections = json_object_get_array_member (json_node_get_object (root), "sections");
  JsonObject *verse = json_array_get_object_element (sections, 1);

  g_assert_cmpuint (json_array_get_length (sections), ==, 3);
  g_assert_cmpstr (json_object_get_string_member (verse, "name"), ==, "Verse");
  g_assert_cmpint (json_object_get_int_member (verse, "start_ms"), ==, 2000);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_test_add_func ("/sections/round-trip", test_round_trip);
  g_test_add_func ("/sections/edits-merge", test_edits_merge);
  g_test_add_func ("/sections/text-keeps-comments", test_text_keeps_comments);
  g_test_add_func ("/sections/chunk", test_chunk);
  g_test_add_func ("/sections/general-midi", test_general_midi);
  g_test_add_func ("/sections/info", test_info);

  return g_test_run ();
}
