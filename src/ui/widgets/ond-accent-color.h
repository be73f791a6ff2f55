/* ond-accent-color.h: the colour that controls and pictures take from the widgets round them. */

#pragma once

#include <gtk/gtk.h>

/* Gives every control and picture inside @widget the colour of @channel. */
void ond_accent_color_set_channel (GtkWidget *widget, guint channel);
/* The colour that was set on @widget or round it, or else the accent colour. */
GdkRGBA ond_accent_color_get (GtkWidget *widget);
