/* ond-envelope-edit.h: edits of an envelope.
 *
 * Node 0 is the initial value, and node n is point n - 1. An edit leaves the envelope normalized,
 * and clears is_default. */

#pragma once

#include "model/ond-envelope.h"

typedef enum {
  OND_CURVES_SOFT = 1 << OND_SOFT,
  OND_CURVES_HARD = 1 << OND_HARD,
  OND_CURVES_BOTH = OND_CURVES_SOFT | OND_CURVES_HARD,
} OndCurves;

/* One node of either curve or of both. Without velocity, any choice means the one curve. */
typedef struct {
  guint node;
  OndCurves curves;
} OndEnvelopeHandle;

typedef struct {
  gint ms;
  gint value;
  gboolean pins_later; /* Later nodes keep their times, rather than their distances. */
} OndEnvelopeMove;

static inline gboolean
ond_curves_contain (OndCurves curves, OndCurve curve)
{
  return (curves & (1U << curve)) != 0;
}

/* The node at which a note is held, or 0 if there is none. */
guint ond_envelope_get_sustain_node (const OndEnvelope *self);
/* The milliseconds of the longer curve, without the hold. */
guint ond_envelope_get_length (const OndEnvelope *self);

/* Moves a node as far as the format allows on each curve. Node 0 moves only in value. */
void ond_envelope_move (OndEnvelope *self, OndEnvelopeHandle handle, OndEnvelopeMove move);

/* Adds a node @ms after @node of @curve, and leaves the later nodes where they are. The other curve
 * gets a node at the same fraction of its segment, with the same offset in value. Returns %FALSE if
 * the envelope is full. */
gboolean ond_envelope_insert (OndEnvelope *self, OndCurve curve, guint node, guint ms, gint value);
/* Adds a node after @node without changing the shape. Returns %FALSE if the envelope is full. */
gboolean ond_envelope_split (OndEnvelope *self, guint node);
/* Leaves the other nodes where they are. A sustain on @node passes to the point before. */
void ond_envelope_remove (OndEnvelope *self, guint node);

/* A @node of 0 removes the sustain. */
void ond_envelope_set_sustain_node (OndEnvelope *self, guint node);

/* Keeps the curve as the hard one, and adds a soft one that goes half as far from @zero. */
void ond_envelope_add_velocity (OndEnvelope *self, guint16 zero);
void ond_envelope_remove_velocity (OndEnvelope *self, OndCurve kept);

/* Multiplies every time by @factor, or by less if a segment would get too long for the format. */
void ond_envelope_stretch (OndEnvelope *self, double factor);

/* The largest distance of any value from @zero. */
guint ond_envelope_get_max_deviation (const OndEnvelope *self, guint16 zero);
