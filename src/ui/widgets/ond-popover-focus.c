#include "ui/widgets/ond-popover-focus.h"

typedef struct {
  GtkWidget *last; /* The last focus outside any popover. Weak. */
} Watch;

static void
popover_closed_cb (GtkWidget *popover, GtkWindow *window)
{
  const Watch *watch = g_object_get_data (G_OBJECT (window), "ond-popover-focus");
  GtkWidget *focus = gtk_window_get_focus (window);

  g_signal_handlers_disconnect_by_func (popover, popover_closed_cb, window);

  /* The chosen item may already have moved the focus. */
  if (watch->last && gtk_widget_get_mapped (watch->last) &&
      (!focus || gtk_widget_is_ancestor (focus, popover)))
    gtk_widget_grab_focus (watch->last);
}

static GtkWidget *
find_outermost_popover (GtkWidget *widget)
{
  GtkWidget *popover = NULL;

  for (; widget; widget = gtk_widget_get_parent (widget)) {
    if (GTK_IS_POPOVER (widget))
      popover = widget;
  }

  return popover;
}

static void
focus_changed_cb (GtkWindow *window, GParamSpec *pspec, Watch *watch)
{
  GtkWidget *focus = gtk_window_get_focus (window);
  GtkWidget *popover = find_outermost_popover (focus);

  if (popover) {
    g_signal_handlers_disconnect_by_func (popover, popover_closed_cb, window);
    g_signal_connect_object (popover, "closed", G_CALLBACK (popover_closed_cb), window, 0);
  } else if (focus) {
    g_set_weak_pointer (&watch->last, focus);
  }
}

static void
free_watch (gpointer data)
{
  Watch *watch = data;

  g_clear_weak_pointer (&watch->last);
  g_free (watch);
}

void
ond_popover_focus_watch (GtkWindow *window)
{
  Watch *watch = g_new0 (Watch, 1);

  g_object_set_data_full (G_OBJECT (window), "ond-popover-focus", watch, free_watch);
  g_signal_connect (window, "notify::focus-widget", G_CALLBACK (focus_changed_cb), watch);
}
