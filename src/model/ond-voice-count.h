/* ond-voice-count.h: counts the voices that a channel's notes keep busy, without playing them. */

#pragma once

#include "model/ond-song.h"

enum {
  OND_VOICE_COUNT_MAX = 32
};

/* Plain data that borrows the channel. */
typedef struct {
  const OndChannel *channel;
  guint limit; /* 0 if the player sets none. */
  guint n_busy;
  OndTime ends[OND_VOICE_COUNT_MAX]; /* When each busy voice ends, the oldest first. */
  OndTime drum_lengths[OND_N_KEYS];
} OndVoiceCount;

OndVoiceCount ond_voice_count_for_channel (const OndChannel *channel);

/* Notes must come in order of time. Both functions return whether @note found a free voice. If it
 * did not, try_add() leaves the note out, and play() steals a voice as the player would. */
gboolean ond_voice_count_try_add (OndVoiceCount *self, const OndEvent *note);
gboolean ond_voice_count_play (OndVoiceCount *self, const OndEvent *note);
