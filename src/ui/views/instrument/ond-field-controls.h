/* ond-field-controls.h: adds the control for one field of a module to its card. */

#pragma once

#include "ui/views/instrument/ond-module-card.h"
#include "ui/widgets/ond-knob.h"

/* A knob; with a switch between ratio and tempo for an FM rate; or pictures for a shape. */
void ond_field_controls_add_number (OndModuleCard *card, const OndField *field);

/* The field that such a knob edits. */
const OndField *ond_field_controls_get_field (OndKnob *knob);

/* Bars or a curve to paint, with their count and their presets. */
void ond_field_controls_add_levels (OndModuleCard *card, const OndField *field);
