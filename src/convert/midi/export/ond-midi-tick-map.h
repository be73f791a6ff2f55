/* ond-midi-tick-map.h: chooses the division and tempos for writing MIDI, and maps times to
 * ticks. */

#pragma once

#include "model/ond-song.h"

typedef struct {
  guint16 ticks_per_beat;
  gint64 last_tick;
  OndGrid *grid; /* The song's grid as the file can store it, up to the song's end. */
} OndMidiTickMap;

/* Whether any LFO, FM rate or post stage of @song, outside its drums, is timed in beats. */
gboolean ond_song_is_tempo_synced (const OndSong *song);

/* With @strip, the grid is only the stored tempo, and a tick is 1 ms, as in Egg's own files. */
void ond_midi_tick_map_init (OndMidiTickMap *self, const OndSong *song, gboolean strip);
void ond_midi_tick_map_clear (OndMidiTickMap *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (OndMidiTickMap, ond_midi_tick_map_clear)

/* Returns a tick whose time rounds to @ms, preferring one on a subdivision of the beat. */
gint64 ond_midi_tick_map_get_tick (const OndMidiTickMap *self, gint64 ms);

gint64 ond_midi_tick_map_get_tick_of_beat (const OndMidiTickMap *self, double beat);
