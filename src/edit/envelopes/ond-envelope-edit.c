#include "edit/envelopes/ond-envelope-edit.h"

#include <math.h>
#include <string.h>

enum {
  NEW_SEGMENT_MS = 100
};

static void
mark_edited (OndEnvelope *self)
{
  self->is_default = FALSE;
  ond_envelope_normalize (self);
}

guint
ond_envelope_get_sustain_node (const OndEnvelope *self)
{
  return self->has_sustain ? self->sustain + 1U : 0;
}

guint
ond_envelope_get_length (const OndEnvelope *self)
{
  return MAX (ond_envelope_get_ms (self, OND_SOFT, self->n_points),
              ond_envelope_get_ms (self, OND_HARD, self->n_points));
}

/* Whether the segment after @node is timed from @node. After the sustain, time starts again. */
static gboolean
has_next_segment (const OndEnvelope *self, guint node)
{
  return node < self->n_points && node != ond_envelope_get_sustain_node (self);
}

static void
move_in_time (OndEnvelope *self, OndCurve curve, guint node, OndEnvelopeMove move)
{
  guint16 *segment_ms = &self->points[node - 1].ms[curve];
  gint ms = CLAMP (move.ms, -*segment_ms, G_MAXUINT16 - *segment_ms);

  if (move.pins_later && has_next_segment (self, node)) {
    guint16 *next = &self->points[node].ms[curve];

    ms = CLAMP (ms, *next - G_MAXUINT16, *next);
    *next -= ms;
  }

  *segment_ms += ms;
}

void
ond_envelope_move (OndEnvelope *self, OndEnvelopeHandle handle, OndEnvelopeMove move)
{
  const OndEnvelope before = *self;

  g_return_if_fail (handle.node <= self->n_points);

  for (OndCurve curve = OND_SOFT; curve < OND_N_CURVES; curve++) {
    if (self->has_velocity && !ond_curves_contain (handle.curves, curve))
      continue;

    if (move.value != 0)
      ond_envelope_set_value (self, curve, handle.node,
                              (double) ond_envelope_get_value (self, curve, handle.node) +
                                move.value);

    if (handle.node > 0)
      move_in_time (self, curve, handle.node, move);
  }

  /* A move that changes nothing must not clear is_default. */
  if (!ond_envelope_equal (self, &before))
    mark_edited (self);
}

/* The value of @curve at @fraction of the segment after @node. */
static double
interpolate (const OndEnvelope *self, OndCurve curve, guint node, double fraction)
{
  const double start = ond_envelope_get_value (self, curve, node);

  if (node == self->n_points)
    return start;

  return start + fraction * (ond_envelope_get_value (self, curve, node + 1) - start);
}

/* Inserts a node at @fraction of the segment after @node, or @ms_past_end after the last node. */
static gboolean
insert (OndEnvelope *self, guint node, double fraction, guint ms_past_end, double offset)
{
  OndEnvelopePoint point;

  if (self->n_points == OND_ENVELOPE_MAX_POINTS)
    return FALSE;

  for (OndCurve curve = OND_SOFT; curve < OND_N_CURVES; curve++) {
    point.value[curve] = ond_round_to_u16 (interpolate (self, curve, node, fraction) + offset);

    if (node == self->n_points) {
      point.ms[curve] = ond_round_to_u16 (ms_past_end);
    } else {
      point.ms[curve] = ond_round_to_u16 (self->points[node].ms[curve] * fraction);
      self->points[node].ms[curve] -= point.ms[curve];
    }
  }

  memmove (&self->points[node + 1], &self->points[node], (self->n_points - node) * sizeof point);
  self->points[node] = point;
  self->n_points++;

  if (self->has_sustain && self->sustain >= node)
    self->sustain++;

  mark_edited (self);

  return TRUE;
}

gboolean
ond_envelope_insert (OndEnvelope *self, OndCurve curve, guint node, guint ms, gint value)
{
  double fraction = 0;

  g_return_val_if_fail (node <= self->n_points, FALSE);

  if (node < self->n_points && self->points[node].ms[curve] > 0)
    fraction = MIN (1, (double) ms / self->points[node].ms[curve]);

  return insert (self, node, fraction, ms, value - interpolate (self, curve, node, fraction));
}

gboolean
ond_envelope_split (OndEnvelope *self, guint node)
{
  g_return_val_if_fail (node <= self->n_points, FALSE);

  return insert (self, node, 0.5, NEW_SEGMENT_MS, 0);
}

void
ond_envelope_remove (OndEnvelope *self, guint node)
{
  const guint sustain = ond_envelope_get_sustain_node (self);

  g_return_if_fail (node > 0 && node <= self->n_points);

  /* The next segment absorbs the removed one's time, unless it is the release. */
  for (OndCurve curve = OND_SOFT; has_next_segment (self, node) && curve < OND_N_CURVES; curve++)
    self->points[node].ms[curve] =
      ond_round_to_u16 (self->points[node].ms[curve] + self->points[node - 1].ms[curve]);

  memmove (&self->points[node - 1], &self->points[node],
           (self->n_points - node) * sizeof *self->points);
  self->n_points--;
  ond_envelope_set_sustain_node (self, sustain >= node ? sustain - 1 : sustain);
}

void
ond_envelope_set_sustain_node (OndEnvelope *self, guint node)
{
  g_return_if_fail (node <= self->n_points);

  self->has_sustain = node > 0;
  self->sustain = node > 0 ? node - 1 : 0;
  mark_edited (self);
}

void
ond_envelope_add_velocity (OndEnvelope *self, guint16 zero)
{
  if (self->has_velocity)
    return;

  self->has_velocity = TRUE;

  for (guint node = 0; node <= self->n_points; node++)
    ond_envelope_set_value (self, OND_SOFT, node,
                            (ond_envelope_get_value (self, OND_HARD, node) + zero) / 2.0);

  mark_edited (self);
}

void
ond_envelope_remove_velocity (OndEnvelope *self, OndCurve kept)
{
  if (!self->has_velocity)
    return;

  self->has_velocity = FALSE;
  self->initial[OND_SOFT] = self->initial[kept];

  for (guint i = 0; i < self->n_points; i++) {
    self->points[i].ms[OND_SOFT] = self->points[i].ms[kept];
    self->points[i].value[OND_SOFT] = self->points[i].value[kept];
  }

  mark_edited (self);
}

void
ond_envelope_stretch (OndEnvelope *self, double factor)
{
  const OndEnvelope before = *self;

  g_return_if_fail (factor >= 0);

  for (guint i = 0; i < self->n_points; i++) {
    const guint longest = MAX (self->points[i].ms[OND_SOFT], self->points[i].ms[OND_HARD]);

    if (longest * factor > G_MAXUINT16)
      factor = (double) G_MAXUINT16 / longest;
  }

  /* Rounding each node's time, rather than each segment, keeps the total exact. */
  for (OndCurve curve = OND_SOFT; curve < OND_N_CURVES; curve++) {
    for (guint i = 0; i < self->n_points; i++)
      self->points[i].ms[curve] =
        ond_round_to_u16 (round (factor * ond_envelope_get_ms (&before, curve, i + 1)) -
                          round (factor * ond_envelope_get_ms (&before, curve, i)));
  }

  if (!ond_envelope_equal (self, &before))
    mark_edited (self);
}

guint
ond_envelope_get_max_deviation (const OndEnvelope *self, guint16 zero)
{
  guint deviation = 0;

  for (OndCurve curve = OND_SOFT; curve < OND_N_CURVES; curve++) {
    for (guint node = 0; node <= self->n_points; node++)
      deviation = MAX (deviation, (guint) ABS (ond_envelope_get_value (self, curve, node) - zero));
  }

  return deviation;
}
