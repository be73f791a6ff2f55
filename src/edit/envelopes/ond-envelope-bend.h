/* ond-envelope-bend.h: curved segments of an envelope.
 *
 * A file holds only straight segments, so a curve is written as up to three more points. Such
 * points are recognized afterwards, and so a curve can be bent again or straightened.
 */

#pragma once

#include "model/ond-envelope.h"

/* A straight segment, or the run of them that makes a curve. */
typedef struct {
  guint first; /* Nodes, as in ond-envelope-edit.h. */
  guint last;
  double bend; /* From -1, which starts slowly, through 0 for straight, to 1, which starts fast. */
} OndEnvelopeSegment;

/* The segment that ends at @node or passes through it. @node is not 0. */
OndEnvelopeSegment ond_envelope_find_segment (const OndEnvelope *self, guint node);

/* Whether @segment takes time and changes the value, so that a bend would make a difference. */
gboolean ond_envelope_can_bend (const OndEnvelope *self, OndEnvelopeSegment segment);

/* Gives @segment the @bend, and updates it. Its ends stay where they are. Returns %FALSE if the
 * envelope has no room for a point. */
gboolean ond_envelope_bend (OndEnvelope *self, OndEnvelopeSegment *segment, double bend);
