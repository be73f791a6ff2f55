/* ond-compile-context.h: what is shared while one piece is compiled, down to its deepest drum. */

#pragma once

#include "model/ond-song.h"
#include "synth/compile/ond-frames.h"

/* What one piece may demand, in seconds. Past these, compiling fails with %OND_ERROR_LIMIT. */
enum {
  OND_MAX_DELAY_SECONDS = 1000, /* The lengths of all delay and detune stages. */
  OND_MAX_DRUM_SECONDS = 1200,  /* The lengths of all drums, nested ones included. */
  /* Rendering drums and building waves, as so many seconds of one plain voice. */
  OND_MAX_WORK_SECONDS = 20000,
};

/* In the units of the limits in ond-program.h. */
typedef struct {
  double delays;
  double drums;
  double work;
} OndCost;

/* A drum's song, rendered once, in mono. */
typedef struct {
  OndSong *song;
  guint32 length;    /* How many frames a hit occupies a voice for. */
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

/* What a channel's sound depends on, besides its header. */
typedef struct {
  guint rate;
  OndLayout layout;
  guint tempo_ms;
} OndCompileParams;

/* Adds @cost to what is spent, and fails if that passes a limit. What is shared with an earlier
 * program is charged again, so that a piece compiles or fails whatever came before it. */
gboolean ond_compile_context_charge (OndCompileContext *self, OndCost cost, GError **error);
OndCost ond_compile_context_get_spent_since (const OndCompileContext *self, OndCost before);

/* The phase step of one cycle in @period, which is in 256ths of a beat. 0 stands still. */
guint32 ond_compile_params_get_cycle_step (const OndCompileParams *self,
                                           OndRevision revision,
                                           guint period);

/* A byte over @divisor, or @fallback if the file leaves it out. */
float ond_module_get_fraction (const OndModule *module,
                               OndParam param,
                               float divisor,
                               float fallback);

/* The gain of each side, for a @position from -1 at the left to 1 at the right. */
void ond_pan_to_gains (float position, OndLayout layout, float gains[OND_STEREO]);
