/* ond-delay-line.h: a ring that holds the recent past of one side of a signal. */

#pragma once

#include "synth/play/ond-render-scratch.h"

typedef struct {
  float *samples; /* %NULL in a stage or a side that needs no line. */
  guint length;
  guint head; /* The oldest sample, which is the next to be replaced. */
} OndDelayLine;

/* These two allocate and free. */
void ond_delay_line_init (OndDelayLine *self, guint length);
void ond_delay_line_clear (OndDelayLine *self);

void ond_delay_line_reset (OndDelayLine *self);

/* Runs @signal through the line as an echo. */
void ond_delay_line_echo (OndDelayLine *self,
                          const OndRenderScratch *scratch,
                          OndEchoGains gains,
                          float *signal,
                          guint n_frames);
/* @n_frames is at most the length. */
void ond_delay_line_write (OndDelayLine *self, const float *signal, guint n_frames);

/* For how many frames the newest @reach samples still hold a swing of more than @threshold: away
 * from 0, or, if @has_dc, away from the newest sample. */
guint ond_delay_line_get_tail_frames (const OndDelayLine *self,
                                      const OndRenderScratch *scratch,
                                      guint reach,
                                      float threshold,
                                      gboolean has_dc);

/* Fills a new line with as much of the past of @other as it has room for. If that is all of it, it
 * starts with a fade of @fade_frames. */
void ond_delay_line_copy_history (OndDelayLine *self, const OndDelayLine *other, guint fade_frames);
/* Mixes the newest @n_frames with those of @other, or with silence if that is %NULL. This line's
 * own share starts at @weight and grows by @weight_step with each frame. */
void ond_delay_line_blend_newest (OndDelayLine *self,
                                  const OndDelayLine *other,
                                  guint n_frames,
                                  float weight,
                                  float weight_step);
