/* ond-grid.h: where the bars and beats fall.
 *
 * EAU stores a whole number of milliseconds per beat, and a song at 130 BPM
 * would drift off such a grid, so the exact tempos and time signatures are kept
 * beside the notes. They never change the sound. A beat is always a quarter
 * note, and beats and bars count from 0.
 */

#pragma once

#include "model/ond-time.h"
#include "model/ond-value.h"

#define OND_GRID_MIN_BEAT_LENGTH 1.0
#define OND_GRID_MAX_BEAT_LENGTH 65535e3
#define OND_GRID_MAX_BEAT 1e11

typedef struct {
  double beat;        /* Where it takes effect. */
  double beat_length; /* Microseconds. */
} OndTempo;

typedef struct {
  double beat; /* A bar starts here, even if that cuts the previous bar short. */
  guint8 numerator;
  guint8 denominator; /* A power of two. */
} OndTimeSignature;

typedef struct {
  gint64 index;
  double first_beat;
  double n_beats;
  guint8 numerator;
  guint8 denominator;
} OndBar;

typedef struct _OndGrid OndGrid;

OND_DECLARE_VALUE (OndGrid, ond_grid)

/* Makes a grid with one tempo, in 4/4. */
OndGrid *ond_grid_new_steady (double beat_length);

/* Makes a steady grid for a tempo that was estimated from the notes. It is not saved. */
OndGrid *ond_grid_new_estimated (double beat_length);

/**
 * ond_grid_new:
 *
 * The changes may be in any order. If two share a beat the later wins, and a
 * tempo that changes nothing is dropped. The grid starts at 120 BPM in 4/4
 * unless a change at beat 0 says otherwise. Every change must be valid.
 */
OndGrid *ond_grid_new (const OndTempo *tempos,
                       guint n_tempos,
                       const OndTimeSignature *signatures,
                       guint n_signatures);

gboolean ond_tempo_is_valid (const OndTempo *tempo);
gboolean ond_time_signature_is_valid (const OndTimeSignature *signature);

/* These arrays are in order, and their first elements are at beat 0. */
const OndTempo *ond_grid_get_tempos (const OndGrid *self, guint *n_tempos);
const OndTimeSignature *ond_grid_get_time_signatures (const OndGrid *self, guint *n_signatures);

gboolean ond_grid_is_estimated (const OndGrid *self);
/* Whether the grid is steady at @tempo_ms and in 4/4, so that a file need not store it. */
gboolean ond_grid_is_plain (const OndGrid *self, guint tempo_ms);

OndTime ond_grid_beat_to_time (const OndGrid *self, double beat);
/* The time of a grid line gives back exactly its beat, so that edits in beats do not drift. */
double ond_grid_time_to_beat (const OndGrid *self, OndTime time);
const OndTempo *ond_grid_get_tempo_at (const OndGrid *self, double beat);

OndBar ond_grid_get_bar (const OndGrid *self, gint64 index);
OndBar ond_grid_get_bar_at (const OndGrid *self, double beat);

/* The first bar line at or after @time. */
OndTime ond_grid_round_up_to_bar (const OndGrid *self, OndTime time);

/* The earliest time at which an event counts as starting on @beat. Files round or truncate times,
 * so this is a millisecond or two ahead of the beat, and no event crosses it by being saved. */
OndTime ond_grid_get_boundary (const OndGrid *self, double beat);
/* The bar between whose boundaries @time lies. */
OndBar ond_grid_get_bar_of_event (const OndGrid *self, OndTime time);

gboolean ond_grid_equal (const OndGrid *a, const OndGrid *b);
