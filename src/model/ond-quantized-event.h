/* ond-quantized-event.h: a song's events as an EAU file holds them, rounded and in playing order.
 *
 * The writers and the synth both take their events from here, which is why
 * what is heard while editing is what a game will play.
 */

#pragma once

#include "model/ond-song.h"

typedef enum {
  OND_QUANTIZED_NOTE_OFF, /* EAU 2. Releases every voice of its key on the channel. */
  OND_QUANTIZED_LOOP,
  OND_QUANTIZED_WHEEL,
  OND_QUANTIZED_NOTE,    /* Has a duration. */
  OND_QUANTIZED_NOTE_ON, /* EAU 2. Held until its off, or for OND_MAX_HELD_MS. */
} OndQuantizedKind;

enum {
  OND_MAX_HELD_MS = 20000
};

typedef struct {
  guint32 ms;
  guint16 duration_ms; /* The length of a note. A note-on has it too, for information. */
  gint16 bend;         /* Wheel moves. In EAU 1, a multiple of 16. */
  guint8 kind;         /* An OndQuantizedKind. */
  guint8 channel;
  guint8 key;
  guint8 velocity;
  guint8 rank; /* Private: the order within a millisecond. */
} OndQuantizedEvent;

/* A number that is the same for two events only if they would be stored alike at the same time. */
guint64 ond_quantized_event_get_key (const OndQuantizedEvent *self);

/* The step in which a note's duration is stored: 4 ms or 16 ms. */
guint ond_revision_get_duration_step_ms (OndRevision revision);
/* The nearest duration that is a whole number of steps. */
OndTime ond_revision_round_duration (OndRevision revision, OndTime duration);
/* The longest that a note can be held. Longer notes are cut to this. */
OndTime ond_revision_get_max_duration (OndRevision revision);

/* A note's length is the whole milliseconds from its start to its end, as in MIDI. EAU 1 rounds
 * that to its step, and EAU 2 cuts it down to its step, as Egg's MIDI compiler does. @length_ms is
 * ond_song_get_length_ms(). */
OndQuantizedEvent ond_song_quantize_note (const OndSong *song,
                                          guint id,
                                          const OndEvent *note,
                                          guint32 length_ms);
OndQuantizedEvent ond_song_quantize_wheel (const OndSong *song, guint id, const OndEvent *move);

/* These return an array of OndQuantizedEvent. It has one %OND_QUANTIZED_LOOP, unless the song
 * repeats from its very start. */
GArray *ond_song_quantize_events (const OndSong *song);
GArray *ond_song_quantize_channel_events (const OndSong *song, guint id);

/* The song's length as saved, which is the sum of the file's delays. */
guint32 ond_song_get_length_ms (const OndSong *song);

/* How many notes are cut to ond_revision_get_max_duration(). */
guint ond_song_count_overlong_notes (const OndSong *song);

/* Whether two songs have the same events, loop point and end. Notes that start together may be in
 * any order. */
gboolean ond_song_has_same_events (const OndSong *a, const OndSong *b);
