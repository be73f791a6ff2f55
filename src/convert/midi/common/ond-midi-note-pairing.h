/* ond-midi-note-pairing.h: turns the keys and pedals of one MIDI channel into notes with lengths.
 */

#pragma once

#include "convert/midi/common/ond-midi-losses.h"
#include "model/ond-time.h"

typedef enum {
  OND_STROKE_NOTE,
  OND_STROKE_DRUM, /* A note that pedals do not hold, and that needs no release. */
  OND_STROKE_RELEASE,
  OND_STROKE_RELEASE_ALL,
  OND_STROKE_SILENCE, /* Ends even the notes that a pedal holds. */
  OND_STROKE_END,     /* The same, where the music stops with notes unreleased. */
  OND_STROKE_SUSTAIN, /* For these three, the value is 1 for on and 0 for off. */
  OND_STROKE_SOSTENUTO,
  OND_STROKE_MONO,
} OndStrokeKind;

typedef struct {
  OndTime time;
  guint16 part; /* Notes: passed on. */
  guint8 kind;  /* An OndStrokeKind. */
  guint8 key;
  guint8 value;      /* Notes: the velocity. */
  guint8 pitch;      /* Notes: the key that is heard, after tuning. */
  guint8 is_unended; /* Private. */
} OndStroke;

typedef struct {
  OndTime time;
  OndTime end;
  float gain; /* The caller's to use. */
  guint16 part;
  guint8 key;
  guint8 velocity;
} OndMidiNote;

/**
 * ond_midi_keys_play:
 * @strokes: (element-type OndStroke): in order of time
 * @end: where the notes that nothing ends are ended
 *
 * Notes of one key that overlap are released in the order in which they began, as Egg does it.
 *
 * Returns: (element-type OndMidiNote): a note for each that was struck, in the same order
 */
GArray *ond_midi_keys_play (GArray *strokes, OndTime end, OndMidiTally *tally);
