/* ond-loop-join.h: joins the end of a loop to its start.
 *
 * What rings on past the end is added in from the loop point, so the jump back
 * is as smooth as any other frame. On the first time through, that tail would
 * start from nowhere, so the last moment of the introduction is crossfaded into
 * the last moment of the loop.
 */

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

/* Takes, in order, every block of a render that has only the loop's own notes.
 * Returns %FALSE once it has had all the tail that it has room for. */
gboolean ond_loop_join_capture (OndLoopJoin *self,
                                gint64 position,
                                const float *frames,
                                gsize n_frames);

/* After that, changes a block of the output, which must not go past the end of the loop. */
void ond_loop_join_apply (const OndLoopJoin *self, gint64 position, float *frames, gsize n_frames);
