/* ond-mixer-page.h: a strip for each channel of the open song, beside the master strip.
 *
 * Of a bank's channels it shows the group of 16 that holds the current one. While it is hidden it
 * does nothing. It stands in for the channel list, whose shortcuts it shares. */

#pragma once

#include "workspace/ond-instrument-controller.h"
#include "workspace/ond-metering.h"
#include "workspace/ond-timeline.h"

#include <adwaita.h>

#define OND_TYPE_MIXER_PAGE (ond_mixer_page_get_type ())

G_DECLARE_FINAL_TYPE (OndMixerPage, ond_mixer_page, OND, MIXER_PAGE, GtkBox)

GtkWidget *ond_mixer_page_new (OndInstrumentController *controller,
                               OndMixer *mixer,
                               OndMetering *metering,
                               OndTimeline *timeline);
