/* ond-compare-bar.h: plays either a song or the AAF song made from it, to compare the two. It can
 * also open the AAF song in the tracker. */

#pragma once

#include "workspace/ond-workspace.h"

#include <adwaita.h>

#define OND_TYPE_COMPARE_BAR (ond_compare_bar_get_type ())

G_DECLARE_FINAL_TYPE (OndCompareBar, ond_compare_bar, OND, COMPARE_BAR, GtkBox)

/* @open must hold a song. */
GtkWidget *ond_compare_bar_new (OndWorkspace *workspace, OndOpenDocument *open);

/* @aaf_song is %NULL if none could be made. @heard, unless it is %NULL, is played instead. */
void ond_compare_bar_set_result (OndCompareBar *self,
                                 const OndAafSong *aaf_song,
                                 const OndAafSong *heard);
