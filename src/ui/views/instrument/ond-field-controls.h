/* ond-field-controls.h: adds the control for one field of a module to its card. */

#pragma once

#include "ui/views/instrument/ond-module-card.h"
#include "ui/widgets/ond-knob.h"

/* Adds a knob, or a button for each wave if @field is a shape. An FM rate also gets a Sync
 * button. */
void ond_field_controls_add_number (OndModuleCard *card, const OndField *field);

/* Returns the field that @knob edits, or %NULL if it is not from the function above. */
const OndField *ond_field_controls_get_field (OndKnob *knob);

/* Adds an editor for harmonics or a curve, with a knob for their count and a menu of presets. A
 * curve also gets a Drive knob. */
void ond_field_controls_add_levels (OndModuleCard *card, const OndField *field);
