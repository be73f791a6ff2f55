/* ond-fm-pairs.h: the carriers and modulators whose sidebands fall on a recording's partials. */

#pragma once

#include "match/ond-analysis.h"

enum {
  OND_MAX_FM_PAIRS = 36
};

typedef struct {
  double hz;   /* The carrier's. */
  double rate; /* The modulator's frequency over the carrier's. */
} OndFmPair;

/* Fills @pairs with the likeliest, and returns how many. Whole rates at the
 * recording's own pitch are left out, as those are always tried. */
guint ond_fm_pairs_find (const OndAnalysis *analysis, OndFmPair pairs[OND_MAX_FM_PAIRS]);

/* The pair near @pair whose sidebands hold the most of @recording. */
OndFmPair ond_fm_pair_tune (OndFmPair pair, const OndSound *recording);
