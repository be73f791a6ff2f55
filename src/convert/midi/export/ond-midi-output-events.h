/* ond-midi-output-events.h: a song's events as MIDI messages in playing order. */

#pragma once

#include "convert/midi/common/ond-midi-private-meta.h"
#include "model/ond-report.h"

enum {
  OND_MIDI_CONDUCTOR_TRACK = 0 /* Holds the tempos and Egg's metas. Channel n is in track n + 1. */
};

extern const OndSmfMessage ond_midi_loop_cue;

/* A lyric, a key signature or another meta that is not played. It borrows its data. */
typedef struct {
  OndTime time;
  OndSmfMessage message;
} OndMidiText;

typedef struct {
  gint64 tick;               /* Set by ond_midi_tick_map_init(). */
  const OndSmfMessage *meta; /* Set if the event is a meta. */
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

/* Returns an array of OndMidiOutputEvent in playing order, with the loop point and @texts, which
 * is an array of OndMidiText or %NULL. The last is the song's end, and no note-off is past that.
 * Events that must precede the loop point at its own time go in the conductor track with it. */
GArray *ond_midi_dup_output_events (const OndSong *song, const GArray *texts);

/* Whether a note needs @meta in order to be read back exactly. If so, reports what Egg and other
 * programs, which skip the meta, will play differently. */
gboolean ond_midi_check_note (const OndSong *song,
                              guint id,
                              const OndNoteMeta *meta,
                              OndReport *report);
