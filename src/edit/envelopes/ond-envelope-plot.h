/* ond-envelope-plot.h: maps an envelope to a rectangle of pixels.
 *
 * Time runs to the right. With a sustain, a hold of fixed width follows the later curve's sustain
 * point. Both releases start at the end of the hold, where time counts from 0 again. */

#pragma once

#include "edit/envelopes/ond-envelope-edit.h"
#include "edit/envelopes/ond-envelope-scale.h"

typedef struct {
  double x;
  double y;
} OndPlotPoint;

/* The visible part of an envelope. */
typedef struct {
  double start_ms;
  double span_ms;
  double low; /* Per cent or semitones. */
  double high;
} OndEnvelopeView;

/* Plain data. */
typedef struct {
  OndEnvelope envelope;
  OndEnvelopeScale scale;
  OndEnvelopeView view;
  double left;
  double top;
  double width; /* Both are above 0. */
  double height;
} OndEnvelopePlot;

double ond_envelope_plot_get_px_per_ms (const OndEnvelopePlot *self);
double ond_envelope_plot_get_px_per_unit (const OndEnvelopePlot *self);

/* @ms counts from the release if @is_released, and otherwise from the note's start. */
double ond_envelope_plot_ms_to_x (const OndEnvelopePlot *self, double ms, gboolean is_released);
double ond_envelope_plot_value_to_y (const OndEnvelopePlot *self, double display_value);
double ond_envelope_plot_y_to_value (const OndEnvelopePlot *self, double y);

/* Whether @node comes after the hold. */
gboolean ond_envelope_plot_is_released (const OndEnvelopePlot *self, guint node);
/* The time of a node as the axis shows it. */
guint ond_envelope_plot_get_ms (const OndEnvelopePlot *self, OndCurve curve, guint node);
/* Finds the edges of the hold. Returns %FALSE if there is no sustain. */
gboolean ond_envelope_plot_get_hold (const OndEnvelopePlot *self, double *start_x, double *end_x);

/* The handle of both curves lies half-way between them. */
OndPlotPoint ond_envelope_plot_locate (const OndEnvelopePlot *self, OndEnvelopeHandle handle);
/* Whether the curves are far enough apart at @node to show a handle for both. */
gboolean ond_envelope_plot_has_link (const OndEnvelopePlot *self, guint node);

/* Finds the handle at @point. If handles overlap, @current is preferred. */
gboolean ond_envelope_plot_pick (const OndEnvelopePlot *self,
                                 OndPlotPoint point,
                                 OndEnvelopeHandle current,
                                 OndEnvelopeHandle *handle);

/* The position of a note @age_ms after its start. @held_ms is -1 while the note is still held, and
 * @velocity is from 0 to 1. */
OndPlotPoint ond_envelope_plot_locate_note (const OndEnvelopePlot *self,
                                            double velocity,
                                            double age_ms,
                                            double held_ms);

/* Round distances between grid lines, which are at least @min_px apart. */
double ond_envelope_plot_get_ms_step (const OndEnvelopePlot *self, double min_px);
double ond_envelope_plot_get_value_step (const OndEnvelopePlot *self, double min_px);

/* Shows the whole envelope, with room to extend it. */
void ond_envelope_plot_fit (OndEnvelopePlot *self);
/* Fits an axis only if the envelope is too large or far too small for it, so points seldom jump. */
void ond_envelope_plot_refit (OndEnvelopePlot *self);
/* Factors above 1 magnify. What is at @anchor stays there, as far as the limits allow. */
void ond_envelope_plot_zoom (OndEnvelopePlot *self,
                             OndPlotPoint anchor,
                             double time_factor,
                             double value_factor);
/* Scrolls by a distance in pixels. */
void ond_envelope_plot_pan (OndEnvelopePlot *self, double dx, double dy);
/* Pans just enough to show @handle. */
void ond_envelope_plot_reveal (OndEnvelopePlot *self, OndEnvelopeHandle handle);
