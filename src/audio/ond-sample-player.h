/* ond-sample-player.h: plays samples from memory, one sound at a time. Main thread only. */

#pragma once

#include "synth/ond-sound.h"

typedef struct _OndSoundPlayer OndSoundPlayer;

OndSoundPlayer *ond_sound_player_new (void);
void ond_sound_player_free (OndSoundPlayer *self);

/* @sound is mono, at any rate, and is copied. It replaces the one that is playing. */
void ond_sound_player_play (OndSoundPlayer *self, const OndSound *sound);
void ond_sound_player_stop (OndSoundPlayer *self);
/* How far it has come, or -1 once it has ended or been stopped. */
OndTime ond_sound_player_get_position (OndSoundPlayer *self);
