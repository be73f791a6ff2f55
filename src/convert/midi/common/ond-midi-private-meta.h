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
  OND_MEMO_NONE,
  OND_MEMO_SONG,
  OND_MEMO_NOTE,
} OndMemoKind;

OndMemoKind ond_midi_memo_get_kind (const OndSmfMessage *message);

/* @written is the grid that the file's tempos and time signatures make. */
void ond_midi_memo_put_song (GByteArray *out, const OndSong *song, const OndGrid *written);
/* The revision that a song memo names, or 0. */
OndRevision ond_midi_memo_get_revision (OndByteReader memo);
/* Gives @song, which has the file's grid, its stored tempo and its exact grid. */
void ond_midi_memo_apply_to_song (OndByteReader memo, OndSong *song);

/* About the note-on that follows it. */
typedef struct {
  guint32 written_ms; /* How long the note is held, going by the file's note-offs. */
  guint32 held_ms;    /* How long it is really held. */
  guint8 key;
  gboolean is_softest; /* Its velocity is 0, which a note-on cannot have. */
  gboolean is_paired;  /* See %OND_EVENT_PAIRED. */
} OndNoteMemo;

void ond_midi_memo_put_note (GByteArray *out, const OndNoteMemo *memo);
gboolean ond_midi_memo_read_note (const OndSmfMessage *message, OndNoteMemo *memo);
void ond_midi_memo_apply_to_note (const OndNoteMemo *memo, OndEvent *note);
