/* ond-aaf-timbre.h: which of AAF's four waves an instrument sounds most like. */

#pragma once

#include "model/ond-cell.h"
#include "model/ond-module.h"

typedef struct {
  OndCellWave wave;
  double gain; /* What makes that wave as loud as the instrument's own. */
} OndAafTimbre;

/* @fm_range and @mix, each from 0 to 1, are typical values of those envelopes, if @mode has them.
 */
OndAafTimbre ond_aaf_match_timbre (const OndModule *mode, double fm_range, double mix);
