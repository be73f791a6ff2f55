/* ond-playback-snapshot.h: passes playback state from the audio thread to the main thread, without
 * locks. */

#pragma once

#include "synth/ond-engine.h"

enum {
  OND_SNAPSHOT_BUFFER_MAX_VOICES = 512,
  OND_SNAPSHOT_BUFFER_SCOPE_SIZE = 4096,
  OND_MIX_BLOCK_SIZE = 256,
};

/* Consecutive frames of the mix, without the metronome and not yet clipped. */
typedef struct {
  gint64 position; /* Of the first frame in the song, or -1 if the song was not playing. */
  guint rate;
  guint n_frames;
  float frames[OND_STEREO * OND_MIX_BLOCK_SIZE];
} OndMixBlock;

typedef struct {
  guint64 serial;     /* Of the last executed command. */
  guint64 key_serial; /* The same for the queue of keys. */
  gboolean playing;
  gboolean sounding;
  OndTime quiet_at; /* The monotonic time at which the last rendered sound is heard. */

  OndTime position;    /* In the song, of the frame that is rendered next. */
  OndTime heard_at;    /* The monotonic time at which that frame will be heard. */
  OndTime run_start;   /* Where playback last started or jumped to. */
  OndTime jumped_from; /* Where it jumped from, or @run_start if it started there. */

  float peaks[OND_N_CHANNELS];
  guint n_voices;
  OndEngineVoice voices[OND_SNAPSHOT_BUFFER_MAX_VOICES];
} OndPlaybackSnapshot;

/* Returns the song position that is heard at the monotonic time @now, which may be in the
 * past, though not before the last seek. */
OndTime ond_playback_snapshot_get_position (const OndPlaybackSnapshot *self, OndTime now);

typedef struct _OndSnapshotBuffer OndSnapshotBuffer;

OndSnapshotBuffer *ond_snapshot_buffer_new (void);
void ond_snapshot_buffer_free (OndSnapshotBuffer *self);

/* [audio thread] Fill in every field of the returned snapshot, then publish it. */
OndPlaybackSnapshot *ond_snapshot_buffer_begin_write (OndSnapshotBuffer *self);
void ond_snapshot_buffer_publish (OndSnapshotBuffer *self);
void ond_snapshot_buffer_add_to_scope (OndSnapshotBuffer *self,
                                       const float *stereo_frames,
                                       guint n_frames);
/* [audio thread] Both keep what they are given until the main thread takes it. A block is dropped
 * if more than a second of the mix is waiting. */
void ond_snapshot_buffer_add_mix (OndSnapshotBuffer *self, const OndMixBlock *block);
void ond_snapshot_buffer_add_peak (OndSnapshotBuffer *self, guint channel, float peak);

/* [main thread] Returns the newest snapshot, which is valid until the next call. */
const OndPlaybackSnapshot *ond_snapshot_buffer_read (OndSnapshotBuffer *self);
void ond_snapshot_buffer_get_scope (const OndSnapshotBuffer *self, float *samples, guint n_samples);
/* [main thread] Takes the oldest block, or returns %FALSE if there is none. */
gboolean ond_snapshot_buffer_take_mix (OndSnapshotBuffer *self, OndMixBlock *block);
/* [main thread] Returns the highest peak that was added since the last call. */
float ond_snapshot_buffer_take_peak (OndSnapshotBuffer *self, guint channel);
