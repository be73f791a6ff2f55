/* ond-take.h: which stretch of a piece is rendered, how often, and how it ends. */

#pragma once

#include "ond-renderer.h"

enum {
  OND_TAKE_MAX_LOOPS = 9999,
  OND_TAKE_MAX_FADE_SECONDS = 600,
};

typedef struct {
  OndTime start; /* If @end is past @start, only that stretch plays, and all of it is the loop. */
  OndTime end;
  guint n_loops;     /* How often the loop is heard; at least 1. */
  OndTime fade;      /* The loop goes on for this much longer, fading out, in place of the tails. */
  gboolean seamless; /* The tails wrap round to the loop point. There is then no fade. */
} OndTakeOptions;

/* How long @piece would last, without its tails. */
OndTime ond_take_options_get_length (const OndTakeOptions *self, const OndPiece *piece);

/* Plain data, apart from the programs. Frames count from the start of the take. */
typedef struct {
  OndProgram *program;
  /* Seamless, with an introduction: @program without the notes that repeats leave out. */
  OndProgram *repeated;
  OndRendererOptions renderer;
  gint64 loop_start;
  gint64 length; /* Without the tails, and with the fade. */
  gint64 fade;
  gboolean seamless;
} OndTake;

/* Fails if the synth refuses @piece, or @options make no sense for it. */
OndTake *ond_take_new (const OndPiece *piece,
                       const OndTakeOptions *options,
                       guint rate,
                       OndLayout layout,
                       GError **error);
void ond_take_free (OndTake *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (OndTake, ond_take_free)
