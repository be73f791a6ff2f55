/* ond-cell-text.h: cells as readable text, for the clipboard.
 *
 *   wave sine             | volume 128
 *   A4 440 Hz 250 ms      | adsr 10 80 160 200
 *   A4 +39c 450 Hz 250 ms | rest 500 ms
 *
 * The words are the same in every language, so that text can be passed around.
 */

#pragma once

#include "model/ond-cell.h"

char *ond_cell_dup_text (const OndCell *cell);
char *ond_cells_dup_text (const OndAafSong *clip);

/* Also takes tabs or semicolons between columns, a note with only its name or
 * only its frequency, and a note or a rest with no length, which gets @default_ms. */
OndAafSong *ond_cells_parse (const char *text, guint16 default_ms, GError **error);
