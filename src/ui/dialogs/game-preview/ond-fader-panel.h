/* ond-fader-panel.h: the faders of the song in a game's preview, and their named sets. */

#pragma once

#include "workspace/ond-game-preview.h"

#include <adwaita.h>

#define OND_TYPE_FADER_PANEL (ond_fader_panel_get_type ())

G_DECLARE_FINAL_TYPE (OndFaderPanel, ond_fader_panel, OND, FADER_PANEL, GtkBox)

GtkWidget *ond_fader_panel_new (OndGamePreview *preview);
