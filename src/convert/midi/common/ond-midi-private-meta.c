#include "convert/midi/common/ond-midi-private-meta.h"

#include "codecs/eau/ond-eau-parts.h"

#include <string.h>

/* 0x7d is the manufacturer number that MIDI leaves free for non-commercial use. */
static const guint8 signature[] = { 0x7d, 'O', 'n', 'd' };

enum {
  PREFIX_SIZE = sizeof signature + 1,
  HASH_SIZE = 16,
  FOLLOWS_EGG = 0x80, /* A flag in the byte of the revision. */
};

typedef enum {
  GRID_AS_WRITTEN,
  GRID_FOLLOWS,
  GRID_FOLLOWS_ESTIMATED,
} GridStorage;

typedef enum {
  NOTE_SOFTEST = 1 << 0,
  NOTE_PAIRED = 1 << 1,
} NoteFlags;

OndPrivateMetaKind
ond_private_meta_get_kind (const OndSmfMessage *message)
{
  if (!ond_smf_message_is_meta (message, OND_META_SEQUENCER) || message->size < PREFIX_SIZE ||
      memcmp (message->data, signature, sizeof signature) != 0 ||
      message->data[sizeof signature] > OND_PRIVATE_META_NOTE)
    return OND_PRIVATE_META_NONE;

  return message->data[sizeof signature];
}

static void
put_prefix (GByteArray *out, OndPrivateMetaKind kind)
{
  ond_put_data (out, signature, sizeof signature);
  ond_put_number (out, 1, kind);
}

static void
hash_grid (const OndGrid *grid, guint8 hash[HASH_SIZE])
{
  g_autoptr (GByteArray) bytes = g_byte_array_new ();
  g_autoptr (GChecksum) checksum = g_checksum_new (G_CHECKSUM_MD5);
  gsize size = HASH_SIZE;

  ond_eau_write_grid (bytes, grid);
  g_checksum_update (checksum, bytes->data, bytes->len);
  g_checksum_get_digest (checksum, hash, &size);
}

void
ond_private_meta_put_song (GByteArray *out,
                           const OndSong *song,
                           const OndGrid *written,
                           gboolean follows_egg)
{
  guint8 hash[HASH_SIZE];
  GridStorage storage = GRID_FOLLOWS_ESTIMATED;

  if (!ond_grid_is_estimated (song->grid))
    storage = ond_grid_equal (song->grid, written) ? GRID_AS_WRITTEN : GRID_FOLLOWS;

  hash_grid (written, hash);
  put_prefix (out, OND_PRIVATE_META_SONG);
  ond_put_number (out, 1, song->revision | (follows_egg ? FOLLOWS_EGG : 0));
  ond_put_data (out, hash, sizeof hash);
  ond_put_number (out, 2, song->tempo_ms);
  ond_put_number (out, 1, storage);

  if (storage != GRID_AS_WRITTEN)
    ond_eau_write_grid (out, song->grid);
}

static guint8
get_revision_byte (OndByteReader meta)
{
  return ond_byte_reader_get_left (&meta) > PREFIX_SIZE ? ond_byte_reader_peek (&meta)[PREFIX_SIZE]
                                                        : 0;
}

gboolean
ond_private_meta_has_rounded_times (OndByteReader meta)
{
  return get_revision_byte (meta) > 0 && !(get_revision_byte (meta) & FOLLOWS_EGG);
}

OndRevision
ond_private_meta_get_revision (OndByteReader meta)
{
  const guint8 revision = get_revision_byte (meta) & ~FOLLOWS_EGG;

  return revision <= OND_REVISION_2 ? revision : 0;
}

void
ond_private_meta_apply_to_song (OndByteReader meta, OndSong *song)
{
  g_autoptr (OndGrid) grid = NULL;
  guint8 hash[HASH_SIZE];
  OndByteReader part;
  guint16 tempo_ms;
  guint8 storage;

  if (!ond_byte_reader_take (&meta, PREFIX_SIZE + 1, "", &part, NULL) ||
      !ond_byte_reader_take (&meta, HASH_SIZE, "", &part, NULL) ||
      !ond_byte_reader_read_u16 (&meta, "", &tempo_ms, NULL) ||
      !ond_byte_reader_read_u8 (&meta, "", &storage, NULL) || tempo_ms == 0)
    return;

  hash_grid (song->grid, hash);

  if (memcmp (hash, ond_byte_reader_peek (&part), sizeof hash) != 0)
    return;

  song->tempo_ms = tempo_ms;
  grid = ond_eau_read_grid (meta);

  if (grid && storage == GRID_FOLLOWS_ESTIMATED) {
    g_autoptr (OndGrid) guess =
      ond_grid_new_estimated (ond_grid_get_tempo_at (grid, 0)->beat_length);

    ond_song_set_grid (song, guess);
  } else if (grid) {
    ond_song_set_grid (song, grid);
  }
}

void
ond_private_meta_put_note (GByteArray *out, const OndNoteMeta *meta)
{
  put_prefix (out, OND_PRIVATE_META_NOTE);
  ond_put_number (out, 1, meta->key);
  ond_put_number (out, 1,
                  (meta->is_softest ? NOTE_SOFTEST : 0) | (meta->is_paired ? NOTE_PAIRED : 0));

  if (meta->held_ms != meta->written_ms) {
    ond_put_number (out, 4, meta->written_ms);
    ond_put_number (out, 4, meta->held_ms);
  }
}

gboolean
ond_private_meta_read_note (const OndSmfMessage *message, OndNoteMeta *meta)
{
  OndByteReader in = { message->data, PREFIX_SIZE, message->size };
  guint8 flags;

  *meta = (OndNoteMeta){ 0 };

  if (ond_private_meta_get_kind (message) != OND_PRIVATE_META_NOTE ||
      !ond_byte_reader_read_u8 (&in, "", &meta->key, NULL) ||
      !ond_byte_reader_read_u8 (&in, "", &flags, NULL))
    return FALSE;

  meta->is_softest = (flags & NOTE_SOFTEST) != 0;
  meta->is_paired = (flags & NOTE_PAIRED) != 0;

  return ond_byte_reader_get_left (&in) == 0 ||
         (ond_byte_reader_read (&in, 4, "", &meta->written_ms, NULL) &&
          ond_byte_reader_read (&in, 4, "", &meta->held_ms, NULL) &&
          meta->held_ms <= G_MAXINT32 / OND_MILLISECOND);
}

void
ond_private_meta_apply_to_note (const OndNoteMeta *meta, OndEvent *note)
{
  if (note->key != meta->key)
    return;

  if (meta->is_softest && note->velocity == 1)
    note->velocity = 0;

  if (meta->is_paired)
    note->flags |= OND_EVENT_PAIRED;

  if (note->duration == meta->written_ms * OND_MILLISECOND)
    note->duration = (gint32) (meta->held_ms * OND_MILLISECOND);
}
