/* ond-midi-peak.h: how loud a song can get, worked out without playing it.
 *
 * It follows every voice's level envelope, and takes them all to be in phase, in mono. That
 * takes a small part of the time of rendering. Real songs peak some 2 to 11 dB lower.
 */

#pragma once

#include "ond-song.h"

/* The peak, with 1 for full scale, if each channel had its entry in @gains in place of its trim. */
double ond_midi_estimate_peak (const OndSong *song, const double gains[OND_N_TRACKS]);
