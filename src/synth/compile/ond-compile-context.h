/* ond-compile-context.h: what is shared while one piece is compiled, down to its deepest drum. */

#pragma once

#include "synth/compile/ond-program.h"

/* In the units of the limits in ond-program.h. */
typedef struct {
  double delays;
  double drums;
  double work;
} OndCost;

typedef struct {
  guint rate;
  OndCost spent;
  GHashTable *drum_samples; /* From an OndSong to its OndDrumSample. */
} OndCompiler;

/* What a channel's sound depends on, besides its header. */
typedef struct {
  guint rate;
  OndLayout layout;
  guint tempo_ms;
} OndSetting;

/* Adds @cost to what is spent, and fails if that passes a limit. What is shared with an earlier
 * program is charged again, so that a piece compiles or fails whatever came before it. */
gboolean ond_compiler_charge (OndCompiler *self, OndCost cost, GError **error);
OndCost ond_compiler_get_spent_since (const OndCompiler *self, OndCost before);

static inline gint64
ond_ms_to_frames (gint64 ms, guint rate)
{
  return ms * rate / 1000;
}

/* The phase step of one cycle in @period, which is in 256ths of a beat. 0 stands still. */
guint32 ond_setting_get_cycle_step (const OndSetting *self, OndRevision revision, guint period);

/* A byte over @divisor, or @fallback if the file leaves it out. */
float ond_module_get_fraction (const OndModule *module,
                               OndParam param,
                               float divisor,
                               float fallback);

/* The gain of each side, for a @position from -1 at the left to 1 at the right. */
void ond_pan_to_gains (float position, OndLayout layout, float gains[OND_STEREO]);
