/* ond-estimate.h: makes initial layers of each kind, for the search to refine. */

#pragma once

#include "match/ond-scorer.h"

/* The part of the recording that the existing layers leave for a new layer to explain. */
typedef struct {
  const OndScorer *scorer;
  gboolean is_first;
  OndSpectrogram others;              /* The powers of the layers so far. */
  OndSpectrogram missing;             /* The recording's power beyond those. */
  double missing_power[OND_MAX_ROWS]; /* The sum of @missing in each row. */
} OndResidual;

OndResidual *ond_residual_new (const OndScorer *scorer, const OndLayerSet *set);

/* The smallest error in @row when @spectrum is added to it, over a few trial levels. */
double ond_residual_score_row (const OndResidual *self, guint row, const OndSpectrum *spectrum);
/* The square of the distance, with @layer added. */
double ond_residual_score_layer (const OndResidual *self, const OndLayer *layer);
/* Gives @layer the level envelope that matches the residual best. */
void ond_residual_fit_level (const OndResidual *self, OndLayer *layer);
/* Fits the level of @layer, and appends it to @layers. */
void ond_residual_add_candidate (const OndResidual *self, OndLayer *layer, GArray *layers);

/* An estimator appends zero or more layers to @layers, an array of OndLayer. */
typedef void (*OndEstimateFunc) (const OndResidual *residual, GArray *layers);

void ond_estimate_harmonics (const OndResidual *residual, GArray *layers);
void ond_estimate_shape (const OndResidual *residual, GArray *layers);
void ond_estimate_sweep (const OndResidual *residual, GArray *layers);
void ond_estimate_noise (const OndResidual *residual, GArray *layers);
/* The carrier is at the recording's pitch, and the rate is whole. */
void ond_estimate_harmonic_fm (const OndResidual *residual, GArray *layers);
/* The carrier and the rate are any that explain the partials. */
void ond_estimate_free_fm (const OndResidual *residual, GArray *layers);
