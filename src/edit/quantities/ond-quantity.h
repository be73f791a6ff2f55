/* ond-quantity.h: the range, control position and text of a stored number, in musical units.
 *
 * Text follows the locale. Typed text may have either decimal mark, any unit that converts ("2 st",
 * "250 ms", "1/8t", "50%"), or the stored number itself in hex ("0x80"). */

#pragma once

#include "model/ond-module-type.h"

typedef struct _OndQuantity OndQuantity;

/* Plain data, copied by assignment. A custom quantity needs only the range and the two
 * functions. */
struct _OndQuantity {
  gint minimum;
  gint maximum;
  gint fallback;   /* The default, which a reset restores. */
  gint origin;     /* Where a control's filled part starts: the middle of a pan. */
  gint travel_end; /* Where a control's travel ends, if short of @maximum. Typing goes further. */
  double skew;     /* Above 1, more of the travel goes to small values. 0 counts as 1. */

  OndUnit unit;
  double per_unit; /* Stored steps per displayed unit: 256 for a ratio, 2.55 for a percent. */
  guint tempo_ms;  /* Lets beats be typed and shown as time. 0 if unknown. */
  gboolean zero_is_off;

  char *(*format) (const OndQuantity *self, gint value);
  /* Parses @text to a stored value, which may be fractional or out of range. */
  gboolean (*parse) (const OndQuantity *self, const char *text, double *value);
};

/* The quantity of a number, or of the values of an envelope or a list of levels. For an FM rate it
 * covers only the ratios; see ond_quantity_for_fm_period() for rates in beats. */
OndQuantity ond_quantity_for_field (const OndField *field, OndRevision revision);
/* Any unit but %OND_UNIT_PITCH, from 0 to @maximum. */
OndQuantity ond_quantity_for_unit (OndUnit unit, guint16 maximum, guint16 fallback);
/* An FM rate with %OND_FM_RATE_IN_BEATS set. */
OndQuantity ond_quantity_for_fm_period (void);
/* A channel's or a drum's trim: 0 to 255, shown in dB below full level. */
OndQuantity ond_quantity_for_trim (guint8 fallback);
/* 0 to 255, as "L 50", "Center" or "R 50". */
OndQuantity ond_quantity_for_pan (void);
/* A note number, as "C♯4". */
OndQuantity ond_quantity_for_key (void);

char *ond_quantity_format (const OndQuantity *self, gint value);
/* The value in a second unit, such as "250 ms" for a period, or %NULL if there is none. */
char *ond_quantity_format_detail (const OndQuantity *self, gint value);
/* Parses @text and clamps it to the range. Returns %FALSE if it is not valid. */
gboolean ond_quantity_parse (const OndQuantity *self, const char *text, gint *value);

/* Positions run from 0 to 1 along a control's travel. */
double ond_quantity_to_position (const OndQuantity *self, gint value);
gint ond_quantity_from_position (const OndQuantity *self, double position);

/* The nearest round value: a note value, a simple ratio, a semitone, the center. */
gint ond_quantity_snap (const OndQuantity *self, gint value);
/* The round value @n_steps key presses away. */
gint ond_quantity_step (const OndQuantity *self, gint value, gint n_steps);

/* Formats @ms as "250 ms" or "1.25 s". */
char *ond_format_ms (double ms);
/* Formats @hz as "440 Hz" or "1.25 kHz". */
char *ond_format_hz (double hz);

/* The translated name of @shape. An unknown shape plays as a sine, and is named so. */
const char *ond_shape_get_label (guint shape);
