/* ond-envelope.h: a curve of straight legs that shapes one aspect of a note. */

#pragma once

#include <glib.h>

enum {
  OND_ENVELOPE_MAX_POINTS = 15
};

/* Indexes the pairs that a note's velocity blends between. */
typedef enum {
  OND_SOFT,
  OND_HARD,
  OND_N_CURVES,
} OndCurve;

typedef struct {
  guint16 ms[OND_N_CURVES]; /* Since the point before. */
  guint16 value[OND_N_CURVES];
} OndEnvelopePoint;

/* Plain data, copied by assignment. The hard curve equals the soft one unless
 * @has_velocity is set, and @initial is 0 unless @has_initial is. */
typedef struct {
  /* The file leaves this envelope out, and the other fields show what that
   * means. Egg's players treat an envelope that is left out differently from
   * the same curve spelled out. */
  gboolean is_default;
  gboolean has_initial;
  gboolean has_velocity;
  gboolean has_sustain;
  guint8 sustain; /* The point at which a note is held, if @has_sustain. */
  guint8 n_points;
  guint16 initial[OND_N_CURVES];
  OndEnvelopePoint points[OND_ENVELOPE_MAX_POINTS];
} OndEnvelope;

/* Restores the rules above after fields were changed, and drops a sustain that has no point. */
void ond_envelope_normalize (OndEnvelope *self);

gboolean ond_envelope_equal (const OndEnvelope *a, const OndEnvelope *b);

/* Milliseconds from the start to the end of the first @n_points legs, without the held stretch. */
guint ond_envelope_get_ms (const OndEnvelope *self, OndCurve curve, guint n_points);
