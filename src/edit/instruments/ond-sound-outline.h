/* ond-sound-outline.h: the level of a sound or a drum, from its start to past Egg's limit. Any
 * thread.
 *
 * Most sounds are far shorter than the limit, so the axis is the square root of time. */

#pragma once

#include "model/ond-song.h"

#define OND_OUTLINE_SPAN (OND_MAX_SOUND_LENGTH + 1500 * OND_MILLISECOND)

enum {
  OND_OUTLINE_SIZE = 1024
};

/* Plain data. All zeros is silence. */
typedef struct {
  float levels[OND_OUTLINE_SIZE]; /* The peak of each slice, with no regard to the song's end. */
  float peak;
  OndTime tail_end; /* As ond_song_find_tail_end() gives it, looking over the whole span. */
} OndSoundOutline;

/* A song that cannot be played gives silence. */
void ond_sound_outline_measure (OndSoundOutline *self, const OndSong *song);

/* These convert between a time and its position on the axis, from 0 to 1. */
double ond_sound_outline_time_to_position (OndTime time);
OndTime ond_sound_outline_position_to_time (double position);
