/* ond-roll-menus.h: the piano roll's menus. */

#pragma once

#include "ui/views/piano-roll/ond-roll-state.h"

#include <gtk/gtk.h>

/* A menu of ond-roll-menus.ui, with its lists filled in. It may be changed. */
GMenuModel *ond_roll_menu_new (const char *id, const OndRollState *state);

/* @target is floating. */
void ond_roll_menu_append (GMenu *menu, const char *label, const char *action, GVariant *target);
