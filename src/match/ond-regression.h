/* ond-regression.h: the straight line that fits weighted points best, by least squares. */

#pragma once

#include <glib.h>

/* Weighted sums. All zeros has no points. */
typedef struct {
  double n, x, y, xx, xy, yy;
} OndTrend;

static inline void
ond_trend_add (OndTrend *self, double x, double y, double weight)
{
  self->n += weight;
  self->x += weight * x;
  self->y += weight * y;
  self->xx += weight * x * x;
  self->xy += weight * x * y;
  self->yy += weight * y * y;
}

/* 0 if all the points have one x. */
static inline double
ond_trend_get_slope (const OndTrend *self)
{
  const double spread = self->n * self->xx - self->x * self->x;

  return spread > 0 ? (self->n * self->xy - self->x * self->y) / spread : 0;
}
