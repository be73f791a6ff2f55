/* ond-midi-tempo-map.h: converts the ticks of a MIDI file to times.
 *
 * Each time is computed from the last tempo change, never by adding up delays, so nothing
 * drifts.
 */

#pragma once

#include "convert/midi/common/ond-midi-losses.h"
#include "model/ond-grid.h"

enum {
  OND_MIDI_MAX_GRID_CHANGES = 1000 * 1000
};

/* Until the map is finished, the beat fields of the changes hold ticks. */
typedef struct {
  guint ticks_per_beat; /* 0 for SMPTE time, in which tempos affect only the grid. */
  double tick_length;   /* For SMPTE time: the length of a tick in microseconds. */
  GArray *tempos;
  GArray *metres;
  OndGrid *grid;
} OndMidiTempoMap;

/* @division is the time division from the file's header. */
OndMidiTempoMap *ond_midi_tempo_map_new (guint16 division);
void ond_midi_tempo_map_free (OndMidiTempoMap *self);

/* Adds a tempo or a time signature, in any order. Returns %FALSE past the limit. */
gboolean ond_midi_tempo_map_add (OndMidiTempoMap *self,
                                 const OndSmfMessage *message,
                                 OndMidiLosses *losses);
/* Call this after the last change, and before reading the grid or any time. */
void ond_midi_tempo_map_finish (OndMidiTempoMap *self);

OndTime ond_midi_tempo_map_get_time (const OndMidiTempoMap *self, gint64 tick);

/* Returns the beat length in milliseconds, at least 1, of the longest tempo span before @end. */
double ond_midi_tempo_map_get_main_tempo (const OndMidiTempoMap *self, OndTime end);
