#include "ui/widgets/ond-colors.h"

#include <math.h>

#define CHANNEL_KEY "ond-accent-channel" /* Holds the channel plus 1. */

/* Neighbors are far apart in hue, since songs use the low channels most. */
static const guint32 light_palette[] = {
  0x3584e4, 0xe66100, 0x26a269, 0xc13fa6, 0xc88800, 0x0d9bb0, 0xe0364b, 0x7d5be0,
  0x6c9a12, 0xd9578b, 0x1f7a8c, 0xa86a3d, 0x4f63d2, 0x12a08c, 0x9141ac, 0x6b7f95,
};
static const guint32 dark_palette[] = {
  0x62a0ea, 0xffa348, 0x57e389, 0xe583d2, 0xf6d32d, 0x4fd2e6, 0xf87070, 0xab93f7,
  0xb0d954, 0xf79ac0, 0x6bb3c2, 0xd2a379, 0x8e9cf5, 0x55d6bd, 0xc679db, 0xa5b4c6,
};

GdkRGBA
ond_color_for_channel (guint channel)
{
  const gboolean dark = adw_style_manager_get_dark (adw_style_manager_get_default ());
  const guint32 rgb = (dark ? dark_palette : light_palette)[channel % G_N_ELEMENTS (dark_palette)];

  return (GdkRGBA){ (float) (rgb >> 16) / 255, (float) (rgb >> 8 & 0xff) / 255,
                    (float) (rgb & 0xff) / 255, 1 };
}

GdkRGBA
ond_color_lookup (GtkWidget *widget, const char *name)
{
  GdkRGBA color;

  return gtk_style_context_lookup_color (gtk_widget_get_style_context (widget), name, &color)
           ? color
           : ond_color_text (widget, 1);
}

GdkRGBA
ond_color_text (GtkWidget *widget, float alpha)
{
  GdkRGBA color;

  gtk_style_context_get_color (gtk_widget_get_style_context (widget), &color);

  if (adw_style_manager_get_high_contrast (adw_style_manager_get_default ()))
    alpha = powf (alpha, 0.6f);

  return ond_color_with_alpha (color, color.alpha * alpha);
}

GdkRGBA
ond_color_mix (GdkRGBA a, GdkRGBA b, float amount)
{
  return (GdkRGBA){ a.red + (b.red - a.red) * amount, a.green + (b.green - a.green) * amount,
                    a.blue + (b.blue - a.blue) * amount, a.alpha + (b.alpha - a.alpha) * amount };
}

static void
redraw_all (GtkWidget *widget)
{
  gtk_widget_queue_draw (widget);

  for (GtkWidget *child = gtk_widget_get_first_child (widget); child;
       child = gtk_widget_get_next_sibling (child))
    redraw_all (child);
}

void
ond_accent_color_set_channel (GtkWidget *widget, guint channel)
{
  if (GPOINTER_TO_UINT (g_object_get_data (G_OBJECT (widget), CHANNEL_KEY)) == channel + 1)
    return;

  g_object_set_data (G_OBJECT (widget), CHANNEL_KEY, GUINT_TO_POINTER (channel + 1));
  redraw_all (widget);
}

GdkRGBA
ond_accent_color_get (GtkWidget *widget)
{
  for (GtkWidget *outer = widget; outer; outer = gtk_widget_get_parent (outer)) {
    const guint stored = GPOINTER_TO_UINT (g_object_get_data (G_OBJECT (outer), CHANNEL_KEY));

    if (stored > 0)
      return ond_color_for_channel (stored - 1);
  }

  return ond_color_lookup (widget, "accent_color");
}
