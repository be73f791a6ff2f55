/* ond-sequencer.h: where a song has got to, and where it goes from its end.
 *
 * It cuts time into spans within which nothing jumps. It is plain data, so each
 * channel can be taken through the same stretch of time on its own.
 */

#pragma once

#include "synth/play/ond-render-scratch.h"

#define OND_REPEAT_FOREVER G_MAXUINT

/* LFOs run by this clock, which goes on through repeats and pauses. */
typedef struct {
  gint64 now;
  /* After a seek, the LFOs glide to where the new time has them. */
  gint64 jump;
  guint glide_left;
  guint glide_length;
} OndLfoClock;

/* What follows the last frame of a span. */
typedef enum {
  OND_BOUNDARY_NONE,
  OND_BOUNDARY_LOOP,       /* The song goes on from its loop point. */
  OND_BOUNDARY_END,        /* The song is over. */
  OND_BOUNDARY_CYCLE,      /* The range starts again. */
  OND_BOUNDARY_CYCLE_DONE, /* The range is over. */
} OndBoundary;

typedef struct {
  guint n_frames; /* At most up to the next multiple of %OND_BLOCK on the clock. May be 0. */
  gboolean is_playing;
  gint64 position;
  OndLfoClock clock;
  OndBoundary boundary;
  gint64 next_position;
} OndRenderSpan;

typedef struct {
  gboolean is_playing;
  gint64 position;
  OndLfoClock clock;
  gint64 loop;
  gint64 length;
  guint n_repeats;
  gint64 cycle_start;
  gint64 cycle_end;
  guint n_cycles; /* Further ones. */
} OndSequencer;

/* Takes the next span, of at most @max_frames. */
OndRenderSpan ond_sequencer_advance (OndSequencer *self, guint max_frames);
gint64 ond_sequencer_get_frames_to_boundary (const OndSequencer *self);
/* Sets the clock to the position, as if the song had played from its start. */
void ond_sequencer_sync_clock (OndSequencer *self, guint glide_length);

/* @lfo, which is as at time 0, from @offset frames into a span on. */
OndLfo ond_lfo_clock_apply (const OndLfoClock *self, const OndLfo *lfo, guint offset);

static inline gboolean
ond_render_span_ends_block (const OndRenderSpan *self)
{
  return self->n_frames > 0 && (self->clock.now + self->n_frames) % OND_BLOCK == 0;
}
