#include "ui/views/tracker/ond-tracker-gestures.h"

#include "ui/views/tracker/ond-tracker-channels.h"
#include "ui/views/tracker/ond-tracker-entry.h"

enum {
  SCROLL_INTERVAL_MS = 40
};

typedef struct {
  OndTrackerGrid *grid;
  OndTrackerZone zone;
  OndTrackerPoint start;
  double x;
  double y;
  guint scroll_id;
} Drag;

static OndTrackerPoint
pick (OndTrackerGrid *grid, double x, double y, OndTrackerZone *zone)
{
  return ond_tracker_geometry_pick (ond_tracker_grid_get_geometry (grid), x, y, zone);
}

static gboolean
is_selected (OndTracker *tracker, OndTrackerPoint point)
{
  const OndTrackerPoint cursor = ond_tracker_get_cursor (tracker);
  OndTrackerPoint anchor;

  return ond_tracker_get_anchor (tracker, &anchor) && point.row >= MIN (anchor.row, cursor.row) &&
         point.row <= MAX (anchor.row, cursor.row) &&
         point.column >= MIN (anchor.column, cursor.column) &&
         point.column <= MAX (anchor.column, cursor.column);
}

/* A head or the gutter says only one half of where the cursor goes. */
static void
place_cursor (OndTracker *tracker, OndTrackerPoint point, OndTrackerZone zone, gboolean extend)
{
  const OndTrackerPoint cursor = ond_tracker_get_cursor (tracker);

  if (zone == OND_TRACKER_ZONE_HEAD)
    point = (OndTrackerPoint){ point.column, cursor.row, cursor.field };
  else if (zone == OND_TRACKER_ZONE_GUTTER)
    point = (OndTrackerPoint){ cursor.column, point.row, cursor.field };

  ond_tracker_move (tracker, point, extend);
}

static void
follow_pointer (Drag *self)
{
  OndTracker *tracker = ond_tracker_grid_get_tracker (self->grid);
  OndTrackerPoint point = pick (self->grid, self->x, self->y, NULL);
  OndTrackerPoint anchor;
  const gboolean has_selection = ond_tracker_get_anchor (tracker, &anchor);

  if (self->zone == OND_TRACKER_ZONE_HEAD) {
    ond_tracker_grid_mark_drop (self->grid, (gint) point.column);
  } else if (self->zone == OND_TRACKER_ZONE_GUTTER) {
    /* Whole rows, with the cursor at the left so that the view stays there. */
    if (point.row != self->start.row || has_selection) {
      ond_tracker_move (tracker, (OndTrackerPoint){ G_MAXUINT, self->start.row }, FALSE);
      ond_tracker_move (tracker, (OndTrackerPoint){ 0, point.row }, TRUE);
    }
  } else if (point.row != anchor.row || point.column != anchor.column || has_selection) {
    ond_tracker_move (tracker, point, TRUE);
  }
}

/* The cursor pulls the view along, so a pointer that rests outside keeps it scrolling. */
static gboolean
scroll_cb (gpointer data)
{
  Drag *self = data;

  if (!gtk_widget_contains (GTK_WIDGET (self->grid), self->x, self->y))
    follow_pointer (self);

  return G_SOURCE_CONTINUE;
}

static void
drag_begin_cb (GtkGesture *gesture, double x, double y, Drag *self)
{
  OndTracker *tracker = ond_tracker_grid_get_tracker (self->grid);
  const GdkModifierType state =
    gtk_event_controller_get_current_event_state (GTK_EVENT_CONTROLLER (gesture));
  GtkWidget *target = gtk_widget_pick (GTK_WIDGET (self->grid), x, y, GTK_PICK_DEFAULT);

  /* A button keeps the release to itself, and a denied gesture would go on waiting for it. */
  if (!target || gtk_widget_get_ancestor (target, GTK_TYPE_BUTTON)) {
    gtk_event_controller_reset (GTK_EVENT_CONTROLLER (gesture));
    return;
  }

  ond_tracker_finish_typing (tracker, FALSE);
  gtk_widget_grab_focus (GTK_WIDGET (self->grid));

  self->x = x;
  self->y = y;
  self->start = pick (self->grid, x, y, &self->zone);
  self->scroll_id = g_timeout_add (SCROLL_INTERVAL_MS, scroll_cb, self);
  place_cursor (tracker, self->start, self->zone, (state & GDK_SHIFT_MASK) != 0);
}

static void
drag_update_cb (GtkGestureDrag *gesture, double dx, double dy, Drag *self)
{
  if (self->scroll_id == 0 || !gtk_gesture_drag_get_start_point (gesture, &self->x, &self->y))
    return;

  self->x += dx;
  self->y += dy;
  follow_pointer (self);
}

static void
drag_end_cb (GtkGestureDrag *gesture, double dx, double dy, Drag *self)
{
  if (self->scroll_id == 0)
    return;

  g_clear_handle_id (&self->scroll_id, g_source_remove);
  ond_tracker_grid_mark_drop (self->grid, -1);

  if (self->zone == OND_TRACKER_ZONE_HEAD &&
      gtk_drag_check_threshold (GTK_WIDGET (self->grid), 0, 0, (int) dx, 0))
    ond_tracker_move_channel (ond_tracker_grid_get_tracker (self->grid),
                              pick (self->grid, self->x, self->y, NULL).column);
}

static void
free_drag (gpointer data, GClosure *closure)
{
  Drag *self = data;

  g_clear_handle_id (&self->scroll_id, g_source_remove);
  g_free (self);
}

static void
released_cb (OndTrackerGrid *grid, int n_press, double x, double y)
{
  OndTracker *tracker = ond_tracker_grid_get_tracker (grid);
  OndTrackerZone zone;

  pick (grid, x, y, &zone);

  if (zone == OND_TRACKER_ZONE_GUTTER && n_press == 1)
    ond_timeline_seek (ond_tracker_get_timeline (tracker),
                       ond_tracker_get_time (tracker) * OND_MILLISECOND);
  else if (zone == OND_TRACKER_ZONE_CELLS && n_press == 2)
    gtk_widget_activate_action (GTK_WIDGET (grid), "tracker.edit-cell", NULL);
}

static void
secondary_pressed_cb (OndTrackerGrid *grid, int n_press, double x, double y)
{
  OndTracker *tracker = ond_tracker_grid_get_tracker (grid);
  OndTrackerZone zone;
  const OndTrackerPoint point = pick (grid, x, y, &zone);

  ond_tracker_finish_typing (tracker, FALSE);
  gtk_widget_grab_focus (GTK_WIDGET (grid));

  if (zone == OND_TRACKER_ZONE_HEAD || !is_selected (tracker, point))
    place_cursor (tracker, point, zone, FALSE);

  ond_tracker_grid_popup_menu (grid, x, y);
}

void
ond_tracker_grid_add_gestures (OndTrackerGrid *grid)
{
  GtkGesture *drag = gtk_gesture_drag_new ();
  GtkGesture *click = gtk_gesture_click_new ();
  GtkGesture *secondary = gtk_gesture_click_new ();
  Drag *self = g_new0 (Drag, 1);

  self->grid = grid;
  g_signal_connect_data (drag, "drag-begin", G_CALLBACK (drag_begin_cb), self, free_drag, 0);
  g_signal_connect (drag, "drag-update", G_CALLBACK (drag_update_cb), self);
  g_signal_connect (drag, "drag-end", G_CALLBACK (drag_end_cb), self);
  g_signal_connect_swapped (click, "released", G_CALLBACK (released_cb), grid);

  gtk_gesture_single_set_button (GTK_GESTURE_SINGLE (secondary), GDK_BUTTON_SECONDARY);
  g_signal_connect_swapped (secondary, "pressed", G_CALLBACK (secondary_pressed_cb), grid);

  gtk_widget_add_controller (GTK_WIDGET (grid), GTK_EVENT_CONTROLLER (drag));
  gtk_widget_add_controller (GTK_WIDGET (grid), GTK_EVENT_CONTROLLER (click));
  gtk_widget_add_controller (GTK_WIDGET (grid), GTK_EVENT_CONTROLLER (secondary));
}
