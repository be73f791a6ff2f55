/* ond-envelope-dots.h: an overlay on an envelope's canvas, with a dot for each sounding note.
 *
 * It is a separate widget so that the dots move without the canvas being redrawn.
 */

#pragma once

#include "ui/views/instrument/envelope/ond-envelope-state.h"
#include "workspace/ond-timeline.h"

#define OND_TYPE_ENVELOPE_DOTS (ond_envelope_dots_get_type ())

G_DECLARE_FINAL_TYPE (OndEnvelopeDots, ond_envelope_dots, OND, ENVELOPE_DOTS, GtkWidget)

GtkWidget *ond_envelope_dots_new (OndEnvelopeState *state, OndTimeline *timeline);

const OndPlotPoint *ond_envelope_dots_get_points (OndEnvelopeDots *self, guint *n_points);
