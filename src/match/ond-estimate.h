/* ond-estimate.h: first layers of each kind, for the search to refine. */

#pragma once

#include "match/ond-scorer.h"

/* What a new layer is to add to. */
typedef struct {
  const OndScorer *judge;
  gboolean is_first;
  OndSpectrogram rest;                /* The powers of the layers so far. */
  OndSpectrogram lacking;             /* What the recording has beyond those. */
  double lacking_power[OND_MAX_ROWS]; /* Its sum in each row. */
} OndResidual;

OndResidual *ond_residual_new (const OndScorer *judge, const OndLayerSet *stack);

/* The least that @row can miss by, with @spectrum added at a few levels. */
double ond_residual_score_row (const OndResidual *self, guint row, const OndSpectrum *spectrum);
/* The square of the distance, with @layer added. */
double ond_residual_score_layer (const OndResidual *self, const OndLayer *layer);
/* Gives @layer the level envelope that fills the gap best. */
void ond_residual_fit_level (const OndResidual *self, OndLayer *layer);
/* The same, and appends it to @layers. */
void ond_residual_add_candidate (const OndResidual *self, OndLayer *layer, GArray *layers);

/* Each appends none or a few to @layers, an array of OndLayer. */
typedef void (*OndEstimateFunc) (const OndResidual *gap, GArray *layers);

void ond_estimate_harmonics (const OndResidual *gap, GArray *layers);
void ond_estimate_shape (const OndResidual *gap, GArray *layers);
void ond_estimate_sweep (const OndResidual *gap, GArray *layers);
void ond_estimate_noise (const OndResidual *gap, GArray *layers);
/* The carrier is at the recording's pitch, and the rate is whole. */
void ond_estimate_harmonic_fm (const OndResidual *gap, GArray *layers);
/* The carrier and the rate are any that explain the partials. */
void ond_estimate_free_fm (const OndResidual *gap, GArray *layers);
