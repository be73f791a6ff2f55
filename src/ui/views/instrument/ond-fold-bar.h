/* ond-fold-bar.h: a column of buttons that fold and unfold the cards of a mode.
 *
 * On each channel, the cards that are in use start unfolded. One that comes into use unfolds, and
 * none folds by itself while it is being edited.
 */

#pragma once

#include "workspace/ond-instrument-controller.h"

#include <adwaita.h>

#define OND_TYPE_FOLD_BAR (ond_fold_bar_get_type ())
G_DECLARE_FINAL_TYPE (OndFoldBar, ond_fold_bar, OND, FOLD_BAR, GtkBox)

OndFoldBar *ond_fold_bar_new (OndInstrumentController *controller);

/* Adds a button for @card, which edits the envelope @param or the LFO whose period is @param. */
void ond_fold_bar_add (OndFoldBar *self, GtkWidget *card, const char *title, OndParam param);
