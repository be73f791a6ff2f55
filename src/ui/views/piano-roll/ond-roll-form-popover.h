/* ond-roll-form-popover.h: asks for a form's values, and shows and plays their effect meanwhile. */

#pragma once

#include "ui/views/piano-roll/ond-roll-forms.h"
#include "ui/views/piano-roll/ond-roll.h"

/* Opens over a corner of @canvas. Applying it makes one step; closing it makes none. */
void ond_roll_form_popup (OndRoll *roll, const OndRollForm *form, GtkWidget *canvas);
