/* ond-waves-view.h: a tab for each wave of a mode, beside the commands of the chosen wave. */

#pragma once

#include "workspace/ond-instrument-controller.h"

#include <adwaita.h>

#define OND_TYPE_WAVES_VIEW (ond_waves_view_get_type ())

G_DECLARE_FINAL_TYPE (OndWavesView, ond_waves_view, OND, WAVES_VIEW, GtkBox)

/* @type is the mode to show, which must have waves. */
GtkWidget *ond_waves_view_new (OndInstrumentController *controller, const OndModuleType *type);
