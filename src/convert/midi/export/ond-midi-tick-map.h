/* ond-midi-tick-map.h: chooses the division and tempos for writing MIDI, and maps times to
 * ticks. */

#pragma once

#include "convert/midi/export/ond-midi-output-events.h"

typedef struct {
  guint16 ticks_per_beat;
  gint64 last_tick;
  OndGrid *grid; /* The song's grid as the file can store it, up to the song's end. */
} OndMidiTickMap;

/* Whether any LFO, FM rate or post stage of @song, outside its drums, is timed in beats. */
gboolean ond_song_is_tempo_synced (const OndSong *song);

/* With @strip, the grid is only the stored tempo, and a tick is 1 ms, as in Egg's own files.
 * Sets the tick of each of @events, which are those of ond_midi_dup_output_events(), so that it is
 * read back at its millisecond. A tick on a subdivision of the beat is preferred. */
void ond_midi_tick_map_init (OndMidiTickMap *self,
                             const OndSong *song,
                             gboolean strip,
                             GArray *events,
                             OndReport *report);
void ond_midi_tick_map_clear (OndMidiTickMap *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (OndMidiTickMap, ond_midi_tick_map_clear)

/* Whether MIDI can hold every tempo of @grid. */
gboolean ond_midi_can_hold_tempos (const OndGrid *grid);

/* Returns a division that is fine enough for the slowest tempo of @grid, unless that would make
 * a tick of the fastest shorter than Egg allows. */
guint16 ond_midi_choose_division (const OndGrid *grid);

gint64 ond_midi_tick_map_get_tick_of_beat (const OndMidiTickMap *self, double beat);
