/* Real files: Egg's songs, the reference cases, and whole General MIDI songs. */

#include "codecs/smf/ond-smf.h"
#include "convert/midi/export/ond-midi-write.h"
#include "model/ond-alignment.h"
#include "model/ond-quantized-event.h"
#include "ond-test-midi.h"
#include "ond-test-sound.h"
#include "ond-test.h"
#include "workspace/ond-document-io.h"

#include <json-glib/json-glib.h>
#include <math.h>
#include <string.h>

#define SONG_FOLDER "/usr/share/games/openttd/baseset/openmsx"

/* %NULL, with the test skipped, without the reference material. */
static GPtrArray *
list_shared (const char *relative)
{
  g_autofree char *folder = ond_test_dup_shared_path (relative);

  return folder ? ond_test_list_files (folder, "*.mid") : NULL;
}

static OndSong *
load (const char *path, OndRevision revision, OndReport *report)
{
  g_autoptr (GBytes) bytes = ond_test_load_bytes (path);

  g_test_message ("%s", path);

  return ond_test_read_midi (bytes, &(OndReadOptions){ revision }, report);
}

static GArray *
dup_notes (const OndSong *song)
{
  GArray *events = ond_song_quantize_events (song);

  for (guint i = events->len; i-- > 0;) {
    if (g_array_index (events, OndQuantizedEvent, i).kind != OND_QUANTIZED_NOTE)
      g_array_remove_index (events, i);
  }

  return events;
}

static void
check_expected_notes (const OndSong *song, JsonArray *expected)
{
  g_autoptr (GArray) notes = dup_notes (song);

  g_assert_cmpuint (notes->len, ==, json_array_get_length (expected));

  for (guint i = 0; i < notes->len; i++) {
    const OndQuantizedEvent *note = &g_array_index (notes, OndQuantizedEvent, i);
    JsonArray *fields = json_array_get_array_element (expected, i);

    g_assert_cmpint (ABS (note->ms - json_array_get_int_element (fields, 0)), <=, 1);
    g_assert_cmpint (note->key, ==, json_array_get_int_element (fields, 1));
    g_assert_cmpint (ABS (note->duration_ms - json_array_get_int_element (fields, 2)), <=, 4);
  }
}

static gint64
measure (const OndSong *song, const char *what)
{
  const OndChannel *first = song->channels->pdata[0];
  gint64 n_kits = 0;

  if (g_str_equal (what, "loop_ms"))
    return ond_time_to_ms (song->loop);

  if (g_str_equal (what, "channels_played"))
    return song->channels->len;

  if (g_str_equal (what, "lowest_bend_cents")) {
    const OndEventList *moves = song->events[first->id][OND_LANE_WHEEL];
    gint64 lowest = 0;

    for (guint i = 0; i < ond_event_list_get_length (moves); i++)
      lowest = MIN (lowest, ond_event_list_get (moves, i)->bend);

    return lowest * ond_channel_get_wheel_range (first) / 8192;
  }

  g_assert_cmpstr (what, ==, "drum_channels");

  for (guint i = 0; i < song->channels->len; i++)
    n_kits += ond_channel_get_drums (song->channels->pdata[i]) != NULL;

  return n_kits;
}

static void
check_member (JsonObject *object, const char *what, JsonNode *expected, gpointer data)
{
  const OndSong *song = data;

  if (g_str_equal (what, "notes"))
    check_expected_notes (song, json_node_get_array (expected));
  else if (g_str_equal (what, "name"))
    g_assert_cmpstr (ond_song_get_channel (song, 0)->name, ==, json_node_get_string (expected));
  else
    g_assert_cmpint (measure (song, what), ==, json_node_get_int (expected));
}

static void
check_case (JsonObject *object, const char *name, JsonNode *expected, gpointer folder)
{
  g_autofree char *path = g_strdup_printf ("%s/%s.mid", (const char *) folder, name);
  g_autoptr (OndSong) song = load (path, OND_REVISION_1, NULL);

  json_object_foreach_member (json_node_get_object (expected), check_member, song);
}

static void
test_cases (void)
{
  g_autofree char *folder = ond_test_dup_shared_path ("midi-cases");
  g_autofree char *path = g_build_filename (folder ? folder : "", "expected.json", NULL);
  g_autoptr (JsonParser) parser = json_parser_new ();

  if (!folder)
    return;

  g_assert_true (json_parser_load_from_file (parser, path, NULL));
  json_object_foreach_member (json_node_get_object (json_parser_get_root (parser)), check_case,
                              folder);
}

/* "egg2/song/9-sand_farming.mid" was compiled to "game-egg2-sand_farming.eau". Returns whether
 * there is such a file. */
static gboolean
compare_with_compiled (const OndSong *song, const char *path)
{
  g_auto (GStrv) steps = g_strsplit (path, "/", -1);
  const guint n = g_strv_length (steps);
  const char *title = strchr (steps[n - 1], '-') + 1;
  g_autofree char *folder = ond_test_dup_shared_path ("conformance");
  g_autofree char *compiled_path =
    g_strdup_printf ("%s/eau%d/game-%s-%.*s.eau", folder, song->revision, steps[n - 3],
                     (int) strlen (title) - 4, title);
  g_autoptr (OndSong) compiled = NULL;
  g_autoptr (GArray) notes = dup_notes (song);
  g_autoptr (GArray) expected = NULL;

  if (!g_file_test (compiled_path, G_FILE_TEST_EXISTS))
    return FALSE;

  compiled = ond_test_load_song (compiled_path);
  expected = dup_notes (compiled);
  g_assert_cmpuint (song->tempo_ms, ==, compiled->tempo_ms);
  g_assert_cmpuint (song->channels->len, ==, compiled->channels->len);
  g_assert_cmpuint (notes->len, ==, expected->len);

  for (guint i = 0; i < notes->len; i++) {
    const OndQuantizedEvent *a = &g_array_index (notes, OndQuantizedEvent, i);
    const OndQuantizedEvent *b = &g_array_index (expected, OndQuantizedEvent, i);

    g_assert_true (a->channel == b->channel && a->key == b->key && a->velocity == b->velocity);
    g_assert_cmpint (ABS ((gint64) a->ms - b->ms), <=, 1);
    g_assert_cmpint (ABS (a->duration_ms - b->duration_ms), <=,
                     ond_revision_get_duration_step_ms (song->revision));
  }

  return TRUE;
}

/* As the window does it: fit the tempo, change an instrument and a note, and save. */
static void
check_edit_and_save (const OndSong *song)
{
  g_autoptr (OndContent) opened = ond_content_new_for_song (song);
  g_autoptr (OndContent) prepared = ond_content_prepare_for_editing (opened);
  g_autoptr (OndSong) edited = ond_song_copy (prepared->song);
  g_autoptr (OndChannel) channel = ond_channel_copy (song->channels->pdata[0]);
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (GBytes) bytes = NULL;
  g_autoptr (OndSong) saved = NULL;
  g_autoptr (OndSong) rounded = NULL;

  channel->trim++;
  ond_song_set_channel (edited, channel);
  ond_test_add_note (edited, channel->id, 100, 61, 33, 160);
  rounded = ond_song_undo_alignment (edited, song);
  bytes = ond_midi_write (rounded, &(OndWriteOptions){ 0 }, NULL, NULL);
  saved = ond_test_read_midi (bytes, NULL, report);

  g_assert_true (ond_song_has_same_events (edited, saved));
  g_assert_true (ond_song_equal (rounded, saved));
  g_assert_cmpuint (ond_report_get_length (report), ==, 0);
}

static void
test_egg_songs (gconstpointer data)
{
  const OndRevision revision = GPOINTER_TO_UINT (data);
  g_autoptr (GPtrArray) paths =
    list_shared (revision == OND_REVISION_1 ? "corpus/egg-eau1" : "corpus/egg-eau2");
  guint n_compared = 0;

  if (!paths)
    return;

  for (guint i = 0; i < paths->len; i++) {
    /* These two have no headers. */
    const gboolean is_bare =
      revision == OND_REVISION_2 && g_str_has_suffix (paths->pdata[i], "test.mid");
    g_autoptr (OndReport) report = ond_report_new ();
    g_autoptr (OndSong) song = load (paths->pdata[i], is_bare ? revision : 0, report);

    g_assert_cmpuint (song->revision, ==, revision);
    g_assert_cmpuint (ond_report_count (report, OND_REPORT_DROPPED), ==, 0);
    n_compared += compare_with_compiled (song, paths->pdata[i]);
    check_edit_and_save (song);
  }

  g_assert_cmpuint (n_compared, ==, 7);
}

static guint
count_note_ons (const char *path)
{
  g_autoptr (GBytes) bytes = ond_test_load_bytes (path);
  g_autoptr (OndSmf) smf = ond_smf_new (bytes, NULL);
  guint count = 0;

  for (guint i = 0; i < smf->tracks->len; i++) {
    OndSmfCursor cursor = ond_smf_start_track (smf, i);

    while (ond_smf_cursor_next (&cursor))
      count += cursor.message.kind == OND_SMF_NOTE_ON;
  }

  return count;
}

static void
check_no_note_lost (const char *path)
{
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (OndSong) song = load (path, 0, report);
  const guint n_notes = ond_song_count_events (song, OND_LANE_NOTES) +
                        ond_test_count_reported (report, "at volume 0, was dropped");

  if (ond_test_count_reported (report, "was split") > 0)
    g_assert_cmpuint (n_notes, >, count_note_ons (path));
  else
    g_assert_cmpuint (n_notes, ==, count_note_ons (path));

  g_assert_cmpuint (ond_test_count_reported (report, "no track"), ==, 0);
  g_assert_cmpuint (ond_test_count_reported (report, "damaged"), ==, 0);
}

static void
test_edge_cases (void)
{
  g_autoptr (GPtrArray) paths = list_shared ("corpus/midi-edge-cases");

  for (guint i = 0; paths && i < paths->len; i++) {
    if (!strstr (paths->pdata[i], "empty-file") && !strstr (paths->pdata[i], "not-a-midi"))
      check_no_note_lost (paths->pdata[i]);
  }
}

/* Rendering them all takes a while, so that is left to "-m thorough". */
static void
test_general_midi_songs (void)
{
  g_autoptr (GPtrArray) paths = NULL;

  if (!g_file_test (SONG_FOLDER, G_FILE_TEST_IS_DIR)) {
    g_test_skip ("openttd-openmsx is not installed");
    return;
  }

  paths = ond_test_list_files (SONG_FOLDER, "*.mid");
  g_assert_cmpuint (paths->len, >, 0);

  for (guint i = 0; i < paths->len; i++) {
    check_no_note_lost (paths->pdata[i]);

    if (g_test_thorough () || i % 10 == 0) {
      g_autoptr (OndSong) song =
        load (paths->pdata[i], i % 20 ? OND_REVISION_2 : OND_REVISION_1, NULL);
      g_autoptr (OndSound) sound = ond_sound_new_for_song (song, 22050, OND_MONO, song->end, NULL);
      const double peak = ond_test_get_peak (sound, 0, ond_test_get_seconds (sound));

      g_assert_cmpfloat (peak, <, 1);
      g_assert_cmpfloat (peak, >, 0.5);
    }
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_test_add_func ("/midi/collections/cases", test_cases);
  g_test_add_data_func ("/midi/collections/egg-1", GUINT_TO_POINTER (OND_REVISION_1),
                        test_egg_songs);
  g_test_add_data_func ("/midi/collections/egg-2", GUINT_TO_POINTER (OND_REVISION_2),
                        test_egg_songs);
  g_test_add_func ("/midi/collections/edge-cases", test_edge_cases);
  g_test_add_func ("/midi/collections/general-midi-songs", test_general_midi_songs);

  return g_test_run ();
}
