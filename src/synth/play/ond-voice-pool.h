/* ond-voice-pool.h: the voices of one channel, within its limit, and the wheel that bends them. */

#pragma once

#include "synth/play/ond-sequencer.h"
#include "synth/play/ond-voice.h"

typedef struct {
  const OndPatch *patch;
  guint fade_frames;
  OndVoice *pool;
  OndVoice **voices; /* Those that sound, oldest first, and then the free ones. */
  guint n_voices;
  guint capacity; /* Above the patch's limit, to make room for voices that are fading out. */
  int song_bend;
  int live_bend;
  float bend_ratio;
  guint32 noise; /* Where the noise has got to, if the voices share one. */
} OndChoir;

/* These two allocate and free. */
void ond_choir_init (OndChoir *self, const OndPatch *patch, guint fade_frames);
void ond_choir_clear (OndChoir *self);

/* Plays the notes of @other from where they are, with this choir's patch. */
void ond_choir_take_over (OndChoir *self, const OndChoir *other);

/* A note that is already @age frames old fades in. Returns %NULL if it makes no sound. */
OndVoice *ond_choir_start (OndChoir *self, const OndVoiceNote *note, gint64 age);
/* Fades from @voice to the same note as @note now has it. */
void ond_choir_revise (OndChoir *self, OndVoice *voice, const OndVoiceNote *note);
/* Releases @voice, and sees to it that it ends soon and without a click. */
void ond_choir_dismiss (OndChoir *self, OndVoice *voice);
void ond_choir_note_off (OndChoir *self, guint8 key, gboolean is_live);
void ond_choir_set_bends (OndChoir *self, int song_bend, int live_bend);

/* Adds to the desk's signal. Returns the frames until the last voice ended, at most @n_frames. */
guint ond_choir_render (OndChoir *self,
                        OndDesk *desk,
                        const OndLfoClock *clock,
                        guint n_sides,
                        guint offset,
                        guint n_frames);
/* Runs the shared noise on, with no voice to hear it. */
void ond_choir_skip_noise (OndChoir *self, guint n_frames);
