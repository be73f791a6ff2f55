#include "ond-test-saving.h"

#include "model/ond-quantized-event.h"
#include "ond-test.h"
#include "workspace/ond-document-io.h"

typedef enum {
  EDIT_TRIM,
  EDIT_NAME,
  EDIT_DRUM,
  EDIT_VELOCITY,
  EDIT_DELETE_NOTE,
  EDIT_ADD_NOTE,
  EDIT_ADD_WHEEL,
  N_EDITS,
} Edit;

OndOriginal *
ond_test_read_original (GBytes *bytes, OndRevision revision)
{
  g_autoptr (GError) error = NULL;
  OndOriginal *original =
    ond_original_read (bytes, "test", &(OndReadOptions){ .revision = revision }, NULL, &error);

  g_assert_no_error (error);

  return original;
}

GBytes *
ond_test_save_edited (const OndOriginal *original, const OndSong *song)
{
  g_autoptr (OndContent) content = ond_content_new_for_song (song);
  g_autoptr (GError) error = NULL;
  GBytes *bytes = ond_format_write (original->format, content, original, NULL, NULL, &error);

  g_assert_no_error (error);

  return bytes;
}

/* This is Myers' algorithm: @reach holds how far into @a each diagonal has come. */
guint
ond_test_count_changed_bytes (GBytes *a, GBytes *b, guint limit)
{
  const guint8 *x = g_bytes_get_data (a, NULL);
  const guint8 *y = g_bytes_get_data (b, NULL);
  const gssize n_x = (gssize) g_bytes_get_size (a);
  const gssize n_y = (gssize) g_bytes_get_size (b);
  g_autofree gssize *diagonals = g_new0 (gssize, 2 * (gsize) limit + 3);
  gssize *reach = diagonals + limit + 1;

  for (gssize d = 0; d <= limit; d++) {
    for (gssize k = -d; k <= d; k += 2) {
      gssize i =
        k == -d || (k != d && reach[k - 1] < reach[k + 1]) ? reach[k + 1] : reach[k - 1] + 1;

      while (i < n_x && i - k < n_y && x[i] == y[i - k])
        i++;

      if (i >= n_x && i - k >= n_y)
        return (guint) d;

      reach[k] = i;
    }
  }

  return limit + 1;
}

void
ond_assert_saves_untouched (const OndOriginal *original)
{
  g_autoptr (OndContent) opened = ond_content_prepare_for_editing (original->content);
  g_autoptr (GBytes) saved =
    ond_format_write (original->format, opened, original, NULL, NULL, NULL);

  g_assert_nonnull (saved);
  ond_assert_same_bytes (saved, original->bytes);
}

static guint
pick (GRand *rand, guint count)
{
  return (guint) g_rand_int_range (rand, 0, (gint32) count);
}

static gboolean edit_song (GRand *rand, OndSong *song, Edit edit);

static gboolean
edit_channel (GRand *rand, OndSong *song, const OndChannel *old, Edit edit)
{
  g_autoptr (OndChannel) channel = ond_channel_copy (old);
  const GPtrArray *drums = ond_channel_get_drums (old);

  if (edit == EDIT_TRIM) {
    channel->trim ^= 1;
  } else if (edit == EDIT_NAME) {
    ond_name_set (&channel->name, "Édité");
  } else if (drums && drums->len > 0) {
    g_autoptr (GPtrArray) edited_drums = ond_list_copy (drums);
    const guint index = pick (rand, drums->len);
    g_autoptr (OndDrum) drum = ond_drum_copy (drums->pdata[index]);
    g_autoptr (OndSong) drum_song = ond_song_copy (drum->song);

    if (edit_song (rand, drum_song, pick (rand, N_EDITS)))
      ond_drum_set_song (drum, drum_song);
    else
      drum->pan ^= 1;

    ond_list_replace (edited_drums, index, drum);
    ond_channel_set_drums (channel, edited_drums);
  } else {
    return FALSE;
  }

  ond_song_set_channel (song, channel);

  return TRUE;
}

/* New events go at the time of a note, which every format can hold, and on an unused key. */
static gboolean
edit_events (GRand *rand, OndSong *song, guint id, Edit edit)
{
  g_autoptr (GArray) notes = ond_event_list_dup_array (song->events[id][OND_LANE_NOTES]);
  const guint index = notes->len > 0 ? pick (rand, notes->len) : 0;
  OndEvent note;

  /* An EAU 2 song without events gains a delay, so the last note is never deleted. */
  if (notes->len <= (edit == EDIT_DELETE_NOTE))
    return FALSE;

  note = g_array_index (notes, OndEvent, index);
  note.id = 0;

  if (edit == EDIT_ADD_WHEEL) {
    g_autoptr (GArray) wheel = ond_event_list_dup_array (song->events[id][OND_LANE_WHEEL]);
    const OndEvent move = { .time = note.time, .bend = 1024 };

    g_array_append_val (wheel, move);
    ond_song_set_events (song, id, OND_LANE_WHEEL, wheel);

    return TRUE;
  }

  if (edit == EDIT_VELOCITY) {
    g_array_index (notes, OndEvent, index).velocity = note.velocity == 77 ? 78 : 77;
  } else if (edit == EDIT_DELETE_NOTE) {
    g_array_remove_index (notes, index);
  } else {
    note.key = 1;
    note.velocity = 77;
    g_array_append_val (notes, note);
  }

  ond_song_set_events (song, id, OND_LANE_NOTES, notes);

  return TRUE;
}

/* Returns %FALSE if the song has nothing to make that edit to. */
static gboolean
edit_song (GRand *rand, OndSong *song, Edit edit)
{
  const OndChannel *channel =
    song->channels->len > 0 ? song->channels->pdata[pick (rand, song->channels->len)] : NULL;

  if (channel && edit <= EDIT_DRUM)
    return edit_channel (rand, song, channel, edit);

  return channel && channel->id < OND_N_TRACKS && edit_events (rand, song, channel->id, edit);
}

void
ond_assert_same_song (const OndSong *a, const OndSong *b)
{
  g_assert_cmpuint (a->tempo_ms, ==, b->tempo_ms);
  g_assert_true (ond_song_has_same_events (a, b));
  g_assert_cmpuint (a->channels->len, ==, b->channels->len);

  for (guint i = 0; i < a->channels->len; i++) {
    const OndChannel *channel = a->channels->pdata[i];
    g_autoptr (OndChannel) other = ond_channel_copy (b->channels->pdata[i]);
    const GPtrArray *drums = ond_channel_get_drums (channel);
    g_autoptr (GPtrArray) other_drums =
      drums ? ond_list_copy (ond_channel_get_drums (other)) : NULL;

    /* A drum's song is compared in the same way, and then left out of the exact comparison. */
    for (guint j = 0; drums && j < MIN (drums->len, other_drums->len); j++) {
      g_autoptr (OndDrum) drum = ond_drum_copy (other_drums->pdata[j]);
      const OndSong *drum_song = ((const OndDrum *) drums->pdata[j])->song;

      ond_assert_same_song (drum_song, drum->song);
      ond_drum_set_song (drum, drum_song);
      ond_list_replace (other_drums, j, drum);
    }

    if (drums)
      ond_channel_set_drums (other, other_drums);

    g_assert_true (ond_channel_equal (channel, other));
  }
}

void
ond_assert_saves_one_edit (const OndOriginal *original, GRand *rand, guint max_changed_bytes)
{
  g_autoptr (OndSong) song = ond_song_copy (original->content->song);
  g_autoptr (OndOriginal) again = NULL;
  g_autoptr (GBytes) saved = NULL;
  const Edit edit = pick (rand, N_EDITS);

  if (!edit_song (rand, song, edit) && !edit_song (rand, song, EDIT_TRIM))
    return;

  g_test_message ("edit %u", edit);
  saved = ond_test_save_edited (original, song);
  again = ond_test_read_original (saved, song->revision);
  ond_assert_same_song (again->content->song, song);
  g_assert_true (ond_grid_equal (again->content->song->grid, song->grid));
  g_assert_cmpuint (ond_test_count_changed_bytes (original->bytes, saved, max_changed_bytes), <=,
                    max_changed_bytes);
}
