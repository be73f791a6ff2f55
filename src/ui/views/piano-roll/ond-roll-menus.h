/* ond-roll-menus.h: the piano roll's menus. */

#pragma once

#include "ui/views/piano-roll/ond-roll-state.h"

#include <gtk/gtk.h>

/* Builds the menu @id of ond-roll-menus.ui and fills in its lists. The caller may modify it. */
GMenuModel *ond_roll_menu_new (const char *id, const OndRollState *state);

/* @target is floating. */
void ond_roll_menu_append (GMenu *menu, const char *label, const char *action, GVariant *target);
