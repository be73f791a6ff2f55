/* ond-midi-tick-map.h: chooses the division and tempos of a file to be written, and places times on
 * its ticks. */

#pragma once

#include "model/ond-song.h"

typedef struct {
  guint16 ticks_per_beat;
  gint64 last_tick;
  OndGrid *grid; /* As near to the song's as the file can say, and no longer than the song. */
} OndMidiTickMap;

/* Whether any LFO, FM rate or post stage of @song, outside its drums, is timed in beats. */
gboolean ond_song_is_tempo_synced (const OndSong *song);

/* With @strip, the grid is the stored tempo alone, and a tick is a millisecond as in Egg's own
 * files. */
void ond_midi_tick_map_init (OndMidiTickMap *self, const OndSong *song, gboolean strip);
void ond_midi_tick_map_clear (OndMidiTickMap *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (OndMidiTickMap, ond_midi_tick_map_clear)

/* A tick whose time rounds to @ms, and which is on a line of the beat grid if one does. */
gint64 ond_midi_tick_map_get_tick (const OndMidiTickMap *self, gint64 ms);

gint64 ond_midi_tick_map_get_tick_of_beat (const OndMidiTickMap *self, double beat);
