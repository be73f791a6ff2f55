/* ond-midi-output-events.h: a song's events as the note-ons, note-offs and wheel moves of a MIDI
 * file.
 */

#pragma once

#include "convert/midi/common/ond-midi-private-meta.h"

enum {
  OND_MIDI_CONDUCTOR_TRACK = 0 /* Has the tempos and Egg's metas. Channel n has track n + 1. */
};

typedef struct {
  guint32 ms;
  guint32 held_ms;    /* Note-ons: how long the note is held... */
  guint32 written_ms; /* ...and how long it is to a reader who pairs ons and offs in order. */
  guint8 track;
  guint8 rank; /* Private. */
  guint8 kind; /* An OndSmfKind. */
  guint8 channel;
  guint8 first;
  guint8 second; /* Note-ons: the velocity, which may be 0. */
  guint8 is_paired;
} OndMidiOutputEvent;

/* An array of OndMidiOutputEvent in the order in which a reader meets them. Events that must come
 * ahead of the loop point are in the first track, where they can. No note-off is past the song's
 * end. */
GArray *ond_midi_dup_output_events (const OndSong *song);

/* Whether a note-on needs a memo ahead of it to be read back as it is. */
gboolean ond_midi_output_event_get_meta (const OndMidiOutputEvent *self, OndNoteMeta *meta);
