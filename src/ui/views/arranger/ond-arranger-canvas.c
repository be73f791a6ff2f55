#include "ui/views/arranger/ond-arranger-canvas.h"

#include "ui/views/arranger/ond-arranger-draw.h"
#include "ui/views/arranger/ond-arranger-gestures.h"
#include "ui/widgets/ond-accessible.h"
#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>
#include <math.h>

/* What one notch of a wheel does. */
#define ZOOM_PER_NOTCH 1.2
#define PIXELS_PER_NOTCH 54.0

#define MAX_FRAME_SECONDS 0.1

struct _OndArrangerCanvas {
  GtkWidget parent_instance;

  OndArranger arranger;
  OndArrangerDrag drag;
  GtkAdjustment *adjustments[2]; /* By GtkOrientation. */
  gboolean is_adjusting;

  GskRenderNode *node; /* The cached result of ond_arranger_draw(), or %NULL. */
  OndArrangerCache *cache;
  OndTime drawn_playhead;
  double hover_x;
  guint scroll_id;
  gint64 scroll_time;
};

G_DEFINE_FINAL_TYPE_WITH_CODE (OndArrangerCanvas,
                               ond_arranger_canvas,
                               GTK_TYPE_WIDGET,
                               G_IMPLEMENT_INTERFACE (GTK_TYPE_SCROLLABLE, NULL))

typedef enum {
  PROP_HADJUSTMENT = 1,
  PROP_VADJUSTMENT,
  PROP_HSCROLL_POLICY,
  PROP_VSCROLL_POLICY,
} Property;

OndArranger *
ond_arranger_canvas_get_arranger (OndArrangerCanvas *self)
{
  return &self->arranger;
}

gboolean
ond_arranger_canvas_is_dragging (OndArrangerCanvas *self)
{
  return self->drag.gesture != NULL;
}

static void
invalidate (OndArrangerCanvas *self)
{
  g_clear_pointer (&self->node, gsk_render_node_unref);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
configure (GtkAdjustment *adjustment, double value, double size, double page)
{
  if (adjustment)
    gtk_adjustment_configure (adjustment, value, 0, MAX (size, value + page), page / 10, page * 0.9,
                              page);
}

void
ond_arranger_canvas_refresh (OndArrangerCanvas *self)
{
  OndArrangerViewport *view = &self->arranger.view;

  /* Bars must not change their width under a drag. */
  if (!self->drag.gesture)
    ond_arranger_viewport_update_zoom (view);

  self->is_adjusting = TRUE;
  configure (self->adjustments[GTK_ORIENTATION_HORIZONTAL], view->x,
             ond_arranger_viewport_get_content_width (view), view->width);
  configure (self->adjustments[GTK_ORIENTATION_VERTICAL], view->y, view->n_rows * view->row_height,
             view->height);
  self->is_adjusting = FALSE;
  invalidate (self);
}

static void
adjustment_changed_cb (OndArrangerCanvas *self, GtkAdjustment *adjustment)
{
  OndArrangerViewport *view = &self->arranger.view;
  const gboolean is_horizontal = adjustment == self->adjustments[GTK_ORIENTATION_HORIZONTAL];
  const double value = gtk_adjustment_get_value (adjustment);

  if (self->is_adjusting)
    return;

  ond_arranger_viewport_scroll_to (view, is_horizontal ? value : view->x,
                                   is_horizontal ? view->y : value);
  invalidate (self);
}

static void
describe (OndArrangerCanvas *self)
{
  g_autofree char *text =
    gtk_widget_is_focus (GTK_WIDGET (self)) ? ond_arranger_describe_block (&self->arranger) : NULL;

  if (text)
    ond_accessible_set_state (GTK_WIDGET (self), text);

  invalidate (self);
}

static void
editor_changed_cb (OndArrangerCanvas *self)
{
  ond_arranger_viewport_set_song (&self->arranger.view,
                                  ond_editor_get_song (self->arranger.editor));

  if (!self->arranger.is_committing && ond_arranger_drag_depends_on_song (&self->drag))
    ond_arranger_drag_stop (&self->drag, TRUE);

  describe (self);
  ond_arranger_canvas_refresh (self);
}

static void
channel_changed_cb (OndArrangerCanvas *self)
{
  if (!self->drag.gesture && gtk_widget_get_height (GTK_WIDGET (self)) > 0)
    ond_arranger_viewport_reveal_channel (&self->arranger.view,
                                          ond_editor_get_channel (self->arranger.editor));

  ond_arranger_canvas_refresh (self);
}

static gboolean
is_in_view (const OndArrangerViewport *view, OndTime time)
{
  const double x = ond_arranger_viewport_time_to_x (view, time) - OND_ARRANGER_HEADER_WIDTH;

  return x >= 0 && x < view->width;
}

/* The view turns a page when the playhead leaves it, unless the user has scrolled elsewhere. */
static void
tick_cb (OndArrangerCanvas *self)
{
  OndArrangerViewport *view = &self->arranger.view;
  const OndTime time = ond_timeline_get_playhead (self->arranger.timeline);
  const OndTime old_time = self->drawn_playhead;
  const double x = ond_arranger_viewport_time_to_x (view, time);

  self->drawn_playhead = time;

  if (!self->drag.gesture && is_in_view (view, old_time) && !is_in_view (view, time)) {
    ond_arranger_viewport_scroll_to (
      view,
      MIN (view->x + x - OND_ARRANGER_HEADER_WIDTH - view->width / 20,
           MAX (view->x, ond_arranger_viewport_get_content_width (view) - view->width)),
      view->y);
    ond_arranger_canvas_refresh (self);
  } else if (x != ond_arranger_viewport_time_to_x (view, old_time)) {
    gtk_widget_queue_draw (GTK_WIDGET (self));
  }
}

static OndArrangerPointer
make_pointer (gpointer controller, double x, double y)
{
  const GdkModifierType modifiers = gtk_event_controller_get_current_event_state (controller);

  return (OndArrangerPointer){ x, y, (modifiers & GDK_SHIFT_MASK) != 0,
                               (modifiers & GDK_CONTROL_MASK) != 0 };
}

static void
motion_cb (OndArrangerCanvas *self, double x, double y, GtkEventController *controller)
{
  const OndArrangerPointer pointer = make_pointer (controller, x, y);
  GdkCursor *cursor = gtk_widget_get_cursor (GTK_WIDGET (self));
  const char *name =
    self->drag.gesture ? NULL : ond_arranger_get_cursor (&self->arranger, &pointer);

  self->hover_x = x;

  if (name && (!cursor || !g_str_equal (name, gdk_cursor_get_name (cursor))))
    gtk_widget_set_cursor_from_name (GTK_WIDGET (self), name);
}

static gboolean
scroll_tick_cb (GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
  OndArrangerCanvas *self = OND_ARRANGER_CANVAS (widget);
  const gint64 now = gdk_frame_clock_get_frame_time (clock);
  const double seconds = (double) (now - self->scroll_time) / G_USEC_PER_SEC;

  self->scroll_time = now;

  if (!ond_arranger_drag_scroll (&self->drag, CLAMP (seconds, 0, MAX_FRAME_SECONDS))) {
    self->scroll_id = 0;
    return G_SOURCE_REMOVE;
  }

  ond_arranger_canvas_refresh (self);

  return G_SOURCE_CONTINUE;
}

static void
drag_begin_cb (OndArrangerCanvas *self, double x, double y, GtkGesture *gesture)
{
  const OndArrangerPointer pointer = make_pointer (gesture, x, y);

  gtk_widget_grab_focus (GTK_WIDGET (self));
  ond_arranger_drag_begin (&self->drag, &self->arranger, &pointer);
}

static void
drag_update_cb (OndArrangerCanvas *self, double dx, double dy, GtkGesture *gesture)
{
  const OndArrangerPointer pointer =
    make_pointer (gesture, self->drag.start.x + dx, self->drag.start.y + dy);

  ond_arranger_drag_update (&self->drag, &pointer);

  if (self->scroll_id == 0 && ond_arranger_drag_scroll (&self->drag, 0)) {
    self->scroll_time = g_get_monotonic_time ();
    self->scroll_id = gtk_widget_add_tick_callback (GTK_WIDGET (self), scroll_tick_cb, NULL, NULL);
  }
}

static void
drag_end_cb (OndArrangerCanvas *self)
{
  ond_arranger_drag_release (&self->drag);
  ond_arranger_canvas_refresh (self);
}

static void
cancel_drag (OndArrangerCanvas *self)
{
  ond_arranger_drag_stop (&self->drag, FALSE);
}

static gboolean
key_pressed_cb (OndArrangerCanvas *self, guint keyval)
{
  if (keyval != GDK_KEY_Escape || !self->drag.gesture)
    return GDK_EVENT_PROPAGATE;

  cancel_drag (self);

  return GDK_EVENT_STOP;
}

GMenuModel *
ond_arranger_menu_new (const char *id)
{
  g_autoptr (GtkBuilder) builder =
    gtk_builder_new_from_resource ("/org/ondine/Ondine/ui/ond-arranger-menus.ui");

  return g_object_ref (G_MENU_MODEL (gtk_builder_get_object (builder, id)));
}

void
ond_arranger_canvas_popup_menu (OndArrangerCanvas *self, const char *id, double x, double y)
{
  g_autoptr (GMenuModel) menu = ond_arranger_menu_new (id);

  ond_widget_popup_menu (GTK_WIDGET (self), menu, x, y);
}

static void
double_click (OndArrangerCanvas *self, const OndArrangerHit *hit)
{
  const char *action = NULL;

  if (hit->area == OND_ARRANGER_AREA_SECTIONS)
    action = hit->section >= 0 ? "arranger.rename-section" : "arranger.add-section";
  else if (hit->area == OND_ARRANGER_AREA_BARS)
    action = "arranger.add-section";
  else if (hit->area == OND_ARRANGER_AREA_CELLS)
    action = "arranger.open";

  if (!action)
    return;

  ond_arranger_drag_stop (&self->drag, TRUE);
  ond_arranger_select_hit (&self->arranger, hit);
  gtk_widget_activate_action (GTK_WIDGET (self), action, NULL);
}

static void
released_cb (OndArrangerCanvas *self, int n_presses, double x, double y, GtkGestureSingle *gesture)
{
  const guint button = gtk_gesture_single_get_current_button (gesture);
  const OndArrangerHit hit = ond_arranger_hit_test (&self->arranger, x, y);

  if (button == GDK_BUTTON_PRIMARY && n_presses == 2 && !self->drag.has_moved) {
    double_click (self, &hit);
  } else if (button == GDK_BUTTON_SECONDARY && hit.area != OND_ARRANGER_AREA_NONE &&
             !self->drag.gesture) {
    gtk_widget_grab_focus (GTK_WIDGET (self));

    if (!hit.is_selected)
      ond_arranger_select_hit (&self->arranger, &hit);

    ond_arranger_canvas_popup_menu (
      self, hit.area == OND_ARRANGER_AREA_SECTIONS ? "sections" : "cells", x, y);
  }
}

/* With Ctrl the wheel zooms. While every row is in view, it scrolls through the bars. */
static gboolean
scroll_cb (OndArrangerCanvas *self, double dx, double dy, GtkEventControllerScroll *controller)
{
  OndArrangerViewport *view = &self->arranger.view;
  GtkAdjustment *bars = self->adjustments[GTK_ORIENTATION_HORIZONTAL];
  const double unit = gtk_event_controller_scroll_get_unit (controller) == GDK_SCROLL_UNIT_WHEEL
                        ? PIXELS_PER_NOTCH
                        : 1;

  if (make_pointer (controller, 0, 0).control)
    ond_arranger_viewport_zoom (view, pow (ZOOM_PER_NOTCH, -dy * unit / PIXELS_PER_NOTCH),
                                MAX (self->hover_x, OND_ARRANGER_HEADER_WIDTH));
  else if (view->n_rows * view->row_height <= view->height)
    gtk_adjustment_set_value (bars, view->x + (dx + dy) * unit);
  else
    return GDK_EVENT_PROPAGATE;

  ond_arranger_canvas_refresh (self);

  return GDK_EVENT_STOP;
}

static gboolean
ond_arranger_canvas_query_tooltip (GtkWidget *widget,
                                   int x,
                                   int y,
                                   gboolean by_key,
                                   GtkTooltip *tooltip)
{
  OndArrangerCanvas *self = OND_ARRANGER_CANVAS (widget);
  const OndArrangerHit hit = ond_arranger_hit_test (&self->arranger, x, y);
  g_autofree char *text = NULL;

  if (by_key || self->drag.gesture)
    return FALSE;

  if (hit.area == OND_ARRANGER_AREA_CELLS)
    text = ond_arranger_describe_cell (&self->arranger, hit.cell);
  else if (hit.area == OND_ARRANGER_AREA_BARS)
    text = g_strdup (_ ("Click to move the playhead. Drag to select whole bars."));
  else if (hit.area == OND_ARRANGER_AREA_SECTIONS && hit.section >= 0)
    text = g_strdup (_ ("Click to jump here. Drag to reorder, or with Ctrl to duplicate."));

  gtk_tooltip_set_text (tooltip, text);

  return text != NULL;
}

static void
ond_arranger_canvas_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  OndArrangerCanvas *self = OND_ARRANGER_CANVAS (widget);

  if (!self->cache)
    self->cache = ond_arranger_cache_new (widget);

  if (!self->node) {
    GtkSnapshot *content = gtk_snapshot_new ();

    ond_arranger_draw (&self->arranger, widget, content, self->cache);
    self->node = gtk_snapshot_free_to_node (content);
  }

  gtk_snapshot_append_node (snapshot, self->node);
  ond_arranger_draw_playhead (&self->arranger, widget, snapshot, self->drawn_playhead);
}

static void
ond_arranger_canvas_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  OndArrangerCanvas *self = OND_ARRANGER_CANVAS (widget);

  ond_arranger_viewport_set_size (&self->arranger.view, width, height);
  ond_arranger_canvas_refresh (self);

  for (GtkWidget *child = gtk_widget_get_first_child (widget); child;
       child = gtk_widget_get_next_sibling (child))
    gtk_popover_present (GTK_POPOVER (child));
}

static void
ond_arranger_canvas_css_changed (GtkWidget *widget, GtkCssStyleChange *change)
{
  GTK_WIDGET_CLASS (ond_arranger_canvas_parent_class)->css_changed (widget, change);

  g_clear_pointer (&OND_ARRANGER_CANVAS (widget)->cache, ond_arranger_cache_free);
  invalidate (OND_ARRANGER_CANVAS (widget));
}

static void
ond_arranger_canvas_unmap (GtkWidget *widget)
{
  cancel_drag (OND_ARRANGER_CANVAS (widget));

  GTK_WIDGET_CLASS (ond_arranger_canvas_parent_class)->unmap (widget);
}

static void
ond_arranger_canvas_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  if (id == PROP_HADJUSTMENT || id == PROP_VADJUSTMENT)
    g_value_set_object (value, OND_ARRANGER_CANVAS (object)->adjustments[id - PROP_HADJUSTMENT]);
  else
    g_value_set_enum (value, GTK_SCROLL_MINIMUM);
}

static void
ond_arranger_canvas_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  OndArrangerCanvas *self = OND_ARRANGER_CANVAS (object);
  GtkAdjustment **adjustment;

  if (id != PROP_HADJUSTMENT && id != PROP_VADJUSTMENT)
    return;

  adjustment = &self->adjustments[id - PROP_HADJUSTMENT];

  if (*adjustment)
    g_signal_handlers_disconnect_by_data (*adjustment, self);

  g_set_object (adjustment, g_value_get_object (value));

  if (*adjustment)
    ond_signal_watch (*adjustment, "value-changed", adjustment_changed_cb, self);
}

static void
ond_arranger_canvas_finalize (GObject *object)
{
  OndArrangerCanvas *self = OND_ARRANGER_CANVAS (object);

  ond_arranger_clear (&self->arranger);
  g_clear_object (&self->adjustments[GTK_ORIENTATION_HORIZONTAL]);
  g_clear_object (&self->adjustments[GTK_ORIENTATION_VERTICAL]);
  g_clear_pointer (&self->node, gsk_render_node_unref);
  g_clear_pointer (&self->cache, ond_arranger_cache_free);

  G_OBJECT_CLASS (ond_arranger_canvas_parent_class)->finalize (object);
}

static void
ond_arranger_canvas_class_init (OndArrangerCanvasClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->get_property = ond_arranger_canvas_get_property;
  object_class->set_property = ond_arranger_canvas_set_property;
  object_class->finalize = ond_arranger_canvas_finalize;
  widget_class->snapshot = ond_arranger_canvas_snapshot;
  widget_class->size_allocate = ond_arranger_canvas_size_allocate;
  widget_class->css_changed = ond_arranger_canvas_css_changed;
  widget_class->query_tooltip = ond_arranger_canvas_query_tooltip;
  widget_class->unmap = ond_arranger_canvas_unmap;

  g_object_class_override_property (object_class, PROP_HADJUSTMENT, "hadjustment");
  g_object_class_override_property (object_class, PROP_VADJUSTMENT, "vadjustment");
  g_object_class_override_property (object_class, PROP_HSCROLL_POLICY, "hscroll-policy");
  g_object_class_override_property (object_class, PROP_VSCROLL_POLICY, "vscroll-policy");

  gtk_widget_class_set_css_name (widget_class, "arranger");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_GRID);
}

static gpointer
add_controller (OndArrangerCanvas *self,
                gpointer controller,
                const char *signal,
                GCallback callback)
{
  g_signal_connect_swapped (controller, signal, callback, self);
  gtk_widget_add_controller (GTK_WIDGET (self), controller);

  return controller;
}

static void
ond_arranger_canvas_init (OndArrangerCanvas *self)
{
  GtkWidget *widget = GTK_WIDGET (self);
  GtkGesture *drag =
    add_controller (self, gtk_gesture_drag_new (), "drag-begin", G_CALLBACK (drag_begin_cb));

  g_signal_connect_swapped (drag, "drag-update", G_CALLBACK (drag_update_cb), self);
  g_signal_connect_swapped (drag, "drag-end", G_CALLBACK (drag_end_cb), self);
  g_signal_connect_swapped (drag, "cancel", G_CALLBACK (cancel_drag), self);
  gtk_gesture_single_set_button (
    add_controller (self, gtk_gesture_click_new (), "released", G_CALLBACK (released_cb)), 0);
  gtk_event_controller_set_propagation_phase (add_controller (self, gtk_event_controller_key_new (),
                                                              "key-pressed",
                                                              G_CALLBACK (key_pressed_cb)),
                                              GTK_PHASE_CAPTURE);
  add_controller (self, gtk_event_controller_motion_new (), "motion", G_CALLBACK (motion_cb));
  add_controller (self, gtk_event_controller_scroll_new (GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES),
                  "scroll", G_CALLBACK (scroll_cb));
  g_signal_connect (self, "notify::has-focus", G_CALLBACK (describe), NULL);

  gtk_widget_set_focusable (widget, TRUE);
  gtk_widget_set_has_tooltip (widget, TRUE);
  gtk_widget_set_overflow (widget, GTK_OVERFLOW_HIDDEN);
  ond_widget_set_label (widget, _ ("Arranger"));
}

OndArrangerCanvas *
ond_arranger_canvas_new (OndEditor *editor,
                         OndArrangement *arrangement,
                         OndTimeline *timeline,
                         OndMixer *mixer)
{
  OndArrangerCanvas *self = g_object_new (OND_TYPE_ARRANGER_CANVAS, NULL);

  ond_arranger_init (&self->arranger, editor, arrangement, timeline, mixer);
  self->drawn_playhead = ond_timeline_get_playhead (timeline);
  ond_signal_watch (editor, "changed", editor_changed_cb, self);
  ond_signal_watch (editor, "notify::channel", channel_changed_cb, self);
  ond_signal_watch (arrangement, "changed", describe, self);
  ond_signal_watch (mixer, "changed", invalidate, self);
  ond_signal_watch (timeline, "changed", invalidate, self);
  ond_signal_watch (timeline, "tick", tick_cb, self);

  return self;
}
