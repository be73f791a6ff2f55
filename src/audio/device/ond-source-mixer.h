/* ond-source-mixer.h: sums all the attached sources into one stereo stream. */

#pragma once

#include "model/ond-time.h"

enum {
  OND_SOURCE_MIXER_MAX_FRAMES = 1024, /* In one call of a source. */
  OND_SOURCE_MIXER_MAX_SOURCES = 64,
};

typedef struct {
  /* [audio thread] Writes interleaved stereo, whose first frame will be heard
   * at the monotonic time @heard_at. Must not allocate, lock or do I/O. */
  void (*render) (gpointer data, float *frames, guint n_frames, OndTime heard_at);
  gpointer data;
  guint rate; /* The source is skipped while the mixer runs at another rate. */
} OndSoundSource;

typedef struct _OndSourceMixer OndSourceMixer;

/* It is reference-counted, because a stream that cannot be closed may keep calling it. */
OndSourceMixer *ond_source_mixer_new (void);
OndSourceMixer *ond_source_mixer_ref (OndSourceMixer *self);
void ond_source_mixer_unref (OndSourceMixer *self);

/* @source is borrowed. Returns %FALSE if the mixer is full. */
gboolean ond_source_mixer_add (OndSourceMixer *self, OndSoundSource *source);
/* Waits for a block that is being rendered, so @source is not in use afterwards. */
void ond_source_mixer_remove (OndSourceMixer *self, OndSoundSource *source);
gboolean ond_source_mixer_is_empty (const OndSourceMixer *self);
/* Returns the highest sample of the sum on the left (0) or the right (1) since the last call,
 * before it was clipped. */
float ond_source_mixer_take_peak (OndSourceMixer *self, guint side);

/* [audio thread] Clips at full scale, as a game does. A concurrent second caller gets silence. */
void ond_source_mixer_render (OndSourceMixer *self,
                              guint rate,
                              float *frames,
                              guint n_frames,
                              OndTime heard_at);
