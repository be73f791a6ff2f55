/* Any bytes as a song for Egg in any format, which is then saved untouched, saved after an edit,
 * searched for repeats and shrunk. */

#include "convert/midi/ond-midi-import.h"
#include "convert/shrink/ond-shrink.h"
#include "edit/arrange/ond-repeats.h"

int LLVMFuzzerTestOneInput (const guint8 *data, size_t size);

/* Shrinking checks each step by rendering, so a larger file would only slow the search. */
enum {
  MAX_NOTES = 5000,
  ONE_SHRUNK_IN = 16,
  MAX_SHRUNK_SECONDS = 2,
};

/* Such a file is imported, and saved anew. fuzz-midi covers that. */
static gboolean
is_general_midi (GBytes *bytes)
{
  g_autoptr (OndMidiImport) import = ond_midi_import_new (bytes, NULL);

  return import && !ond_midi_import_is_for_egg (import);
}

/* Removes a note from every other channel, and changes the trim of the first instrument. */
static OndSong *
edit (const OndSong *song, guint seed)
{
  OndSong *edited = ond_song_copy (song);

  for (guint id = seed % 2; id < OND_N_TRACKS; id += 2) {
    g_autoptr (GArray) notes = ond_event_list_dup_array (song->events[id][OND_LANE_NOTES]);

    if (notes->len > 0)
      ond_song_set_events (edited, id, OND_LANE_NOTES,
                           g_array_remove_index (notes, seed / 2 % notes->len));
  }

  if (song->channels->len > 0) {
    g_autoptr (OndChannel) channel = ond_channel_copy (song->channels->pdata[0]);

    channel->trim ^= 1;
    ond_song_set_channel (edited, channel);
  }

  return edited;
}

static void
check_edit (const OndOriginal *original, const OndSong *song)
{
  g_autoptr (OndContent) content = ond_content_new_for_song (song);
  g_autoptr (GBytes) saved =
    ond_format_write (original->format, content, original, NULL, NULL, NULL);
  g_autoptr (OndContent) again =
    saved ? original->format->read (saved, &(OndReadOptions){ song->revision }, NULL, NULL) : NULL;

  g_assert_true (!saved == !again);

  if (!again)
    return;

  g_assert_cmpuint (ond_song_count_events (again->song, OND_LANE_NOTES), ==,
                    ond_song_count_events (song, OND_LANE_NOTES));

  for (guint i = 0; i < song->channels->len; i++) {
    const OndChannel *channel = song->channels->pdata[i];

    g_assert_cmpuint (ond_song_get_channel (again->song, channel->id)->trim, ==, channel->trim);
  }
}

/* Updating the repeats after an edit finds what a fresh search does. */
static void
check_repeats (const OndSong *song, const OndSong *edited)
{
  g_autoptr (OndRepeats) before = ond_repeats_new (song, NULL);
  g_autoptr (OndRepeats) updated = ond_repeats_new (edited, before);
  g_autoptr (OndRepeats) fresh = ond_repeats_new (edited, NULL);

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    guint n_cells;
    guint n_updated;
    const OndBarCell *cells = ond_repeats_get_cells (fresh, id, &n_cells);
    const OndBarCell *others = ond_repeats_get_cells (updated, id, &n_updated);

    g_assert_cmpuint (n_updated, ==, n_cells);

    for (guint i = 0; i < n_cells; i++)
      g_assert_true (cells[i].bar == others[i].bar && cells[i].pattern == others[i].pattern);
  }
}

static void
check_shrinking (const OndOriginal *original)
{
  OndShrinkSizes sizes;
  g_autoptr (OndOriginal) shrunk =
    ond_shrink (original, OND_SHRINK_DEFAULT_STEPS, &sizes, NULL, NULL);

  g_assert_true (!shrunk || sizes.after <= sizes.before);
}

int
LLVMFuzzerTestOneInput (const guint8 *data, size_t size)
{
  const OndReadOptions options = { OND_REVISION_2 };
  g_autoptr (GBytes) bytes = g_bytes_new (data, size);
  g_autoptr (OndOriginal) original =
    is_general_midi (bytes) ? NULL : ond_original_read (bytes, "song", &options, NULL, NULL);
  const OndSong *song = original ? original->content->song : NULL;
  const guint seed = g_bytes_hash (bytes);
  g_autoptr (GBytes) untouched = NULL;
  g_autoptr (OndSong) edited = NULL;

  if (!song || ond_song_count_events (song, OND_LANE_NOTES) > MAX_NOTES)
    return 0;

  untouched = ond_format_write (original->format, original->content, original, NULL, NULL, NULL);
  g_assert_true (g_bytes_equal (untouched, bytes));

  edited = edit (song, seed);
  check_edit (original, edited);
  check_repeats (song, edited);

  if (seed % ONE_SHRUNK_IN == 0 && ond_song_get_length (song) <= MAX_SHRUNK_SECONDS * OND_SECOND)
    check_shrinking (original);

  return 0;
}
