/* ond-instrument-page.h: the page that edits the instrument of the current channel. */

#pragma once

#include "workspace/ond-instrument-controller.h"
#include "workspace/ond-timeline.h"

#include <adwaita.h>

#define OND_TYPE_INSTRUMENT_PAGE (ond_instrument_page_get_type ())

G_DECLARE_FINAL_TYPE (OndInstrumentPage, ond_instrument_page, OND, INSTRUMENT_PAGE, GtkBox)

/* The document of @controller must be a song. The page activates @controller while it is mapped. */
GtkWidget *ond_instrument_page_new (OndInstrumentController *controller,
                                    OndTimeline *timeline,
                                    OndLiveInput *input);
