/* ond-match-row.h: the recording or one of its matches, with a picture and a button to play it.
 *
 * Signal "toggled": the button was clicked.
 */

#pragma once

#include "synth/ond-sound.h"

#include <gtk/gtk.h>

#define OND_TYPE_MATCH_ROW (ond_match_row_get_type ())

G_DECLARE_FINAL_TYPE (OndMatchRow, ond_match_row, OND, MATCH_ROW, GtkListBoxRow)

/* @sound is borrowed for as long as the row is shown. Rows in @titles line their pictures up. */
OndMatchRow *ond_match_row_new (const char *title,
                                const OndSound *sound,
                                const OndSound *recording,
                                GtkSizeGroup *titles);

void ond_match_row_set_subtitle (OndMatchRow *self, const char *subtitle);
const OndSound *ond_match_row_get_sound (OndMatchRow *self);
/* @position is negative while the row is not playing. */
void ond_match_row_set_position (OndMatchRow *self, OndTime position);
