/* ond-renderer.h: plays a program from start to end, block by block and in constant memory. */

#pragma once

#include "model/ond-limits.h"
#include "synth/compile/ond-program.h"

enum {
  /* Echoes are cut off this long after the song and its last voice have both ended. */
  OND_MAX_TAIL_SECONDS = 30
};

/* All zeros is the whole song, once, on the calling thread. */
typedef struct {
  guint n_repeats; /* How often the end leads back to the loop point. */
  /* If @end is past @start, only that stretch plays, and each repeat goes back to @start. Notes
   * that are held at @start are picked up, and those held at @end are released. */
  OndTime start;
  OndTime end;
  gboolean muted[OND_N_CHANNELS]; /* By channel id or column. These cost nothing. */
  /* Counting the caller's. The others run ahead of ond_renderer_read(). The output is the same. */
  guint n_threads;
} OndRendererOptions;

typedef struct _OndRenderer OndRenderer;

/* @options may be %NULL. */
OndRenderer *ond_renderer_new (const OndProgram *program, const OndRendererOptions *options);
void ond_renderer_free (OndRenderer *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (OndRenderer, ond_renderer_free)

/* The frames before the tails, repeats included. The output is never shorter. */
gint64 ond_renderer_get_length (const OndRenderer *self);
/* The same, without the cost of making a renderer. */
gint64 ond_renderer_measure (const OndProgram *program, const OndRendererOptions *options);

/* Writes interleaved frames in the program's layout. Returns how many, which is less than
 * @n_frames only once the tails have died away. The samples do not depend on @n_frames. */
gsize ond_renderer_read (OndRenderer *self, float *frames, gsize n_frames);

/* The same without a copy: lends the next few thousand frames until the next call. The caller may
 * change them. Returns %NULL at the end. */
float *ond_renderer_next (OndRenderer *self, gsize *n_frames);

/* Once all is read: whether an echo still rang after %OND_MAX_TAIL_SECONDS. */
gboolean ond_renderer_was_cut (const OndRenderer *self);
