/* ond-adsr-plot.h: the geometry of an ADSR envelope's plot, and dragging its corners.
 *
 * A segment's width is proportional to the square root of its time, so that both milliseconds and
 * seconds are visible. */

#pragma once

#include "model/ond-cell.h"

typedef enum {
  OND_ADSR_START,
  OND_ADSR_PEAK,
  OND_ADSR_SUSTAIN,
  OND_ADSR_KEY_UP,
  OND_ADSR_END,
  OND_N_ADSR_CORNERS,
} OndAdsrCorner;

typedef struct {
  double x;
  double y;
} OndAdsrPoint;

typedef struct {
  OndAdsr adsr;
  double width;
  double height;
  double longest_ms; /* The time of a full-width segment. */
} OndAdsrPlot;

OndAdsrPlot ond_adsr_plot_fit (OndAdsr adsr, double width, double height);
OndAdsrPoint ond_adsr_plot_get_corner (const OndAdsrPlot *self, OndAdsrCorner corner);

OndAdsrCorner ond_adsr_plot_find_handle (const OndAdsrPlot *self, OndAdsrPoint near);
OndAdsr ond_adsr_plot_drag (const OndAdsrPlot *self, OndAdsrCorner handle, double dx, double dy);

static inline gboolean
ond_adsr_corner_is_handle (OndAdsrCorner corner)
{
  return corner != OND_ADSR_START && corner != OND_ADSR_KEY_UP;
}
