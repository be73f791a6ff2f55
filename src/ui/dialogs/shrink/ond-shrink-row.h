/* ond-shrink-row.h: one step of shrinking, with its saving and the controls that its cost calls
 * for.
 *
 * Signal "toggled": the user switched the step. The buttons for listening use the string action
 * "shrink.listen", whose targets are the step's id followed by "-before" and "-after".
 */

#pragma once

#include "convert/shrink/ond-shrink.h"

#include <adwaita.h>

#define OND_TYPE_SHRINK_ROW (ond_shrink_row_get_type ())
G_DECLARE_FINAL_TYPE (OndShrinkRow, ond_shrink_row, OND, SHRINK_ROW, AdwActionRow)

OndShrinkRow *ond_shrink_row_new (OndShrinkStep step);

gboolean ond_shrink_row_get_active (OndShrinkRow *self);
/* The row is hidden until it has had a saving. */
void ond_shrink_row_set_saving (OndShrinkRow *self, gsize saving);

/* Formats an exact size, such as "1,234 bytes". */
char *ond_format_byte_count (gsize count);
