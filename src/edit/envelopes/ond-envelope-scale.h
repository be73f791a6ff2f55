/* ond-envelope-scale.h: converts an envelope's stored values to and from percent or semitones. */

#pragma once

#include "edit/quantities/ond-quantity.h"

/* Plain data. */
typedef struct {
  OndParam param; /* One of the four envelopes. */
  OndRevision revision;
} OndEnvelopeScale;

static inline gboolean
ond_envelope_scale_is_pitch (OndEnvelopeScale self)
{
  return self.param == OND_PARAM_PITCH_ENVELOPE;
}

/* The envelope's row in the table of parameters. */
const OndField *ond_envelope_scale_get_field (OndEnvelopeScale self);

OndQuantity ond_envelope_scale_get_quantity (OndEnvelopeScale self);

/* The stored value of 0%, or of the note's own pitch. */
guint16 ond_envelope_scale_get_zero (OndEnvelopeScale self);
/* Stored steps in one percent or one semitone. */
double ond_envelope_scale_get_unit (OndEnvelopeScale self);

double ond_envelope_scale_to_display (OndEnvelopeScale self, double stored);
/* The nearest value that can be stored. */
guint16 ond_envelope_scale_to_stored (OndEnvelopeScale self, double display_value);

/* Formats @stored as "37.5%" or "+7 st", without trailing zeros. */
char *ond_envelope_scale_format (OndEnvelopeScale self, guint16 stored);

/* Converts @envelope from the scale @from to @self. A pitch keeps its intervals. Between a pitch
 * and a percentage, an octave is 100%. */
void ond_envelope_scale_convert (OndEnvelopeScale self,
                                 OndEnvelopeScale from,
                                 OndEnvelope *envelope);
