/* ond-instrument-page.h: the designer for the current channel. */

#pragma once

#include "workspace/ond-instrument-controller.h"
#include "workspace/ond-timeline.h"

#include <adwaita.h>

#define OND_TYPE_INSTRUMENT_PAGE (ond_instrument_page_get_type ())

G_DECLARE_FINAL_TYPE (OndInstrumentPage, ond_instrument_page, OND, INSTRUMENT_PAGE, GtkBox)

/* @editor must hold a song. */
GtkWidget *ond_instrument_page_new (OndInstrumentController *controller,
                                    OndTimeline *timeline,
                                    OndLiveInput *input);
