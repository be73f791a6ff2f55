/* ond-effects-panel.h: buttons that generate a sound effect, mutate it and open its variations. */

#pragma once

#include "ui/widgets/ond-knob.h"
#include "workspace/ond-timeline.h"

#include <adwaita.h>

#define OND_TYPE_EFFECTS_PANEL (ond_effects_panel_get_type ())

G_DECLARE_FINAL_TYPE (OndEffectsPanel, ond_effects_panel, OND, EFFECTS_PANEL, GtkBox)

/* Returns the panel for the sidebar, which is visible only while a sound or a drum is open. */
GtkWidget *ond_effects_panel_new (OndEditor *editor, OndTimeline *timeline);

/* Returns a button that opens the panel in a popover, in any song. */
GtkWidget *ond_effects_button_new (OndEditor *editor, OndTimeline *timeline);

/* Returns a knob for how far a mutation goes, in percent. All such knobs share one setting. */
OndKnob *ond_mutate_amount_knob_new (void);
