/* ond-midi-loop.h: finds the loop of a General MIDI file, by the conventions that games use. */

#pragma once

#include "convert/midi/common/ond-midi-tempo-map.h"

/* The messages that mark a loop. */
typedef enum {
  OND_LOOP_MARK_NONE,
  OND_LOOP_MARK_TEXT_START,
  OND_LOOP_MARK_TEXT_END,
  OND_LOOP_MARK_FOR, /* Controllers 116 and 118, without a count. */
  OND_LOOP_MARK_NEXT,
  OND_LOOP_MARK_COUNTED_FOR,
  OND_LOOP_MARK_COUNTED_NEXT,
  OND_LOOP_MARK_110,
  OND_LOOP_MARK_111,
  OND_N_LOOP_MARKS,
} OndMidiLoopMark;

/* One message cannot show that it ends a counted repeat, so this gives %OND_LOOP_MARK_NEXT. */
OndMidiLoopMark ond_midi_get_loop_mark (const OndSmfMessage *message);

typedef struct {
  guint count;
  gint64 first_tick;
  gint64 last_tick;
} OndMidiTickSpan;

/* Where a file has its marks and its notes. Zero it before use. */
typedef struct {
  OndMidiTickSpan marks[OND_N_LOOP_MARKS];
  OndMidiTickSpan notes;
  guint n_open_repeats;
} OndMidiLoopScan;

/* Takes any message. Those of one track must come in order. */
void ond_midi_loop_scan_add (OndMidiLoopScan *self, const OndSmfMessage *message);

/* Returns the loop of a song that would otherwise last until @end. It is empty, and lies at the
 * end, if the song is to play once. */
OndTimeRange ond_midi_loop_scan_finish (const OndMidiLoopScan *self,
                                        const OndMidiTempoMap *tempo_map,
                                        OndTime end,
                                        OndMidiLosses *losses);
