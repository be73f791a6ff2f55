/* ond-delay-line.h: a ring buffer of the recent samples of one side of a signal. */

#pragma once

#include "synth/play/ond-render-scratch.h"

typedef struct {
  float *samples; /* %NULL in a stage or a side that needs no line. */
  guint length;
  guint head; /* The oldest sample, which is the next to be replaced. */
  gint64 n_written;
  gint64 copied_until; /* While it copies another line, how far it is in that one's @n_written. */
  guint backlog;       /* The samples of that line that the last call left to copy. */
} OndDelayLine;

/* These two allocate and free. @length is rounded up to whole cache lines, so that the head stays
 * aligned with the signal, which makes its stores cheaper. */
void ond_delay_line_init (OndDelayLine *self, guint length);
void ond_delay_line_clear (OndDelayLine *self);

void ond_delay_line_reset (OndDelayLine *self);

/* Runs @in through the line as an echo of @delay frames, at most its length. @out may be @in. */
void ond_delay_line_echo (OndDelayLine *self,
                          const OndRenderScratch *scratch,
                          const OndEchoGains *gains,
                          guint delay,
                          float *out,
                          const float *in,
                          guint n_frames);
/* @n_frames is at most the length. */
void ond_delay_line_write (OndDelayLine *self, const float *signal, guint n_frames);

/* Returns the frames until the newest @max_delay samples hold nothing above @threshold. With
 * @has_dc, levels are relative to the newest sample. */
guint ond_delay_line_get_tail_frames (const OndDelayLine *self,
                                      const OndRenderScratch *scratch,
                                      guint max_delay,
                                      float threshold,
                                      gboolean has_dc);

/* Fills a new line with the newest samples of @other, over as many calls as it takes, while @other
 * plays on. A call copies what has been written since the last, and about *@budget older samples,
 * which it subtracts. Returns whether it is up to date. If the new line is longer, the oldest
 * samples fade in over @fade_frames. */
gboolean ond_delay_line_copy_history (OndDelayLine *self,
                                      const OndDelayLine *other,
                                      guint fade_frames,
                                      guint *budget);
/* Crossfades the newest @n_frames with those of @other, or with silence if that is %NULL. This
 * line's weight starts at @weight and grows by @weight_step per frame. */
void ond_delay_line_blend_newest (OndDelayLine *self,
                                  const OndDelayLine *other,
                                  guint n_frames,
                                  float weight,
                                  float weight_step);
