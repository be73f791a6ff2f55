#include "ui/widgets/ond-popover-focus.h"

#define WATCH_KEY "ond-popover-focus"

/* Both are weak. */
typedef struct {
  GtkWidget *last;    /* The last focus outside any popover. */
  GtkWidget *popover; /* From when it takes the focus until the focus is restored. */
} Watch;

/* Whether @focus is in the popover, or on its menu button, where new GTKs put it afterwards. */
static gboolean
belongs_to_popover (const Watch *watch, GtkWidget *focus)
{
  GtkWidget *parent = watch->popover ? gtk_widget_get_parent (watch->popover) : NULL;

  return parent &&
         gtk_widget_is_ancestor (focus, GTK_IS_MENU_BUTTON (parent) ? parent : watch->popover);
}

static void
restore (GtkWindow *window)
{
  const Watch *watch = g_object_get_data (G_OBJECT (window), WATCH_KEY);
  GtkWidget *focus = gtk_window_get_focus (window);

  /* The chosen item may already have moved the focus. */
  if (watch->last && gtk_widget_get_mapped (watch->last) &&
      (!focus || belongs_to_popover (watch, focus)))
    gtk_widget_grab_focus (watch->last);
}

static gboolean
restore_again_cb (gpointer window)
{
  Watch *watch = g_object_get_data (window, WATCH_KEY);

  /* Another popover may have opened meanwhile. */
  if (watch->popover && !gtk_widget_get_visible (watch->popover)) {
    restore (window);
    g_clear_weak_pointer (&watch->popover);
  }

  return G_SOURCE_REMOVE;
}

static void
popover_closed_cb (GtkWidget *popover, GtkWindow *window)
{
  g_signal_handlers_disconnect_by_func (popover, popover_closed_cb, window);
  restore (window);
  g_idle_add_full (G_PRIORITY_HIGH, restore_again_cb, g_object_ref (window), g_object_unref);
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
    g_set_weak_pointer (&watch->popover, popover);
    g_signal_handlers_disconnect_by_func (popover, popover_closed_cb, window);
    g_signal_connect_object (popover, "closed", G_CALLBACK (popover_closed_cb), window, 0);
  } else if (focus && !belongs_to_popover (watch, focus)) {
    g_set_weak_pointer (&watch->last, focus);
  }
}

static void
free_watch (gpointer data)
{
  Watch *watch = data;

  g_clear_weak_pointer (&watch->last);
  g_clear_weak_pointer (&watch->popover);
  g_free (watch);
}

void
ond_popover_focus_watch (GtkWindow *window)
{
  Watch *watch = g_new0 (Watch, 1);

  g_object_set_data_full (G_OBJECT (window), WATCH_KEY, watch, free_watch);
  g_signal_connect (window, "notify::focus-widget", G_CALLBACK (focus_changed_cb), watch);
}
