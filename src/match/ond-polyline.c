#include "match/ond-polyline.h"

#include <math.h>

OndPolyline
ond_polyline_constant (double value)
{
  return (OndPolyline){ .n_nodes = 1, .values = { (float) value } };
}

static double
get_segment_cost (const OndMeasurement *from, const OndMeasurement *to)
{
  const double slope = (to->value - from->value) / MAX (to->ms - from->ms, DBL_EPSILON);
  double cost = 1;

  for (const OndMeasurement *point = from + 1; point < to; point++) {
    const double error =
      (from->value + slope * (point->ms - from->ms) - point->value) / point->tolerance;

    cost += error * error;
  }

  return cost;
}

typedef struct {
  double cost; /* The cheapest way to a point with so many segments, or 0 if there is none. */
  guint from;
} Path;

OndPolyline
ond_polyline_fit (const OndMeasurement *points, guint n_points, guint max_nodes)
{
  g_autofree Path *paths = g_new0 (Path, (gsize) n_points * max_nodes);
  const Path *last = &paths[(n_points - 1) * max_nodes];
  OndPolyline self = { .n_nodes = 1 };

  g_return_val_if_fail (n_points > 0 && max_nodes <= OND_POLYLINE_MAX_NODES, self);

  paths[0].cost = 1;

  for (guint to = 1; to < n_points; to++) {
    for (guint from = 0; from < to; from++) {
      const double cost = get_segment_cost (&points[from], &points[to]);

      for (guint n_segments = 1; n_segments < max_nodes; n_segments++) {
        const double before = paths[from * max_nodes + n_segments - 1].cost;
        Path *path = &paths[to * max_nodes + n_segments];

        if (before > 0 && (path->cost == 0 || before + cost < path->cost))
          *path = (Path){ before + cost, from };
      }
    }
  }

  for (guint n_segments = 1; n_segments < max_nodes; n_segments++) {
    const double best = last[self.n_nodes - 1].cost;

    if (last[n_segments].cost > 0 && (best == 0 || last[n_segments].cost < best))
      self.n_nodes = n_segments + 1;
  }

  for (guint node = self.n_nodes, index = n_points - 1; node-- > 0;) {
    self.ms[node] = node > 0 ? (float) points[index].ms : 0;
    self.values[node] = (float) points[index].value;
    index = paths[index * max_nodes + node].from;
  }

  return self;
}

void
ond_polyline_add_attack (OndPolyline *self)
{
  for (guint i = self->n_nodes++; i > 0; i--) {
    self->ms[i] = MAX (self->ms[i - 1], 1);
    self->values[i] = self->values[i - 1];
  }

  self->values[0] = 0;
}

double
ond_polyline_get (const OndPolyline *self, double ms)
{
  for (guint i = 1; i < self->n_nodes; i++) {
    if (ms < self->ms[i])
      return self->values[i - 1] + (self->values[i] - self->values[i - 1]) *
                                     MAX (0, ms - self->ms[i - 1]) /
                                     MAX (self->ms[i] - self->ms[i - 1], FLT_EPSILON);
  }

  return self->n_nodes > 0 ? self->values[self->n_nodes - 1] : 0;
}

double
ond_polyline_get_max (const OndPolyline *self)
{
  float maximum = self->values[0];

  for (guint i = 1; i < self->n_nodes; i++)
    maximum = MAX (maximum, self->values[i]);

  return maximum;
}

double
ond_polyline_get_ms (const OndPolyline *self)
{
  return self->n_nodes > 0 ? self->ms[self->n_nodes - 1] : 0;
}

OndEnvelope
ond_polyline_to_envelope (const OndPolyline *self, double offset, double scale)
{
  OndEnvelope envelope = {
    .initial = { ond_round_to_u16 (offset + self->values[0] * scale) },
    .has_sustain = self->hold > 0,
    .sustain = (guint8) (MAX (self->hold, 1) - 1),
  };

  envelope.has_initial = envelope.initial[OND_SOFT] != 0;

  for (guint i = 1; i < self->n_nodes; i++) {
    if (self->hold == 0 || i != self->hold + 1)
      envelope.points[envelope.n_points++] = (OndEnvelopePoint){
        .ms = { ond_round_to_u16 (round (self->ms[i]) - round (self->ms[i - 1])) },
        .value = { ond_round_to_u16 (offset + self->values[i] * scale) },
      };
  }

  ond_envelope_normalize (&envelope);

  return envelope;
}
