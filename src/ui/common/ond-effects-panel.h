/* ond-effects-panel.h: the instant effects and Mutate. */

#pragma once

#include "workspace/ond-timeline.h"

#include <adwaita.h>

#define OND_TYPE_EFFECTS_PANEL (ond_effects_panel_get_type ())

G_DECLARE_FINAL_TYPE (OndEffectsPanel, ond_effects_panel, OND, EFFECTS_PANEL, GtkBox)

/* For the sidebar: it shows only while a sound or a drum is open. */
GtkWidget *ond_effects_panel_new (OndEditor *editor, OndTimeline *timeline);

/* For any song: a button that opens the panel in a popover. */
GtkWidget *ond_effects_button_new (OndEditor *editor, OndTimeline *timeline);
