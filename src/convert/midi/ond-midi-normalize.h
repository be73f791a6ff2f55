/* ond-midi-normalize.h: makes an imported song as loud as it can safely be, by playing it. */

#pragma once

#include "model/ond-song.h"

/**
 * ond_midi_set_trims:
 * @gains: what each channel's trim would be, as an amplitude, at the file's own levels
 * @max_scale: the most by which they may be raised
 *
 * Egg has no master gain, so all trims are scaled together, which keeps the file's balance. Of a
 * song that would take long to play, only the busiest passage is heard, and more room is left.
 */
void ond_midi_set_trims (OndSong *song, const double gains[OND_N_TRACKS], double max_scale);
