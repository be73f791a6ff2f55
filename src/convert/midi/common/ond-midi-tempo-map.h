/* ond-midi-tempo-map.h: turns a file's ticks into times.
 *
 * Each time is worked out from the last change of tempo, never by adding up delays, so nothing
 * drifts.
 */

#pragma once

#include "convert/midi/common/ond-midi-losses.h"
#include "model/ond-grid.h"

enum {
  OND_MIDI_MAX_GRID_CHANGES = 1000 * 1000
};

typedef struct _OndMidiClock OndMidiClock;

/* @division is that of a file's header. */
OndMidiClock *ond_midi_clock_new (guint16 division);
void ond_midi_clock_free (OndMidiClock *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (OndMidiClock, ond_midi_clock_free)

/* Takes a tempo or a time signature, in any order. Returns %FALSE past the limit. */
gboolean ond_midi_clock_add (OndMidiClock *self, const OndSmfMessage *message, OndMidiTally *tally);
/* Call this after the last change, and before the getters. */
void ond_midi_clock_start (OndMidiClock *self);

const OndGrid *ond_midi_clock_get_grid (const OndMidiClock *self);
OndTime ond_midi_clock_get_time (const OndMidiClock *self, gint64 tick);

/* The milliseconds in a beat, at least 1, at the tempo that holds longest before @end. */
double ond_midi_clock_get_main_tempo (const OndMidiClock *self, OndTime end);
