/* ond-effects-button.h: opens the instant effects and Mutate, in a popover that stays open. */

#pragma once

#include "ond-editor.h"

#define OND_TYPE_EFFECTS_BUTTON (ond_effects_button_get_type ())

G_DECLARE_FINAL_TYPE (OndEffectsButton, ond_effects_button, OND, EFFECTS_BUTTON, AdwBin)

GtkWidget *ond_effects_button_new (OndEditor *editor);
