/* ond-polyline.h: a few straight legs through many measurements, on the way to an envelope. */

#pragma once

#include "model/ond-envelope.h"

enum {
  OND_POLYLINE_MAX_NODES = OND_ENVELOPE_MAX_POINTS + 1
};

/* Plain data. The first node is at 0 ms, and the last value lasts for ever. No nodes mean 0. */
typedef struct {
  guint n_nodes;
  guint hold; /* If not 0, the leg from this node is flat and lasts until the note's release. */
  float ms[OND_POLYLINE_MAX_NODES];
  float values[OND_POLYLINE_MAX_NODES];
} OndPolyline;

typedef struct {
  double ms;
  double value;
  double tolerance; /* An error this large, on one reading, is worth one more node. */
} OndMeasurement;

OndPolyline ond_polyline_constant (double value);

/* The best line through at most @max_nodes of @readings, which rise in time and are at least one.
 * It passes through the first and the last. */
OndPolyline ond_polyline_fit (const OndMeasurement *readings, guint n_readings, guint max_nodes);

/* Has it rise from 0 to its first value in a millisecond. There must be room for a node. */
void ond_polyline_add_attack (OndPolyline *self);

double ond_polyline_get (const OndPolyline *self, double ms);
double ond_polyline_get_max (const OndPolyline *self);
/* When the last node is reached. */
double ond_polyline_get_ms (const OndPolyline *self);

/* Stores each value v as @offset + v * @scale. The held leg becomes the sustain. */
OndEnvelope ond_polyline_to_envelope (const OndPolyline *self, double offset, double scale);
