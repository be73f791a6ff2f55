/* ond-scorer.h: plays candidates with the synth, and says how far they are from the recording.
 *
 * Each cell of a spectrogram is put on a scale close to decibels, which flattens out 70 dB below
 * the recording's loudest. A distance is the RMS of the differences between cells, scaled so that
 * silence is at 1.
 */

#pragma once

#include "match/ond-layer.h"
#include "match/ond-spectrogram.h"

/* What a search aims for. It never changes, so threads share it. */
typedef struct {
  OndAnalysis analysis;
  OndRevision revision;
  gboolean is_instrument; /* One layer, which follows the key and may be held. */
  GCancellable *cancellable;

  const OndSound *recording;
  OndFraming framing;
  OndSpectrogram powers;
  OndSpectrogram loudness;
  float scale;                 /* Takes the loudest cell to 1. */
  float weights[OND_MAX_ROWS]; /* Of a squared difference. */
  float valley_weight;
} OndTarget;

/* Fills in the members from @recording on, which it borrows. The analysis must be there. */
void ond_target_measure (OndTarget *self, const OndSound *recording);

/* What row @row adds to the square of the distance, if it holds @rest and @power times @layer.
 * @misses, which may be %NULL, gets the part of each band. */
double ond_target_compare_row (const OndTarget *self,
                               guint row,
                               const OndSpectrum *rest,
                               const OndSpectrum *layer,
                               double power,
                               OndSpectrum *misses);
/* The same for all the rows. */
double ond_target_compare (const OndTarget *self,
                           const OndSpectrogram *rest,
                           const OndSpectrogram *layer,
                           OndSpectrogram *misses);

/* Narrow noise would do for a drum's tone, but how loud it comes out is chance, which changes with
 * the sample rate. */
static inline double
ond_target_get_min_noise_width (const OndTarget *self, double hz)
{
  return self->is_instrument ? 1 : 10 + hz / 10;
}

/* One thread's means to listen. */
typedef struct {
  const OndTarget *target;
  OndMelAnalyzer *spectrograph;
} OndScorer;

OndSound *ond_scorer_render (const OndScorer *self, const OndSong *song, double ms);
void ond_scorer_analyze_layer (const OndScorer *self,
                               const OndLayer *layer,
                               OndSpectrogram *powers);
/* The distance of @sound, times @gain. */
double ond_scorer_score_sound (const OndScorer *self, const OndSound *sound, double gain);

static inline gboolean
ond_scorer_is_cancelled (const OndScorer *self)
{
  return g_cancellable_is_cancelled (self->target->cancellable);
}
