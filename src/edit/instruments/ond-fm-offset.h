/* ond-fm-offset.h: measures and removes the DC offset of an FM mode. Any thread.
 *
 * At a rate of 1, 1/2, 1/3 and so on, one sideband falls on 0 Hz. Its size depends on the range,
 * the range envelope and the waves, so it is found by rendering a note.
 */

#pragma once

#include "synth/ond-sound.h"

/* The share of a note's energy above which an offset is a problem. */
#define OND_FM_MAX_OFFSET 0.25

/* The share of the energy of @note that is below hearing, from 0 to 1. It is 0 for a mode that
 * does not modulate. */
double ond_fm_measure_offset (const OndModule *mode, const OndTestNote *note);

/* Returns @mode with next to no offset, or %NULL if no small change does that. In EAU 2 it first
 * tries the modulator a quarter of a cycle later. Otherwise it takes the nearest range that works.
 */
OndModule *ond_fm_center (const OndModule *mode, const OndTestNote *note);
