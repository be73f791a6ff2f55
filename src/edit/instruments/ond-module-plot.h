/* ond-module-plot.h: computes the traces of the instrument view's small plots. */

#pragma once

#include "edit/instruments/ond-module-path.h"
#include "synth/ond-sound.h"

enum {
  OND_MODULE_PLOT_SIZE = 512,
  OND_MODULE_PLOT_LOW_HZ = 20,
  OND_MODULE_PLOT_HIGH_HZ = 20000,
};

/* The unit of the horizontal axis. */
typedef enum {
  OND_AXIS_PLAIN,
  OND_AXIS_BEATS, /* From 0 to the plot's span. */
  OND_AXIS_MS,    /* From 0 to the plot's span. */
  OND_AXIS_HZ,    /* From %OND_MODULE_PLOT_LOW_HZ to %OND_MODULE_PLOT_HIGH_HZ, by octaves. */
} OndAxis;

/* Plain data. All zeros is a blank plot. */
typedef struct {
  /* A second trace is the fainter one: the soft note's, or the right side's. */
  float traces[2][OND_MODULE_PLOT_SIZE];
  guint n_traces;
  float bottom;
  float top;
  float base;         /* Where shading and stems start. */
  gboolean has_stems; /* Values off the base are drawn as separate stems. */
  OndAxis axis;
  guint span;
} OndModulePlot;

/* These convert between a frequency and its position on the axis, from 0 to 1. */
double ond_module_plot_hz_to_position (double hz);
double ond_module_plot_position_to_hz (double position);

/**
 * ond_module_plot_module:
 * @path: a place in @channel that holds a module
 * @note: the note that a filter's response is tuned to
 *
 * Plots a mode's wave, filter response or level; a stage's echoes, modulation or curve; or the
 * wave that results from a wave command.
 */
void ond_module_plot_module (OndModulePlot *self,
                             const OndChannel *channel,
                             OndModulePath path,
                             const OndTestNote *note);

/* Plots how the LFO whose period is @period modulates the FM range or the mix of @mode. */
void ond_module_plot_lfo (OndModulePlot *self, const OndModule *mode, OndParam period);
