#include "model/ond-envelope.h"

#include <math.h>
#include <string.h>

guint16
ond_round_to_u16 (double number)
{
  return (guint16) lround (CLAMP (number, 0, G_MAXUINT16));
}

void
ond_envelope_normalize (OndEnvelope *self)
{
  g_return_if_fail (self->n_points <= OND_ENVELOPE_MAX_POINTS);

  if (!self->has_initial)
    self->initial[OND_SOFT] = self->initial[OND_HARD] = 0;

  if (!self->has_velocity) {
    self->initial[OND_HARD] = self->initial[OND_SOFT];

    for (guint i = 0; i < self->n_points; i++) {
      self->points[i].ms[OND_HARD] = self->points[i].ms[OND_SOFT];
      self->points[i].value[OND_HARD] = self->points[i].value[OND_SOFT];
    }
  }

  if (self->sustain >= self->n_points)
    self->has_sustain = FALSE;
}

gboolean
ond_envelope_equal (const OndEnvelope *a, const OndEnvelope *b)
{
  return a->is_default == b->is_default && a->has_initial == b->has_initial &&
         a->has_velocity == b->has_velocity && a->has_sustain == b->has_sustain &&
         (!a->has_sustain || a->sustain == b->sustain) && a->n_points == b->n_points &&
         memcmp (a->initial, b->initial, sizeof a->initial) == 0 &&
         memcmp (a->points, b->points, a->n_points * sizeof *a->points) == 0;
}

guint
ond_envelope_get_ms (const OndEnvelope *self, OndCurve curve, guint n_points)
{
  guint ms = 0;

  for (guint i = 0; i < MIN (n_points, self->n_points); i++)
    ms += self->points[i].ms[curve];

  return ms;
}

guint16
ond_envelope_get_value (const OndEnvelope *self, OndCurve curve, guint node)
{
  g_return_val_if_fail (node <= self->n_points, 0);

  return node == 0 ? self->initial[curve] : self->points[node - 1].value[curve];
}

void
ond_envelope_set_value (OndEnvelope *self, OndCurve curve, guint node, double value)
{
  const guint16 stored = ond_round_to_u16 (value);

  if (node > 0) {
    self->points[node - 1].value[curve] = stored;
    return;
  }

  self->initial[curve] = stored;
  self->has_initial = self->initial[OND_SOFT] != 0 || self->initial[OND_HARD] != 0;
}

void
ond_envelope_map_values (OndEnvelope *self, double from, double factor, double to)
{
  for (OndCurve curve = OND_SOFT; curve < OND_N_CURVES; curve++) {
    for (guint node = 0; node <= self->n_points; node++)
      ond_envelope_set_value (self, curve, node,
                              (ond_envelope_get_value (self, curve, node) - from) * factor + to);
  }

  self->is_default = FALSE;
  ond_envelope_normalize (self);
}
