/* ond-midi-note-pairing.h: turns the keys and pedals of one MIDI channel into notes with lengths.
 */

#pragma once

#include "convert/midi/common/ond-midi-losses.h"
#include "model/ond-time.h"

typedef enum {
  OND_KEY_EVENT_NOTE_ON,
  OND_KEY_EVENT_DRUM_ON, /* A note that pedals do not hold, and that needs no release. */
  OND_KEY_EVENT_NOTE_OFF,
  OND_KEY_EVENT_ALL_NOTES_OFF,
  OND_KEY_EVENT_ALL_SOUND_OFF, /* Ends even the notes that a pedal holds. */
  OND_KEY_EVENT_END,           /* The same, where the music stops with notes unreleased. */
  OND_KEY_EVENT_SUSTAIN,       /* For these three, the value is 1 for on and 0 for off. */
  OND_KEY_EVENT_SOSTENUTO,
  OND_KEY_EVENT_MONO,
} OndMidiKeyEventKind;

typedef struct {
  OndTime time;
  guint16 part; /* Notes: passed on. */
  guint8 kind;  /* An OndMidiKeyEventKind. */
  guint8 key;
  guint8 value;          /* Notes: the velocity. */
  guint8 pitch;          /* Notes: the key that is heard, after tuning. */
  guint8 lacks_note_off; /* Private. */
} OndMidiKeyEvent;

typedef struct {
  OndTime time;
  OndTime end;
  float gain; /* The caller's to use. */
  guint16 part;
  guint8 key;
  guint8 velocity;
} OndMidiNote;

/**
 * ond_midi_pair_notes:
 * @key_events: (element-type OndMidiKeyEvent): in order of time
 * @end: where the notes that nothing ends are ended
 *
 * Notes of one key that overlap are released in the order in which they began, as Egg does it.
 *
 * Returns: (element-type OndMidiNote): a note for each that was struck, in the same order
 */
GArray *ond_midi_pair_notes (GArray *key_events, OndTime end, OndMidiLosses *losses);
