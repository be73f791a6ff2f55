/* ond-compare-bar.h: plays a song against the AAF score made from it, and opens that score.
 *
 * It borrows the editor's player from the first use of a control until it is hidden.
 */

#pragma once

#include "workspace/ond-editor.h"

#include <adwaita.h>

#define OND_TYPE_COMPARE_BAR (ond_compare_bar_get_type ())

G_DECLARE_FINAL_TYPE (OndCompareBar, ond_compare_bar, OND, COMPARE_BAR, GtkBox)

/* @editor must hold a song. */
GtkWidget *ond_compare_bar_new (OndEditor *editor);

/* @aaf_song is %NULL if none could be made. */
void ond_compare_bar_set_result (OndCompareBar *self, const OndAafSong *aaf_song);
