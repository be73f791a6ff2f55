/* ond-voice-count.h: follows how many voices a channel's notes keep busy, without playing them. */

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
  OndTime ends[OND_VOICE_COUNT_MAX]; /* Of the busy voices, the oldest first. */
  OndTime drum_lengths[OND_N_KEYS];
} OndVoiceCount;

OndVoiceCount ond_voice_count_for_channel (const OndChannel *channel);

/* Notes come in order of time. Each returns whether @note found a free voice.
 * Without one, the first leaves it out, and the second does as the player does. */
gboolean ond_voice_count_try_add (OndVoiceCount *self, const OndEvent *note);
gboolean ond_voice_count_play (OndVoiceCount *self, const OndEvent *note);
