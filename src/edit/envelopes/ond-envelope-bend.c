#include "edit/envelopes/ond-envelope-bend.h"

#include "edit/envelopes/ond-envelope-edit.h"

#include <math.h>

/* A curve is still recognized after its times and values were scaled and rounded. */
#define TIME_TOLERANCE 0.01
#define VALUE_TOLERANCE 0.004
#define MIN_BEND 0.05

enum {
  MAX_PIECES = 4,
  MIN_RECOGNIZED_PIECES = 3, /* Any two segments would pass for a curve too easily. */
};

typedef struct {
  double ms; /* From the envelope's start. */
  double value;
} Point;

static Point
get_point (const OndEnvelope *self, OndCurve curve, guint node)
{
  return (Point){ ond_envelope_get_ms (self, curve, node),
                  ond_envelope_get_value (self, curve, node) };
}

static Point
get_extent (const OndEnvelope *self, OndCurve curve, OndEnvelopeSegment segment)
{
  const Point start = get_point (self, curve, segment.first);
  const Point end = get_point (self, curve, segment.last);

  return (Point){ end.ms - start.ms, end.value - start.value };
}

/* How far along @segment its @node is, from 0 to 1. */
static double
get_fraction (OndEnvelopeSegment segment, guint node)
{
  return (double) (node - segment.first) / (segment.last - segment.first);
}

/* Where @node belongs. The curve is a quadratic Bézier whose control point moves from the middle
 * of the segment to a corner, so the points are closest together where the value changes fastest.
 */
static Point
place_node (const OndEnvelope *self, OndCurve curve, OndEnvelopeSegment segment, guint node)
{
  const Point start = get_point (self, curve, segment.first);
  const Point extent = get_extent (self, curve, segment);
  const double fraction = get_fraction (segment, node);
  const double bulge = segment.bend * fraction * (1 - fraction);

  return (Point){ start.ms + extent.ms * (fraction - bulge),
                  start.value + extent.value * (fraction + bulge) };
}

/* The bend that the first inner node would have, on the curve that goes further. */
static double
estimate_bend (const OndEnvelope *self, OndEnvelopeSegment segment)
{
  const double soft = get_extent (self, OND_SOFT, segment).value;
  const double hard = get_extent (self, OND_HARD, segment).value;
  const OndCurve curve = fabs (soft) > fabs (hard) ? OND_SOFT : OND_HARD;
  const double fraction = get_fraction (segment, segment.first + 1);
  const double step =
    get_extent (self, curve, (OndEnvelopeSegment){ segment.first, segment.first + 1 }).value;

  if (soft == 0 && hard == 0)
    return 0;

  return CLAMP ((step / (curve == OND_SOFT ? soft : hard) - fraction) / (fraction * (1 - fraction)),
                -1, 1);
}

static gboolean
is_curve (const OndEnvelope *self, OndEnvelopeSegment segment)
{
  for (guint node = segment.first + 1; node < segment.last; node++) {
    for (OndCurve curve = OND_SOFT; curve < OND_N_CURVES; curve++) {
      const Point extent = get_extent (self, curve, segment);
      const Point wanted = place_node (self, curve, segment, node);
      const Point found = get_point (self, curve, node);

      if (node == ond_envelope_get_sustain_node (self) || extent.ms > G_MAXUINT16 ||
          fabs (found.ms - wanted.ms) > 1 + TIME_TOLERANCE * extent.ms ||
          fabs (found.value - wanted.value) > 2 + VALUE_TOLERANCE * fabs (extent.value))
        return FALSE;
    }
  }

  return fabs (segment.bend) >= MIN_BEND;
}

OndEnvelopeSegment
ond_envelope_find_segment (const OndEnvelope *self, guint node)
{
  for (guint n_pieces = MAX_PIECES; n_pieces >= MIN_RECOGNIZED_PIECES; n_pieces--) {
    for (guint last = MAX (node, n_pieces); last < node + n_pieces && last <= self->n_points;
         last++) {
      OndEnvelopeSegment segment = { last - n_pieces, last };

      segment.bend = estimate_bend (self, segment);

      if (is_curve (self, segment))
        return segment;
    }
  }

  return (OndEnvelopeSegment){ node - 1, node };
}

gboolean
ond_envelope_can_bend (const OndEnvelope *self, OndEnvelopeSegment segment)
{
  for (OndCurve curve = OND_SOFT; curve < OND_N_CURVES; curve++) {
    const Point extent = get_extent (self, curve, segment);

    if (extent.ms > 0 && extent.value != 0)
      return TRUE;
  }

  return FALSE;
}

static void
move_nodes_onto_curve (OndEnvelope *self, OndEnvelopeSegment segment)
{
  const OndEnvelope straight = *self;

  for (OndCurve curve = OND_SOFT; curve < OND_N_CURVES; curve++) {
    for (guint node = segment.first + 1; node <= segment.last; node++) {
      const Point point = place_node (&straight, curve, segment, node);

      self->points[node - 1].ms[curve] =
        ond_round_to_u16 (point.ms - ond_envelope_get_ms (self, curve, node - 1));
      self->points[node - 1].value[curve] = ond_round_to_u16 (point.value);
    }
  }
}

gboolean
ond_envelope_bend (OndEnvelope *self, OndEnvelopeSegment *segment, double bend)
{
  for (; segment->last > segment->first + 1; segment->last--)
    ond_envelope_remove (self, segment->last - 1);

  segment->bend = 0;

  if (fabs (bend) < 2 * MIN_BEND)
    return TRUE;

  while (segment->last < segment->first + MAX_PIECES && ond_envelope_split (self, segment->first))
    segment->last++;

  if (segment->last == segment->first + 1)
    return FALSE;

  segment->bend = CLAMP (bend, -1, 1);
  move_nodes_onto_curve (self, *segment);

  return TRUE;
}
