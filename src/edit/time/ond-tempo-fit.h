/* ond-tempo-fit.h: works out the exact tempo of a song whose file holds a rounded one. */

#pragma once

#include "model/ond-song.h"

/* @song with a guessed grid that its notes sit on, within a millisecond a beat of the
 * stored tempo. It is unchanged if it has a grid of its own, or if nothing fits better. */
OndSong *ond_song_fit_tempo (const OndSong *song);
