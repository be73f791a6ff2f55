#include "convert/midi/common/ond-midi-private-meta.h"

#include "codecs/eau/ond-eau-parts.h"

#include <string.h>

/* 0x7d is the manufacturer number that MIDI leaves free for non-commercial use. */
static const guint8 signature[] = { 0x7d, 'O', 'n', 'd' };

enum {
  PREFIX_SIZE = sizeof signature + 1,
  FINGERPRINT_SIZE = 16,
};

typedef enum {
  GRID_AS_WRITTEN,
  GRID_FOLLOWS,
  GRID_FOLLOWS_GUESSED,
} GridSource;

typedef enum {
  NOTE_SOFTEST = 1 << 0,
  NOTE_PAIRED = 1 << 1,
} NoteFlags;

OndMemoKind
ond_midi_memo_get_kind (const OndSmfMessage *message)
{
  if (!ond_smf_message_is_meta (message, OND_META_SEQUENCER) || message->size < PREFIX_SIZE ||
      memcmp (message->data, signature, sizeof signature) != 0 ||
      message->data[sizeof signature] > OND_MEMO_NOTE)
    return OND_MEMO_NONE;

  return message->data[sizeof signature];
}

static void
put_prefix (GByteArray *out, OndMemoKind kind)
{
  ond_put_data (out, signature, sizeof signature);
  ond_put_number (out, 1, kind);
}

static void
take_fingerprint (const OndGrid *grid, guint8 fingerprint[FINGERPRINT_SIZE])
{
  g_autoptr (GByteArray) bytes = g_byte_array_new ();
  g_autoptr (GChecksum) checksum = g_checksum_new (G_CHECKSUM_MD5);
  gsize size = FINGERPRINT_SIZE;

  ond_eau_write_grid (bytes, grid);
  g_checksum_update (checksum, bytes->data, bytes->len);
  g_checksum_get_digest (checksum, fingerprint, &size);
}

void
ond_midi_memo_put_song (GByteArray *out, const OndSong *song, const OndGrid *written)
{
  guint8 fingerprint[FINGERPRINT_SIZE];
  GridSource source = GRID_FOLLOWS_GUESSED;

  if (!ond_grid_is_estimated (song->grid))
    source = ond_grid_equal (song->grid, written) ? GRID_AS_WRITTEN : GRID_FOLLOWS;

  take_fingerprint (written, fingerprint);
  put_prefix (out, OND_MEMO_SONG);
  ond_put_number (out, 1, song->revision);
  ond_put_data (out, fingerprint, sizeof fingerprint);
  ond_put_number (out, 2, song->tempo_ms);
  ond_put_number (out, 1, source);

  if (source != GRID_AS_WRITTEN)
    ond_eau_write_grid (out, song->grid);
}

OndRevision
ond_midi_memo_get_revision (OndByteReader memo)
{
  const guint8 revision =
    ond_byte_reader_get_left (&memo) > PREFIX_SIZE ? ond_byte_reader_peek (&memo)[PREFIX_SIZE] : 0;

  return revision <= OND_REVISION_2 ? revision : 0;
}

void
ond_midi_memo_apply_to_song (OndByteReader memo, OndSong *song)
{
  g_autoptr (OndGrid) grid = NULL;
  guint8 fingerprint[FINGERPRINT_SIZE];
  OndByteReader part;
  guint16 tempo_ms;
  guint8 source;

  if (!ond_byte_reader_take (&memo, PREFIX_SIZE + 1, "", &part, NULL) ||
      !ond_byte_reader_take (&memo, FINGERPRINT_SIZE, "", &part, NULL) ||
      !ond_byte_reader_read_u16 (&memo, "", &tempo_ms, NULL) ||
      !ond_byte_reader_read_u8 (&memo, "", &source, NULL) || tempo_ms == 0)
    return;

  take_fingerprint (song->grid, fingerprint);

  if (memcmp (fingerprint, ond_byte_reader_peek (&part), sizeof fingerprint) != 0)
    return;

  song->tempo_ms = tempo_ms;
  grid = ond_eau_read_grid (memo);

  if (grid && source == GRID_FOLLOWS_GUESSED) {
    g_autoptr (OndGrid) guess =
      ond_grid_new_estimated (ond_grid_get_tempo_at (grid, 0)->beat_length);

    ond_song_set_grid (song, guess);
  } else if (grid) {
    ond_song_set_grid (song, grid);
  }
}

void
ond_midi_memo_put_note (GByteArray *out, const OndNoteMemo *memo)
{
  put_prefix (out, OND_MEMO_NOTE);
  ond_put_number (out, 1, memo->key);
  ond_put_number (out, 1,
                  (memo->is_softest ? NOTE_SOFTEST : 0) | (memo->is_paired ? NOTE_PAIRED : 0));

  if (memo->held_ms != memo->written_ms) {
    ond_put_number (out, 4, memo->written_ms);
    ond_put_number (out, 4, memo->held_ms);
  }
}

gboolean
ond_midi_memo_read_note (const OndSmfMessage *message, OndNoteMemo *memo)
{
  OndByteReader in = { message->data, PREFIX_SIZE, message->size };
  guint8 flags;

  *memo = (OndNoteMemo){ 0 };

  if (ond_midi_memo_get_kind (message) != OND_MEMO_NOTE ||
      !ond_byte_reader_read_u8 (&in, "", &memo->key, NULL) ||
      !ond_byte_reader_read_u8 (&in, "", &flags, NULL))
    return FALSE;

  memo->is_softest = (flags & NOTE_SOFTEST) != 0;
  memo->is_paired = (flags & NOTE_PAIRED) != 0;

  return ond_byte_reader_get_left (&in) == 0 ||
         (ond_byte_reader_read (&in, 4, "", &memo->written_ms, NULL) &&
          ond_byte_reader_read (&in, 4, "", &memo->held_ms, NULL) &&
          memo->held_ms <= G_MAXINT32 / OND_MILLISECOND);
}

void
ond_midi_memo_apply_to_note (const OndNoteMemo *memo, OndEvent *note)
{
  if (note->key != memo->key)
    return;

  if (memo->is_softest && note->velocity == 1)
    note->velocity = 0;

  if (memo->is_paired)
    note->flags |= OND_EVENT_PAIRED;

  if (note->duration == memo->written_ms * OND_MILLISECOND)
    note->duration = (gint32) (memo->held_ms * OND_MILLISECOND);
}
