/* What is written comes back whole, and is of use to Egg and to a sequencer. */

#include "codecs/smf/ond-smf-merge.h"
#include "convert/bank/ond-bank.h"
#include "convert/midi/export/ond-midi-channel-setup.h"
#include "convert/midi/export/ond-midi-write.h"
#include "convert/revision/ond-revision-convert.h"
#include "ond-test-midi.h"
#include "ond-test-random.h"
#include "ond-test.h"

#include <string.h>

static GBytes *
write_song (const OndSong *song, gboolean strip)
{
  g_autoptr (GError) error = NULL;
  GBytes *bytes = ond_midi_write (song, &(OndWriteOptions){ strip }, NULL, &error);

  g_assert_no_error (error);

  return bytes;
}

static void
assert_round_trip (const OndSong *song)
{
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (GBytes) bytes = write_song (song, FALSE);
  g_autoptr (OndSong) again = ond_test_read_midi (bytes, NULL, report);
  g_autoptr (GBytes) bytes_again = write_song (again, FALSE);
  g_autofree char *notes = ond_test_describe_notes (song);

  ond_assert_notes (again, notes);
  g_assert_true (ond_song_equal (song, again));
  g_assert_cmpint (ond_grid_is_estimated (song->grid), ==, ond_grid_is_estimated (again->grid));
  g_assert_cmpuint (ond_report_get_length (report), ==, 0);
  ond_assert_same_bytes (bytes, bytes_again);
}

static void
give_random_grid (GRand *rand, OndSong *song)
{
  OndTempo tempos[4];
  OndTimeSignature metres[G_N_ELEMENTS (tempos)];
  g_autoptr (OndGrid) grid = NULL;

  for (guint i = 0; i < G_N_ELEMENTS (tempos); i++) {
    const double longest = g_rand_boolean (rand) ? 1e6 : OND_GRID_MAX_BEAT_LENGTH;

    tempos[i] = (OndTempo){ i * g_rand_double (rand), g_rand_double_range (rand, 1, longest) };
    metres[i] =
      (OndTimeSignature){ i * g_rand_double (rand), (guint8) g_rand_int_range (rand, 1, 256),
                          (guint8) (1 << g_rand_int_range (rand, 0, 8)) };
  }

  grid = ond_grid_new (tempos, (guint) g_rand_int_range (rand, 0, 5), metres,
                       (guint) g_rand_int_range (rand, 0, 5));
  ond_song_set_grid (song, grid);
}

/* Crowds one key with notes that overlap, have no length or no velocity, and meet the loop point
 * and the end. */
static void
add_awkward_notes (GRand *rand, OndSong *song)
{
  const OndTime times[] = { 0, song->loop, song->loop, song->end };
  g_autoptr (GArray) events = ond_event_array_new ();
  gboolean is_before_loop = g_rand_boolean (rand);

  for (guint i = 0; i < 12; i++) {
    OndEvent note = { .time = times[i / 3],
                      .key = 60,
                      .velocity = (guint8) g_rand_int_range (rand, 0, 3) };

    note.duration = g_rand_int_range (rand, 0, 4) *
                    (gint32) (g_rand_boolean (rand) ? song->loop : OND_MILLISECOND);
    note.flags = g_rand_boolean (rand) ? OND_EVENT_PAIRED : OND_EVENT_PLAIN;

    if (note.time == song->loop && is_before_loop)
      note.flags |= OND_EVENT_BEFORE_LOOP;

    is_before_loop &= note.time != song->loop || g_rand_boolean (rand);
    g_array_append_val (events, note);
  }

  ond_song_set_events (song, 5, OND_LANE_NOTES, events);
}

static void
test_random_songs (gconstpointer data)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (2);

  for (guint i = 0; i < 300; i++) {
    g_autoptr (OndSong) song = ond_test_random_song (rand, GPOINTER_TO_UINT (data));

    if (i % 2)
      give_random_grid (rand, song);

    if (i % 3)
      add_awkward_notes (rand, song);

    assert_round_trip (song);
  }
}

static void
test_extremes (void)
{
  static const guint16 tempos_ms[] = { 1, 500, 16777, OND_MAX_TEMPO_MS };

  for (guint i = 0; i < 2 * G_N_ELEMENTS (tempos_ms); i++) {
    g_autoptr (OndSong) song = ond_song_new (i % 2 ? OND_REVISION_2 : OND_REVISION_1);

    ond_song_set_tempo_ms (song, tempos_ms[i / 2]);
    assert_round_trip (song);

    song->end = OND_MAX_SONG_LENGTH;
    song->loop = song->end - OND_MILLISECOND;
    ond_test_add_note (song, 15, ond_time_to_ms (song->loop), 127, 127, 100000);
    ond_test_add_wheel (song, 15, 1, OND_BEND_MAX);
    assert_round_trip (song);
  }

  assert_round_trip (ond_bank_get_builtin ());
}

/* The ticks of the messages of one kind, in 48ths of a beat, with their tracks and first bytes. */
static char *
list_messages (GBytes *bytes, OndSmfKind kind)
{
  g_autoptr (OndSmf) smf = ond_smf_new (bytes, NULL);
  g_autoptr (OndSmfMerge) merge = ond_smf_merge_new (smf, OND_SMF_TRACK_ORDER);
  GString *text = g_string_new (NULL);
  const OndSmfMessage *message;

  while ((message = ond_smf_merge_next (merge))) {
    if (message->kind == kind)
      g_string_append_printf (text, "%g:%u:%02x ", (double) message->tick * 48 / smf->division,
                              message->track, message->first);
  }

  return g_strchomp (g_string_free (text, FALSE));
}

static void
assert_messages (GBytes *bytes, OndSmfKind kind, const char *expected)
{
  g_autofree char *listed = list_messages (bytes, kind);

  g_assert_cmpstr (listed, ==, expected);
}

static void
add_instrument (OndSong *song, guint8 id, guint program, const char *name)
{
  g_autoptr (OndChannel) channel =
    ond_channel_copy (ond_song_get_channel (ond_bank_get_builtin (), program));

  channel->id = id;
  ond_name_set (&channel->name, name);
  ond_song_set_channel (song, channel);
}

/* At 130 BPM in 3/4, with times rounded as a file of Egg's has them. */
static OndSong *
make_waltz (void)
{
  g_autoptr (OndGrid) grid =
    ond_grid_new (&(OndTempo){ 0, 60e6 / 130 }, 1, &(OndTimeSignature){ 0, 3, 4 }, 1);
  OndSong *song = ond_song_new (OND_REVISION_1);

  song->tempo_ms = 462;
  song->loop = 1385 * OND_MILLISECOND;
  song->end = 138461 * OND_MILLISECOND;
  ond_song_set_grid (song, grid);
  add_instrument (song, 2, OND_BANK_KIT, NULL);
  add_instrument (song, 9, 72, "Tune");
  ond_test_add_note (song, 2, 154, 36, 100, 0);
  ond_test_add_note (song, 9, 138000, 60, 100, 461);

  return song;
}

static void
test_layout (void)
{
  g_autoptr (OndSong) song = make_waltz ();
  g_autoptr (GBytes) bytes = write_song (song, FALSE);

  assert_messages (bytes, OND_SMF_NOTE_ON, "16:1:24 14352:2:3c");
  assert_messages (bytes, OND_SMF_NOTE_OFF, "16:1:24 14400:2:3c");
  assert_messages (bytes, OND_SMF_PROGRAM, "0:1:00 0:2:48");
  assert_messages (bytes, OND_SMF_META,
                   "0:0:51 0:0:58 0:0:77 0:0:77 0:0:78 0:0:7f 0:2:20 0:2:03 144:0:07 "
                   "14400:0:2f 14400:1:2f 14400:2:2f");
  assert_round_trip (song);
}

/* A copy in which each @from is @to. */
static GBytes *
replace_hex (GBytes *bytes, const char *from, const char *to)
{
  g_autoptr (GBytes) old = ond_test_parse_hex (from);
  g_autoptr (GBytes) new = ond_test_parse_hex (to);
  const gsize size = g_bytes_get_size (old);
  GByteArray *copy = g_bytes_unref_to_array (g_bytes_ref (bytes));

  for (gsize i = 0; i + size <= copy->len; i++) {
    if (memcmp (copy->data + i, g_bytes_get_data (old, NULL), size) == 0)
      memcpy (copy->data + i, g_bytes_get_data (new, NULL), size);
  }

  return g_byte_array_free_to_bytes (copy);
}

/* Returns the file, after checking that Egg, which skips private metas, reads @heard_ms from it. */
static GBytes *
write_with_guess (guint16 stored_ms, gboolean has_delay, guint heard_ms)
{
  g_autoptr (OndGrid) guess = ond_grid_new_estimated (60e6 / 130);
  g_autoptr (OndSong) song = make_waltz ();
  g_autoptr (OndChannel) channel = ond_channel_new (OND_REVISION_1, 9);
  g_autoptr (GPtrArray) post = ond_module_list_new ();
  g_autoptr (GBytes) plain = NULL;
  g_autoptr (OndSong) heard = NULL;
  GBytes *bytes;

  if (has_delay)
    g_ptr_array_add (post, ond_module_new (OND_REVISION_1, OND_ROLE_STAGE, OND_KIND_DELAY));

  ond_channel_set_post (channel, post);
  ond_song_set_channel (song, channel);
  ond_song_set_grid (song, guess);
  song->tempo_ms = stored_ms;
  assert_round_trip (song);

  bytes = write_song (song, FALSE);
  plain = replace_hex (bytes, "7d 'Ond'", "7d 'Xyz'");
  heard = ond_test_read_midi (plain, NULL, NULL);
  ond_assert_notes (heard, "2: 36@154+0 | 9: 60@138000+461");
  g_assert_cmpuint (heard->tempo_ms, ==, heard_ms);

  return bytes;
}

/* A beat at 130 BPM lasts 461.5 ms, which Egg takes as 461. */
static void
test_guessed_tempo (void)
{
  g_autoptr (GBytes) agreeing = write_with_guess (461, TRUE, 461);
  g_autoptr (GBytes) unheard = write_with_guess (462, FALSE, 461);
  g_autoptr (GBytes) audible = write_with_guess (462, TRUE, 462);

  assert_messages (agreeing, OND_SMF_NOTE_ON, "16:1:24 14352:2:3c");
  assert_messages (unheard, OND_SMF_NOTE_ON, "16:1:24 14352:2:3c");
  assert_messages (audible, OND_SMF_NOTE_ON, "16:1:24 14337.7:2:3c");
}

static void
test_strip (void)
{
  g_autoptr (OndSong) song = make_waltz ();
  g_autoptr (GBytes) bytes = write_song (song, TRUE);
  g_autoptr (OndSong) again = ond_test_read_midi (bytes, NULL, NULL);

  ond_assert_notes (again, "2: 36@154+0 | 9: 60@138000+461");
  assert_messages (bytes, OND_SMF_CONTROL, "");
  g_assert_null (ond_song_get_channel (again, 9)->name);
  g_assert_true (ond_grid_is_plain (again->grid, 462));
}

static void
test_as_a_sequencer_reads_it (void)
{
  g_autoptr (OndSong) song = make_waltz ();
  g_autoptr (GBytes) bytes = write_song (song, FALSE);
  g_autoptr (GBytes) headless = replace_hex (bytes, "00 ff 77", "00 ff 76");
  g_autoptr (OndSong) heard = ond_test_read_midi (headless, NULL, NULL);

  ond_assert_notes (heard, "0: 60@138000+462 | 9: 36@154+0");
  g_assert_nonnull (ond_channel_get_drums (ond_song_get_channel (heard, 9)));
  g_assert_true (
    ond_module_equal (ond_song_get_channel (heard, 0)->mode, ond_song_get_channel (song, 9)->mode));
  g_assert_cmpstr (ond_song_get_channel (heard, 0)->name, ==, "Tune");
}

static void
test_edits_elsewhere_win (void)
{
  g_autoptr (OndSong) song = make_waltz ();
  g_autoptr (GBytes) bytes = NULL;
  g_autoptr (GBytes) slower = NULL;
  g_autoptr (GBytes) louder = NULL;
  g_autoptr (OndSong) again = NULL;

  ond_test_add_note (song, 2, 0, 40, 0, 0);
  bytes = write_song (song, FALSE);
  slower = replace_hex (bytes, "ff 51 03 070ae2", "ff 51 03 0f4240");
  louder = replace_hex (slower, "92 28 01", "92 28 50");
  again = ond_test_read_midi (louder, NULL, NULL);

  ond_assert_notes (again, "2: 40@0+0v80 36@333+0 | 9: 60@299000+1000");
  g_assert_cmpuint (again->tempo_ms, ==, 1000);
  g_assert_cmpint (ond_grid_beat_to_time (again->grid, 1), ==, OND_SECOND);
}

/* For the default instrument, which is none of the bank's. */
static guint
find_program (const char *name, guint8 key)
{
  g_autoptr (OndSong) song = ond_song_new (OND_REVISION_1);
  g_autoptr (OndChannel) plain = ond_channel_new (OND_REVISION_1, 0);

  ond_name_set (&plain->name, name);
  ond_test_add_note (song, 0, 0, key, 100, 100);

  return ond_midi_guess_program (song, plain);
}

static void
test_nearest_programs (void)
{
  g_assert_cmpuint (find_program ("2nd muted trumpets", 60), ==, 59);
  g_assert_cmpuint (find_program ("Bassoon", 60), ==, 70);
  g_assert_cmpuint (find_program ("my_BASS_2", 60), ==, 33);
  g_assert_cmpuint (find_program ("Tomorrow", 36), ==, 38);
  g_assert_cmpuint (find_program (NULL, 60), <, 96);
}

/* Whatever its channel is called, in either revision. */
static void
test_built_in_programs (void)
{
  for (guint program = 0; program < OND_BANK_N_PROGRAMS; program++) {
    g_autoptr (OndSong) song = ond_song_new (OND_REVISION_1);
    g_autoptr (OndSong) converted = NULL;

    add_instrument (song, 0, program, "Lead");
    converted = ond_song_convert_revision (song, OND_REVISION_2, NULL);
    g_assert_cmpuint (ond_midi_guess_program (song, song->channels->pdata[0]), ==, program);
    g_assert_cmpuint (ond_midi_guess_program (converted, converted->channels->pdata[0]), ==,
                      program);
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_test_add_data_func ("/midi/write/random-1", GUINT_TO_POINTER (OND_REVISION_1),
                        test_random_songs);
  g_test_add_data_func ("/midi/write/random-2", GUINT_TO_POINTER (OND_REVISION_2),
                        test_random_songs);
  g_test_add_func ("/midi/write/extremes", test_extremes);
  g_test_add_func ("/midi/write/layout", test_layout);
  g_test_add_func ("/midi/write/guessed-tempo", test_guessed_tempo);
  g_test_add_func ("/midi/write/strip", test_strip);
  g_test_add_func ("/midi/write/as-a-sequencer-reads-it", test_as_a_sequencer_reads_it);
  g_test_add_func ("/midi/write/edits-elsewhere-win", test_edits_elsewhere_win);
  g_test_add_func ("/midi/write/nearest-programs", test_nearest_programs);
  g_test_add_func ("/midi/write/built-in-programs", test_built_in_programs);

  return g_test_run ();
}
