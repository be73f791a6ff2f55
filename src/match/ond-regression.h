/* ond-regression.h: the straight line that fits weighted points best, by least squares. */

#pragma once

#include <glib.h>

/* Weighted sums. All zeros has no points. */
typedef struct {
  double n, x, y, xx, xy, yy;
} OndRegression;

static inline void
ond_regression_add (OndRegression *self, double x, double y, double weight)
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
ond_regression_get_slope (const OndRegression *self)
{
  const double spread = self->n * self->xx - self->x * self->x;

  return spread > 0 ? (self->n * self->xy - self->x * self->y) / spread : 0;
}
