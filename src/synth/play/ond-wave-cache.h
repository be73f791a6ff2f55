/* ond-wave-cache.h: keeps the start of each key's wave, before its level, for later notes.
 *
 * Played notes seldom have the same velocity and length, but in many instruments those change only
 * the level. A cached wave gives exactly the samples that the oscillator would. */

#pragma once

#include "synth/compile/ond-compiled-track.h"
#include "synth/compile/ond-patch.h"
#include "synth/play/ond-render-scratch.h"

enum {
  OND_CACHED_WAVE_FRAMES = 32 * OND_BLOCK
};

typedef struct {
  float *samples; /* %NULL for a key that is not cached. */
  guint length;
  OndPhasePair phases; /* After @length frames. */
} OndCachedWave;

typedef struct {
  OndCachedWave keys[OND_N_KEYS];
  float *storage;
} OndWaveCache;

/* Returns %NULL if no note of @track would gain from a cache. */
OndWaveCache *ond_wave_cache_new (const OndPatch *patch, const OndCompiledTrack *track);
void ond_wave_cache_free (OndWaveCache *self);

/* Does the work of the oscillate kernel, for frames from @age up to %OND_CACHED_WAVE_FRAMES. A note
 * must have come through here for all its earlier frames. */
void ond_cached_wave_add (OndCachedWave *self,
                          const OndRenderScratch *scratch,
                          const OndOscillatorParams *params,
                          guint age,
                          float *out,
                          guint n_frames);
