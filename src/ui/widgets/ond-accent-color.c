#include "ui/widgets/ond-accent-color.h"

#include "ui/widgets/ond-colors.h"

#define TINT_KEY "ond-tint-channel"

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
  if (GPOINTER_TO_UINT (g_object_get_data (G_OBJECT (widget), TINT_KEY)) == channel + 1)
    return;

  g_object_set_data (G_OBJECT (widget), TINT_KEY, GUINT_TO_POINTER (channel + 1));
  redraw_all (widget);
}

GdkRGBA
ond_accent_color_get (GtkWidget *widget)
{
  for (GtkWidget *outer = widget; outer; outer = gtk_widget_get_parent (outer)) {
    const guint stored = GPOINTER_TO_UINT (g_object_get_data (G_OBJECT (outer), TINT_KEY));

    if (stored > 0)
      return ond_color_for_channel (stored - 1);
  }

  return ond_color_lookup (widget, "accent_color");
}
