#include "ui/views/piano-roll/ond-roll-scrolling.h"

#include <math.h>

/* What one notch of a wheel does. */
#define ZOOM_PER_NOTCH 1.2
#define PIXELS_PER_NOTCH 54.0

typedef struct {
  OndRollPane *pane;
  OndRollAxes axes;
  double x; /* The pointer's position. */
  double y;
  double pinch;   /* The scale that a pinch has applied so far. */
  double notches; /* The fraction of a notch that is left over from a touchpad. */
} Scrolling;

static void
finish (OndRoll *roll)
{
  OndRollDrag *drag = ond_roll_get_drag (roll);

  ond_roll_scrolled (roll);

  /* Another part of the song is now under the pointer. */
  if (drag && drag->gesture->autoscroll) {
    ond_roll_drag_scroll (drag, 0);
    ond_roll_sync_drag (roll);
  }
}

static void
zoom (const Scrolling *self, OndRollViewport *view, double factor, gboolean wants_keys)
{
  const double x = self->axes & OND_ROLL_AXIS_TIME ? self->x : view->width / 2;
  const double y = self->axes & OND_ROLL_AXIS_KEYS ? self->y : view->height / 2;

  if (wants_keys || self->axes == OND_ROLL_AXIS_KEYS)
    ond_roll_viewport_zoom_keys (view, factor, y);
  else
    ond_roll_viewport_zoom_time (view, factor, x);
}

/* Changes the velocity of the note under the pointer, or of the selection that it belongs to. */
static void
change_velocity (Scrolling *self, double notches)
{
  OndRoll *roll = ond_roll_pane_get_roll (self->pane);
  double steps;
  OndRollHit hit;

  self->notches = modf (self->notches + notches, &steps);

  if (steps == 0 || !ond_roll_pane_get_hover (self->pane, &hit) || ond_roll_is_busy (roll))
    return;

  ond_roll_state_select_item (ond_roll_get_state (roll), &hit.item);
  ond_roll_changed (roll);
  gtk_widget_activate_action (GTK_WIDGET (self->pane), "roll.step-velocity", "i", (gint32) steps);
}

static gboolean
scroll_cb (Scrolling *self, double dx, double dy, GtkEventControllerScroll *controller)
{
  const GdkModifierType modifiers =
    gtk_event_controller_get_current_event_state (GTK_EVENT_CONTROLLER (controller));
  const gboolean shift = (modifiers & GDK_SHIFT_MASK) != 0;
  const double unit = gtk_event_controller_scroll_get_unit (controller) == GDK_SCROLL_UNIT_WHEEL
                        ? PIXELS_PER_NOTCH
                        : 1;
  OndRoll *roll = ond_roll_pane_get_roll (self->pane);
  OndRollViewport *view = &ond_roll_get_state (roll)->view;

  if (modifiers & GDK_ALT_MASK && dy != 0)
    change_velocity (self, -dy * unit / PIXELS_PER_NOTCH);
  else if (modifiers & GDK_CONTROL_MASK)
    zoom (self, view, pow (ZOOM_PER_NOTCH, -dy * unit / PIXELS_PER_NOTCH), shift);
  else if (shift || !(self->axes & OND_ROLL_AXIS_KEYS))
    ond_roll_viewport_scroll_to (view, view->x + (dx + dy) * unit, view->y);
  else
    ond_roll_viewport_scroll_to (view, view->x + dx * unit, view->y + dy * unit);

  finish (roll);

  return GDK_EVENT_STOP;
}

static void
motion_cb (Scrolling *self, double x, double y)
{
  self->x = x;
  self->y = y;
}

static void
pinch_begin_cb (Scrolling *self, GdkEventSequence *sequence, GtkGesture *gesture)
{
  self->pinch = 1;
  gtk_gesture_get_bounding_box_center (gesture, &self->x, &self->y);
  ond_roll_cancel_drag (ond_roll_pane_get_roll (self->pane));
}

static void
pinch_cb (Scrolling *self, double scale)
{
  OndRoll *roll = ond_roll_pane_get_roll (self->pane);

  if (scale <= 0)
    return;

  zoom (self, &ond_roll_get_state (roll)->view, scale / self->pinch, FALSE);
  self->pinch = scale;
  finish (roll);
}

void
ond_roll_add_scrolling (OndRollPane *pane)
{
  GtkEventController *scroll =
    gtk_event_controller_scroll_new (GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES);
  GtkEventController *motion = gtk_event_controller_motion_new ();
  GtkGesture *pinch = gtk_gesture_zoom_new ();
  Scrolling *self = g_new0 (Scrolling, 1);

  self->pane = pane;
  self->axes = OND_ROLL_PANE_GET_CLASS (pane)->axes;
  g_object_set_data_full (G_OBJECT (pane), "ond-scrolling", self, g_free);

  g_signal_connect_swapped (scroll, "scroll", G_CALLBACK (scroll_cb), self);
  g_signal_connect_swapped (motion, "enter", G_CALLBACK (motion_cb), self);
  g_signal_connect_swapped (motion, "motion", G_CALLBACK (motion_cb), self);
  g_signal_connect_swapped (pinch, "begin", G_CALLBACK (pinch_begin_cb), self);
  g_signal_connect_swapped (pinch, "scale-changed", G_CALLBACK (pinch_cb), self);

  gtk_widget_add_controller (GTK_WIDGET (pane), scroll);
  gtk_widget_add_controller (GTK_WIDGET (pane), motion);
  gtk_widget_add_controller (GTK_WIDGET (pane), GTK_EVENT_CONTROLLER (pinch));
}
