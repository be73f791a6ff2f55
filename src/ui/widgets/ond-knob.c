#include "ui/widgets/ond-knob.h"

#include "ui/widgets/ond-accessible.h"
#include "ui/widgets/ond-colors.h"
#include "ui/widgets/ond-draw.h"
#include "ui/widgets/ond-value-popover.h"
#include "ui/widgets/ond-widgets.h"

#include <glib/gi18n.h>
#include <math.h>

#define FINE_FACTOR 0.1
#define DRAG_THRESHOLD 3.0
#define TEXT_SCALE 0.82
#define START_ANGLE (0.75 * G_PI)
#define SWEEP (1.5 * G_PI)

enum {
  PAGE_STEPS = 10
};

/* In pixels. */
enum {
  DIAL_SIZE = 44,
  ARC_WIDTH = 4,
  BAR_PADDING = 6,
  BAR_TRACK = 3,
  FADER_TRACK = 4,
  FADER_CAP_WIDTH = 20,
  FADER_CAP_HEIGHT = 12,
  FADER_MIN_HEIGHT = 100,
};

struct _OndKnob {
  GtkWidget parent_instance;

  OndKnobStyle style;
  char *label;
  const char *caption; /* The text that is drawn in place of @label. */
  char *edit_label;
  OndQuantity quantity;
  gint value;

  GtkGesture *drag;
  gboolean is_dragging;
  gint value_before_drag;
  double position; /* The drag's position from 0 to 1, before snapping. */
  double distance; /* The drag's offset at the last motion. */

  gboolean is_stepping;
  gboolean takes_wheel; /* It was clicked, and the pointer has not left since. */
  guint click_id;       /* Set while a click on the value may still become a double click. */
};

G_DEFINE_FINAL_TYPE (OndKnob, ond_knob, GTK_TYPE_WIDGET)

static guint edited_signal;

static gint
measure_text (GtkWidget *widget, const char *text, GtkOrientation orientation)
{
  g_autoptr (PangoLayout) layout = ond_draw_layout_new (widget, TEXT_SCALE);
  gint width;
  gint height;

  pango_layout_set_text (layout, text, -1);
  pango_layout_get_pixel_size (layout, &width, &height);

  return orientation == GTK_ORIENTATION_HORIZONTAL ? width : height;
}

static gint
get_line_height (GtkWidget *widget)
{
  return measure_text (widget, "0", GTK_ORIENTATION_VERTICAL);
}

/* An FM rate keeps room for the time that it shows when it is synced. */
static gboolean
has_detail (OndKnob *self)
{
  return (self->quantity.unit == OND_UNIT_BEATS || self->quantity.unit == OND_UNIT_FM_RATE) &&
         self->quantity.tempo_ms > 0;
}

/* The size does not follow the value, so that nothing shifts during a drag. */
static void
ond_knob_measure (GtkWidget *widget,
                  GtkOrientation orientation,
                  gint for_size,
                  gint *minimum,
                  gint *natural,
                  gint *minimum_baseline,
                  gint *natural_baseline)
{
  OndKnob *self = OND_KNOB (widget);
  const gboolean is_dial = self->style == OND_KNOB_DIAL;
  const gint label = measure_text (widget, self->caption, orientation);
  const gint value = measure_text (widget, is_dial ? "0000 cents" : "−00.0 dB", orientation);

  if (orientation == GTK_ORIENTATION_HORIZONTAL && is_dial)
    *minimum = MAX (DIAL_SIZE, MAX (label, value));
  else if (orientation == GTK_ORIENTATION_HORIZONTAL)
    *minimum = label > 0 ? label + value + 2 * BAR_PADDING : value;
  else if (is_dial)
    *minimum = DIAL_SIZE + (has_detail (self) ? 3 : 2) * label;
  else
    *minimum = self->style == OND_KNOB_BAR ? label + BAR_TRACK + 4 : FADER_MIN_HEIGHT;

  *natural = *minimum;
}

/* Where the text of the value starts. It reaches down to the bottom. */
static gint
get_value_top (OndKnob *self)
{
  if (self->style == OND_KNOB_FADER)
    return gtk_widget_get_height (GTK_WIDGET (self)) - OND_FADER_VALUE_HEIGHT;

  return self->style == OND_KNOB_DIAL ? get_line_height (GTK_WIDGET (self)) + DIAL_SIZE : 0;
}

/* The pixels of drag from one end to the other. */
static double
get_travel (OndKnob *self)
{
  if (self->style == OND_KNOB_FADER)
    return get_value_top (self) - 2 * OND_FADER_INSET;

  return self->style == OND_KNOB_BAR ? gtk_widget_get_width (GTK_WIDGET (self)) : OND_KNOB_TRAVEL;
}

static void
stroke_arc (cairo_t *cr, double from, double to, GdkRGBA color)
{
  cairo_arc (cr, 0, 0, (DIAL_SIZE - ARC_WIDTH) / 2.0 - 1, START_ANGLE + SWEEP * MIN (from, to),
             START_ANGLE + SWEEP * MAX (from, to));
  gdk_cairo_set_source_rgba (cr, &color);
  cairo_stroke (cr);
}

static void
draw_dial (GtkWidget *widget, GtkSnapshot *snapshot, double origin, double position)
{
  const gboolean is_hovered = gtk_widget_get_state_flags (widget) & GTK_STATE_FLAG_PRELIGHT;
  const GdkRGBA cap = ond_color_text (widget, is_hovered ? 0.16f : 0.08f);
  const GdkRGBA pointer = ond_color_text (widget, 0.9f);
  const double radius = DIAL_SIZE / 2.0 - 2 * ARC_WIDTH;
  cairo_t *cr = ond_draw_cairo_new (widget, snapshot);

  cairo_translate (cr, gtk_widget_get_width (widget) / 2.0,
                   get_line_height (widget) + DIAL_SIZE / 2.0 + 2);
  cairo_set_line_width (cr, ARC_WIDTH);
  stroke_arc (cr, 0, 1, ond_color_text (widget, 0.14f));
  stroke_arc (cr, origin, position, ond_accent_color_get (widget));

  cairo_arc (cr, 0, 0, radius, 0, 2 * G_PI);
  gdk_cairo_set_source_rgba (cr, &cap);
  cairo_fill (cr);

  cairo_rotate (cr, START_ANGLE + SWEEP * position);
  cairo_move_to (cr, radius * 0.35, 0);
  cairo_line_to (cr, radius - 2.5, 0);
  cairo_set_line_width (cr, 2.5);
  gdk_cairo_set_source_rgba (cr, &pointer);
  cairo_stroke (cr);
  cairo_destroy (cr);
}

static void
draw_bar (GtkWidget *widget, GtkSnapshot *snapshot, double origin, double position)
{
  const GdkRGBA track = ond_color_text (widget, 0.14f);
  const GdkRGBA accent = ond_accent_color_get (widget);
  const double left = BAR_TRACK;
  const double length = gtk_widget_get_width (widget) - 2 * left;
  const double y = gtk_widget_get_height (widget) - BAR_TRACK;
  cairo_t *cr = ond_draw_cairo_new (widget, snapshot);

  cairo_set_line_width (cr, BAR_TRACK);
  cairo_move_to (cr, left, y);
  cairo_line_to (cr, left + length, y);
  gdk_cairo_set_source_rgba (cr, &track);
  cairo_stroke (cr);

  cairo_move_to (cr, left + length * origin, y);
  cairo_line_to (cr, left + length * position, y);
  gdk_cairo_set_source_rgba (cr, &accent);
  cairo_stroke (cr);
  cairo_arc (cr, left + length * position, y, BAR_TRACK, 0, 2 * G_PI);
  cairo_fill (cr);
  cairo_destroy (cr);
}

static void
draw_rounded_rect (GtkSnapshot *snapshot, GdkRGBA color, graphene_rect_t bounds, float radius)
{
  GskRoundedRect outline;

  gtk_snapshot_push_rounded_clip (snapshot,
                                  gsk_rounded_rect_init_from_rect (&outline, &bounds, radius));
  gtk_snapshot_append_color (snapshot, &color, &bounds);
  gtk_snapshot_pop (snapshot);
}

static void
draw_fader (GtkWidget *widget, GtkSnapshot *snapshot, double position)
{
  const gboolean is_hovered = gtk_widget_get_state_flags (widget) & GTK_STATE_FLAG_PRELIGHT;
  const GdkRGBA cap = ond_color_mix (ond_accent_color_get (widget), ond_color_text (widget, 1),
                                     is_hovered ? 0.2f : 0);
  const float travel = (float) get_travel (OND_KNOB (widget));
  const float x = floorf ((float) gtk_widget_get_width (widget) / 2);
  const float y = OND_FADER_INSET + roundf (travel * (float) (1 - position));

  draw_rounded_rect (
    snapshot, ond_color_text (widget, 0.14f),
    GRAPHENE_RECT_INIT (x - FADER_TRACK / 2.0f, OND_FADER_INSET, FADER_TRACK, travel), 2);
  draw_rounded_rect (snapshot, cap,
                     GRAPHENE_RECT_INIT (x - FADER_CAP_WIDTH / 2.0f, y - FADER_CAP_HEIGHT / 2.0f,
                                         FADER_CAP_WIDTH, FADER_CAP_HEIGHT),
                     4);
  ond_draw_rect (snapshot, ond_color_lookup (widget, "window_bg_color"), x - FADER_CAP_WIDTH / 4.0,
                 y - 1, FADER_CAP_WIDTH / 2.0, 2);
}

static void
ond_knob_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  OndKnob *self = OND_KNOB (widget);
  g_autoptr (PangoLayout) layout = ond_draw_layout_new (widget, TEXT_SCALE);
  g_autofree char *text = ond_quantity_format (&self->quantity, self->value);
  g_autofree char *detail = ond_quantity_format_detail (&self->quantity, self->value);
  const double origin = ond_quantity_to_position (&self->quantity, self->quantity.origin);
  const double position = ond_quantity_to_position (&self->quantity, self->value);
  const double width = gtk_widget_get_width (widget);
  const GdkRGBA dim = ond_color_text (widget, 0.65f);
  const GdkRGBA full = ond_color_text (widget, 1);
  const double line = get_line_height (widget);

  if (self->style == OND_KNOB_FADER) {
    draw_fader (widget, snapshot, position);
    ond_draw_text (snapshot, layout, text, full, width / 2,
                   get_value_top (self) + OND_FADER_VALUE_HEIGHT / 2.0, 0.5, 0.5);
    return;
  }

  if (self->style == OND_KNOB_BAR) {
    const double align = *self->caption ? 1 : 0.5;

    draw_bar (widget, snapshot, origin, position);
    ond_draw_text (snapshot, layout, self->caption, dim, 1, 0, 0, 0);
    ond_draw_text (snapshot, layout, text, full, (width - 1) * align, 0, align, 0);
    return;
  }

  draw_dial (widget, snapshot, origin, position);
  ond_draw_text (snapshot, layout, self->caption, dim, width / 2, 0, 0.5, 0);
  ond_draw_text (snapshot, layout, text, full, width / 2, line + DIAL_SIZE, 0.5, 0);

  if (detail)
    ond_draw_text (snapshot, layout, detail, dim, width / 2, 2 * line + DIAL_SIZE, 0.5, 0);
}

static void
show_value (OndKnob *self)
{
  g_autofree char *text = ond_quantity_format (&self->quantity, self->value);

  ond_accessible_set_value (GTK_WIDGET (self), text, self->value, self->quantity.minimum,
                            self->quantity.maximum);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
edit (GtkWidget *widget, gint value)
{
  OndKnob *self = OND_KNOB (widget);

  if (value == self->value)
    return;

  ond_knob_set_value (self, value);
  g_signal_emit (self, edited_signal, 0, value);
}

static void
step (OndKnob *self, gint n_steps, gboolean is_fine)
{
  const OndQuantity *quantity = &self->quantity;
  g_autoptr (OndKnob) guard = g_object_ref (self);

  self->is_stepping = TRUE;
  edit (GTK_WIDGET (self), is_fine
                             ? CLAMP (self->value + n_steps, quantity->minimum, quantity->maximum)
                             : ond_quantity_step (quantity, self->value, n_steps));
  self->is_stepping = FALSE;
}

static void
type_value (GtkWidget *widget, const char *action, GVariant *parameter)
{
  OndKnob *self = OND_KNOB (widget);
  const GdkRectangle place = { 0, get_value_top (self), gtk_widget_get_width (widget),
                               gtk_widget_get_height (widget) - get_value_top (self) };

  g_clear_handle_id (&self->click_id, g_source_remove);
  ond_value_popover_show (widget, &place, self->label, &self->quantity, self->value, edit);
}

static void
reset (GtkWidget *widget, const char *action, GVariant *parameter)
{
  edit (widget, OND_KNOB (widget)->quantity.fallback);
}

static void
show_menu (OndKnob *self, double x, double y)
{
  g_autoptr (GMenu) menu = g_menu_new ();

  g_menu_append (menu, _ ("_Type a Value…"), "knob.type");
  g_menu_append (menu, _ ("_Reset to Default"), "knob.reset");
  ond_widget_popup_menu (GTK_WIDGET (self), G_MENU_MODEL (menu), x, y);
}

void
ond_knob_turn (OndKnob *self, double fraction, gboolean is_fine)
{
  gint value;

  if (!self->is_dragging) {
    self->is_dragging = TRUE;
    self->value_before_drag = self->value;
    self->position = ond_quantity_to_position (&self->quantity, self->value);

    g_signal_emit_by_name (self, "gesture-began", self->edit_label);
  }

  self->position = CLAMP (self->position + fraction * (is_fine ? FINE_FACTOR : 1), 0, 1);
  value = ond_quantity_from_position (&self->quantity, self->position);
  edit (GTK_WIDGET (self), is_fine ? value : ond_quantity_snap (&self->quantity, value));
}

void
ond_knob_end_turn (OndKnob *self)
{
  if (!self->is_dragging)
    return;

  self->is_dragging = FALSE;

  g_signal_emit_by_name (self, "gesture-ended");
}

static void
cancel_drag (OndKnob *self)
{
  edit (GTK_WIDGET (self), self->value_before_drag);
  self->is_dragging = FALSE;

  g_signal_emit_by_name (self, "gesture-cancelled");

  gtk_event_controller_reset (GTK_EVENT_CONTROLLER (self->drag));
}

static gboolean
is_fine (gpointer controller)
{
  return (gtk_event_controller_get_current_event_state (controller) & GDK_SHIFT_MASK) != 0;
}

static void
drag_update_cb (OndKnob *self, double dx, double dy)
{
  const double distance =
    (self->style == OND_KNOB_FADER ? 0 : dx) - (self->style == OND_KNOB_BAR ? 0 : dy);
  const double moved = self->is_dragging ? distance - self->distance : distance;

  if (!self->is_dragging && fabs (distance) < DRAG_THRESHOLD)
    return;

  self->distance = distance;
  gtk_gesture_set_state (self->drag, GTK_EVENT_SEQUENCE_CLAIMED);
  ond_knob_turn (self, moved / get_travel (self), is_fine (self->drag));
}

static void
pressed_cb (OndKnob *self, gint n_presses, double x, double y, GtkGesture *click)
{
  gtk_widget_grab_focus (GTK_WIDGET (self));
  self->takes_wheel = TRUE;
  g_clear_handle_id (&self->click_id, g_source_remove);

  if (gtk_gesture_single_get_current_button (GTK_GESTURE_SINGLE (click)) == GDK_BUTTON_SECONDARY) {
    gtk_gesture_set_state (click, GTK_EVENT_SEQUENCE_CLAIMED);
    show_menu (self, x, y);
  }
}

static gboolean
single_click_cb (gpointer widget)
{
  OND_KNOB (widget)->click_id = 0;

  if (gtk_widget_get_mapped (widget) && gtk_widget_is_focus (widget))
    type_value (widget, NULL, NULL);

  return G_SOURCE_REMOVE;
}

/* If the entry opened at once, the second press of a double click would dismiss it. */
static void
type_value_later (OndKnob *self)
{
  gint double_click_ms;

  g_object_get (gtk_widget_get_settings (GTK_WIDGET (self)), "gtk-double-click-time",
                &double_click_ms, NULL);
  self->click_id = g_timeout_add ((guint) double_click_ms, single_click_cb, self);
}

static void
released_cb (OndKnob *self, gint n_presses, double x, double y, GtkGesture *click)
{
  const gboolean is_on_value = y >= get_value_top (self);

  if (self->is_dragging ||
      gtk_gesture_single_get_current_button (GTK_GESTURE_SINGLE (click)) != GDK_BUTTON_PRIMARY)
    return;

  if (n_presses == 2)
    (is_on_value ? type_value : reset) (GTK_WIDGET (self), NULL, NULL);
  else if (is_on_value && self->style != OND_KNOB_BAR)
    type_value_later (self);
}

static gboolean
scroll_cb (OndKnob *self, double dx, double dy, GtkEventController *scroll)
{
  if (!self->takes_wheel &&
      !(gtk_event_controller_get_current_event_state (scroll) & GDK_CONTROL_MASK))
    return GDK_EVENT_PROPAGATE;

  step (self, (gint) lround (-dy), is_fine (scroll));

  return GDK_EVENT_STOP;
}

static void
leave_cb (OndKnob *self)
{
  self->takes_wheel = FALSE;
}

static gint
get_steps_for_key (OndKnob *self, guint key)
{
  if (self->style == OND_KNOB_FADER && (key == GDK_KEY_Left || key == GDK_KEY_Right))
    return 0;

  switch (key) {
  case GDK_KEY_Up:
  case GDK_KEY_Right:
    return 1;
  case GDK_KEY_Down:
  case GDK_KEY_Left:
    return -1;
  case GDK_KEY_Page_Up:
    return PAGE_STEPS;
  case GDK_KEY_Page_Down:
    return -PAGE_STEPS;
  default:
    return 0;
  }
}

static gboolean
key_pressed_cb (OndKnob *self, guint key, guint code, GdkModifierType state)
{
  GtkWidget *widget = GTK_WIDGET (self);

  /* Ignore shortcuts, and keys that bubble up from a popover. */
  if (!gtk_widget_is_focus (widget) || (state & (GDK_CONTROL_MASK | GDK_ALT_MASK)))
    return GDK_EVENT_PROPAGATE;

  if (key == GDK_KEY_Escape && self->is_dragging)
    cancel_drag (self);
  else if (get_steps_for_key (self, key) != 0)
    step (self, get_steps_for_key (self, key), (state & GDK_SHIFT_MASK) != 0);
  else if (key == GDK_KEY_Menu || (key == GDK_KEY_F10 && (state & GDK_SHIFT_MASK)))
    show_menu (self, gtk_widget_get_width (widget) / 2.0, gtk_widget_get_height (widget));
  else
    return GDK_EVENT_PROPAGATE;

  return GDK_EVENT_STOP;
}

static void
ond_knob_size_allocate (GtkWidget *widget, gint width, gint height, gint baseline)
{
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child;
       child = gtk_widget_get_next_sibling (child))
    gtk_popover_present (GTK_POPOVER (child));
}

static void
ond_knob_dispose (GObject *object)
{
  OndKnob *self = OND_KNOB (object);

  g_clear_handle_id (&self->click_id, g_source_remove);
  ond_knob_end_turn (self);
  ond_widget_unparent_children (GTK_WIDGET (self));

  G_OBJECT_CLASS (ond_knob_parent_class)->dispose (object);
}

static void
ond_knob_finalize (GObject *object)
{
  OndKnob *self = OND_KNOB (object);

  g_free (self->label);
  g_free (self->edit_label);

  G_OBJECT_CLASS (ond_knob_parent_class)->finalize (object);
}

static void
ond_knob_class_init (OndKnobClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->dispose = ond_knob_dispose;
  object_class->finalize = ond_knob_finalize;
  widget_class->measure = ond_knob_measure;
  widget_class->size_allocate = ond_knob_size_allocate;
  widget_class->snapshot = ond_knob_snapshot;

  edited_signal = g_signal_new ("edited", OND_TYPE_KNOB, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 1, G_TYPE_INT);
  ond_widget_class_add_gesture_signals (widget_class);

  gtk_widget_class_install_action (widget_class, "knob.type", NULL, type_value);
  gtk_widget_class_install_action (widget_class, "knob.reset", NULL, reset);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_KP_Enter, 0, "knob.type", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Return, 0, "knob.type", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_BackSpace, 0, "knob.reset", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Delete, 0, "knob.reset", NULL);

  gtk_widget_class_set_css_name (widget_class, "knob");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_SLIDER);
}

static void
ond_knob_init (OndKnob *self)
{
  GtkWidget *widget = GTK_WIDGET (self);
  GtkGesture *click = gtk_gesture_click_new ();
  GtkEventController *motion = gtk_event_controller_motion_new ();
  GtkEventController *keys = gtk_event_controller_key_new ();
  GtkEventController *scroll = gtk_event_controller_scroll_new (
    GTK_EVENT_CONTROLLER_SCROLL_VERTICAL | GTK_EVENT_CONTROLLER_SCROLL_DISCRETE);

  self->drag = gtk_gesture_drag_new ();
  gtk_gesture_single_set_button (GTK_GESTURE_SINGLE (click), 0);

  g_signal_connect_swapped (self->drag, "drag-update", G_CALLBACK (drag_update_cb), self);
  g_signal_connect_swapped (self->drag, "drag-end", G_CALLBACK (ond_knob_end_turn), self);
  g_signal_connect_swapped (click, "pressed", G_CALLBACK (pressed_cb), self);
  g_signal_connect_swapped (click, "released", G_CALLBACK (released_cb), self);
  g_signal_connect_swapped (scroll, "scroll", G_CALLBACK (scroll_cb), self);
  g_signal_connect_swapped (motion, "leave", G_CALLBACK (leave_cb), self);
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (key_pressed_cb), self);
  g_signal_connect (self, "state-flags-changed", G_CALLBACK (gtk_widget_queue_draw), NULL);

  gtk_widget_add_controller (widget, GTK_EVENT_CONTROLLER (self->drag));
  gtk_widget_add_controller (widget, GTK_EVENT_CONTROLLER (click));
  gtk_widget_add_controller (widget, scroll);
  gtk_widget_add_controller (widget, motion);
  gtk_widget_add_controller (widget, keys);
  gtk_widget_set_focusable (widget, TRUE);
}

GtkWidget *
ond_knob_new (OndKnobStyle style, const char *label, const OndQuantity *quantity)
{
  static const struct {
    const char *css_class;
    GtkAlign valign;
  } styles[] = {
    [OND_KNOB_DIAL] = { "dial", GTK_ALIGN_START },
    [OND_KNOB_BAR] = { "bar", GTK_ALIGN_CENTER },
    [OND_KNOB_FADER] = { "fader", GTK_ALIGN_FILL },
  };
  OndKnob *self = g_object_new (OND_TYPE_KNOB, "name", label, NULL);
  GtkWidget *widget = GTK_WIDGET (self);

  self->style = style;
  self->label = g_strdup (label);
  self->caption = self->label;
  /* Translators: an edit that can be undone; %s is a parameter, such as "Pan". */
  self->edit_label = g_strdup_printf (_ ("Change %s"), label);
  self->quantity = *quantity;
  self->value = quantity->fallback;

  gtk_widget_add_css_class (widget, styles[style].css_class);
  gtk_widget_set_valign (widget, styles[style].valign);
  gtk_widget_set_cursor_from_name (widget, style == OND_KNOB_BAR ? "ew-resize" : "ns-resize");
  ond_widget_set_label (widget, label);
  show_value (self);

  return widget;
}

void
ond_knob_set_caption (OndKnob *self, const char *caption)
{
  g_return_if_fail (OND_IS_KNOB (self));

  self->caption = caption;
  gtk_widget_queue_resize (GTK_WIDGET (self));
}

void
ond_knob_set_value (OndKnob *self, gint value)
{
  g_return_if_fail (OND_IS_KNOB (self));

  if (value == self->value)
    return;

  self->value = value;
  show_value (self);
}

gint
ond_knob_get_value (OndKnob *self)
{
  return self->value;
}

void
ond_knob_set_quantity (OndKnob *self, const OndQuantity *quantity)
{
  g_return_if_fail (OND_IS_KNOB (self));

  self->quantity = *quantity;
  show_value (self);
  gtk_widget_queue_resize (GTK_WIDGET (self));
}

const OndQuantity *
ond_knob_get_quantity (OndKnob *self)
{
  return &self->quantity;
}

const char *
ond_knob_get_edit_label (OndKnob *self)
{
  return self->edit_label;
}

gconstpointer
ond_knob_get_merge_key (OndKnob *self)
{
  return self->is_stepping ? self : NULL;
}
