/* ond-velocities.h: edits of how hard notes are struck. Results are kept from 0 to 127. */

#pragma once

#include "edit/notes/ond-selection.h"

/* A value that runs straight from one time to another, which may be earlier. */
typedef struct {
  OndTime times[2];
  double values[2];
} OndRamp;

/* Beyond its ends a ramp is flat. Where both are at one time, the second counts. */
double ond_ramp_get_value (const OndRamp *self, OndTime time);

/* Makes each velocity @factor times itself, plus @offset. */
OndSong *ond_velocities_scale (const OndSong *song,
                               const OndSelection *selection,
                               double factor,
                               double offset);

/* Gives each note the value that @ramp has at its start. */
OndSong *ond_velocities_ramp (const OndSong *song,
                              const OndSelection *selection,
                              const OndRamp *ramp);
