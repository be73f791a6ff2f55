/* ond-velocities.h: edits of how hard notes are struck. Results are kept from 0 to 127. */

#pragma once

#include "edit/notes/ond-selection.h"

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
