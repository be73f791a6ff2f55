/* ond-sample-player.h: plays samples from memory, one sound at a time. Main thread only. */

#pragma once

#include "synth/ond-sound.h"

typedef struct _OndSamplePlayer OndSamplePlayer;

OndSamplePlayer *ond_sample_player_new (void);
void ond_sample_player_free (OndSamplePlayer *self);

/* The output's current rate in Hz, which can change with the device. */
guint ond_sample_player_get_rate (OndSamplePlayer *self);
/* Takes ownership of @sound, and plays it in place of any other. It must be mono, at the rate
 * that ond_sample_player_get_rate() returns. */
void ond_sample_player_play (OndSamplePlayer *self, OndSound *sound);
void ond_sample_player_stop (OndSamplePlayer *self);
/* Returns the time played so far, or -1 once the sound has ended or been stopped. */
OndTime ond_sample_player_get_position (OndSamplePlayer *self);
