/* ond-note-plots.h: the test note's waveform, cycles and spectrum, and a scope on the output. */

#pragma once

#include "workspace/ond-instrument-controller.h"
#include "workspace/ond-timeline.h"

#include <adwaita.h>

#define OND_TYPE_NOTE_PLOTS (ond_note_plots_get_type ())

G_DECLARE_FINAL_TYPE (OndNotePlots, ond_note_plots, OND, NOTE_PLOTS, GtkBox)

GtkWidget *ond_note_plots_new (OndInstrumentController *controller, OndTimeline *timeline);
