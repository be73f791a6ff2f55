/* ond-effects-panel.h: buttons that generate a sound effect, and the Mutate button. */

#pragma once

#include "workspace/ond-timeline.h"

#include <adwaita.h>

#define OND_TYPE_EFFECTS_PANEL (ond_effects_panel_get_type ())

G_DECLARE_FINAL_TYPE (OndEffectsPanel, ond_effects_panel, OND, EFFECTS_PANEL, GtkBox)

/* Returns the panel for the sidebar, which is visible only while a sound or a drum is open. */
GtkWidget *ond_effects_panel_new (OndEditor *editor, OndTimeline *timeline);

/* Returns a button that opens the panel in a popover, in any song. */
GtkWidget *ond_effects_button_new (OndEditor *editor, OndTimeline *timeline);
