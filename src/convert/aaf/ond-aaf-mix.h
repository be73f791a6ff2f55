/* ond-aaf-mix.h: keeps the sum of an AAF song's channels within the sound card's full scale. */

#pragma once

#include "codecs/aaf/ond-aaf.h"

enum {
  /* The squares that fit at full volume, which is all that a file of only notes can have. */
  OND_AAF_FULL_VOLUME_CHANNELS = 2
};

/* The most channels that the card can mix at @level. */
static inline guint
ond_aaf_level_count_channels (OndAafLevel level)
{
  return level == OND_AAF_LEVEL_NOTES ? OND_AAF_FULL_VOLUME_CHANNELS : OND_AAF_CARD_CHANNELS;
}

/* The highest sum of the channels' levels, where 1 is full scale. The card's phases cannot be
 * known, so this is the peak at which all its waves would crest together. */
double ond_aaf_song_measure_peak (const OndAafSong *aaf_song);

/* Returns @aaf_song with all volumes lowered alike, until it cannot clip in any player that reads
 * it. @gain, which may be %NULL, gets the factor. */
OndAafSong *ond_aaf_song_fit_volumes (const OndAafSong *aaf_song, double *gain);
