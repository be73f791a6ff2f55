/* ond-envelope-canvas.h: the plot of an envelope, which the pointer and the keyboard edit.
 *
 * It uses the "envelope" actions, which an ancestor must provide.
 */

#pragma once

#include "ui/views/instrument/envelope/ond-envelope-state.h"

#define OND_TYPE_ENVELOPE_CANVAS (ond_envelope_canvas_get_type ())

G_DECLARE_FINAL_TYPE (OndEnvelopeCanvas, ond_envelope_canvas, OND, ENVELOPE_CANVAS, GtkWidget)

/* @menu opens on a secondary click. */
GtkWidget *ond_envelope_canvas_new (OndEnvelopeState *state, GMenuModel *menu);

OndEnvelopeState *ond_envelope_canvas_get_state (OndEnvelopeCanvas *self);
