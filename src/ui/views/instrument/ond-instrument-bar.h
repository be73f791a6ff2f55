/* ond-instrument-bar.h: the mode chooser, the A/B switch and the instrument's menu. */

#pragma once

#include "workspace/ond-timeline.h"

#include <adwaita.h>

#define OND_TYPE_INSTRUMENT_BAR (ond_instrument_bar_get_type ())

G_DECLARE_FINAL_TYPE (OndInstrumentBar, ond_instrument_bar, OND, INSTRUMENT_BAR, GtkBox)

/* An ancestor must have the actions of ond-instrument-actions.h. */
GtkWidget *ond_instrument_bar_new (OndEditor *editor, OndTimeline *timeline);
