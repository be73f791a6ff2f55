/* ond-roll-actions.h: the piano roll's commands and options, as the action group "roll". */

#pragma once

#include "ui/views/piano-roll/ond-roll.h"

typedef struct {
  const char *name;
  void (*run) (OndRoll *roll, OndRollState *state, gint64 argument);
  OndRollNeed need;
  const char *parameter_type; /* "i", "x" or %NULL. */
} OndRollCommand;

/* Each is ended by a command without a name. */
extern const OndRollCommand ond_roll_edit_commands[];
extern const OndRollCommand ond_roll_view_commands[];

/* Gives @page the group, and the shortcuts that work wherever the focus is while
 * @page shows. @canvas and @lane get the keys that other widgets have uses for. */
void ond_roll_add_actions (OndRoll *roll, GtkWidget *page, GtkWidget *canvas, GtkWidget *lane);
