/* ond-colors.h: the colours that custom widgets draw with. */

#pragma once

#include <adwaita.h>

/* A channel's own colour, suited to the present light or dark style. */
GdkRGBA ond_color_for_channel (guint channel);

/* One of the style's named colours, such as "accent_color" or "view_bg_color". */
GdkRGBA ond_color_lookup (GtkWidget *widget, const char *name);

/* The widget's text colour at @alpha, which is raised in high contrast. */
GdkRGBA ond_color_ink (GtkWidget *widget, float alpha);

/* Gives every control and picture inside @widget the colour of @channel. */
void ond_accent_color_set_channel (GtkWidget *widget, guint channel);
/* The colour that was set on @widget or round it, or else the accent colour. */
GdkRGBA ond_accent_color_get (GtkWidget *widget);

/* From @a at 0 to @b at 1. */
GdkRGBA ond_color_mix (GdkRGBA a, GdkRGBA b, float amount);

static inline GdkRGBA
ond_color_with_alpha (GdkRGBA color, float alpha)
{
  color.alpha = alpha;

  return color;
}
