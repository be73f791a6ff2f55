/* ond-midi-private-meta.h: our own sequencer-specific metas, for what MIDI cannot say about a song.
 *
 * Other programs skip them, but may keep them while they change the file. So each memo says what
 * it expects the file to hold, and counts only if that is still so. help/reference/midi.md gives
 * their layout.
 */

#pragma once

#include "codecs/ond-byte-reader.h"
#include "codecs/smf/ond-smf-message.h"
#include "model/ond-song.h"

typedef enum {
  OND_PRIVATE_META_NONE,
  OND_PRIVATE_META_SONG,
  OND_PRIVATE_META_NOTE,
} OndPrivateMetaKind;

OndPrivateMetaKind ond_private_meta_get_kind (const OndSmfMessage *message);

/* @written is the grid that the file's tempos and time signatures make. */
void ond_private_meta_put_song (GByteArray *out, const OndSong *song, const OndGrid *written);
/* The revision that a song memo names, or 0. */
OndRevision ond_private_meta_get_revision (OndByteReader meta);
/* Gives @song, which has the file's grid, its stored tempo and its exact grid. */
void ond_private_meta_apply_to_song (OndByteReader meta, OndSong *song);

/* About the note-on that follows it. */
typedef struct {
  guint32 written_ms; /* How long the note is held, going by the file's note-offs. */
  guint32 held_ms;    /* How long it is really held. */
  guint8 key;
  gboolean is_softest; /* Its velocity is 0, which a note-on cannot have. */
  gboolean is_paired;  /* See %OND_EVENT_PAIRED. */
} OndNoteMeta;

void ond_private_meta_put_note (GByteArray *out, const OndNoteMeta *meta);
gboolean ond_private_meta_read_note (const OndSmfMessage *message, OndNoteMeta *meta);
void ond_private_meta_apply_to_note (const OndNoteMeta *meta, OndEvent *note);
