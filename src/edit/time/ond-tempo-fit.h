/* ond-tempo-fit.h: works out the exact tempo of a song whose file holds a rounded one. */

#pragma once

#include "model/ond-song.h"

/* Returns @song with an estimated grid that fits its notes, within 1 ms per beat of the stored
 * tempo. The song is unchanged if it has its own grid, or if nothing fits better. */
OndSong *ond_song_fit_tempo (const OndSong *song);
