/* ond-envelope-popover.h: a popover for typing the selected node's numbers, and the envelope's
 * length. */

#pragma once

#include "ui/views/instrument/envelope/ond-envelope-state.h"

#define OND_TYPE_ENVELOPE_VALUES (ond_envelope_values_get_type ())

G_DECLARE_FINAL_TYPE (OndEnvelopeValues, ond_envelope_values, OND, ENVELOPE_VALUES, GtkPopover)

/* Its parent must be the canvas. */
GtkWidget *ond_envelope_values_new (OndEnvelopeState *state);

/* Opens it at the selected node, with the cursor in that node's value or in the length. */
void ond_envelope_values_show (OndEnvelopeValues *self, gboolean for_length);
