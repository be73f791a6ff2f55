/* ond-analysis-private.h: the steps of an analysis, in order. Each fills in its own members. */

#pragma once

#include "match/ond-analysis.h"

#include <math.h>

void ond_analysis_find_pitch (OndAnalysis *self, const OndSound *recording);
void ond_analysis_find_partials (OndAnalysis *self, const OndSound *recording);
void ond_analysis_find_chord (OndAnalysis *self);
void ond_analysis_find_level (OndAnalysis *self, const OndSound *recording);

static inline double
ond_cents_between (double from_hz, double to_hz)
{
  return 1200 * log2 (to_hz / from_hz);
}
