/* ond-midi-keyboard.h: turns MIDI messages into key presses, releases and bends.
 *
 * All MIDI channels count as one. The formats have no sustain pedal, so the pedal delays
 * releases. */

#pragma once

#include "model/ond-limits.h"
#include "model/ond-time.h"

enum {
  OND_MIDI_RESET = 0xff /* A status byte. */
};

/* A status byte and up to two data bytes, with zeros after them. */
typedef struct {
  guint8 bytes[3];
} OndMidiMessage;

/* Takes a message, and the time of ond-clock.h at which it was played. */
typedef void (*OndMidiFunc) (const OndMidiMessage *message, OndTime time, gpointer data);

/* Returns the time of a message that arrives @now, which the MIDI system stamped @interval after
 * the one played at @previous. That is earlier than @now if the receiving thread was held up. */
OndTime ond_midi_get_message_time (OndTime previous, OndTime interval, OndTime now);

/* Every press is followed by one release before the next press of that key. */
typedef struct {
  void (*press) (gpointer data, guint8 key, guint8 velocity);
  void (*release) (gpointer data, guint8 key);
  void (*bend) (gpointer data, gint16 bend);
} OndMidiKeyboardFuncs;

typedef enum {
  OND_KEY_UP,
  OND_KEY_DOWN,
  OND_KEY_SUSTAINED,
} OndKeyState;

/* Set @funcs and @data, and zero the rest. */
typedef struct {
  const OndMidiKeyboardFuncs *funcs;
  gpointer data;
  OndKeyState keys[OND_N_KEYS];
  gboolean pedal_is_down;
  gint16 bend;
} OndMidiKeyboard;

void ond_midi_keyboard_feed (OndMidiKeyboard *self, const OndMidiMessage *message);

/* Releases the keys and the pedal, and centers the wheel. */
void ond_midi_keyboard_reset (OndMidiKeyboard *self);
