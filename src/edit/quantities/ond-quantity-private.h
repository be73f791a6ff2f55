/* ond-quantity-private.h: the text of each unit, which ond-quantity-text.c implements. */

#pragma once

#include "edit/quantities/ond-quantity.h"

char *ond_unit_format (const OndQuantity *quantity, gint value);
gboolean ond_unit_parse (const OndQuantity *quantity, const char *text, double *value);

char *ond_pan_format (const OndQuantity *quantity, gint value);
gboolean ond_pan_parse (const OndQuantity *quantity, const char *text, double *value);

/* The note value nearest to @period. Both count 256ths of a beat. */
gint ond_note_value_find_nearest (gint period);
