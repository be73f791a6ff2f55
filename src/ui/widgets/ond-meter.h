/* ond-meter.h: a thin bar that shows a peak level in decibels. */

#pragma once

#include <gtk/gtk.h>

#define OND_TYPE_METER (ond_meter_get_type ())

G_DECLARE_FINAL_TYPE (OndMeter, ond_meter, OND, METER, GtkWidget)

/* 1 is full scale, past which the bar turns red. It is otherwise drawn in ond_accent_color_get().
 */
void ond_meter_set_peak (OndMeter *self, float peak);
