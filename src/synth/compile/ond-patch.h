/* ond-patch.h: the one description of a voice that every mode of EAU 1, EAU 2 and AAF becomes. */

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

/* What the envelopes of a voice shape. */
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
  OndOscillatorParams oscillator; /* Apart from what each voice fills in. */
  float max_deviation;            /* The most that the modulator adds to a step, in steps. */
  guint wheel_range;
  OndLfo range_lfo; /* Each as at time 0. */
  OndLfo mix_lfo;
  GPtrArray *tables; /* Those that are pointed into above. */

  /* Noise. */
  OndNoiseFilter filter;
  float widths[OND_N_CURVES];
  gboolean shares_noise; /* One noise runs through all voices, from @seed on... */
  guint32 seed;
  const float *noise; /* ...or else each reads this second of it, over and over. */

  /* Samples. */
  OndPatchPad *pads; /* By key. */
} OndPatch;

/* @self must be cleared even if this fails. */
gboolean ond_patch_init (OndPatch *self,
                         const OndChannel *channel,
                         const OndCompileParams *params,
                         OndCompileContext *context,
                         GError **error);
/* A column of a score, whose notes bring their own wave and level. */
void ond_patch_init_for_aaf_song (OndPatch *self, guint rate);
/* The part of a SUB @mode that needs no memory. */
void ond_patch_init_band (OndPatch *self, const OndModule *mode, guint rate);
void ond_patch_clear (OndPatch *self);

/* How far @key turns in a frame. */
float ond_patch_get_cycles (const OndPatch *self, guint key);
/* What the wheel multiplies that by. */
float ond_patch_get_bend_ratio (const OndPatch *self, int bend);
OndBiquad ond_patch_design_biquad (const OndPatch *self, guint key, guint velocity);

/* No such note sounds for more frames. */
gint64 ond_patch_get_max_frames (const OndPatch *self, guint key, gint64 held);
/* The work of one voice, in plain voices. */
double ond_patch_get_weight (const OndPatch *self);

/* The level envelope of any mode. */
OndEnvelope ond_mode_get_level (const OndModule *mode);
