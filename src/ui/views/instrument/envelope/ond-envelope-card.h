/* ond-envelope-card.h: the editor of one envelope of the current channel's mode. */

#pragma once

#include "workspace/ond-timeline.h"

#include <adwaita.h>

#define OND_TYPE_ENVELOPE_CARD (ond_envelope_card_get_type ())

G_DECLARE_FINAL_TYPE (OndEnvelopeCard, ond_envelope_card, OND, ENVELOPE_CARD, GtkWidget)

/* The card follows @editor, and is blank while the mode lacks @param, which is one of the four
 * envelopes. */
GtkWidget *ond_envelope_card_new (OndEditor *editor, OndTimeline *timeline, OndParam param);
