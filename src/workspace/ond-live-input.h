/* ond-live-input.h: the keys and the pitch wheel that the user plays by hand. Main thread only,
 * unless marked.
 *
 * The computer's keys, the keys on the screen and a MIDI keyboard all go through here.
 *
 * Signals: "key-pressed" (guint key, guint velocity), "key-released" (guint key), "bent" (gint).
 * The property "octave" is notified.
 */

#pragma once

#include "audio/midi/ond-midi-keyboard.h"
#include "audio/ond-player.h"

enum {
  OND_LIVE_INPUT_SILENT = -1 /* In place of a channel: keys only emit their signals. */
};

enum {
  OND_LIVE_INPUT_N_KEYS = 29,    /* The span of the computer's keys. */
  OND_LIVE_INPUT_VELOCITY = 100, /* Their velocity at first. */
};

#define OND_TYPE_LIVE_INPUT (ond_live_input_get_type ())

G_DECLARE_FINAL_TYPE (OndLiveInput, ond_live_input, OND, LIVE_INPUT, GObject)

OndLiveInput *ond_live_input_new (OndPlayer *player);

/* The channel on which new notes sound. It is 0 at first. */
void ond_live_input_set_channel (OndLiveInput *self, gint channel);

void ond_live_input_press (OndLiveInput *self, guint8 key, guint8 velocity);
void ond_live_input_release (OndLiveInput *self, guint8 key);
void ond_live_input_release_all (OndLiveInput *self);
gboolean ond_live_input_is_down (OndLiveInput *self, guint8 key);
void ond_live_input_bend (OndLiveInput *self, gint16 bend);

/* [one thread at a time] An OndMidiFunc, whose @data is the live input. The message sounds at once,
 * and its signals follow on the main thread. */
void ond_live_input_receive (const OndMidiMessage *message, OndTime time, gpointer data);
/* Emits those signals now. */
void ond_live_input_flush (OndLiveInput *self);
/* During a signal, the time of ond-clock.h at which its key or wheel was played. */
OndTime ond_live_input_get_event_time (OndLiveInput *self);

/* Releases every key, pauses the player, and cuts off all that still rings. */
void ond_live_input_silence (OndLiveInput *self);

/* The octave of the lower row of the computer's keys. In octave 4 the row starts at middle C. */
gint ond_live_input_get_octave (OndLiveInput *self);
void ond_live_input_set_octave (OndLiveInput *self, gint octave);

/* The velocity of the computer's keys, which cannot sense one. */
guint8 ond_live_input_get_velocity (OndLiveInput *self);
void ond_live_input_set_velocity (OndLiveInput *self, guint8 velocity);
