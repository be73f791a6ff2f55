#include "edit/envelopes/ond-envelope-scale.h"

#include "edit/envelopes/ond-envelope-edit.h"
#include "model/ond-key.h"

const OndField *
ond_envelope_scale_get_field (OndEnvelopeScale self)
{
  /* FM has every envelope of its revision, and only EAU 2 has a mix. */
  const OndRevision revision =
    self.param == OND_PARAM_MIX_ENVELOPE ? OND_REVISION_2 : self.revision;

  return ond_module_type_get_field (ond_module_type_for_kind (revision, OND_ROLE_MODE, OND_KIND_FM),
                                    self.param);
}

guint16
ond_envelope_scale_get_zero (OndEnvelopeScale self)
{
  return ond_envelope_scale_is_pitch (self) ? OND_PITCH_CENTER : 0;
}

OndQuantity
ond_envelope_scale_get_quantity (OndEnvelopeScale self)
{
  return ond_quantity_for_field (ond_envelope_scale_get_field (self), self.revision);
}

double
ond_envelope_scale_get_unit (OndEnvelopeScale self)
{
  return ond_envelope_scale_get_quantity (self).per_unit;
}

double
ond_envelope_scale_to_display (OndEnvelopeScale self, double stored)
{
  return (stored - ond_envelope_scale_get_zero (self)) / ond_envelope_scale_get_unit (self);
}

guint16
ond_envelope_scale_to_stored (OndEnvelopeScale self, double display_value)
{
  const double stored =
    display_value * ond_envelope_scale_get_unit (self) + ond_envelope_scale_get_zero (self);

  return ond_round_to_u16 (stored);
}

char *
ond_envelope_scale_format (OndEnvelopeScale self, guint16 stored)
{
  const OndQuantity quantity = ond_envelope_scale_get_quantity (self);

  return ond_quantity_format (&quantity, stored);
}

static void
pitch_to_percent (OndEnvelope *envelope, OndEnvelopeScale from)
{
  const double octave = OND_KEYS_PER_OCTAVE * ond_envelope_scale_get_unit (from);
  const double lowest =
    G_MAXUINT16 - (double) ond_envelope_get_max_deviation (envelope, G_MAXUINT16);
  const double bottom = MIN (lowest, OND_PITCH_CENTER);
  const double height = MAX (octave, ond_envelope_get_max_deviation (envelope, 0) - bottom);

  ond_envelope_map_values (envelope, bottom, G_MAXUINT16 / height, 0);
}

void
ond_envelope_scale_convert (OndEnvelopeScale self, OndEnvelopeScale from, OndEnvelope *envelope)
{
  const double unit = ond_envelope_scale_get_unit (self);

  if (ond_envelope_scale_is_pitch (self) == ond_envelope_scale_is_pitch (from))
    ond_envelope_map_values (envelope, ond_envelope_scale_get_zero (from),
                             unit / ond_envelope_scale_get_unit (from),
                             ond_envelope_scale_get_zero (self));
  else if (ond_envelope_scale_is_pitch (self))
    ond_envelope_map_values (envelope, 0, OND_KEYS_PER_OCTAVE * unit / G_MAXUINT16,
                             OND_PITCH_CENTER);
  else
    pitch_to_percent (envelope, from);
}
