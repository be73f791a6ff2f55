/* ond-envelope-edit.h: the changes that can be made to an envelope.
 *
 * These count in nodes: node 0 is the initial value, and node n is point n - 1.
 * Whatever changes an envelope leaves it normalized and no longer the default.
 */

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
/* The longer curve's milliseconds, without the held stretch. */
guint ond_envelope_get_length (const OndEnvelope *self);

/* Each curve goes as far as the format lets it. Node 0 moves only in value. */
void ond_envelope_move (OndEnvelope *self, OndEnvelopeHandle handle, OndEnvelopeMove move);

/* Adds a node @ms after @node of @curve, and leaves the later nodes where they are. The other
 * curve gets one as far along its own leg, and as far from its own line. %FALSE if it is full. */
gboolean ond_envelope_insert (OndEnvelope *self, OndCurve curve, guint node, guint ms, gint value);
/* Adds a node after @node that leaves the shape as it is. %FALSE if it is full. */
gboolean ond_envelope_split (OndEnvelope *self, guint node);
/* Leaves the other nodes where they are. A sustain on @node passes to the point before. */
void ond_envelope_remove (OndEnvelope *self, guint node);

/* Node 0 cannot be held, and so stands for no sustain. */
void ond_envelope_set_sustain_node (OndEnvelope *self, guint node);

/* Keeps the curve as the hard one, and adds a soft one that goes half as far from @rest. */
void ond_envelope_add_velocity (OndEnvelope *self, guint16 rest);
void ond_envelope_remove_velocity (OndEnvelope *self, OndCurve kept);

/* Multiplies every time by @factor, or by less if a leg would get too long for the format. */
void ond_envelope_stretch (OndEnvelope *self, double factor);

/* How far the farthest value lies from @rest. */
guint ond_envelope_get_max_deviation (const OndEnvelope *self, guint16 rest);
