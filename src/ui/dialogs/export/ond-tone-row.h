/* ond-tone-row.h: the wave, volume and ADSR that one instrument of a song gets in AAF.
 *
 * Signal "changed": the user has chosen a value, or reset the row to the automatic tone.
 */

#pragma once

#include "convert/aaf/ond-aaf-convert.h"

#include <adwaita.h>

#define OND_TYPE_TONE_ROW (ond_tone_row_get_type ())

G_DECLARE_FINAL_TYPE (OndToneRow, ond_tone_row, OND, TONE_ROW, AdwActionRow)

/* @choices says which parts of @chosen the user has picked before. */
GtkWidget *ond_tone_row_new (const OndChannel *header,
                             OndAafChoices choices,
                             const OndCellTone *chosen);

/* Shows the tone that a conversion at @level chose. */
void ond_tone_row_show (OndToneRow *self, const OndCellTone *tone, OndAafLevel level);

OndAafChoices ond_tone_row_get_choices (OndToneRow *self, OndCellTone *chosen);
