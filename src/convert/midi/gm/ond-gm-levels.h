/* ond-gm-levels.h: makes an instrument play each note as loud as General MIDI asks. */

#pragma once

#include "convert/midi/gm/ond-gm-group.h"

/* Returns the velocity for the loudest of @notes, and sets the highest and the lowest gain. It is
 * their own highest velocity, unless that leaves too few steps for the quietest. */
guint8 ond_gm_find_top_velocity (const GArray *notes, double *highest, double *lowest);

/* Turns the gains of the notes into velocities, and sets the gain of @group, which is not a kit.
 * The level envelope takes on the group's shape, and a softer low end if the notes need one. */
void ond_gm_fit_levels (OndGmGroup *group, OndMidiLosses *losses);

/* Multiplies the level envelope of @mode by @shape. */
void ond_gm_shape_mode (OndModule *mode, const OndGmShape *shape);
