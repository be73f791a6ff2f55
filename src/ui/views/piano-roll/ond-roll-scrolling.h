/* ond-roll-scrolling.h: the wheel, the touchpad and pinching, in a pane of the piano roll. */

#pragma once

#include "ui/views/piano-roll/ond-roll-pane.h"

/* @axes are those of the view that @pane lies along. */
void ond_roll_add_scrolling (OndRollPane *pane, OndRollScrolls axes);
