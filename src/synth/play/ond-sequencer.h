/* ond-sequencer.h: tracks the position in a song, with its loop and its cycle range.
 *
 * It splits time into spans that contain no jump. It is plain data, so a copy can take each channel
 * through the same spans independently. */

#pragma once

#include "synth/play/ond-render-scratch.h"

#define OND_REPEAT_FOREVER G_MAXUINT

/* The time base of LFOs, which keeps running through repeats and pauses. */
typedef struct {
  gint64 now;
  /* After a seek by @jump frames, the LFOs glide to their new phases. */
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
  guint n_frames; /* May be 0. Never crosses a multiple of %OND_BLOCK on the clock. */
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
  guint n_cycles; /* The remaining repeats of the range. */
} OndSequencer;

/* Returns the next span, of at most @max_frames. */
OndRenderSpan ond_sequencer_advance (OndSequencer *self, guint max_frames);
gint64 ond_sequencer_get_frames_to_boundary (const OndSequencer *self);
/* Sets the clock to the position, as if the song had played from its start. */
void ond_sequencer_sync_clock (OndSequencer *self, guint glide_length);

/* Returns @lfo, given at time 0, advanced to @offset frames into the span. */
OndLfo ond_lfo_clock_apply (const OndLfoClock *self, const OndLfo *lfo, guint offset);

static inline gboolean
ond_render_span_ends_block (const OndRenderSpan *self)
{
  return self->n_frames > 0 && (self->clock.now + self->n_frames) % OND_BLOCK == 0;
}
