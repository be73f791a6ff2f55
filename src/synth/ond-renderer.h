/* ond-renderer.h: plays a program from start to end, block by block and in constant memory. */

#pragma once

#include "model/ond-limits.h"
#include "synth/compile/ond-program.h"

enum {
  /* Echoes are cut off this long after the song and its last voice have both ended. */
  OND_MAX_TAIL_SECONDS = 30
};

/* Zeroed options render the whole song once, on the calling thread. */
typedef struct {
  guint n_repeats; /* The jumps back to the loop point. */
  /* If @end is after @start, only that range plays, and repeats return to @start. Notes held at
   * @start sound from there, and notes held at @end are released. */
  OndTime start;
  OndTime end;
  gboolean muted[OND_N_CHANNELS]; /* By channel id or column; these are not rendered. */
  /* Includes the calling thread. The others render ahead. The output does not depend on this. */
  guint n_threads;
} OndRendererOptions;

typedef struct _OndRenderer OndRenderer;

/* @options may be %NULL. */
OndRenderer *ond_renderer_new (const OndProgram *program, const OndRendererOptions *options);
void ond_renderer_free (OndRenderer *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (OndRenderer, ond_renderer_free)

/* Returns the frames before the tails, including repeats. The output is never shorter. */
gint64 ond_renderer_get_length (const OndRenderer *self);
/* Returns the same length without creating a renderer. */
gint64 ond_renderer_measure (const OndProgram *program, const OndRendererOptions *options);

/* Writes interleaved frames in the program's layout. Returns how many, which is less than
 * @n_frames only once the tails have died away. The samples do not depend on @n_frames. */
gsize ond_renderer_read (OndRenderer *self, float *frames, gsize n_frames);

/* Like ond_renderer_read(), into a buffer of its own. Returns the next few thousand frames, which
 * the caller may modify until the next call, or %NULL at the end. */
float *ond_renderer_next (OndRenderer *self, gsize *n_frames);

/* After the last frame, tells whether an echo was cut off at %OND_MAX_TAIL_SECONDS. */
gboolean ond_renderer_was_cut (const OndRenderer *self);
