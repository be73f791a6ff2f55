/* ond-repeats.h: finds the bars of each channel that repeat one another.
 *
 * A cell is the notes that start in one bar of one channel. Cells of a channel have the same
 * pattern if their bars are equally long and their notes have the same beats, lengths and
 * intervals. The comparison allows for the rounding of every format. It ignores velocities and the
 * wheel, because a part is seldom played twice with the same expression.
 */

#pragma once

#include "edit/notes/ond-selection.h"

typedef struct {
  gint64 bar;
  guint pattern;      /* Counts from 0 in each channel, in order of first appearance. */
  gint transposition; /* Semitones above the first cell of the pattern. Always 0 in a kit. */
  guint n_repeats;    /* How many other cells have the pattern. */
} OndBarCell;

typedef struct _OndRepeats OndRepeats;

OND_DECLARE_VALUE (OndRepeats, ond_repeats)

/* @previous, which may be %NULL, is the result for any other song. It saves time if @song is an
 * edit of that one. */
OndRepeats *ond_repeats_new (const OndSong *song, const OndRepeats *previous);

const OndSong *ond_repeats_get_song (const OndRepeats *self);

/* The cells of @channel that have notes, in order. */
const OndBarCell *ond_repeats_get_cells (const OndRepeats *self, guint channel, guint *n_cells);
/* Returns %NULL if no note of @channel starts in @bar. */
const OndBarCell *ond_repeats_get_cell (const OndRepeats *self, guint channel, gint64 bar);

/* The index in its channel's list of each note of @cell, as an array of guint. The notes at one
 * position in the arrays of two cells of a pattern correspond. */
GArray *ond_repeats_dup_note_indices (const OndRepeats *self,
                                      guint channel,
                                      const OndBarCell *cell);

/* Names the pattern, from "A" to "Z" and on from "AA", and any transposition: "A +5". */
char *ond_bar_cell_format_label (const OndBarCell *self);

/* The events of @list that start in @n_bars from @first_bar. */
OndIndexRange ond_event_list_find_bars (const OndEventList *list,
                                        const OndGrid *grid,
                                        gint64 first_bar,
                                        gint64 n_bars);

OndTime ond_grid_get_bar_time (const OndGrid *grid, gint64 bar);
/* How many bars the song reaches into. */
gint64 ond_song_count_bars (const OndSong *song);
