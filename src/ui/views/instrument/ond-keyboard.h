/* ond-keyboard.h: piano keys that play the current channel, and light up as it sounds. */

#pragma once

#include "workspace/ond-instrument-controller.h"
#include "workspace/ond-timeline.h"

#include <adwaita.h>

#define OND_TYPE_KEYBOARD (ond_keyboard_get_type ())

G_DECLARE_FINAL_TYPE (OndKeyboard, ond_keyboard, OND, KEYBOARD, GtkWidget)

GtkWidget *ond_keyboard_new (OndInstrumentController *controller,
                             OndTimeline *timeline,
                             OndLiveInput *input);
