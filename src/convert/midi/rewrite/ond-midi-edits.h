/* ond-midi-edits.h: works out what became of each event, channel and beat of a song in an edit.
 *
 * Events are recognized by their ids. A song that was restored from a draft has other ids, so
 * its events are recognized by their keys and positions.
 */

#pragma once

#include "model/ond-song.h"

enum {
  OND_MIDI_NO_MATCH = -1
};

/* It borrows the songs and the grids. */
typedef struct {
  const OndSong *before;
  const OndSong *after;
  const OndGrid *old_grid; /* Counts the beats of the file. */
  const OndGrid *new_grid; /* The same object, unless the tempos or metres were edited. */

  gint new_ids[OND_N_TRACKS]; /* Each channel's id after the edit, unless another took its place. */
  gint old_ids[OND_N_TRACKS];
  /* For each event after the edit, its index in the lane that it came from. */
  gint *origins[OND_N_TRACKS][OND_N_LANES];

  gboolean keeps_times; /* The grid was changed under the notes, which stayed at their times. */
  GArray *shifts;       /* How far Insert Time and Delete Time moved each part of the song. */
} OndMidiEdits;

/* @file_grid is the grid that the file's tempos and time signatures make. */
OndMidiEdits *ond_midi_edits_new (const OndSong *before,
                                  const OndSong *after,
                                  const OndGrid *file_grid);
void ond_midi_edits_free (OndMidiEdits *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (OndMidiEdits, ond_midi_edits_free)

/* Returns the beat of the new grid to which the music at @beat of the old grid has moved. */
double ond_midi_edits_map_beat (const OndMidiEdits *self, double beat);

/* Whether @time is at @beat of the new grid, apart from rounding to a millisecond. */
gboolean ond_midi_edits_is_at (const OndMidiEdits *self, OndTime time, double beat);
