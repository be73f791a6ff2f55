/* ond-envelope-popover.h: a popover for typing the selected node's numbers, and the envelope's
 * length. */

#pragma once

#include "ui/views/instrument/envelope/ond-envelope-state.h"

#define OND_TYPE_ENVELOPE_POPOVER (ond_envelope_popover_get_type ())

G_DECLARE_FINAL_TYPE (OndEnvelopePopover, ond_envelope_popover, OND, ENVELOPE_POPOVER, GtkPopover)

/* Its parent must be the canvas. */
GtkWidget *ond_envelope_popover_new (OndEnvelopeState *state);

/* Opens the popover at the selected node, with the cursor in that node's value or in the length. */
void ond_envelope_popover_show (OndEnvelopePopover *self, gboolean for_length);
