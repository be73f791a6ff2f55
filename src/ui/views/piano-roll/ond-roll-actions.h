/* ond-roll-actions.h: the piano roll's commands and options, as the action group "roll". */

#pragma once

#include "ui/views/piano-roll/ond-roll.h"

#include <gtk/gtk.h>

typedef struct {
  const char *name;
  /* It may change @state freely, because ond_roll_changed() is called afterward. */
  void (*run) (OndRoll *roll, OndRollState *state, gint64 argument);
  OndRollNeed need;
  const char *parameter_type; /* "i", "x" or %NULL. */
} OndRollCommand;

/* Each table ends with a command that has no name. */
extern const OndRollCommand ond_roll_edit_commands[];
extern const OndRollCommand ond_roll_view_commands[];

/* Adds the action group to @page, with the shortcuts that work wherever the focus is. Keys that
 * other widgets also use, such as the arrows, work only in @canvas and @lane. */
void ond_roll_add_actions (OndRoll *roll, GtkWidget *page, GtkWidget *canvas, GtkWidget *lane);
