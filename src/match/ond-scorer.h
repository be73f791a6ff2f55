/* ond-scorer.h: renders candidates, and measures how far they are from the recording.
 *
 * Each cell of a spectrogram is put on a scale close to decibels, which flattens out 70 dB below
 * the recording's loudest. A distance is the RMS of the differences between cells, scaled so that
 * silence is at 1.
 */

#pragma once

#include "match/ond-layer.h"
#include "match/ond-spectrogram.h"

/* The recording as the search sees it. It never changes, so threads share it. */
typedef struct {
  OndAnalysis analysis;
  OndRevision revision;
  gboolean is_instrument; /* One layer, which follows the key and may be held. */
  GCancellable *cancellable;

  const OndSound *recording;
  OndFraming framing;
  OndSpectrogram powers;
  OndSpectrogram loudness;
  float scale;                 /* Scales the loudest cell to 1. */
  float weights[OND_MAX_ROWS]; /* The weight of each row's squared differences. */
  float valley_weight;
} OndTarget;

/* Fills in the members from @recording on, and borrows @recording. @analysis must be set. */
void ond_target_measure (OndTarget *self, const OndSound *recording);

/* What @row adds to the squared distance, if it holds @others plus @power times @layer. @errors,
 * which may be %NULL, receives each band's part. */
double ond_target_compare_row (const OndTarget *self,
                               guint row,
                               const OndSpectrum *others,
                               const OndSpectrum *layer,
                               double power,
                               OndSpectrum *errors);
/* The squared distance, summed over all rows. */
double ond_target_compare (const OndTarget *self,
                           const OndSpectrogram *others,
                           const OndSpectrogram *layer,
                           OndSpectrogram *errors);

/* Narrow noise could stand in for a drum's tone, but its loudness is random and changes with the
 * sample rate, so a sound's noise has a minimum width. */
static inline double
ond_target_get_min_noise_width (const OndTarget *self, double hz)
{
  return self->is_instrument ? 1 : 10 + hz / 10;
}

/* Each thread needs its own scorer. */
typedef struct {
  const OndTarget *target;
  OndMelAnalyzer *analyzer;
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
