/* ond-colors.h: the colors that custom widgets draw with. */

#pragma once

#include <adwaita.h>

/* Returns a channel's color for the current light or dark style. */
GdkRGBA ond_color_for_channel (guint channel);

/* Returns one of the style's named colors, such as "accent_color" or "view_bg_color". */
GdkRGBA ond_color_lookup (GtkWidget *widget, const char *name);

/* Returns the widget's text color at @alpha, which is raised in high contrast. */
GdkRGBA ond_color_text (GtkWidget *widget, float alpha);

/* Makes the color of @channel the accent color of @widget and its descendants. */
void ond_accent_color_set_channel (GtkWidget *widget, guint channel);
/* Returns the color that was set on @widget or an ancestor, or else the style's accent color. */
GdkRGBA ond_accent_color_get (GtkWidget *widget);

/* Interpolates from @a at 0 to @b at 1. */
GdkRGBA ond_color_mix (GdkRGBA a, GdkRGBA b, float amount);

static inline GdkRGBA
ond_color_with_alpha (GdkRGBA color, float alpha)
{
  color.alpha = alpha;

  return color;
}
