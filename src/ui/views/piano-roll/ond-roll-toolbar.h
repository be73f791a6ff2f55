/* ond-roll-toolbar.h: the piano roll's tools, options and menus. */

#pragma once

#include "ui/views/piano-roll/ond-roll.h"

#include <gtk/gtk.h>

#define OND_TYPE_ROLL_TOOLBAR (ond_roll_toolbar_get_type ())

G_DECLARE_FINAL_TYPE (OndRollToolbar, ond_roll_toolbar, OND, ROLL_TOOLBAR, GtkBox)

/* Call this once. @roll must outlive @self. */
void ond_roll_toolbar_set_roll (OndRollToolbar *self, OndRoll *roll);
