/* ond-midi-tempo-map.h: converts the ticks of a MIDI file to times.
 *
 * Each time is computed from the last tempo change, never by adding up delays, so nothing
 * drifts.
 */

#pragma once

#include "convert/midi/common/ond-midi-losses.h"
#include "model/ond-grid.h"

enum {
  OND_MIDI_MAX_GRID_CHANGES = 1000 * 1000,
  OND_MIDI_MIN_TICK_LENGTH = 100, /* In microseconds. Egg stretches a shorter tick to this. */
};

/* Until the map is finished, the beat fields of the changes hold ticks. */
typedef struct {
  guint ticks_per_beat; /* 0 for SMPTE time, in which tempos affect only the grid. */
  double tick_length;   /* For SMPTE time: the length of a tick in microseconds. */
  GArray *tempos;
  GArray *metres;
  OndGrid *grid;        /* As the file gives it. */
  OndGrid *played_grid; /* The same object, unless short ticks were stretched. */
} OndMidiTempoMap;

/* @division is the time division from the file's header. */
OndMidiTempoMap *ond_midi_tempo_map_new (guint16 division);
void ond_midi_tempo_map_free (OndMidiTempoMap *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (OndMidiTempoMap, ond_midi_tempo_map_free)

/* Adds a tempo or a time signature, in any order. Returns %FALSE past the limit. */
gboolean ond_midi_tempo_map_add (OndMidiTempoMap *self,
                                 const OndSmfMessage *message,
                                 OndMidiLosses *losses);
/* Call this after the last change, and before reading the grid or any time. */
void ond_midi_tempo_map_finish (OndMidiTempoMap *self, gboolean stretches_short_ticks);

/* Returns the beat length in microseconds that @message sets, or 0 if it is not a valid tempo. */
guint ond_midi_read_tempo (const OndSmfMessage *message);
/* Fills in all but the beat. Returns %FALSE if @message is not a valid time signature. */
gboolean ond_midi_read_metre (const OndSmfMessage *message, OndTimeSignature *metre);
/* These append the payload of a meta. */
void ond_midi_put_tempo (GByteArray *out, const OndTempo *tempo);
void ond_midi_put_metre (GByteArray *out, const OndTimeSignature *metre);

/* Whether a tick of @grid is ever shorter than Egg allows. */
gboolean ond_midi_has_short_ticks (const OndGrid *grid, guint ticks_per_beat);

OndTime ond_midi_tempo_map_get_time (const OndMidiTempoMap *self, gint64 tick);

/* Returns the beat length in milliseconds, at least 1, of the longest tempo span before @end. */
double ond_midi_tempo_map_get_main_tempo (const OndMidiTempoMap *self, OndTime end);
