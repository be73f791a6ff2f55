/* ond-gm-kit.h: fits a kit to its notes: their levels, their pans, and drums that stop each other.
 *
 * A drum always plays to its end, and from one place. A hit that is stopped early or panned
 * elsewhere therefore plays a copy of its drum, on a spare key.
 */

#pragma once

#include "convert/midi/gm/ond-gm-group.h"

/* Sets the drums and the gain of @group, and the keys and velocities of its notes. The kit must
 * have its drums, from ond_gm_fit_kit(). Without @has_copies, no drum is copied or shortened. */
void ond_gm_fit_drums (OndGmGroup *group, gboolean has_copies, OndMidiLosses *losses);
