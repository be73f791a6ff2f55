/* ond-roll-scrolling.h: scrolls and zooms a pane with the mouse wheel, the touchpad or a pinch. */

#pragma once

#include "ui/views/piano-roll/ond-roll-pane.h"

void ond_roll_add_scrolling (OndRollPane *pane);
