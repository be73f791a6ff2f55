/* ond-voice-pool.h: allocates, steals and bends the voices of one channel. */

#pragma once

#include "synth/play/ond-sequencer.h"
#include "synth/play/ond-voice.h"

typedef struct {
  const OndPatch *patch;
  guint fade_frames;
  OndVoice *storage;
  OndVoice **voices; /* Those that sound, oldest first, and then the free ones. */
  guint n_voices;
  guint capacity; /* Above the patch's limit, to make room for voices that are fading out. */
  int song_bend;
  int live_bend;
  float bend_ratio;
  guint32 noise; /* The state of the shared noise generator. */
  OndWaveCache
    *cache; /* Owned, and set only offline, where the patch and the track never change. */
} OndVoicePool;

/* These two allocate and free. */
void ond_voice_pool_init (OndVoicePool *self, const OndPatch *patch, guint fade_frames);
void ond_voice_pool_clear (OndVoicePool *self);

/* Continues the notes of @other with this pool's patch. */
void ond_voice_pool_copy_voices (OndVoicePool *self, const OndVoicePool *other);

/* A note that is already @age frames old fades in. Returns %NULL if it makes no sound. */
OndVoice *ond_voice_pool_start (OndVoicePool *self, const OndVoiceNote *note, gint64 age);
/* Crossfades from @voice to its edited @note. */
void ond_voice_pool_update_note (OndVoicePool *self, OndVoice *voice, const OndVoiceNote *note);
/* Releases @voice and fades it out, so that it ends soon without a click. */
void ond_voice_pool_end_voice (OndVoicePool *self, OndVoice *voice);
void ond_voice_pool_note_off (OndVoicePool *self, guint8 key, gboolean is_live);
void ond_voice_pool_set_bends (OndVoicePool *self, int song_bend, int live_bend);

/* Writes scratch->signal. Returns the frames until the last voice ended, at most @n_frames. */
guint ond_voice_pool_render (OndVoicePool *self,
                             OndRenderScratch *scratch,
                             const OndLfoClock *clock,
                             guint n_sides,
                             guint offset,
                             guint n_frames);
/* Advances the shared noise without rendering. */
void ond_voice_pool_skip_noise (OndVoicePool *self, guint n_frames);
