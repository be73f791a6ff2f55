#include "ui/widgets/ond-scrolling.h"

#define MARGIN 12.0 /* Pixels that are shown above and below. */

void
ond_scroll_to (GtkWidget *widget)
{
  GtkWidget *viewport = gtk_widget_get_ancestor (widget, GTK_TYPE_VIEWPORT);
  graphene_rect_t bounds;
  GtkAdjustment *adjustment;
  GtkWidget *content;
  double top;

  if (!viewport)
    return;

  content = gtk_viewport_get_child (GTK_VIEWPORT (viewport));
  adjustment = gtk_scrollable_get_vadjustment (GTK_SCROLLABLE (viewport));

  /* Measured from the content's outer edge, which holds still while the viewport scrolls. */
  if (!gtk_widget_compute_bounds (content, content, &bounds))
    return;

  top = -bounds.origin.y;

  if (gtk_widget_compute_bounds (widget, content, &bounds))
    gtk_adjustment_clamp_page (adjustment, top + bounds.origin.y - MARGIN,
                               top + bounds.origin.y + bounds.size.height + MARGIN);
}

/* Ticks come before the layout of their frame, so this waits for the second. */
static gboolean
tick_cb (GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
  guint *n_ticks = data;

  if (++*n_ticks < 2)
    return G_SOURCE_CONTINUE;

  ond_scroll_to (widget);

  return G_SOURCE_REMOVE;
}

void
ond_scroll_to_later (GtkWidget *widget)
{
  gtk_widget_add_tick_callback (widget, tick_cb, g_new0 (guint, 1), g_free);
}
