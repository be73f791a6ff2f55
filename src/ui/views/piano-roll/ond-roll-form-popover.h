/* ond-roll-form-popover.h: asks for a form's values, and previews their effect on the song. */

#pragma once

#include "ui/views/piano-roll/ond-roll-forms.h"
#include "ui/views/piano-roll/ond-roll.h"

#include <gtk/gtk.h>

/* Opens the form over a corner of @canvas. Applying it makes one undo step; closing it cancels. */
void ond_roll_form_popup (OndRoll *roll, const OndRollForm *form, GtkWidget *canvas);
