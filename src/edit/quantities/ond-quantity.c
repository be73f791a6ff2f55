#include "edit/quantities/ond-quantity-private.h"

#include "model/ond-drum.h"
#include "model/ond-key.h"
#include "model/ond-limits.h"

#include <math.h>

enum {
  N_KEY_STEPS = 100, /* The most arrow key presses that the whole travel takes. */
  CENTS_PER_SEMITONE = 100,
  PITCH_TRAVEL_SEMITONES = 48,
};

/* The scale and taper of each unit's control. Most of a 16-bit range is of no musical use. */
static const struct {
  double per_unit;
  gint travel_end;
  double skew;
} tapers[OND_UNIT_PITCH + 1] = {
  [OND_UNIT_MS] = { 1, 5000, 3 },
  [OND_UNIT_HZ] = { 1, 10000, 4 },
  [OND_UNIT_CENTS] = { 1, 2400, 1 },
  [OND_UNIT_RATIO] = { OND_FIXED_ONE, 32 * OND_FIXED_ONE, 2.5 },
  [OND_UNIT_FM_RATE] = { OND_FIXED_ONE, 16 * OND_FIXED_ONE, 2 },
  [OND_UNIT_GAIN] = { OND_FIXED_ONE, 0, 6 },
  [OND_UNIT_BEATS] = { OND_FIXED_ONE, 32 * OND_FIXED_ONE, 4 },
  [OND_UNIT_PHASE] = { 256.0 / 360 },
  [OND_UNIT_BALANCE] = { 1.27 },
};

OndQuantity
ond_quantity_for_unit (OndUnit unit, guint16 maximum, guint16 fallback)
{
  OndQuantity self = {
    .maximum = maximum,
    .fallback = fallback,
    .travel_end = MIN (tapers[unit].travel_end, maximum),
    .skew = tapers[unit].skew,
    .unit = unit,
    .per_unit = tapers[unit].per_unit > 0 ? tapers[unit].per_unit : 1,
    .format = ond_unit_format,
    .parse = ond_unit_parse,
  };

  if (unit == OND_UNIT_LEVEL)
    self.per_unit = maximum;
  else if (unit == OND_UNIT_AMOUNT)
    self.per_unit = maximum / 100.0;
  else if (unit == OND_UNIT_BALANCE)
    self.origin = OND_PAN_CENTER;
  else if (unit == OND_UNIT_FM_RATE)
    self.maximum = OND_FM_RATE_IN_BEATS - 1;

  return self;
}

OndQuantity
ond_quantity_for_field (const OndField *field, OndRevision revision)
{
  /* Curves and bars are read against an axis, where percent suits better than dB. */
  const gboolean as_percent = field->unit == OND_UNIT_LEVEL && !ond_field_is_number (field);
  OndQuantity self = ond_quantity_for_unit (as_percent ? OND_UNIT_AMOUNT : field->unit,
                                            field->maximum, field->fallback);

  if (field->unit == OND_UNIT_PITCH) {
    self.per_unit = CENTS_PER_SEMITONE * ond_revision_get_steps_per_cent (revision);
    self.origin = OND_PITCH_CENTER;
    self.fallback = OND_PITCH_CENTER;
    self.travel_end = OND_PITCH_CENTER + PITCH_TRAVEL_SEMITONES * (gint) self.per_unit;
  }

  self.zero_is_off = field->param == OND_PARAM_LFO_PERIOD ||
                     field->param == OND_PARAM_MIX_LFO_PERIOD || field->param == OND_PARAM_GATE;

  return self;
}

OndQuantity
ond_quantity_for_fm_period (void)
{
  OndQuantity self =
    ond_quantity_for_unit (OND_UNIT_BEATS, G_MAXUINT16, OND_FM_RATE_IN_BEATS | OND_FIXED_ONE);

  self.minimum = OND_FM_RATE_IN_BEATS;
  self.origin = OND_FM_RATE_IN_BEATS;
  self.travel_end += OND_FM_RATE_IN_BEATS;

  return self;
}

OndQuantity
ond_quantity_for_trim (guint8 fallback)
{
  OndQuantity self = ond_quantity_for_unit (OND_UNIT_LEVEL, G_MAXUINT8, fallback);

  self.skew = 2;

  return self;
}

OndQuantity
ond_quantity_for_pan (void)
{
  OndQuantity self = ond_quantity_for_unit (OND_UNIT_BALANCE, G_MAXUINT8, OND_PAN_CENTER);

  self.format = ond_pan_format;
  self.parse = ond_pan_parse;

  return self;
}

static char *
format_key (const OndQuantity *quantity, gint key)
{
  return ond_key_dup_name (key);
}

static gboolean
parse_key (const OndQuantity *quantity, const char *text, double *value)
{
  guint8 key = 0;
  const gboolean is_key = ond_key_parse (text, &key);

  *value = key;

  return is_key;
}

OndQuantity
ond_quantity_for_key (void)
{
  return (OndQuantity){
    .maximum = OND_N_KEYS - 1, .fallback = OND_MIDDLE_C, .format = format_key, .parse = parse_key
  };
}

char *
ond_quantity_format (const OndQuantity *self, gint value)
{
  return self->format (self, value);
}

char *
ond_quantity_format_detail (const OndQuantity *self, gint value)
{
  if (self->unit != OND_UNIT_BEATS || self->tempo_ms == 0 || value == self->origin)
    return NULL;

  return ond_format_ms ((value - self->origin) / self->per_unit * self->tempo_ms);
}

static gint
round_into_range (const OndQuantity *self, double value)
{
  return (gint) lround (CLAMP (value, self->minimum, self->maximum));
}

gboolean
ond_quantity_parse (const OndQuantity *self, const char *text, gint *value)
{
  g_autofree char *stripped = g_strstrip (g_strdup (text));
  guint64 stored;
  double number;

  if (g_ascii_strncasecmp (stripped, "0x", 2) == 0 &&
      g_ascii_string_to_unsigned (stripped + 2, 16, 0, G_MAXUINT64, &stored, NULL))
    number = (double) stored;
  else if (!self->parse (self, stripped, &number) || isnan (number))
    return FALSE;

  *value = round_into_range (self, number);

  return TRUE;
}

static gint
get_travel_end (const OndQuantity *self)
{
  return self->travel_end > self->minimum ? self->travel_end : self->maximum;
}

/* A shortened travel extends no further below its origin than above it. */
static gint
get_travel_start (const OndQuantity *self)
{
  if (get_travel_end (self) == self->maximum)
    return self->minimum;

  return MAX (self->minimum, 2 * self->origin - self->travel_end);
}

static double
get_skew (const OndQuantity *self)
{
  return self->skew > 0 ? self->skew : 1;
}

double
ond_quantity_to_position (const OndQuantity *self, gint value)
{
  const double fraction = (double) (value - get_travel_start (self)) /
                          MAX (1, get_travel_end (self) - get_travel_start (self));

  return pow (CLAMP (fraction, 0, 1), 1 / get_skew (self));
}

gint
ond_quantity_from_position (const OndQuantity *self, double position)
{
  const double fraction = pow (CLAMP (position, 0, 1), get_skew (self));

  return round_into_range (self, get_travel_start (self) +
                                   fraction * (get_travel_end (self) - get_travel_start (self)));
}

static double
round_to (double value, double step)
{
  return round (value / step) * step;
}

static double
round_to_two_digits (double value)
{
  return value < 100 ? value : round_to (value, pow (10, floor (log10 (value)) - 1));
}

/* Rounds @amount, which counts stored steps from the origin. */
static double
round_amount (const OndQuantity *self, double amount)
{
  const double one = self->per_unit;

  switch (self->unit) {
  case OND_UNIT_MS:
  case OND_UNIT_HZ:
    return round_to_two_digits (amount);
  case OND_UNIT_CENTS:
    return round_to (amount, CENTS_PER_SEMITONE);
  case OND_UNIT_RATIO:
    return round_to (amount, amount < one ? one / 16 : one / 4);
  case OND_UNIT_FM_RATE:
    return round_to (amount, amount < one ? one / 4 : one / 2);
  case OND_UNIT_GAIN:
    return amount > 0 ? one * pow (10, round_to (20 * log10 (amount / one), 0.5) / 20) : 0;
  case OND_UNIT_BEATS:
    return amount > 0 ? ond_note_value_find_nearest ((gint) amount) : 0;
  case OND_UNIT_PHASE:
    return round_to (amount, 4);
  case OND_UNIT_BALANCE:
    return fabs (amount) < 4 ? 0 : amount;
  case OND_UNIT_PITCH:
    return round_to (amount, one);
  default:
    return amount;
  }
}

gint
ond_quantity_snap (const OndQuantity *self, gint value)
{
  /* The end of the travel must stay reachable, even if it is not a round value. */
  if (value == get_travel_end (self))
    return value;

  return round_into_range (self, self->origin + round_amount (self, value - self->origin));
}

static gint
step_once (const OndQuantity *self, gint value, gint direction)
{
  const double start = ond_quantity_to_position (self, value);

  /* A quantity without a unit, such as a key, steps through every value. */
  if (self->unit == OND_UNIT_NONE)
    return round_into_range (self, value + direction);

  for (gint i = 1; i <= N_KEY_STEPS; i++) {
    const double position = start + (double) (direction * i) / N_KEY_STEPS;
    const gint next = ond_quantity_snap (self, ond_quantity_from_position (self, position));

    if ((next - value) * direction > 0)
      return next;
  }

  return value;
}

gint
ond_quantity_step (const OndQuantity *self, gint value, gint n_steps)
{
  for (gint i = 0; i < ABS (n_steps); i++)
    value = step_once (self, value, n_steps > 0 ? 1 : -1);

  return value;
}
