/* ond-module-plot.h: the numbers behind each small picture of the designer. */

#pragma once

#include "edit/instruments/ond-module-path.h"
#include "synth/ond-sound.h"

enum {
  OND_MODULE_PLOT_SIZE = 512,
  OND_MODULE_PLOT_LOW_HZ = 20,
  OND_MODULE_PLOT_HIGH_HZ = 20000,
};

/* What runs from left to right. */
typedef enum {
  OND_AXIS_PLAIN,
  OND_AXIS_BEATS, /* From 0 to the sketch's span. */
  OND_AXIS_MS,    /* The same. */
  OND_AXIS_HZ,    /* From %OND_MODULE_PLOT_LOW_HZ to %OND_MODULE_PLOT_HIGH_HZ, by octaves. */
} OndAxis;

/* Plain data. All zeros is a blank picture. */
typedef struct {
  /* A second trace is the fainter one: the soft note's, or the right side's. */
  float traces[2][OND_MODULE_PLOT_SIZE];
  guint n_traces;
  float bottom;
  float top;
  float base;         /* Where shading and stems start. */
  gboolean has_stems; /* Each value off the base is a single event. */
  OndAxis axis;
  guint span;
} OndModulePlot;

/* Where @hz lies on a frequency axis, from 0 to 1, and back. */
double ond_module_plot_hz_to_position (double hz);
double ond_module_plot_position_to_hz (double place);

/**
 * ond_module_plot_module:
 * @path: a place in @channel that holds a module
 * @note: the note that a filter's response is tuned to
 *
 * A mode gives its wave, its response or its level; a stage its echoes, its
 * movement or its curve; and a wave command the wave as it is after that command.
 */
void ond_module_plot_module (OndModulePlot *self,
                             const OndChannel *channel,
                             OndModulePath path,
                             const OndTestNote *note);

/* How the LFO whose period is @period moves the FM range or the mix of @mode. */
void ond_module_plot_lfo (OndModulePlot *self, const OndModule *mode, OndParam period);
