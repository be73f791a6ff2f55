/* ond-midi-output-events.h: a song's events as sorted MIDI note-ons, note-offs and wheel moves. */

#pragma once

#include "convert/midi/common/ond-midi-private-meta.h"

enum {
  OND_MIDI_CONDUCTOR_TRACK = 0 /* Holds the tempos and Egg's metas. Channel n is in track n + 1. */
};

typedef struct {
  guint32 ms;
  guint32 held_ms;    /* For note-ons: the note's length in the song. */
  guint32 written_ms; /* Its length to a reader that pairs ons and offs in order. */
  guint8 track;
  guint8 rank; /* The sort order within one millisecond of a track. */
  guint8 kind; /* An OndSmfKind. */
  guint8 channel;
  guint8 first;
  guint8 second; /* For note-ons: the velocity, which may be 0. */
  guint8 is_paired;
} OndMidiOutputEvent;

/* Returns an array of OndMidiOutputEvent in playing order. Events that must precede the loop
 * point at its own time go in the conductor track, which holds it. No note-off is past the
 * song's end. */
GArray *ond_midi_dup_output_events (const OndSong *song);

/* Fills in @meta, and returns whether the event needs it in order to be read back exactly. */
gboolean ond_midi_output_event_get_meta (const OndMidiOutputEvent *self, OndNoteMeta *meta);
