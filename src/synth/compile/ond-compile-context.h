/* ond-compile-context.h: the cost limits and the drum cache of one compilation. */

#pragma once

#include "model/ond-song.h"
#include "synth/compile/ond-frames.h"

/* The limits for one song, in seconds. Past these, compiling fails with %OND_ERROR_LIMIT. */
enum {
  OND_MAX_DELAY_SECONDS = 1000, /* The lengths of all delay and detune stages. */
  OND_MAX_DRUM_SECONDS = 1200,  /* The lengths of all drums, nested ones included. */
  /* The work of rendering drums and building waves, in seconds of one plain voice. */
  OND_MAX_WORK_SECONDS = 20000,
};

/* In seconds, like the limits above. */
typedef struct {
  double delays;
  double drums;
  double work;
} OndCost;

/* A drum's song, rendered once, in mono. */
typedef struct {
  OndSong *song;
  guint32 length;    /* The frames for which a hit occupies a voice. */
  guint32 n_samples; /* How many of those frames are stored. The rest are silent. */
  float *samples;    /* Followed by %OND_KERNEL_PADDING more. */
  OndCost cost;
} OndDrumSample;

OND_DECLARE_VALUE (OndDrumSample, ond_drum_sample)

/* Returns a drum of @song that has no samples yet. */
OndDrumSample *ond_drum_sample_new (const OndSong *song);

typedef struct _OndCompileContext OndCompileContext;

struct _OndCompileContext {
  guint rate;
  OndCost spent;
  GHashTable *drum_samples; /* A cache, from an OndSong to its OndDrumSample. */
  /* Compiles and renders a drum. This is a callback because it needs the renderer, which itself
   * depends on the types in this folder. */
  OndDrumSample *(*compile_drum) (OndCompileContext *self, const OndSong *song, GError **error);
};

/* What a compiled channel depends on, besides its header. */
typedef struct {
  guint rate;
  OndLayout layout;
  guint tempo_ms;
} OndCompileParams;

/* Adds @cost to the total, and fails if that passes a limit. Parts reused from an earlier program
 * are charged too, so success does not depend on what was compiled before. */
gboolean ond_compile_context_charge (OndCompileContext *self, OndCost cost, GError **error);
OndCost ond_compile_context_get_spent_since (const OndCompileContext *self, OndCost before);

/* Returns the phase step for one cycle per @period, in 256ths of a beat. A period of 0 gives 0. */
guint32 ond_compile_params_get_cycle_step (const OndCompileParams *self,
                                           OndRevision revision,
                                           guint period);

/* Returns @param divided by @divisor, or @fallback if the file omits it. */
float ond_module_get_fraction (const OndModule *module,
                               OndParam param,
                               float divisor,
                               float fallback);

/* @position runs from -1 (left) to 1 (right). */
void ond_pan_to_gains (float position, OndLayout layout, float gains[OND_STEREO]);
