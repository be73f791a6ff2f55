/* ond-midi-private-meta.h: Ondine's sequencer-specific metas, for what MIDI cannot express.
 *
 * Other programs ignore these metas, but may keep them while they edit the file. Each meta
 * therefore records what it expects the file to hold, and is applied only if that still matches.
 * help/reference/midi.md gives their layout.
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

/* @written is the grid that the file's tempos and time signatures make. @follows_egg says that
 * the ticks were chosen for Egg's clock, rather than to round to the song's times. */
void ond_private_meta_put_song (GByteArray *out,
                                const OndSong *song,
                                const OndGrid *written,
                                gboolean follows_egg);
/* Whether there is a song meta, and it says that the file's times are to be rounded. */
gboolean ond_private_meta_has_rounded_times (OndByteReader meta);
/* Returns the revision that a song meta names, or 0. */
OndRevision ond_private_meta_get_revision (OndByteReader meta);
/* Restores the stored tempo and the exact grid of @song, whose grid must be that of the file. */
void ond_private_meta_apply_to_song (OndByteReader meta, OndSong *song);

/* Describes the note-on that follows the meta. */
typedef struct {
  guint32 written_ms; /* The note's length according to the file's note-offs. */
  guint32 held_ms;    /* The note's length in the song. */
  guint8 key;
  gboolean is_softest; /* Its velocity is 0, which a note-on cannot have. */
  gboolean is_paired;  /* See %OND_EVENT_PAIRED. */
} OndNoteMeta;

void ond_private_meta_put_note (GByteArray *out, const OndNoteMeta *meta);
gboolean ond_private_meta_read_note (const OndSmfMessage *message, OndNoteMeta *meta);
void ond_private_meta_apply_to_note (const OndNoteMeta *meta, OndEvent *note);
