/* ond-patch.h: the parameters of a voice. Every mode of EAU 1, EAU 2 and AAF compiles to this. */

#pragma once

#include "synth/compile/ond-compile-context.h"
#include "synth/compile/ond-compiled-envelope.h"
#include "synth/kernels/ond-kernels.h"

typedef enum {
  OND_VOICE_SOURCE_NONE,
  OND_VOICE_SOURCE_OSCILLATOR,
  OND_VOICE_SOURCE_NOISE,
  OND_VOICE_SOURCE_SAMPLES,
} OndVoiceSource;

/* What a note does when all of a channel's voices are taken. */
typedef enum {
  OND_OVERFLOW_REPLACES_NEWEST,
  OND_OVERFLOW_REPLACES_OLDEST,
  OND_OVERFLOW_IS_DROPPED,
} OndOverflow;

/* The parameters that a voice's envelopes control. */
typedef enum {
  OND_MOD_TARGET_LEVEL,
  OND_MOD_TARGET_RANGE,
  OND_MOD_TARGET_CENTS,
  OND_MOD_TARGET_MIX,
  OND_N_MOD_TARGETS,
} OndModTarget;

typedef struct {
  OndDrumSample *sample; /* %NULL for a key that is silent. */
  float trim[OND_N_CURVES];
  float pan[OND_STEREO];
} OndPatchPad;

typedef struct {
  OndVoiceSource source;
  OndRevision revision;
  guint rate;
  guint max_voices;
  OndOverflow overflow;
  OndCompiledEnvelope envelopes[OND_N_MOD_TARGETS];

  /* Oscillators. */
  OndOscillatorParams oscillator; /* Each voice fills in the rest. */
  float max_deviation;            /* The modulator's largest effect, as a multiple of the step. */
  guint wheel_range;
  OndLfo range_lfo; /* Both are as at time 0. */
  OndLfo mix_lfo;
  GPtrArray *tables; /* Owns the wave tables used above. */

  /* Noise. */
  OndNoiseFilter filter;
  float widths[OND_N_CURVES];
  gboolean shares_noise; /* All voices hear one generator, started from @seed. */
  guint32 seed;
  const float *noise; /* Otherwise, each voice loops this second of noise. */

  /* Samples. */
  OndPatchPad *pads; /* By key. */
} OndPatch;

/* @self must be cleared even if this fails. */
gboolean ond_patch_init (OndPatch *self,
                         const OndChannel *channel,
                         const OndCompileParams *params,
                         OndCompileContext *context,
                         GError **error);
/* The patch of an AAF column. Each note supplies its own wave and level. */
void ond_patch_init_for_aaf_song (OndPatch *self, guint rate);
/* Sets only the filter parameters of a SUB @mode, and allocates nothing. */
void ond_patch_init_noise_filter (OndPatch *self, const OndModule *mode, guint rate);
void ond_patch_clear (OndPatch *self);

/* Returns the frequency of @key in cycles per frame. */
float ond_patch_get_cycles (const OndPatch *self, guint key);
/* Returns the frequency ratio for a wheel position. */
float ond_patch_get_bend_ratio (const OndPatch *self, int bend);
OndBiquad ond_patch_design_biquad (const OndPatch *self, guint key, guint velocity);

/* Returns an upper bound on the length of a note that is held for @held frames. */
gint64 ond_patch_get_max_frames (const OndPatch *self, guint key, gint64 held);
/* Returns the work of one voice, relative to a plain one. */
double ond_patch_get_relative_work (const OndPatch *self);

/* Returns the level envelope of any mode. */
OndEnvelope ond_mode_get_level (const OndModule *mode);
