/* ond-refine.h: varies the parameters of a candidate to bring it closer to the recording. */

#pragma once

#include "match/ond-scorer.h"

typedef struct {
  guint first_layer; /* Earlier layers are not changed. */
  guint first_round; /* Later rounds take smaller steps. */
  guint n_rounds;
} OndRefinement;

/* Also sets the distance, which it approximates by adding the layers' powers. */
void ond_layer_set_refine (OndLayerSet *self, const OndScorer *scorer, OndRefinement refinement);
