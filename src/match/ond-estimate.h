/* ond-estimate.h: first layers of each kind, for the search to refine. */

#pragma once

#include "match/ond-scorer.h"

/* What a new layer is to add to. */
typedef struct {
  const OndJudge *judge;
  gboolean is_first;
  OndSpectrogram rest;                /* The powers of the layers so far. */
  OndSpectrogram lacking;             /* What the recording has beyond those. */
  double lacking_power[OND_MAX_ROWS]; /* Its sum in each row. */
} OndGap;

OndGap *ond_gap_new (const OndJudge *judge, const OndStack *stack);

/* The least that @row can miss by, with @spectrum added at a few levels. */
double ond_gap_try (const OndGap *self, guint row, const OndSpectrum *spectrum);
/* The square of the distance, with @layer added. */
double ond_gap_hear (const OndGap *self, const OndLayer *layer);
/* Gives @layer the level envelope that fills the gap best. */
void ond_gap_set_level (const OndGap *self, OndLayer *layer);
/* The same, and appends it to @layers. */
void ond_gap_offer (const OndGap *self, OndLayer *layer, GArray *layers);

/* Each appends none or a few to @layers, an array of OndLayer. */
typedef void (*OndGuessFunc) (const OndGap *gap, GArray *layers);

void ond_guess_harmonics (const OndGap *gap, GArray *layers);
void ond_guess_shape (const OndGap *gap, GArray *layers);
void ond_guess_sweep (const OndGap *gap, GArray *layers);
void ond_guess_noise (const OndGap *gap, GArray *layers);
/* The carrier is at the recording's pitch, and the rate is whole. */
void ond_guess_harmonic_fm (const OndGap *gap, GArray *layers);
/* The carrier and the rate are any that explain the partials. */
void ond_guess_free_fm (const OndGap *gap, GArray *layers);
