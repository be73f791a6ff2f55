/* ond-envelope-dots.h: a dot for each sounding note, to lie over an envelope's canvas.
 *
 * As a widget of its own, it moves without the canvas being painted again.
 */

#pragma once

#include "ui/views/instrument/envelope/ond-envelope-state.h"
#include "workspace/ond-timeline.h"

#define OND_TYPE_ENVELOPE_DOTS (ond_envelope_dots_get_type ())

G_DECLARE_FINAL_TYPE (OndEnvelopeDots, ond_envelope_dots, OND, ENVELOPE_DOTS, GtkWidget)

GtkWidget *ond_envelope_dots_new (OndEnvelopeState *state, OndTimeline *timeline);

const OndPlotPoint *ond_envelope_dots_get_points (OndEnvelopeDots *self, guint *n_points);
