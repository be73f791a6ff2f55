/* ond-sample-player.h: plays sounds from memory, which may overlap. Main thread only. */

#pragma once

#include "synth/ond-sound.h"

enum {
  OND_SAMPLE_PLAYER_MAX_SOUNDS = 32 /* At once. A further sound cuts the oldest off. */
};

typedef struct _OndSamplePlayer OndSamplePlayer;

OndSamplePlayer *ond_sample_player_new (void);
void ond_sample_player_free (OndSamplePlayer *self);

/* The output's current rate in Hz, which can change with the device. */
guint ond_sample_player_get_rate (OndSamplePlayer *self);
/* Takes ownership of @sound, and plays it over any others. It must be mono, at the rate that
 * ond_sample_player_get_rate() returns. @trim is a gain, and @pan runs from -1 (left) to 1. */
void ond_sample_player_play (OndSamplePlayer *self, OndSound *sound, float trim, float pan);
void ond_sample_player_stop (OndSamplePlayer *self);
/* Returns the time played so far of the newest sound that still plays, or -1 if none does. */
OndTime ond_sample_player_get_position (OndSamplePlayer *self);
