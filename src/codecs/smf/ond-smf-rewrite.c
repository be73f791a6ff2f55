#include "codecs/smf/ond-smf-rewrite.h"

#include "codecs/ond-byte-writer.h"

#include <string.h>

enum {
  CHUNK_HEADER_SIZE = OND_SMF_ID_SIZE + OND_SMF_LENGTH_SIZE,
  TRACK_COUNT_OFFSET = CHUNK_HEADER_SIZE + 2,
  DIVISION_OFFSET = CHUNK_HEADER_SIZE + 4,
};

typedef struct {
  GByteArray *bytes;
  gint64 tick;
  guint8 running_status; /* 0 after a meta or a SysEx. Egg refuses running status there. */
  const guint8 *next;    /* Where the file goes on, if the last message was copied from it. */
} Track;

int
ond_smf_compare_entries (gconstpointer a, gconstpointer b)
{
  const OndSmfEntry *x = a;
  const OndSmfEntry *y = b;

  if (x->message.tick != y->message.tick)
    return x->message.tick < y->message.tick ? -1 : 1;

  if (x->message.track != y->message.track)
    return x->message.track < y->message.track ? -1 : 1;

  return (x->order > y->order) - (x->order < y->order);
}

void
ond_smf_sort_entries (GArray *entries)
{
  g_array_sort (entries, ond_smf_compare_entries);
}

GArray *
ond_smf_dup_entries (const OndSmf *smf)
{
  GArray *entries = g_array_new (FALSE, FALSE, sizeof (OndSmfEntry));

  for (guint track = 0; track < smf->tracks->len; track++) {
    OndSmfCursor cursor = ond_smf_start_track (smf, track);

    for (OndSmfCursor before = cursor; ond_smf_cursor_next (&cursor); before = cursor) {
      const OndSmfEntry entry = {
        .message = cursor.message,
        .order = entries->len,
        .start = before.next,
        .size = (guint) (cursor.next - before.next),
        .delta = cursor.message.tick - before.message.tick,
        .omits_status = cursor.omits_status && ond_smf_message_has_channel (&cursor.message),
        .is_silent_note_on = cursor.message.kind == OND_SMF_NOTE_OFF &&
                             (cursor.running_status & 0xf0) == OND_SMF_NOTE_ON,
      };

      g_array_append_val (entries, entry);
    }
  }

  ond_smf_sort_entries (entries);

  return entries;
}

static void
put_entry (Track *track, const OndSmfEntry *entry)
{
  OndSmfMessage message = entry->message;
  guint8 status;
  gboolean can_omit_status;

  if (entry->is_silent_note_on)
    message = (OndSmfMessage){ message.tick, .kind = OND_SMF_NOTE_ON, .channel = message.channel,
                               .first = message.first };

  status = ond_smf_message_has_channel (&message) ? message.kind | message.channel : 0;
  can_omit_status = status && status == track->running_status;
  track->running_status = status;

  if (entry->start && entry->delta == message.tick - track->tick &&
      (!entry->omits_status || can_omit_status || entry->start == track->next)) {
    ond_put_data (track->bytes, entry->start, entry->size);
    track->tick = message.tick;
    track->next = entry->start + entry->size;
    return;
  }

  can_omit_status &= message.tick - track->tick <= OND_SMF_MAX_NUMBER;
  track->next = NULL;
  ond_smf_put_message (track->bytes, &track->tick, &message);

  if (entry->omits_status && can_omit_status)
    g_byte_array_remove_index (track->bytes,
                               track->bytes->len - ond_smf_count_data_bytes (message.kind) - 1);
}

/* Adds @amount to the number of @size bytes at @at. */
static void
add_to_field (guint8 *at, guint size, gboolean is_little_endian, gint64 amount)
{
  guint64 carry = (guint64) amount;

  for (guint i = 0; i < size; i++, carry >>= 8) {
    guint8 *byte = &at[is_little_endian ? i : size - 1 - i];

    carry += *byte;
    *byte = (guint8) carry;
  }
}

/* Copies the file from @next to the start of @own, and then puts @bytes in place of that track. */
static void
replace_track (GByteArray *out, const guint8 *next, const OndSmfTrack *own, const GByteArray *bytes)
{
  const gint64 old_size = own->end - own->start;
  OndByteReader field = { own->start - OND_SMF_LENGTH_SIZE, 0, OND_SMF_LENGTH_SIZE };
  guint32 declared;

  ond_byte_reader_read (&field, OND_SMF_LENGTH_SIZE, "", &declared, NULL);
  ond_put_data (out, next, (gsize) (field.file - next));

  /* The length may count padding after the end marker, and stays wrong if the track is unchanged.
   */
  ond_put_number (out, OND_SMF_LENGTH_SIZE,
                  declared >= old_size || bytes->len == old_size
                    ? (guint32) (declared + bytes->len - old_size)
                    : bytes->len);
  ond_put_data (out, bytes->data, bytes->len);
}

/* A RIFF file gives its own size and that of the MIDI data, which is padded to an even size.
 * Returns %FALSE if the wrapper may hold lengths that are not known. */
static gboolean
resize_wrapper (GByteArray *out, gsize header, gint64 growth)
{
  guint32 old_size;
  gsize end;

  if (header == 0 || growth == 0 || memcmp (out->data, "ID3", 3) == 0)
    return TRUE;

  if (header < 2 * (gsize) CHUNK_HEADER_SIZE || memcmp (out->data, "RIFF", OND_SMF_ID_SIZE) != 0)
    return FALSE;

  memcpy (&old_size, out->data + header - OND_SMF_LENGTH_SIZE, sizeof old_size);
  old_size = GUINT32_FROM_LE (old_size);
  end = (gsize) ((gint64) header + old_size + growth);
  add_to_field (out->data + header - OND_SMF_LENGTH_SIZE, OND_SMF_LENGTH_SIZE, TRUE, growth);

  if (growth % 2 && old_size % 2 && end < out->len && out->data[end] == 0) {
    g_byte_array_remove_index (out, (guint) end);
    growth--;
  } else if (growth % 2 && old_size % 2 == 0 && end <= out->len) {
    g_byte_array_set_size (out, out->len + 1);
    memmove (out->data + end + 1, out->data + end, out->len - 1 - end);
    out->data[end] = 0;
    growth++;
  }

  add_to_field (out->data + OND_SMF_ID_SIZE, OND_SMF_LENGTH_SIZE, TRUE, growth);

  return TRUE;
}

GBytes *
ond_smf_rewrite (const OndSmf *smf,
                 gsize size,
                 guint16 division,
                 const GArray *entries,
                 gboolean *lost_wrapper)
{
  const OndSmfTrack *own = (gconstpointer) smf->tracks->data;
  const gsize header = (gsize) (smf->header - smf->file);
  GByteArray *out = g_byte_array_new ();
  const guint8 *next = smf->file;
  guint n_tracks = smf->tracks->len;
  g_autofree Track *tracks = NULL;

  for (guint i = 0; i < entries->len; i++)
    n_tracks = MAX (n_tracks, g_array_index (entries, OndSmfEntry, i).message.track + 1);

  tracks = g_new (Track, n_tracks);

  for (guint i = 0; i < n_tracks; i++)
    tracks[i] = (Track){ g_byte_array_new (), i < smf->tracks->len ? own[i].first_tick : 0 };

  for (guint i = 0; i < entries->len; i++) {
    const OndSmfEntry *entry = &g_array_index (entries, OndSmfEntry, i);

    put_entry (&tracks[entry->message.track], entry);
  }

  for (guint i = 0; i < n_tracks; i++) {
    g_autoptr (GByteArray) bytes = tracks[i].bytes;

    if (i < smf->tracks->len) {
      replace_track (out, next, &own[i], bytes);
      next = own[i].end;
    } else {
      ond_put_data (out, OND_SMF_TRACK_ID, OND_SMF_ID_SIZE);
      ond_put_number (out, OND_SMF_LENGTH_SIZE, bytes->len);
      ond_put_data (out, bytes->data, bytes->len);
    }
  }

  ond_put_data (out, next, size - (gsize) (next - smf->file));
  add_to_field (out->data + header + TRACK_COUNT_OFFSET, 2, FALSE, n_tracks - smf->tracks->len);
  add_to_field (out->data + header + DIVISION_OFFSET, 2, FALSE, division - smf->division);
  *lost_wrapper = !resize_wrapper (out, header, (gint64) out->len - (gint64) size);

  if (*lost_wrapper)
    g_byte_array_remove_range (out, 0, (guint) header);

  return g_byte_array_free_to_bytes (out);
}
