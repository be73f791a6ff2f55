/* ond-swing.h: swing that can be changed again later.
 *
 * Files hold only the notes, so the swing that they have is measured, and replaced. It is given as
 * in OndQuantize: how late every second line is, from 0 to half a step.
 */

#pragma once

#include "edit/notes/ond-selection.h"
#include "edit/notes/ond-snap.h"

/* The swing on @snap of the selected notes of the channel that has the most swing. */
double ond_notes_measure_swing (const OndSong *song, const OndSelection *selection, OndSnap snap);

/* Gives the selection @swing in place of the swing that each channel has. Whatever lies between the
 * lines of @snap moves in proportion, so a played part keeps its feel. */
OndSong *ond_notes_set_swing (const OndSong *song,
                              const OndSelection *selection,
                              OndSnap snap,
                              double swing);
