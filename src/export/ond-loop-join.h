/* ond-loop-join.h: makes a rendered loop seamless.
 *
 * The tail that rings past the end is mixed in from the loop point, so the jump back is smooth. On
 * the first pass that tail would start abruptly, so the end of the introduction is crossfaded into
 * the end of the loop. */

#pragma once

#include <glib.h>

enum {
  OND_LOOP_JOIN_CROSSFADE_MS = 5,
  OND_LOOP_JOIN_MAX_TAIL_SECONDS = 60,
};

typedef struct _OndLoopJoin OndLoopJoin;

/* Positions are in frames. */
OndLoopJoin *ond_loop_join_new (gint64 loop_start, gint64 loop_end, guint rate, guint n_sides);
void ond_loop_join_free (OndLoopJoin *self);

/* Takes each block, in order, of a render with only the loop's notes. Returns %FALSE once the tail
 * has reached its limit. */
gboolean ond_loop_join_capture (OndLoopJoin *self,
                                gint64 position,
                                const float *frames,
                                gsize n_frames);

/* After capturing, modifies a block of the output, which must not pass the end of the loop. */
void ond_loop_join_apply (const OndLoopJoin *self, gint64 position, float *frames, gsize n_frames);
