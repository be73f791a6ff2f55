/* ond-snap.h: the grid lines that edits snap to. They restart at each bar line. */

#pragma once

#include "model/ond-grid.h"

/* Files hold whole milliseconds, so an event this close to a line counts as being on it. */
#define OND_SNAP_TOLERANCE (2 * OND_MILLISECOND)

typedef enum {
  OND_SNAP_BAR,
  OND_SNAP_2,
  OND_SNAP_4,
  OND_SNAP_8,
  OND_SNAP_16,
  OND_SNAP_32,
  OND_SNAP_64,
  OND_SNAP_2_TRIPLET,
  OND_SNAP_4_TRIPLET,
  OND_SNAP_8_TRIPLET,
  OND_SNAP_16_TRIPLET,
  OND_SNAP_32_TRIPLET,
  OND_SNAP_OFF,
  OND_N_SNAPS,
} OndSnap;

/* The translated name, such as "1/16". */
const char *ond_snap_get_label (OndSnap snap);

/* The beats between lines at @beat; 0 for %OND_SNAP_OFF. */
double ond_snap_get_step (OndSnap snap, const OndGrid *grid, double beat);

/* Each takes and returns a beat. With %OND_SNAP_OFF, that is @beat itself. */
double ond_snap_floor (OndSnap snap, const OndGrid *grid, double beat);
double ond_snap_round (OndSnap snap, const OndGrid *grid, double beat);
/* The first line after @beat. */
double ond_snap_next (OndSnap snap, const OndGrid *grid, double beat);

/* The line nearest to @time. */
OndTime ond_snap_time (OndSnap snap, const OndGrid *grid, OndTime time);

/* Formats @time as "3.2.4": the bar, the beat and the sixteenth, each counted from 1. */
char *ond_grid_format_position (const OndGrid *grid, OndTime time);
