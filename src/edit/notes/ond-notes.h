/* ond-notes.h: the basic edits of notes: add, delete, move, resize, slice, glue and velocity.
 *
 * Here and in the headers beside this one, an operation returns a new song and leaves its argument
 * alone. Distances are in beats, so that a phrase keeps its rhythm across a change of tempo. A
 * selection that is not const is updated to hold what the operation made. */

#pragma once

#include "edit/notes/ond-selection.h"

/* Notes that start this close together are heard as a chord, also when played by hand. */
#define OND_CHORD_SPREAD (25 * OND_MILLISECOND)

typedef enum {
  OND_EDGE_START,
  OND_EDGE_END,
} OndEdge;

typedef struct {
  double beats;
  gint steps;
  const OndKeySet *allowed_keys; /* The keys that @steps counts, or %NULL for all. */
} OndMove;

/* The new notes are added to the selection @added, which may be %NULL. */
OndSong *ond_notes_add (const OndSong *song,
                        guint channel,
                        const OndEvent *notes,
                        guint n_notes,
                        OndSelection *added);
OndSong *ond_notes_delete (const OndSong *song, const OndSelection *selection);

/* Limits @move so that the selection of @info stays inside the song and the range of keys. */
OndMove ond_move_limit (OndMove move, const OndGrid *grid, const OndSelectionInfo *info);

/* These apply ond_move_limit() first, so that a melody keeps its shape. */
OndSong *ond_notes_move (const OndSong *song, const OndSelection *selection, OndMove move);
OndSong *ond_notes_copy (const OndSong *song, OndSelection *selection, OndMove move);

/* Moves one edge of each note. None gets shorter than @min_beats, unless it was already. */
OndSong *ond_notes_resize (const OndSong *song,
                           const OndSelection *selection,
                           OndEdge edge,
                           double beats,
                           double min_beats);
OndSong *ond_notes_set_length (const OndSong *song, const OndSelection *selection, double beats);

/* Cuts in two each selected note that is held across @time. */
OndSong *ond_notes_slice (const OndSong *song, OndSelection *selection, OndTime time);
/* Joins the selected notes of each key, as far as the longest note allows. */
OndSong *ond_notes_glue (const OndSong *song, const OndSelection *selection);

/* Moves the selection to @channel. */
OndSong *ond_notes_move_to_channel (const OndSong *song, OndSelection *selection, guint channel);

/* A value that changes linearly between two times, which may be in either order. */
typedef struct {
  OndTime times[2];
  double values[2];
} OndRamp;

/* A ramp is flat beyond its ends. If both ends have the same time, the second value is used. */
double ond_ramp_get_value (const OndRamp *self, OndTime time);

/* Multiplies each velocity by @factor and adds @offset. The result is kept from 0 to 127. */
OndSong *ond_velocities_scale (const OndSong *song,
                               const OndSelection *selection,
                               double factor,
                               double offset);

/* Gives each note the value that @ramp has at its start. */
OndSong *ond_velocities_ramp (const OndSong *song,
                              const OndSelection *selection,
                              const OndRamp *ramp);

/* Multiplies each note's velocity by the value that @ramp has at its start, which keeps accents. */
OndSong *ond_velocities_ramp_relative (const OndSong *song,
                                       const OndSelection *selection,
                                       const OndRamp *ramp);
