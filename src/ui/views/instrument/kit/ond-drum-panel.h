/* ond-drum-panel.h: the name, note, trims and pan of the selected drum, or ways to fill its pad. */

#pragma once

#include "ui/views/instrument/kit/ond-kit-state.h"

#include <adwaita.h>

#define OND_TYPE_DRUM_PANEL (ond_drum_panel_get_type ())

G_DECLARE_FINAL_TYPE (OndDrumPanel, ond_drum_panel, OND, DRUM_PANEL, AdwBin)

/* @menu holds the commands for one drum. */
GtkWidget *ond_drum_panel_new (OndKitState *state, GMenuModel *menu);

/* These start editing the name or the note. The selected pad must have a drum. */
void ond_drum_panel_ask_name (OndDrumPanel *self);
void ond_drum_panel_ask_note (OndDrumPanel *self);
