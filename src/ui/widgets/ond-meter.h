/* ond-meter.h: a thin bar that shows a peak level in decibels. */

#pragma once

#include <gtk/gtk.h>

#define OND_TYPE_METER (ond_meter_get_type ())

G_DECLARE_FINAL_TYPE (OndMeter, ond_meter, OND, METER, GtkWidget)

/* @peak is 1 at full scale. Above that the bar is red instead of the accent color. */
void ond_meter_set_peak (OndMeter *self, float peak);
