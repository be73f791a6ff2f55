#include "edit/cells/ond-adsr-plot.h"

#include <math.h>

enum {
  MARGIN = 10,
  HOLD_WIDTH = 44,
  MIN_SEGMENT_SPAN_MS = 1000,
  DEAD_ZONE = 6, /* A sideways drag of up to this many pixels leaves a decay of 0 alone. */
};

static double
get_max_segment_width (const OndAdsrPlot *self)
{
  return MAX (self->width - 2 * MARGIN - HOLD_WIDTH, 3) / 3;
}

static double
to_width (const OndAdsrPlot *self, guint ms)
{
  return get_max_segment_width (self) * sqrt (ms / self->longest_ms);
}

static guint16
to_ms (const OndAdsrPlot *self, double width)
{
  const double fraction = CLAMP (width / get_max_segment_width (self), 0, 1);

  return (guint16) round (fraction * fraction * self->longest_ms);
}

OndAdsrPlot
ond_adsr_plot_fit (OndAdsr adsr, double width, double height)
{
  const double longest_ms = MAX (MAX (adsr.attack_ms, adsr.decay_ms), adsr.release_ms);

  /* Leave room to drag the longest segment longer. */
  return (OndAdsrPlot){ adsr, width, height,
                        CLAMP (2 * longest_ms, MIN_SEGMENT_SPAN_MS, OND_CELL_MAX_MS) };
}

OndAdsrPoint
ond_adsr_plot_get_corner (const OndAdsrPlot *self, OndAdsrCorner corner)
{
  const double bottom = self->height - MARGIN;
  const double level =
    bottom - (bottom - MARGIN) * MIN (self->adsr.sustain, OND_CELL_FULL) / OND_CELL_FULL;
  const double peak = MARGIN + to_width (self, self->adsr.attack_ms);
  const double decayed = peak + to_width (self, self->adsr.decay_ms);
  const double key_up = decayed + HOLD_WIDTH;
  const OndAdsrPoint corners[OND_N_ADSR_CORNERS] = {
    [OND_ADSR_START] = { MARGIN, bottom },
    [OND_ADSR_PEAK] = { peak, MARGIN },
    [OND_ADSR_SUSTAIN] = { self->adsr.decay_ms > 0 ? decayed : key_up, level },
    [OND_ADSR_KEY_UP] = { key_up, level },
    [OND_ADSR_END] = { key_up + to_width (self, self->adsr.release_ms), bottom },
  };

  return corners[corner];
}

OndAdsrCorner
ond_adsr_plot_find_handle (const OndAdsrPlot *self, OndAdsrPoint near)
{
  OndAdsrCorner best = OND_ADSR_PEAK;
  double best_distance = INFINITY;

  for (OndAdsrCorner corner = 0; corner < OND_N_ADSR_CORNERS; corner++) {
    const OndAdsrPoint point = ond_adsr_plot_get_corner (self, corner);
    /* If the end overlaps the sustain handle, a press on the right picks the end. */
    const double distance = hypot (point.x + (corner == OND_ADSR_END) - near.x, point.y - near.y);

    if (ond_adsr_corner_is_handle (corner) && distance < best_distance) {
      best = corner;
      best_distance = distance;
    }
  }

  return best;
}

OndAdsr
ond_adsr_plot_drag (const OndAdsrPlot *self, OndAdsrCorner handle, double dx, double dy)
{
  const OndAdsrPoint point = ond_adsr_plot_get_corner (self, handle);
  const double width = point.x + dx - ond_adsr_plot_get_corner (self, handle - 1).x;
  const double level = (self->height - MARGIN - point.y - dy) / MAX (self->height - 2 * MARGIN, 1);
  OndAdsr adsr = self->adsr;

  if (handle == OND_ADSR_PEAK) {
    adsr.attack_ms = to_ms (self, width);
  } else if (handle == OND_ADSR_END) {
    adsr.release_ms = to_ms (self, width);
  } else {
    adsr.sustain = (guint16) round (CLAMP (level, 0, 1) * OND_CELL_FULL);

    if (adsr.decay_ms > 0 || fabs (dx) > DEAD_ZONE)
      adsr.decay_ms = MAX (to_ms (self, width), 1);
  }

  return adsr;
}
