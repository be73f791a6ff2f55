/* ond-midi-tick-map.h: chooses the division and tempos of a file to be written, and places times on
 * its ticks. */

#pragma once

#include "model/ond-song.h"

typedef struct {
  guint16 ticks_per_beat;
  gint64 last_tick;
  OndGrid *grid; /* As near to the song's as the file can say, and no longer than the song. */
} OndMidiRuler;

/* Whether any LFO, FM rate or post stage of @song, outside its drums, is timed in beats. */
gboolean ond_song_runs_by_tempo (const OndSong *song);

/* With @strip, the grid is the stored tempo alone, and a tick is a millisecond as in Egg's own
 * files. */
void ond_midi_ruler_init (OndMidiRuler *self, const OndSong *song, gboolean strip);
void ond_midi_ruler_clear (OndMidiRuler *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (OndMidiRuler, ond_midi_ruler_clear)

/* A tick whose time rounds to @ms, and which is on a line of the beat grid if one does. */
gint64 ond_midi_ruler_get_tick (const OndMidiRuler *self, gint64 ms);

gint64 ond_midi_ruler_get_tick_of_beat (const OndMidiRuler *self, double beat);
