#include "match/ond-polyline.h"

#include <math.h>

OndPolyline
ond_polyline_constant (double value)
{
  return (OndPolyline){ .n_nodes = 1, .values = { (float) value } };
}

static double
get_leg_cost (const OndMeasurement *from, const OndMeasurement *to)
{
  const double slope = (to->value - from->value) / MAX (to->ms - from->ms, DBL_EPSILON);
  double cost = 1;

  for (const OndMeasurement *reading = from + 1; reading < to; reading++) {
    const double miss =
      (from->value + slope * (reading->ms - from->ms) - reading->value) / reading->tolerance;

    cost += miss * miss;
  }

  return cost;
}

typedef struct {
  double cost; /* Of the cheapest way to a reading with so many legs; 0 if there is none. */
  guint from;
} Way;

OndPolyline
ond_polyline_fit (const OndMeasurement *readings, guint n_readings, guint max_nodes)
{
  g_autofree Way *ways = g_new0 (Way, (gsize) n_readings * max_nodes);
  const Way *last = &ways[(n_readings - 1) * max_nodes];
  OndPolyline self = { .n_nodes = 1 };

  g_return_val_if_fail (n_readings > 0 && max_nodes <= OND_POLYLINE_MAX_NODES, self);

  ways[0].cost = 1;

  for (guint to = 1; to < n_readings; to++) {
    for (guint from = 0; from < to; from++) {
      const double cost = get_leg_cost (&readings[from], &readings[to]);

      for (guint n_legs = 1; n_legs < max_nodes; n_legs++) {
        const double before = ways[from * max_nodes + n_legs - 1].cost;
        Way *way = &ways[to * max_nodes + n_legs];

        if (before > 0 && (way->cost == 0 || before + cost < way->cost))
          *way = (Way){ before + cost, from };
      }
    }
  }

  for (guint n_legs = 1; n_legs < max_nodes; n_legs++) {
    const double best = last[self.n_nodes - 1].cost;

    if (last[n_legs].cost > 0 && (best == 0 || last[n_legs].cost < best))
      self.n_nodes = n_legs + 1;
  }

  for (guint node = self.n_nodes, index = n_readings - 1; node-- > 0;) {
    self.ms[node] = node > 0 ? (float) readings[index].ms : 0;
    self.values[node] = (float) readings[index].value;
    index = ways[index * max_nodes + node].from;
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
  float most = self->values[0];

  for (guint i = 1; i < self->n_nodes; i++)
    most = MAX (most, self->values[i]);

  return most;
}

double
ond_polyline_get_ms (const OndPolyline *self)
{
  return self->n_nodes > 0 ? self->ms[self->n_nodes - 1] : 0;
}

static guint16
to_stored (double value)
{
  return (guint16) lround (CLAMP (value, 0, G_MAXUINT16));
}

OndEnvelope
ond_polyline_to_envelope (const OndPolyline *self, double offset, double scale)
{
  OndEnvelope envelope = {
    .initial = { to_stored (offset + self->values[0] * scale) },
    .has_sustain = self->hold > 0,
    .sustain = (guint8) (MAX (self->hold, 1) - 1),
  };

  envelope.has_initial = envelope.initial[OND_SOFT] != 0;

  for (guint i = 1; i < self->n_nodes; i++) {
    if (self->hold == 0 || i != self->hold + 1)
      envelope.points[envelope.n_points++] = (OndEnvelopePoint){
        .ms = { to_stored (round (self->ms[i]) - round (self->ms[i - 1])) },
        .value = { to_stored (offset + self->values[i] * scale) },
      };
  }

  ond_envelope_normalize (&envelope);

  return envelope;
}
