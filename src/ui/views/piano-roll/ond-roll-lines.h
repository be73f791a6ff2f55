/* ond-roll-lines.h: the vertical lines in view, thinned out to suit the zoom. */

#pragma once

#include "edit/notes/ond-snap.h"
#include "ui/views/piano-roll/ond-roll-view.h"

typedef enum {
  OND_ROLL_LINE_STEP,
  OND_ROLL_LINE_BEAT,
  OND_ROLL_LINE_BAR,
  OND_ROLL_N_LINE_WEIGHTS,
} OndRollLineWeight;

typedef struct {
  double x;
  OndRollLineWeight weight;
  char label[24]; /* Empty where there is no room for one. */
} OndRollLine;

/* Each returns an array of OndRollLine, which may reach a little past the view's edges. */
GArray *ond_roll_lines_for_bars (const OndRollView *view, const OndGrid *grid, OndSnap snap);
GArray *ond_roll_lines_for_seconds (const OndRollView *view);
