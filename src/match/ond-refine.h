/* ond-refine.h: moves the numbers of a candidate for as long as that brings it closer. */

#pragma once

#include "match/ond-scorer.h"

typedef struct {
  guint first_layer; /* Those before it stay as they are. */
  guint first_round; /* Later rounds take smaller steps. */
  guint n_rounds;
} OndRefinement;

/* Also sets the distance. It is reckoned by adding the layers' powers, which is close. */
void ond_layer_set_refine (OndLayerSet *self, const OndScorer *judge, OndRefinement refinement);
