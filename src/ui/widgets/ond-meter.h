/* ond-meter.h: a bar that shows a peak level in the accent color, or in red above full scale.
 *
 * A horizontal meter is linear in decibels. A vertical one has the scale of a trim's fader, so that
 * the two can share their marks. */

#pragma once

#include <gtk/gtk.h>

#define OND_TYPE_METER (ond_meter_get_type ())

G_DECLARE_FINAL_TYPE (OndMeter, ond_meter, OND, METER, GtkWidget)

void ond_meter_set_vertical (OndMeter *self);

/* Peaks are 1 at full scale. The held peak is drawn as a line. */
void ond_meter_set_peak (OndMeter *self, float peak);
void ond_meter_set_held_peak (OndMeter *self, float peak);

/* Makes @area show the marks of a vertical meter, which is as tall as @area less @inset pixels at
 * each end. */
void ond_meter_install_scale (GtkDrawingArea *area, gint inset);

/* These write @decibels without a unit, as "−12.5", "+0.3" or "−∞". */
char *ond_format_decibels (double decibels);
void ond_meter_show_decibels (GtkInscription *text, double decibels);
