/* ond-arranger-actions.h: the arranger's commands, as the action group "arranger". */

#pragma once

#include "ui/views/arranger/ond-arranger-canvas.h"

/* Adds the group to @parent, which holds @canvas, and the shortcuts to @canvas. */
void ond_arranger_add_actions (OndArrangerCanvas *canvas, GtkWidget *parent);
