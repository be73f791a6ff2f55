/* ond-envelope.h: a curve of straight segments that shapes one aspect of a note. */

#pragma once

#include <glib.h>

enum {
  OND_ENVELOPE_MAX_POINTS = 15
};

/* The curves for the lowest and the highest velocity. A note blends between them. */
typedef enum {
  OND_SOFT,
  OND_HARD,
  OND_N_CURVES,
} OndCurve;

typedef struct {
  guint16 ms[OND_N_CURVES]; /* The time since the previous point. */
  guint16 value[OND_N_CURVES];
} OndEnvelopePoint;

/* Plain data, copied by assignment. The hard curve equals the soft one unless
 * @has_velocity is set, and @initial is 0 unless @has_initial is. */
typedef struct {
  /* The file omits this envelope, and the other fields show the default curve. Egg's players treat
   * an omitted envelope differently from the same curve stored in full. */
  gboolean is_default;
  gboolean has_initial;
  gboolean has_velocity;
  gboolean has_sustain;
  guint8 sustain; /* The point at which a note is held, if @has_sustain. */
  guint8 n_points;
  guint16 initial[OND_N_CURVES];
  OndEnvelopePoint points[OND_ENVELOPE_MAX_POINTS];
} OndEnvelope;

/* Rounds @number and clamps it to the 16 bits in which times and values are stored. */
guint16 ond_round_to_u16 (double number);

/* Restores the rules above after fields were changed, and drops a sustain that has no point. */
void ond_envelope_normalize (OndEnvelope *self);

gboolean ond_envelope_equal (const OndEnvelope *a, const OndEnvelope *b);

/* The milliseconds that the first @n_points segments take, without the sustain. */
guint ond_envelope_get_ms (const OndEnvelope *self, OndCurve curve, guint n_points);

/* Node 0 is the initial value, and node n is point n - 1. The setter rounds and clamps @value. */
guint16 ond_envelope_get_value (const OndEnvelope *self, OndCurve curve, guint node);
void ond_envelope_set_value (OndEnvelope *self, OndCurve curve, guint node, double value);

/* Turns each value v into (v - @from) * @factor + @to, kept within the format's range. */
void ond_envelope_map_values (OndEnvelope *self, double from, double factor, double to);
