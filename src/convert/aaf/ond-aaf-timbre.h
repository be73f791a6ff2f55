/* ond-aaf-timbre.h: finds which of AAF's four waves an instrument sounds most like. */

#pragma once

#include "model/ond-cell.h"
#include "model/ond-module.h"

typedef struct {
  OndCellWave wave;
  double gain; /* The gain that makes that wave as loud as the instrument. */
} OndAafTimbre;

/* @fm_range and @mix are typical values of those envelopes, from 0 to 1, if @mode has them. */
OndAafTimbre ond_aaf_match_timbre (const OndModule *mode, double fm_range, double mix);
