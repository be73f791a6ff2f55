/* ond-quantity-text.h: writes and reads the text of each unit, for ond-quantity.c. */

#pragma once

#include "edit/quantities/ond-quantity.h"

char *ond_unit_format (const OndQuantity *quantity, gint value);
gboolean ond_unit_parse (const OndQuantity *quantity, const char *text, double *value);

char *ond_pan_format (const OndQuantity *quantity, gint value);
gboolean ond_pan_parse (const OndQuantity *quantity, const char *text, double *value);

/* "250 ms" or "1.25 s". */
char *ond_format_ms (double ms);
/* "440 Hz" or "1.25 kHz". */
char *ond_format_hz (double hz);

/* Translated. An unknown shape plays as a sine, and is named so. */
const char *ond_shape_get_label (guint shape);

/* The note value nearest to @period. Both count 256ths of a beat. */
gint ond_note_value_find_nearest (gint period);
