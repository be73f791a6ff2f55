/* ond-aaf-mix.h: keeps the sum of an AAF song's channels within the sound card's full scale. */

#pragma once

#include "model/ond-aaf-song.h"

enum {
  /* The squares that fit at full volume, which is all that a file of only notes can have. */
  OND_AAF_FULL_VOLUME_CHANNELS = 2
};

/* The highest sum of the channels' levels, where 1 is full scale. The card's phases cannot be
 * known, so this is the peak at which all its waves would crest together. */
double ond_aaf_song_measure_peak (const OndAafSong *aaf_song);

/* Returns @aaf_song with all volumes lowered alike, until it cannot clip in any player that reads
 * it. @gain, which may be %NULL, gets the factor. */
OndAafSong *ond_aaf_song_fit_volumes (const OndAafSong *aaf_song, double *gain);
