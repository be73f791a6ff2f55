/* ond-polyline.h: fits a few straight segments to many measurements, to make an envelope. */

#pragma once

#include "model/ond-envelope.h"

enum {
  OND_POLYLINE_MAX_NODES = OND_ENVELOPE_MAX_POINTS + 1
};

/* Plain data. The first node is at 0 ms, and the last value lasts forever. An empty line is 0. */
typedef struct {
  guint n_nodes;
  guint hold; /* If not 0, the segment from this node is flat and lasts until the note's release. */
  float ms[OND_POLYLINE_MAX_NODES];
  float values[OND_POLYLINE_MAX_NODES];
} OndPolyline;

typedef struct {
  double ms;
  double value;
  double tolerance; /* An error this large in one measurement is worth one more node. */
} OndMeasurement;

OndPolyline ond_polyline_constant (double value);

/* The best line through at most @max_nodes of @points, including the first and the last. There must
 * be at least one point, and they must be in order of time. */
OndPolyline ond_polyline_fit (const OndMeasurement *points, guint n_points, guint max_nodes);

/* Makes the line rise from 0 to its first value in 1 ms. There must be room for another node. */
void ond_polyline_add_attack (OndPolyline *self);

double ond_polyline_get (const OndPolyline *self, double ms);
double ond_polyline_get_max (const OndPolyline *self);
/* The time of the last node. */
double ond_polyline_get_ms (const OndPolyline *self);

/* Stores each value v as @offset + v * @scale. The held segment becomes the sustain. */
OndEnvelope ond_polyline_to_envelope (const OndPolyline *self, double offset, double scale);
