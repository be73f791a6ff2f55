/* ond-pitch-wheel.h: a wheel that bends the current channel, and springs back when released. */

#pragma once

#include "workspace/ond-live-input.h"

#include <adwaita.h>

#define OND_TYPE_PITCH_WHEEL (ond_pitch_wheel_get_type ())

G_DECLARE_FINAL_TYPE (OndPitchWheel, ond_pitch_wheel, OND, PITCH_WHEEL, GtkWidget)

GtkWidget *ond_pitch_wheel_new (OndLiveInput *input);
