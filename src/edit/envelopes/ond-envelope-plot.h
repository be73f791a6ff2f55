/* ond-envelope-plot.h: where an envelope lies in a rectangle of pixels.
 *
 * Time runs to the right. With a sustain, a held stretch of a fixed width
 * follows the later curve's sustain point, and both releases start at its end,
 * where time counts from 0 again.
 */

#pragma once

#include "edit/envelopes/ond-envelope-edit.h"
#include "edit/envelopes/ond-envelope-scale.h"

typedef struct {
  double x;
  double y;
} OndPlotPoint;

/* The part of an envelope that is in sight. */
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
double ond_envelope_plot_value_to_y (const OndEnvelopePlot *self, double shown);
double ond_envelope_plot_y_to_value (const OndEnvelopePlot *self, double y);

/* Whether @node comes after the held stretch. */
gboolean ond_envelope_plot_is_released (const OndEnvelopePlot *self, guint node);
/* The time of a node as the axis shows it. */
guint ond_envelope_plot_get_ms (const OndEnvelopePlot *self, OndCurve curve, guint node);
/* The held stretch. %FALSE without a sustain. */
gboolean ond_envelope_plot_get_hold (const OndEnvelopePlot *self, double *start_x, double *end_x);

/* The handle of both curves lies half-way between them. */
OndPlotPoint ond_envelope_plot_locate (const OndEnvelopePlot *self, OndEnvelopeHandle handle);
/* Whether the curves are far enough apart at @node to show a handle for both. */
gboolean ond_envelope_plot_has_link (const OndEnvelopePlot *self, guint node);

/* Finds the handle at @point. Where handles lie on one another, @current settles which is meant. */
gboolean ond_envelope_plot_pick (const OndEnvelopePlot *self,
                                 OndPlotPoint point,
                                 OndEnvelopeHandle current,
                                 OndEnvelopeHandle *handle);

/* Where a note is @age_ms after its start, if it is held for @held_ms, or for as
 * long as it likes at -1. @hardness is its velocity, from 0 to 1. */
OndPlotPoint ond_envelope_plot_locate_note (const OndEnvelopePlot *self,
                                            double hardness,
                                            double age_ms,
                                            double held_ms);

/* Round distances between grid lines, which are at least @min_px apart. */
double ond_envelope_plot_get_ms_step (const OndEnvelopePlot *self, double min_px);
double ond_envelope_plot_get_value_step (const OndEnvelopePlot *self, double min_px);

/* Shows the whole envelope, with room to extend it. */
void ond_envelope_plot_fit (OndEnvelopePlot *self);
/* Fits an axis only if the envelope has outgrown it or is lost in it, so that points stay put. */
void ond_envelope_plot_refit (OndEnvelopePlot *self);
/* Factors above 1 magnify. What is at @anchor stays there, as far as the limits allow. */
void ond_envelope_plot_zoom (OndEnvelopePlot *self,
                             OndPlotPoint anchor,
                             double time_factor,
                             double value_factor);
/* Moves the picture by pixels. */
void ond_envelope_plot_pan (OndEnvelopePlot *self, double dx, double dy);
/* Pans just enough to show @handle. */
void ond_envelope_plot_reveal (OndEnvelopePlot *self, OndEnvelopeHandle handle);
