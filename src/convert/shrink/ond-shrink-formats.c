#include "convert/shrink/ond-shrink-formats.h"

#include "codecs/eau-text/ond-eau-text.h"
#include "codecs/smf/ond-smf.h"
#include "convert/midi/ond-midi-import.h"

static gboolean
is_egg_meta (const OndSmfMessage *message)
{
  return ond_smf_message_is_meta (message, OND_META_EGG_HEADERS) ||
         ond_smf_message_is_meta (message, OND_META_EGG_NAMES);
}

/* Appends the payload of every meta of @type. Each becomes a chunk called @id, unless that is
 * %NULL. */
static void
put_metas (GByteArray *out, const OndSmf *smf, OndSmfMeta type, const char *id)
{
  for (guint track = 0; track < smf->tracks->len; track++) {
    OndSmfCursor cursor = ond_smf_start_track (smf, track);

    while (ond_smf_cursor_next (&cursor)) {
      if (!ond_smf_message_is_meta (&cursor.message, type))
        continue;

      if (id) {
        ond_put_data (out, id, OND_EAU_ID_SIZE);
        ond_put_number (out, OND_EAU_LENGTH_SIZE, cursor.message.size);
      }

      ond_put_data (out, cursor.message.data, cursor.message.size);
    }
  }
}

/* Like Egg's compiler, this copies the headers and the names as they are. */
static GBytes *
compile_midi (const OndOriginal *file, GError **error)
{
  const OndSong *song = file->content->song;
  const gboolean is_eau1 = song->revision == OND_REVISION_1;
  g_autoptr (OndSmf) smf = ond_smf_new (file->bytes, error);
  g_autoptr (GByteArray) events = g_byte_array_new ();
  g_autoptr (GByteArray) names = g_byte_array_new ();
  GByteArray *out;
  gsize loop_offset;
  guint start;

  if (!smf)
    return NULL;

  ond_eau_write_events (&(OndEauWriting){ 0 }, events, song, &loop_offset);
  put_metas (names, smf, OND_META_EGG_NAMES, NULL);

  out = g_byte_array_new ();
  ond_put_data (out, OND_EAU_SIGNATURE, OND_EAU_ID_SIZE);

  if (is_eau1) {
    /* The loop position is left at 0, as only its size matters to the headers. */
    start = ond_begin_sized (out, OND_EAU_LENGTH_SIZE);
    ond_put_number (out, OND_EAU_TEMPO_SIZE, song->tempo_ms);
    ond_end_sized (out, OND_EAU_LENGTH_SIZE, start);
    put_metas (out, smf, OND_META_EGG_HEADERS, OND_EAU_CHUNK_CHANNEL);
    ond_put_data (out, OND_EAU_CHUNK_EVENTS, OND_EAU_ID_SIZE);
  } else {
    ond_put_number (out, OND_EAU_TEMPO_SIZE, song->tempo_ms);
    start = ond_begin_sized (out, OND_EAU_LENGTH_SIZE);
    put_metas (out, smf, OND_META_EGG_HEADERS, NULL);
    ond_end_sized (out, OND_EAU_LENGTH_SIZE, start);
  }

  ond_put_number (out, OND_EAU_LENGTH_SIZE, events->len);
  ond_put_data (out, events->data, events->len);

  /* The compiler of EAU 2 writes the block even if it is empty. */
  if (names->len > 0 || !is_eau1) {
    ond_put_data (out, OND_EAU_CHUNK_NAMES, is_eau1 ? OND_EAU_ID_SIZE : 0);
    ond_put_number (out, OND_EAU_LENGTH_SIZE, names->len);
    ond_put_data (out, names->data, names->len);
  }

  return g_byte_array_free_to_bytes (out);
}

GBytes *
ond_shrink_compile (const OndOriginal *file, GError **error)
{
  GBytes *binary;

  if (file->format == &ond_format_eau)
    return g_bytes_ref (file->bytes);

  if (file->format == &ond_format_midi)
    return compile_midi (file, error);

  binary = ond_eau_text_to_binary (file->bytes, NULL);

  return binary ? binary : ond_eau_write (file->content->song, NULL, NULL, error);
}

gboolean
ond_shrink_keeps_encodings (const OndOriginal *file)
{
  g_autoptr (GBytes) binary = NULL;
  g_autoptr (GBytes) text = NULL;

  if (file->format != &ond_format_eau_text)
    return TRUE;

  binary = ond_eau_text_to_binary (file->bytes, NULL);
  text = binary ? ond_eau_text_from_binary (binary) : NULL;

  return text && g_bytes_equal (text, file->bytes);
}

/* Appends what @song makes of the payload of one of Egg's metas. */
static void
put_payload (GByteArray *out, const OndSmfMessage *meta, const OndStoredSong *song)
{
  if (meta->first == OND_META_EGG_NAMES) {
    ond_put_data (out, meta->data, song->names ? meta->size : 0);
    return;
  }

  for (guint i = 0; i < song->channels->len && meta->size > 0; i++) {
    const OndStoredChannel *channel = song->channels->pdata[i];

    if (song->revision == OND_REVISION_2 || channel->id == meta->data[0])
      ond_stored_channel_write (channel, out);
  }
}

/* Copies the file from *@copied up to the last of Egg's metas in a track, and replaces those. */
static void
store_in_track (GByteArray *out,
                const guint8 **copied,
                OndSmfCursor cursor,
                const OndStoredSong *song)
{
  const guint8 *start = cursor.next;
  OndByteReader field = { start - OND_SMF_LENGTH_SIZE, 0, OND_SMF_LENGTH_SIZE };
  guint32 length;
  guint offset;

  ond_byte_reader_read (&field, OND_SMF_LENGTH_SIZE, "", &length, NULL);
  ond_put_data (out, *copied, (gsize) (start - *copied));
  *copied = start;
  offset = out->len;

  for (OndSmfCursor before = cursor; ond_smf_cursor_next (&cursor); before = cursor) {
    g_autoptr (GByteArray) payload = NULL;
    OndSmfMessage meta = cursor.message;

    if (!is_egg_meta (&meta))
      continue;

    payload = g_byte_array_new ();
    put_payload (payload, &meta, song);
    meta.data = payload->data;
    meta.size = payload->len;
    ond_put_data (out, *copied, (gsize) (before.next - *copied));
    *copied = cursor.next;

    /* An empty meta stays if it carries a delay. */
    if (meta.size > 0 || meta.tick > before.message.tick)
      ond_smf_put_message (out, &before.message.tick, &meta);
  }

  length += out->len - offset - (guint32) (*copied - start);
  length = GUINT32_TO_BE (length);
  memcpy (out->data + offset - OND_SMF_LENGTH_SIZE, &length, OND_SMF_LENGTH_SIZE);
}

/* Saving would go through an OndSong, and so keep the long spelling of the headers. */
static GBytes *
store_in_midi (GBytes *bytes, const OndStoredSong *song)
{
  g_autoptr (OndSmf) smf = ond_smf_new (bytes, NULL);
  const guint8 *first = g_bytes_get_data (bytes, NULL);
  const guint8 *copied = first;
  GByteArray *out;

  /* A wrapper holds the file's length too. */
  if (smf->faults[OND_SMF_FAULT_WRAPPER] > 0 || ond_stored_song_repeats_an_id (song))
    return NULL;

  out = g_byte_array_new ();

  for (guint track = 0; track < smf->tracks->len; track++)
    store_in_track (out, &copied, ond_smf_start_track (smf, track), song);

  ond_put_data (out, copied, g_bytes_get_size (bytes) - (gsize) (copied - first));

  return g_byte_array_free_to_bytes (out);
}

/* A shorter header may fit the other revision too, and a file with none is General MIDI. */
static gboolean
keeps_midi_revision (GBytes *before, GBytes *after)
{
  g_autoptr (OndMidiImport) old = ond_midi_import_new (before, NULL);
  g_autoptr (OndMidiImport) new = ond_midi_import_new (after, NULL);

  return new &&ond_midi_import_is_for_egg (new) &&
         (ond_midi_import_get_revision (new) || !ond_midi_import_get_revision (old));
}

static GBytes *
write_file (const OndOriginal *file, const OndStoredSong *song)
{
  g_autoptr (GBytes) bytes = NULL;
  g_autoptr (OndSong) model = NULL;
  g_autoptr (OndContent) content = NULL;

  if (file->format == &ond_format_midi) {
    bytes = store_in_midi (file->bytes, song);
    return bytes && keeps_midi_revision (file->bytes, bytes) ? g_steal_pointer (&bytes) : NULL;
  }

  bytes = ond_stored_song_write (song);

  if (file->format == &ond_format_eau)
    return g_steal_pointer (&bytes);

  if (ond_shrink_keeps_encodings (file))
    return ond_eau_text_from_binary (bytes);

  model = ond_eau_read (bytes, song->revision, NULL, NULL);
  content = model ? ond_content_new_for_song (model) : NULL;

  return content ? ond_format_write (file->format, content, file, NULL, NULL, NULL) : NULL;
}

OndOriginal *
ond_shrink_store (const OndOriginal *file, const OndStoredSong *song)
{
  g_autoptr (GBytes) bytes = write_file (file, song);
  g_autoptr (OndOriginal) result = NULL;

  if (!bytes || g_bytes_get_size (bytes) > g_bytes_get_size (file->bytes))
    return NULL;

  result =
    ond_original_read (bytes, "", &(OndReadOptions){ .revision = song->revision }, NULL, NULL);

  if (!result || result->format != file->format ||
      result->content->song->revision != song->revision)
    return NULL;

  return g_steal_pointer (&result);
}
