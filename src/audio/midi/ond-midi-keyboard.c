#include "audio/midi/ond-midi-keyboard.h"

#include "model/ond-event-list.h"

enum {
  STATUS_NOTE_OFF = 0x80,
  STATUS_NOTE_ON = 0x90,
  STATUS_CONTROL = 0xb0,
  STATUS_WHEEL = 0xe0,
};

enum {
  CONTROL_PEDAL = 64,
  CONTROL_SOUND_OFF = 120,
  CONTROL_RESET = 121,
  CONTROL_NOTES_OFF = 123, /* The mode messages, 124 to 127, imply this too. */
  PEDAL_THRESHOLD = 64,
};

OndTime
ond_midi_get_message_time (OndTime previous, OndTime interval, OndTime now)
{
  /* The MIDI system has a clock of its own. Taking that to be a little fast keeps it from falling
   * behind ours. */
  return MIN (now, previous + interval + interval / 1000);
}

static void
release (OndMidiKeyboard *self, guint8 key)
{
  if (self->keys[key] == OND_KEY_UP)
    return;

  self->keys[key] = OND_KEY_UP;
  self->funcs->release (self->data, key);
}

static void
press (OndMidiKeyboard *self, guint8 key, guint8 velocity)
{
  release (self, key);
  self->keys[key] = OND_KEY_DOWN;
  self->funcs->press (self->data, key, velocity);
}

static void
note_off (OndMidiKeyboard *self, guint8 key)
{
  if (!self->pedal_is_down)
    release (self, key);
  else if (self->keys[key] == OND_KEY_DOWN)
    self->keys[key] = OND_KEY_SUSTAINED;
}

static void
set_pedal (OndMidiKeyboard *self, gboolean is_down)
{
  self->pedal_is_down = is_down;

  for (guint key = 0; key < OND_N_KEYS && !is_down; key++) {
    if (self->keys[key] == OND_KEY_SUSTAINED)
      release (self, (guint8) key);
  }
}

static void
set_bend (OndMidiKeyboard *self, gint16 bend)
{
  if (bend == self->bend)
    return;

  self->bend = bend;
  self->funcs->bend (self->data, bend);
}

static void
control (OndMidiKeyboard *self, guint8 number, guint8 value)
{
  if (number == CONTROL_PEDAL) {
    set_pedal (self, value >= PEDAL_THRESHOLD);
  } else if (number == CONTROL_RESET) {
    set_pedal (self, FALSE);
    set_bend (self, 0);
  } else if (number == CONTROL_SOUND_OFF || number >= CONTROL_NOTES_OFF) {
    for (guint key = 0; key < OND_N_KEYS; key++)
      release (self, (guint8) key);
  }
}

void
ond_midi_keyboard_feed (OndMidiKeyboard *self, const OndMidiMessage *message)
{
  const guint8 status = message->bytes[0] & 0xf0;
  const guint8 first = message->bytes[1];
  const guint8 second = message->bytes[2];

  if ((first | second) & 0x80)
    return;

  if (message->bytes[0] == OND_MIDI_RESET)
    ond_midi_keyboard_reset (self);
  else if (status == STATUS_NOTE_ON && second > 0)
    press (self, first, second);
  else if (status == STATUS_NOTE_ON || status == STATUS_NOTE_OFF)
    note_off (self, first);
  else if (status == STATUS_CONTROL)
    control (self, first, second);
  else if (status == STATUS_WHEEL)
    set_bend (self, (gint16) ((second << 7 | first) + OND_BEND_MIN));
}

void
ond_midi_keyboard_reset (OndMidiKeyboard *self)
{
  control (self, CONTROL_NOTES_OFF, 0);
  control (self, CONTROL_RESET, 0);
}
