/* ond-midi-note-pairing.h: pairs the note-ons, note-offs and pedals of one channel into notes. */

#pragma once

#include "convert/midi/common/ond-midi-losses.h"
#include "convert/midi/common/ond-midi-part.h"

typedef enum {
  OND_KEY_EVENT_NOTE_ON,
  OND_KEY_EVENT_DRUM_ON, /* A note that pedals do not hold, and that needs no release. */
  OND_KEY_EVENT_NOTE_OFF,
  OND_KEY_EVENT_ALL_NOTES_OFF,
  OND_KEY_EVENT_ALL_SOUND_OFF, /* Ends even the notes that a pedal holds. */
  OND_KEY_EVENT_END,           /* The same, but counts notes that lack a note-off as losses. */
  OND_KEY_EVENT_SUSTAIN,       /* For these three, the value is 1 for on and 0 for off. */
  OND_KEY_EVENT_SOSTENUTO,
  OND_KEY_EVENT_MONO,
} OndMidiKeyEventKind;

typedef struct {
  OndTime time;
  guint16 part; /* For note-ons: these three are copied to the OndMidiNote. */
  guint16 glide_ms;
  gint8 glide_semitones;
  guint8 kind; /* An OndMidiKeyEventKind. */
  guint8 key;
  guint8 value;          /* For note-ons: the velocity. */
  guint8 pitch;          /* For note-ons: the sounding key, after transposition. */
  guint8 lacks_note_off; /* Set by ond_midi_pair_notes(). */
} OndMidiKeyEvent;

typedef struct {
  OndTime time;
  OndTime end;
  const OndMidiCurves *curves; /* These four are left at 0, for the caller to set. */
  guint32 first_gain; /* The curves' points at @time, as hints for ond_midi_curve_find(). */
  guint32 first_pan;
  float gain;
  guint16 part;
  guint16 glide_ms; /* With portamento: how long the pitch takes to arrive, and from how far. */
  gint8 glide_semitones;
  guint8 key;
  guint8 velocity;
} OndMidiNote;

/**
 * ond_midi_pair_notes:
 * @key_events: (element-type OndMidiKeyEvent): in order of time
 * @end: the time at which notes that are still sounding end
 *
 * Notes of one key that overlap are released in the order in which they began.
 *
 * Returns: (element-type OndMidiNote): a note for each note-on, in the same order
 */
GArray *ond_midi_pair_notes (GArray *key_events, OndTime end, OndMidiLosses *losses);

/* Sorts an array of OndMidiNote by time, and keeps the order of notes that start together. */
void ond_midi_sort_notes (GArray *notes);

/* Pairs notes as Egg does: a note-off releases the earliest held note of its channel and key. */
typedef struct _OndMidiHeldNotes OndMidiHeldNotes;

OndMidiHeldNotes *ond_midi_held_notes_new (void);
void ond_midi_held_notes_free (OndMidiHeldNotes *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (OndMidiHeldNotes, ond_midi_held_notes_free)

/* @index is the caller's number for the note. */
void ond_midi_held_notes_press (OndMidiHeldNotes *self, guint channel, guint8 key, guint index);
/* Returns the index of the released note, or -1 if none is held. */
gint ond_midi_held_notes_release (OndMidiHeldNotes *self, guint channel, guint8 key);
