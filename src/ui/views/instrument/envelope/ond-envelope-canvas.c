#include "ui/views/instrument/envelope/ond-envelope-canvas.h"

#include "edit/envelopes/ond-envelope-text.h"
#include "ui/common/ond-shortcuts.h"
#include "ui/views/instrument/envelope/ond-envelope-draw.h"
#include "ui/widgets/ond-accessible.h"
#include "ui/widgets/ond-colors.h"
#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>
#include <math.h>

#define SCROLL_ZOOM 1.25
#define SCROLL_PAN_PX 40.0

struct _OndEnvelopeCanvas {
  GtkWidget parent_instance;

  OndEnvelopeState *state;
  GMenuModel *menu;

  gboolean has_pointer;
  OndPlotPoint pointer;
  gboolean is_panning;
  OndPlotPoint pan_offset;
  gboolean follows_keys; /* Keys were used last, so the readout shows the selection. */
};

G_DEFINE_FINAL_TYPE (OndEnvelopeCanvas, ond_envelope_canvas, GTK_TYPE_WIDGET)

static gboolean
pick (OndEnvelopeCanvas *self, OndPlotPoint point, OndEnvelopeHandle *handle)
{
  return ond_envelope_plot_pick (ond_envelope_state_get_plot (self->state), point,
                                 ond_envelope_state_get_selection (self->state), handle);
}

static gboolean
pick_segment (OndEnvelopeCanvas *self, OndPlotPoint point, OndEnvelopeHandle *end)
{
  *end = ond_envelope_state_get_selection (self->state);

  return ond_envelope_pick_segment (ond_envelope_state_get_plot (self->state), point, &end->node);
}

/* Finds the handle that is being dragged, edited with keys or hovered over, if any. */
static gboolean
find_active (OndEnvelopeCanvas *self, OndEnvelopeHandle *handle)
{
  *handle = ond_envelope_state_get_selection (self->state);

  if (ond_envelope_state_is_dragging (self->state) ||
      (self->follows_keys && gtk_widget_has_focus (GTK_WIDGET (self))))
    return TRUE;

  return self->has_pointer && !self->is_panning && pick (self, self->pointer, handle);
}

static void
refresh (OndEnvelopeCanvas *self)
{
  OndEnvelopeHandle handle;
  const char *cursor = NULL;

  if (self->is_panning || ond_envelope_state_is_dragging (self->state))
    cursor = "grabbing";
  else if (self->has_pointer && pick (self, self->pointer, &handle))
    cursor = "grab";
  else if (self->has_pointer && pick_segment (self, self->pointer, &handle))
    cursor = "ns-resize";

  gtk_widget_set_cursor_from_name (GTK_WIDGET (self), cursor);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
state_changed_cb (OndEnvelopeCanvas *self)
{
  const OndEnvelopePlot *plot = ond_envelope_state_get_plot (self->state);
  const OndEnvelopeHandle selection = ond_envelope_state_get_selection (self->state);
  const OndCurve curve = selection.curves == OND_CURVES_SOFT ? OND_SOFT : OND_HARD;
  const guint16 value = ond_envelope_get_value (&plot->envelope, curve, selection.node);
  g_autofree char *text = ond_envelope_describe (plot, selection);

  ond_accessible_set_value (GTK_WIDGET (self), text,
                            ond_envelope_scale_to_display (plot->scale, value),
                            ond_envelope_scale_to_display (plot->scale, 0),
                            ond_envelope_scale_to_display (plot->scale, G_MAXUINT16));
  refresh (self);
}

static OndDragFlags
get_drag_flags (OndEnvelopeCanvas *self, gpointer controller)
{
  const GdkModifierType held = gtk_event_controller_get_current_event_state (controller);
  const gboolean snaps = ond_envelope_state_get_snap (self->state) != !!(held & GDK_CONTROL_MASK);

  return (held & GDK_SHIFT_MASK ? OND_DRAG_FINE
          : snaps               ? OND_DRAG_SNAP
                                : OND_DRAG_PLAIN) |
         (held & GDK_ALT_MASK ? OND_DRAG_PIN_LATER : OND_DRAG_PLAIN);
}

static void
pressed_cb (OndEnvelopeCanvas *self, int n_press, double x, double y, GtkGesture *click)
{
  const guint button = gtk_gesture_single_get_current_button (GTK_GESTURE_SINGLE (click));
  const OndPlotPoint point = { x, y };
  OndEnvelopeHandle handle;
  const gboolean is_on_handle = button != GDK_BUTTON_MIDDLE && pick (self, point, &handle);
  const gboolean is_on_segment =
    button != GDK_BUTTON_MIDDLE && !is_on_handle && pick_segment (self, point, &handle);

  gtk_widget_grab_focus (GTK_WIDGET (self));
  gtk_gesture_set_state (click, GTK_EVENT_SEQUENCE_CLAIMED);
  self->follows_keys = FALSE;

  if (is_on_handle || is_on_segment)
    ond_envelope_state_select (self->state, handle);

  if (button == GDK_BUTTON_SECONDARY) {
    ond_widget_popup_menu (GTK_WIDGET (self), self->menu, x, y);
  } else if (button == GDK_BUTTON_PRIMARY && n_press == 2 && is_on_handle) {
    ond_envelope_state_remove_node (self->state);
  } else if (button == GDK_BUTTON_PRIMARY && n_press == 2) {
    if (ond_envelope_state_add_node (self->state, &point, get_drag_flags (self, click)))
      ond_envelope_state_begin_drag (self->state);
  } else if (is_on_handle) {
    ond_envelope_state_begin_drag (self->state);
  } else if (is_on_segment) {
    ond_envelope_state_begin_bend (self->state);
  } else {
    self->is_panning = ond_envelope_state_is_zoomed (self->state);
    self->pan_offset = (OndPlotPoint){ 0, 0 };
  }

  refresh (self);
}

static void
drag_update_cb (OndEnvelopeCanvas *self, double dx, double dy, GtkGesture *drag)
{
  if (self->is_panning)
    ond_envelope_state_pan (self->state, dx - self->pan_offset.x, dy - self->pan_offset.y);
  else
    ond_envelope_state_update_drag (self->state, (OndPlotPoint){ dx, dy },
                                    get_drag_flags (self, drag));

  self->pan_offset = (OndPlotPoint){ dx, dy };
}

static void
end_drag (OndEnvelopeCanvas *self)
{
  self->is_panning = FALSE;
  ond_envelope_state_end_drag (self->state, TRUE);
  refresh (self);
}

static void
motion_cb (OndEnvelopeCanvas *self, double x, double y)
{
  /* GTK repeats the last motion after a layout. That must not hide the keyboard's readout. */
  if (self->has_pointer && x == self->pointer.x && y == self->pointer.y)
    return;

  self->has_pointer = TRUE;
  self->follows_keys = FALSE;
  self->pointer = (OndPlotPoint){ x, y };
  refresh (self);
}

static void
leave_cb (OndEnvelopeCanvas *self)
{
  self->has_pointer = FALSE;
  refresh (self);
}

/* The wheel without a modifier is left to the page, which may scroll. */
static gboolean
scroll_cb (OndEnvelopeCanvas *self, double dx, double dy, GtkEventControllerScroll *scroll)
{
  const GdkModifierType held =
    gtk_event_controller_get_current_event_state (GTK_EVENT_CONTROLLER (scroll));
  const gboolean in_pixels = gtk_event_controller_scroll_get_unit (scroll) != GDK_SCROLL_UNIT_WHEEL;
  const double clicks = (dx + dy) / (in_pixels ? SCROLL_PAN_PX : 1);
  const double factor = pow (SCROLL_ZOOM, -clicks);

  if (held & GDK_CONTROL_MASK)
    ond_envelope_state_zoom (self->state, self->pointer, held & GDK_SHIFT_MASK ? 1 : factor,
                             held & GDK_SHIFT_MASK ? factor : 1);
  else if (ond_envelope_state_is_zoomed (self->state) &&
           (held & GDK_SHIFT_MASK || fabs (dx) > fabs (dy)))
    ond_envelope_state_pan (self->state, -clicks * SCROLL_PAN_PX, 0);
  else
    return GDK_EVENT_PROPAGATE;

  return GDK_EVENT_STOP;
}

static void
nudge (OndEnvelopeCanvas *self, gint right, gint up, GdkModifierType held)
{
  const OndEnvelopeHandle selection = ond_envelope_state_get_selection (self->state);
  const OndDragFlags flags = (held & GDK_SHIFT_MASK ? OND_DRAG_FINE : OND_DRAG_PLAIN) |
                             (held & GDK_ALT_MASK ? OND_DRAG_PIN_LATER : OND_DRAG_PLAIN);
  const OndEnvelope envelope =
    ond_envelope_nudge (ond_envelope_state_get_plot (self->state), selection, right, up, flags);

  ond_envelope_state_commit (self->state, _ ("Move Envelope Point"), TRUE, &envelope);
  ond_envelope_state_select (self->state, selection);
}

static void
step_selection (OndEnvelopeCanvas *self, gint nodes, gint curves)
{
  static const OndCurves order[] = { OND_CURVES_SOFT, OND_CURVES_BOTH, OND_CURVES_HARD };
  OndEnvelopeHandle handle = ond_envelope_state_get_selection (self->state);
  const gint index = handle.curves == order[0] ? 0 : handle.curves == order[1] ? 1 : 2;

  handle.node = MAX (0, (gint) handle.node + nodes);
  handle.curves = order[CLAMP (index + curves, 0, 2)];
  ond_envelope_state_select (self->state, handle);
}

static gboolean
key_pressed_cb (OndEnvelopeCanvas *self, guint keyval, guint keycode, GdkModifierType held)
{
  const gint right = (keyval == GDK_KEY_Right || keyval == GDK_KEY_KP_Right) -
                     (keyval == GDK_KEY_Left || keyval == GDK_KEY_KP_Left);
  const gint up = (keyval == GDK_KEY_Up || keyval == GDK_KEY_KP_Up) -
                  (keyval == GDK_KEY_Down || keyval == GDK_KEY_KP_Down);
  const gint harder = (keyval == GDK_KEY_Page_Up) - (keyval == GDK_KEY_Page_Down);

  if (ond_envelope_state_is_dragging (self->state)) {
    if (keyval == GDK_KEY_Escape)
      ond_envelope_state_end_drag (self->state, FALSE);

    return keyval == GDK_KEY_Escape || right || up || harder;
  }

  if (right && held & (GDK_CONTROL_MASK | GDK_ALT_MASK | GDK_SHIFT_MASK))
    nudge (self, right, 0, held);
  else if (up && !(held & GDK_ALT_MASK))
    nudge (self, 0, held & GDK_CONTROL_MASK ? up * 10 : up, held);
  else if (right || harder)
    step_selection (self, right, harder);
  else
    return GDK_EVENT_PROPAGATE;

  self->follows_keys = TRUE;
  refresh (self);

  return GDK_EVENT_STOP;
}

static gboolean
show_menu_cb (GtkWidget *widget, GVariant *arguments, gpointer data)
{
  OndEnvelopeCanvas *self = OND_ENVELOPE_CANVAS (widget);
  const OndPlotPoint point = ond_envelope_plot_locate (
    ond_envelope_state_get_plot (self->state), ond_envelope_state_get_selection (self->state));

  ond_widget_popup_menu (widget, self->menu, CLAMP (point.x, 0, gtk_widget_get_width (widget)),
                         CLAMP (point.y, 0, gtk_widget_get_height (widget)));

  return TRUE;
}

static void
ond_envelope_canvas_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  OndEnvelopeCanvas *self = OND_ENVELOPE_CANVAS (widget);
  const OndEnvelopePlot *plot = ond_envelope_state_get_plot (self->state);
  const GdkRGBA color = ond_accent_color_get (widget);
  OndEnvelopeHandle active;
  const gboolean has_active = find_active (self, &active);

  ond_envelope_draw_axes (widget, snapshot, plot);
  ond_envelope_draw_curves (snapshot, plot, color);

  if (plot->envelope.n_points == 0)
    ond_envelope_draw_hint (widget, snapshot, plot,
                            plot->scale.param == OND_PARAM_LEVEL_ENVELOPE
                              ? _ ("Silent. Double-click to add a point")
                              : _ ("Double-click to add a point"));

  ond_envelope_draw_handles (widget, snapshot, plot, color,
                             ond_envelope_state_get_selection (self->state),
                             has_active ? &active : NULL);

  if (has_active)
    ond_envelope_draw_readout (widget, snapshot, plot, active);
}

static void
ond_envelope_canvas_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  const graphene_rect_t bounds = ond_envelope_draw_get_bounds (widget, width, height);

  ond_envelope_state_set_bounds (OND_ENVELOPE_CANVAS (widget)->state, &bounds);

  for (GtkWidget *child = gtk_widget_get_first_child (widget); child;
       child = gtk_widget_get_next_sibling (child))
    gtk_popover_present (GTK_POPOVER (child));
}

static void
ond_envelope_canvas_unmap (GtkWidget *widget)
{
  end_drag (OND_ENVELOPE_CANVAS (widget));

  GTK_WIDGET_CLASS (ond_envelope_canvas_parent_class)->unmap (widget);
}

static void
ond_envelope_canvas_dispose (GObject *object)
{
  ond_widget_unparent_children (GTK_WIDGET (object));

  G_OBJECT_CLASS (ond_envelope_canvas_parent_class)->dispose (object);
}

static void
ond_envelope_canvas_finalize (GObject *object)
{
  OndEnvelopeCanvas *self = OND_ENVELOPE_CANVAS (object);

  g_object_unref (self->state);
  g_object_unref (self->menu);

  G_OBJECT_CLASS (ond_envelope_canvas_parent_class)->finalize (object);
}

static void
ond_envelope_canvas_class_init (OndEnvelopeCanvasClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->dispose = ond_envelope_canvas_dispose;
  object_class->finalize = ond_envelope_canvas_finalize;
  widget_class->snapshot = ond_envelope_canvas_snapshot;
  widget_class->size_allocate = ond_envelope_canvas_size_allocate;
  widget_class->unmap = ond_envelope_canvas_unmap;

  gtk_widget_class_set_css_name (widget_class, "envelope");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_SLIDER);
  gtk_widget_class_add_binding (widget_class, GDK_KEY_Menu, 0, show_menu_cb, NULL);
  gtk_widget_class_add_binding (widget_class, GDK_KEY_F10, GDK_SHIFT_MASK, show_menu_cb, NULL);
}

static void
ond_envelope_canvas_init (OndEnvelopeCanvas *self)
{
  GtkWidget *widget = GTK_WIDGET (self);
  GtkGesture *click = gtk_gesture_click_new ();
  GtkGesture *drag = gtk_gesture_drag_new ();
  GtkEventController *motion = gtk_event_controller_motion_new ();
  GtkEventController *keys = gtk_event_controller_key_new ();
  GtkEventController *scroll =
    gtk_event_controller_scroll_new (GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES);

  gtk_widget_set_focusable (widget, TRUE);
  ond_shortcuts_add (widget, OND_SHORTCUTS_ENVELOPE);
  gtk_gesture_single_set_button (GTK_GESTURE_SINGLE (click), 0);
  gtk_gesture_single_set_button (GTK_GESTURE_SINGLE (drag), 0);

  g_signal_connect_swapped (click, "pressed", G_CALLBACK (pressed_cb), self);
  g_signal_connect_swapped (drag, "drag-update", G_CALLBACK (drag_update_cb), self);
  g_signal_connect_swapped (drag, "drag-end", G_CALLBACK (end_drag), self);
  g_signal_connect_swapped (motion, "motion", G_CALLBACK (motion_cb), self);
  g_signal_connect_swapped (motion, "leave", G_CALLBACK (leave_cb), self);
  g_signal_connect_swapped (scroll, "scroll", G_CALLBACK (scroll_cb), self);
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (key_pressed_cb), self);
  g_signal_connect (self, "notify::has-focus", G_CALLBACK (gtk_widget_queue_draw), NULL);

  gtk_widget_add_controller (widget, GTK_EVENT_CONTROLLER (click));
  gtk_widget_add_controller (widget, GTK_EVENT_CONTROLLER (drag));
  gtk_widget_add_controller (widget, motion);
  gtk_widget_add_controller (widget, scroll);
  gtk_widget_add_controller (widget, keys);
  gtk_gesture_group (click, drag);
}

GtkWidget *
ond_envelope_canvas_new (OndEnvelopeState *state, GMenuModel *menu)
{
  OndEnvelopeCanvas *self = g_object_new (OND_TYPE_ENVELOPE_CANVAS, NULL);

  self->state = g_object_ref (state);
  self->menu = g_object_ref (menu);
  ond_signal_watch (state, "changed", state_changed_cb, self);
  state_changed_cb (self);

  return GTK_WIDGET (self);
}

OndEnvelopeState *
ond_envelope_canvas_get_state (OndEnvelopeCanvas *self)
{
  return self->state;
}
