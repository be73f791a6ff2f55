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

typedef struct _OndMidiTempoMap OndMidiTempoMap;

/* @division is the time division from the file's header. */
OndMidiTempoMap *ond_midi_tempo_map_new (guint16 division);
void ond_midi_tempo_map_free (OndMidiTempoMap *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (OndMidiTempoMap, ond_midi_tempo_map_free)

/* Adds a tempo or a time signature, in any order. Returns %FALSE past the limit. */
gboolean ond_midi_tempo_map_add (OndMidiTempoMap *self,
                                 const OndSmfMessage *message,
                                 OndMidiLosses *losses);
/* Call this after the last change, and before the getters. */
void ond_midi_tempo_map_finish (OndMidiTempoMap *self);

const OndGrid *ond_midi_tempo_map_get_grid (const OndMidiTempoMap *self);
OndTime ond_midi_tempo_map_get_time (const OndMidiTempoMap *self, gint64 tick);

/* Returns the beat length in milliseconds, at least 1, of the longest tempo span before @end. */
double ond_midi_tempo_map_get_main_tempo (const OndMidiTempoMap *self, OndTime end);
