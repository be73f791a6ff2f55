/* Any bytes as a MIDI file. What is read must survive being added to a song, and being written and
 * read again. */

#include "convert/midi/ond-midi-append.h"
#include "convert/midi/ond-midi-import.h"
#include "convert/ond-format.h"

int LLVMFuzzerTestOneInput (const guint8 *data, size_t size);

/* A few bytes can make notes that last for hours. Following those up only slows the search. */
enum {
  MAX_NOTES = 5000,
  MAX_SECONDS = 10,
  ONE_LONG_FILE_IN = 64,
};

/* Setting the level of a file that is not for Egg means playing it. */
static gboolean
is_slow (GBytes *bytes)
{
  g_autoptr (OndMidiImport) import = ond_midi_import_new (bytes, NULL);

  return import && !ond_midi_import_is_for_egg (import) &&
         ond_midi_import_get_length (import) > MAX_SECONDS * OND_SECOND &&
         g_bytes_hash (bytes) % ONE_LONG_FILE_IN != 0;
}

static void
check_events (const OndEventList *events, const OndEventList *again)
{
  g_assert_cmpuint (ond_event_list_get_length (events), ==, ond_event_list_get_length (again));

  for (guint i = 0; i < ond_event_list_get_length (events); i++) {
    const OndEvent *a = ond_event_list_get (events, i);
    const OndEvent *b = ond_event_list_get (again, i);

    g_assert_true (a->key == b->key && a->velocity == b->velocity && a->bend == b->bend &&
                   a->flags == b->flags);
    g_assert_cmpint (ond_time_to_ms (a->time), ==, ond_time_to_ms (b->time));
    g_assert_cmpint (ond_time_to_ms (ond_event_get_end (a)), ==,
                     ond_time_to_ms (ond_event_get_end (b)));
  }
}

static void
check_writing (const OndContent *content, gboolean strip)
{
  const OndSong *song = content->song;
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) bytes =
    ond_format_midi.write (content, &(OndWriteOptions){ strip }, NULL, &error);
  g_autoptr (OndContent) again = NULL;

  if (g_error_matches (error, OND_ERROR, OND_ERROR_CANNOT_HOLD))
    return;

  again = ond_format_midi.read (bytes, &(OndReadOptions){ 0 }, NULL, &error);
  g_assert_no_error (error);
  g_assert_cmpuint (again->song->revision, ==, song->revision);
  g_assert_cmpuint (again->song->tempo_ms, ==, song->tempo_ms);
  g_assert_cmpuint (again->song->channels->len, ==, song->channels->len);
  g_assert_cmpint (ond_time_to_ms (again->song->loop), ==, ond_time_to_ms (song->loop));
  g_assert_cmpint (ond_time_to_ms (again->song->end), ==, ond_time_to_ms (song->end));
  g_assert_true (strip || ond_grid_equal (again->song->grid, song->grid));

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    for (OndLane lane = 0; lane < OND_N_LANES; lane++)
      check_events (song->events[id][lane], again->song->events[id][lane]);
  }
}

int
LLVMFuzzerTestOneInput (const guint8 *data, size_t size)
{
  const OndReadOptions options = { size % 2 ? OND_REVISION_1 : OND_REVISION_2 };
  g_autoptr (GBytes) bytes = g_bytes_new_static (data, size);
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (GError) error = NULL;
  g_autoptr (OndContent) content = NULL;

  if (is_slow (bytes))
    return 0;

  content = ond_format_midi.read (bytes, &options, report, &error);
  g_assert_true (!content != !error);

  if (content && ond_song_count_events (content->song, OND_LANE_NOTES) <= MAX_NOTES) {
    g_autoptr (OndSong) blank = ond_song_new (content->song->revision);
    g_autoptr (OndSong) joined = ond_midi_append (blank, content->song, TRUE, report, &error);

    g_assert_true (!joined != !error);
    check_writing (content, size % 3 == 0);
  }

  return 0;
}
