/* ond-midi-clock.h: gives each message of a MIDI file the millisecond that Egg's compiler gives it.
 *
 * Egg does not round each time. It waits from one message to the next in whole milliseconds, at
 * least one, and carries the surplus over as a fraction of a tick. A message is therefore late by
 * an amount that depends on all the messages before it.
 */

#pragma once

#include "convert/midi/common/ond-midi-tempo-map.h"

/* A copy of a clock runs on by itself. */
typedef struct {
  const OndMidiTempoMap *rounded; /* If set, times are this map's, rounded, rather than Egg's. */
  guint ticks_per_beat;
  double tick_ms;
  double carry; /* Ticks that have been waited for, but not yet used. */
  gint64 tick;
  gint64 ms;
} OndMidiClock;

OndMidiClock ond_midi_clock_for_egg (guint ticks_per_beat);

/* @beat_length is in microseconds. */
void ond_midi_clock_set_tempo (OndMidiClock *self, double beat_length);

/* Moves on to the next message, which is at @tick. Returns its time in milliseconds. */
gint64 ond_midi_clock_advance (OndMidiClock *self, gint64 tick);
/* The same, and follows @message if it is a tempo. */
gint64 ond_midi_clock_read (OndMidiClock *self, const OndSmfMessage *message);

/* Returns the tick nearest to @preferred, and no later than @last, at which the next message would
 * have the time @ms. If there is none, returns one that comes close. */
gint64 ond_midi_clock_find_tick (const OndMidiClock *self,
                                 gint64 ms,
                                 gint64 preferred,
                                 gint64 last);
