/* Saving binary EAU keeps the bytes of everything that was not edited. */

#include "codecs/eau/ond-eau-parts.h"
#include "ond-test-random.h"
#include "ond-test-saving.h"
#include "ond-test.h"

enum {
  MAX_CHANGED_BYTES = 48 /* Enough to replace the longest name in a drum. */
};

static const OndEauWriting plain = { 0 };

static void put_odd_song (GRand *rand, GByteArray *out, const OndSong *song);

/* Splits delays, adds delays of zero, and returns the loop offset. */
static gsize
put_odd_events (GRand *rand, GByteArray *out, const OndSong *song)
{
  g_autoptr (GByteArray) events = g_byte_array_new ();
  const guint start = out->len;
  gsize odd_loop_offset = 0;
  gsize loop_offset;

  ond_eau_write_events (&plain, events, song, &loop_offset);

  for (OndByteReader in = ond_byte_reader_for_array (events); in.offset < in.end;) {
    const gsize offset = in.offset;
    guint32 ms = 0;

    if (ond_eau_skip_delay (&in, &ms)) {
      const guint32 part_ms = (guint32) g_rand_int_range (rand, 0, (gint32) MIN (ms, 63) + 1);

      ond_put_number (out, 1, part_ms);
      ond_eau_write_delay (out, ms - part_ms);
    } else {
      ond_eau_read_event (song->revision, &in, &(OndQuantizedEvent){ 0 }, NULL);
      ond_put_data (out, in.file + offset, in.offset - offset);
    }

    if (in.offset == loop_offset)
      odd_loop_offset = out->len - start;
  }

  return odd_loop_offset;
}

static void
put_odd_channel (GRand *rand, GByteArray *out, const OndChannel *channel)
{
  const GPtrArray *drums = ond_channel_get_drums (channel);
  g_autoptr (GByteArray) header = g_byte_array_new ();
  const guint post_offset = 6 + (guint) ond_eau_measure_mode (channel->mode);
  guint start;

  ond_eau_write_channel (&plain, header, channel, NULL);
  ond_put_data (out, header->data, 4);
  start = ond_begin_sized (out, 2);

  if (!drums)
    ond_put_data (out, header->data + 6, post_offset - 6);

  for (guint i = 0; drums && i < drums->len; i++) {
    const OndDrum *drum = drums->pdata[i];
    guint drum_start;

    ond_put_data (out, (guint8[]){ drum->key, drum->trim[0], drum->trim[1], drum->pan }, 4);
    drum_start = ond_begin_sized (out, 2);
    put_odd_song (rand, out, drum->song);
    ond_end_sized (out, 2, drum_start);
  }

  ond_end_sized (out, 2, start);

  /* An EAU 1 header may stop before an empty post chain. */
  if (channel->post->len > 0 || channel->mode->type->revision == OND_REVISION_2)
    ond_put_data (out, header->data + post_offset, header->len - post_offset);
}

static void
put_part (GByteArray *out, const char *id, GByteArray *body)
{
  if (id)
    ond_put_data (out, id, OND_EAU_ID_SIZE);

  ond_put_number (out, 4, body->len);
  ond_put_data (out, body->data, body->len);
  g_byte_array_set_size (body, 0);
}

/* Headers come in falling order, and names last even if there are none. */
static void
put_odd_song (GRand *rand, GByteArray *out, const OndSong *song)
{
  const gboolean has_chunks = song->revision == OND_REVISION_1;
  g_autoptr (GByteArray) events = g_byte_array_new ();
  g_autoptr (GByteArray) body = g_byte_array_new ();
  const gsize loop_offset = put_odd_events (rand, events, song);

  ond_put_data (out, OND_EAU_SIGNATURE, OND_EAU_ID_SIZE);

  if (has_chunks) {
    ond_put_number (body, 4, (guint32) song->tempo_ms << 16 | (guint32) loop_offset);
    put_part (out, NULL, body);
    put_part (out, "CHDR", body);
  } else {
    ond_put_number (out, 2, song->tempo_ms);
  }

  for (guint i = song->channels->len; i > 0; i--) {
    put_odd_channel (rand, body, song->channels->pdata[i - 1]);

    if (has_chunks || i == 1)
      put_part (out, has_chunks ? "CHDR" : NULL, body);
  }

  put_part (out, has_chunks ? "EVTS" : NULL, events);
  ond_eau_write_names (&plain, body, song);
  put_part (out, has_chunks ? "TEXT" : NULL, body);
}

static void
test_random_songs (gconstpointer data)
{
  const OndRevision revision = GPOINTER_TO_UINT (data);
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);

  for (guint i = 0; i < 300; i++) {
    g_autoptr (OndSong) song = ond_test_random_song (rand, revision);
    g_autoptr (OndSong) other = ond_test_random_song (rand, revision);
    g_autoptr (GByteArray) odd = g_byte_array_new ();
    g_autoptr (GBytes) plain_bytes = ond_eau_write (song, NULL, NULL, NULL);
    g_autoptr (OndOriginal) plain_file = ond_test_read_original (plain_bytes, revision);
    g_autoptr (OndOriginal) original = NULL;
    g_autoptr (OndOriginal) replaced = NULL;
    g_autoptr (GBytes) bytes = NULL;
    g_autoptr (GBytes) replaced_bytes = NULL;

    put_odd_song (rand, odd, song);
    bytes = g_bytes_new (odd->data, odd->len);
    original = ond_test_read_original (bytes, revision);
    g_assert_true (ond_song_equal (plain_file->content->song, song));
    g_assert_true (ond_song_equal (original->content->song, song));

    if (i % 10 == 0)
      ond_assert_saves_untouched (original);

    for (guint j = 0; j < 4; j++)
      ond_assert_saves_one_edit (original, rand, MAX_CHANGED_BYTES);

    /* Changing everything at once must work too. */
    replaced_bytes = ond_test_save_edited (original, other);
    replaced = ond_test_read_original (replaced_bytes, revision);
    ond_assert_same_song (replaced->content->song, other);
  }
}

typedef void (*EditFunc) (OndSong *song);

static void
assert_edit_gives (const char *original_hex, EditFunc edit, const char *expected_hex)
{
  g_autoptr (GBytes) bytes = ond_test_parse_hex (original_hex);
  g_autoptr (GBytes) expected = ond_test_parse_hex (expected_hex);
  g_autoptr (OndOriginal) original = ond_test_read_original (bytes, 0);
  g_autoptr (OndSong) song = ond_song_copy (original->content->song);
  g_autoptr (GBytes) saved = NULL;

  edit (song);
  saved = ond_test_save_edited (original, song);
  ond_assert_same_bytes (saved, expected);
}

static void
add_note (OndSong *song)
{
  ond_test_add_note (song, 0, 10, 64, 1, 32);
}

static void
remove_channel_1 (OndSong *song)
{
  ond_song_remove_channel (song, 1);
}

static void
add_channel_2 (OndSong *song)
{
  g_autoptr (OndChannel) channel = ond_channel_new (song->revision, 2);
  g_autoptr (OndModule) mode = ond_module_new (song->revision, OND_ROLE_MODE, OND_KIND_NOOP);

  ond_channel_set_mode (channel, mode);
  ond_song_set_channel (song, channel);
}

static void
set_loop (OndSong *song)
{
  song->loop = 10 * OND_MILLISECOND;
}

#define START_1 "00'EAU' 00000002 01f4"
#define START_2 "00'EAU' 01f4 00000000"

static void
test_events (void)
{
  /* Channel 1 comes first, a note-off has a velocity, and the last delay is split. */
  assert_edit_gives (
    START_2 "00000011 913c40 a0780401 0a 813c7f 00 0a 0a 0a 0a 0a 00000000", add_note,
    START_2 "00000015 913c40 a0780401 0a 813c7f a0800402 00 0a 0a 0a 0a 0a 00000000");

  /* This note-off releases nothing, but it would cut the new note short. */
  assert_edit_gives (START_2 "00000005 14 804000 28", add_note, START_2 "00000006 0a a0800402 32");

  assert_edit_gives (START_1 "'EVTS' 00000007 05 05 81e01001 05", set_loop,
                     "00'EAU' 00000004 01f4 0001 'EVTS' 00000006 0a 81e01001 05");
}

static void
test_headers (void)
{
  /* A repeated header must not come to life when the first is removed. */
  assert_edit_gives (START_1 "'CHDR' 00000001 01 'CHDR' 00000001 00 'CHDR' 00000002 0177",
                     remove_channel_1, START_1 "'CHDR' 00000001 00");

  /* A new header goes before the events, although the writer puts it after the names. */
  assert_edit_gives (START_1 "'CHDR' 00000001 01 'EVTS' 00000001 00 'TEXT' 00000004 0100 01 e9",
                     add_channel_2,
                     START_1 "'CHDR' 00000001 01 'CHDR' 00000008 02408000 0000 0000"
                             "'EVTS' 00000001 00 'TEXT' 00000004 0100 01 e9");
}

/* The writer refuses a mode that Egg does not know, but an untouched file is not its business. */
static void
test_unwritable (void)
{
  g_autoptr (GBytes) bytes = ond_test_parse_hex ("00'EAU' 01f4 00000008 00408063 0000 0000");
  g_autoptr (OndOriginal) original = ond_test_read_original (bytes, 0);

  ond_assert_saves_untouched (original);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_test_add_data_func ("/save/eau/random-1", GUINT_TO_POINTER (OND_REVISION_1), test_random_songs);
  g_test_add_data_func ("/save/eau/random-2", GUINT_TO_POINTER (OND_REVISION_2), test_random_songs);
  g_test_add_func ("/save/eau/events", test_events);
  g_test_add_func ("/save/eau/headers", test_headers);
  g_test_add_func ("/save/eau/unwritable", test_unwritable);

  return g_test_run ();
}
