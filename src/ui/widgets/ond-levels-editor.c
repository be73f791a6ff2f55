#include "ui/widgets/ond-levels-editor.h"

#include "ui/widgets/ond-accessible.h"
#include "ui/widgets/ond-colors.h"
#include "ui/widgets/ond-draw.h"
#include "ui/widgets/ond-value-popover.h"
#include "ui/widgets/ond-widgets.h"

#include <glib/gi18n.h>
#include <math.h>

#define TEXT_SCALE 0.7
#define INSET 6.0         /* The margin in pixels, so that 0 and 100% are easy to hit. */
#define NUMBER_WIDTH 18.0 /* Pixels that the number of a harmonic needs. */

enum {
  MIN_BARS = 16,
  N_GRID_PARTS = 4,
};

/* Key presses that go from silence to full level. */
enum {
  N_PAGE_STEPS = 10,
  N_STEPS = 100,
  N_FINE_STEPS = 1000,
};

struct _OndLevelsEditor {
  GtkWidget parent_instance;

  OndQuantity quantity;
  gboolean is_curve;
  OndLevels levels;
  guint index; /* The selected column, which follows the pointer and the keys. */

  GtkGesture *drag;
  gboolean is_painting;
};

G_DEFINE_FINAL_TYPE (OndLevelsEditor, ond_levels_editor, GTK_TYPE_WIDGET)

static guint edited_signal;

static double
get_width (OndLevelsEditor *self)
{
  return MAX (1, gtk_widget_get_width (GTK_WIDGET (self)) - 2 * INSET);
}

/* Bars leave a line below them for their numbers. */
static double
get_bottom (OndLevelsEditor *self)
{
  return gtk_widget_get_height (GTK_WIDGET (self)) - (self->is_curve ? INSET : 2.5 * INSET);
}

static double
get_y (OndLevelsEditor *self, double value)
{
  return get_bottom (self) - (get_bottom (self) - INSET) * value / G_MAXUINT16;
}

/* Bars can also be painted past the last harmonic. */
static guint
count_columns (OndLevelsEditor *self)
{
  return MAX (self->levels.length, self->is_curve ? 1 : MIN_BARS);
}

static double
get_column_width (OndLevelsEditor *self)
{
  return get_width (self) / count_columns (self);
}

/* Returns the center of a column. */
static double
get_x (OndLevelsEditor *self, guint index)
{
  return INSET + (index + (self->is_curve ? 1 : 0.5)) * get_column_width (self);
}

static guint
find_index (OndLevelsEditor *self, double x)
{
  const double index = round ((x - get_x (self, 0)) / get_column_width (self));

  return (guint) CLAMP (index, 0, count_columns (self) - 1);
}

static guint16
find_value (OndLevelsEditor *self, double y)
{
  const double part = (get_bottom (self) - y) / MAX (1, get_bottom (self) - INSET);

  return (guint16) lround (CLAMP (part, 0, 1) * G_MAXUINT16);
}

static void
draw_bars (OndLevelsEditor *self, GtkSnapshot *snapshot, PangoLayout *layout)
{
  const GdkRGBA accent = ond_accent_color_get (GTK_WIDGET (self));
  const GdkRGBA faint = ond_color_text (GTK_WIDGET (self), 0.15f);
  const GdkRGBA foreground = ond_color_text (GTK_WIDGET (self), 0.6f);
  const double column_width = get_column_width (self);
  const double width = column_width > 4 ? floor (column_width * 0.8) : column_width;
  guint every = 1;

  while (every * column_width < NUMBER_WIDTH)
    every *= 2;

  for (guint i = 0; i < count_columns (self); i++) {
    const double x = get_x (self, i);
    const double top = MIN (round (get_y (self, self->levels.values[i])), get_bottom (self) - 2);
    char number[8];

    ond_draw_rect (snapshot, self->levels.values[i] > 0 ? accent : faint, round (x - width / 2),
                   top, width, get_bottom (self) - top);

    if ((i + 1) % every == 0) {
      g_snprintf (number, sizeof number, "%u", i + 1);
      ond_draw_text (snapshot, layout, number, foreground, x, get_bottom (self), 0.5, 0);
    }
  }
}

static void
trace_curve (OndLevelsEditor *self, cairo_t *cr)
{
  cairo_move_to (cr, INSET, get_bottom (self));

  for (guint i = 0; i < self->levels.length; i++)
    cairo_line_to (cr, get_x (self, i), get_y (self, self->levels.values[i]));
}

static void
draw_curve (OndLevelsEditor *self, GtkSnapshot *snapshot)
{
  const GdkRGBA accent = ond_accent_color_get (GTK_WIDGET (self));
  const GdkRGBA faint = ond_color_text (GTK_WIDGET (self), 0.15f);
  cairo_t *cr = ond_draw_cairo_new (GTK_WIDGET (self), snapshot);

  /* The diagonal shows the identity curve. */
  cairo_move_to (cr, INSET, get_bottom (self));
  cairo_line_to (cr, INSET + get_width (self), INSET);
  gdk_cairo_set_source_rgba (cr, &faint);
  cairo_stroke (cr);

  trace_curve (self, cr);
  cairo_line_to (cr, INSET + get_width (self), get_bottom (self));
  cairo_set_source_rgba (cr, accent.red, accent.green, accent.blue, 0.2);
  cairo_fill (cr);

  trace_curve (self, cr);
  gdk_cairo_set_source_rgba (cr, &accent);
  cairo_stroke (cr);

  for (guint i = 0; i < self->levels.length && get_column_width (self) > 2 * INSET; i++) {
    cairo_arc (cr, get_x (self, i), get_y (self, self->levels.values[i]), 3, 0, 2 * G_PI);
    cairo_fill (cr);
  }

  cairo_destroy (cr);
}

/* If @readout is not %NULL, it is shown, and the selected column is highlighted. */
static void
draw (OndLevelsEditor *self, GtkSnapshot *snapshot, const char *readout)
{
  g_autoptr (PangoLayout) layout = ond_draw_layout_new (GTK_WIDGET (self), TEXT_SCALE);
  const GdkRGBA line = ond_color_text (GTK_WIDGET (self), 0.07f);
  const double mark_width = self->is_curve ? 2 : MAX (2, get_column_width (self));

  for (guint i = 1; i <= N_GRID_PARTS; i++)
    ond_draw_rect (snapshot, line, INSET,
                   round (get_y (self, 1.0 * G_MAXUINT16 * i / N_GRID_PARTS)), get_width (self), 1);

  if (readout)
    ond_draw_rect (snapshot, ond_color_text (GTK_WIDGET (self), 0.1f),
                   get_x (self, self->index) - mark_width / 2, 0, mark_width,
                   gtk_widget_get_height (GTK_WIDGET (self)));

  if (self->is_curve)
    draw_curve (self, snapshot);
  else
    draw_bars (self, snapshot, layout);

  /* The readout goes in the corner that is usually empty. */
  if (readout)
    ond_draw_text (snapshot, layout, readout, ond_color_text (GTK_WIDGET (self), 1),
                   INSET + get_width (self) - 2, self->is_curve ? get_bottom (self) : INSET, 1,
                   self->is_curve);
}

static char *
describe (OndLevelsEditor *self)
{
  g_autofree char *level = ond_quantity_format (&self->quantity, self->levels.values[self->index]);
  g_autofree char *input = ond_quantity_format (
    &self->quantity, (gint) (G_MAXUINT16 * (self->index + 1) / MAX (1, self->levels.length)));

  if (self->is_curve)
    /* Translators: the level that goes into a waveshaper, and the level that comes out. */
    return g_strdup_printf (_ ("In %s, out %s"), input, level);

  return g_strdup_printf (_ ("Harmonic %u: %s"), self->index + 1, level);
}

static void
select_index (OndLevelsEditor *self, gint index)
{
  g_autofree char *text = NULL;

  self->index = CLAMP (index, 0, (gint) count_columns (self) - 1);
  text = describe (self);
  ond_accessible_set_value (GTK_WIDGET (self), text, self->levels.values[self->index], 0,
                            G_MAXUINT16);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

/* Paints a line from the selected column to @index. */
static void
paint (OndLevelsEditor *self, guint index, guint16 value, gboolean is_step)
{
  const OndLevels before = self->levels;

  ond_levels_paint (&self->levels, self->index, before.values[self->index], index, value);
  select_index (self, (gint) index);

  if (memcmp (before.values, self->levels.values, sizeof before.values) == 0)
    self->levels = before;
  else
    g_signal_emit (self, edited_signal, 0, is_step);
}

static void
drag_update_cb (OndLevelsEditor *self, double dx, double dy)
{
  const GdkModifierType state =
    gtk_event_controller_get_current_event_state (GTK_EVENT_CONTROLLER (self->drag));
  double x;
  double y;

  if (!self->is_painting ||
      !gtk_gesture_drag_get_start_point (GTK_GESTURE_DRAG (self->drag), &x, &y))
    return;

  /* Shift keeps the stroke in one column. */
  paint (self, state & GDK_SHIFT_MASK ? self->index : find_index (self, x + dx),
         find_value (self, y + dy), FALSE);
}

static void
hover_cb (OndLevelsEditor *self, double x, double y)
{
  if (!self->is_painting && !gtk_widget_get_first_child (GTK_WIDGET (self)))
    select_index (self, (gint) find_index (self, x));
}

static void
drag_begin_cb (OndLevelsEditor *self, double x, double y)
{
  gtk_widget_grab_focus (GTK_WIDGET (self));
  gtk_gesture_set_state (self->drag, GTK_EVENT_SEQUENCE_CLAIMED);
  hover_cb (self, x, y);
  self->is_painting = TRUE;
  g_signal_emit_by_name (self, "gesture-began", ond_levels_editor_get_edit_label (self));
  drag_update_cb (self, 0, 0);
}

static void
end_stroke (OndLevelsEditor *self)
{
  if (self->is_painting)
    g_signal_emit_by_name (self, "gesture-ended");

  self->is_painting = FALSE;
}

static void
set_typed (GtkWidget *widget, gint value)
{
  paint (OND_LEVELS_EDITOR (widget), OND_LEVELS_EDITOR (widget)->index, value, FALSE);
}

static void
type_value (OndLevelsEditor *self)
{
  const GdkRectangle place = { (gint) get_x (self, self->index), 0, 1,
                               gtk_widget_get_height (GTK_WIDGET (self)) };

  ond_value_popover_show (GTK_WIDGET (self), &place, _ ("Level"), &self->quantity,
                          self->levels.values[self->index], set_typed);
}

static void
step (OndLevelsEditor *self, gint direction, guint n_steps)
{
  const double size = (double) G_MAXUINT16 / n_steps;
  const double steps = round (self->levels.values[self->index] / size) + direction;

  paint (self, self->index, (guint16) lround (CLAMP (steps, 0, n_steps) * size), TRUE);
}

static gboolean
key_pressed_cb (OndLevelsEditor *self, guint key, guint code, GdkModifierType state)
{
  if (!gtk_widget_is_focus (GTK_WIDGET (self)) || (state & (GDK_CONTROL_MASK | GDK_ALT_MASK)))
    return GDK_EVENT_PROPAGATE;

  if (key == GDK_KEY_Escape && self->is_painting) {
    self->is_painting = FALSE;
    g_signal_emit_by_name (self, "gesture-cancelled");
  } else if (key == GDK_KEY_Left || key == GDK_KEY_Right) {
    select_index (self, (gint) self->index + (key == GDK_KEY_Left ? -1 : 1));
  } else if (key == GDK_KEY_Up || key == GDK_KEY_Down) {
    step (self, key == GDK_KEY_Up ? 1 : -1, state & GDK_SHIFT_MASK ? N_FINE_STEPS : N_STEPS);
  } else if (key == GDK_KEY_Page_Up || key == GDK_KEY_Page_Down) {
    step (self, key == GDK_KEY_Page_Up ? 1 : -1, N_PAGE_STEPS);
  } else if (key == GDK_KEY_Delete || key == GDK_KEY_BackSpace) {
    paint (self, self->index, 0, FALSE);
  } else if (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter) {
    type_value (self);
  } else {
    return GDK_EVENT_PROPAGATE;
  }

  return GDK_EVENT_STOP;
}

static void
ond_levels_editor_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  OndLevelsEditor *self = OND_LEVELS_EDITOR (widget);
  const gboolean is_in_use =
    gtk_widget_get_state_flags (widget) & (GTK_STATE_FLAG_PRELIGHT | GTK_STATE_FLAG_FOCUS_WITHIN);
  g_autofree char *readout = is_in_use ? describe (self) : NULL;

  draw (self, snapshot, readout);
}

static void
ond_levels_editor_dispose (GObject *object)
{
  OndLevelsEditor *self = OND_LEVELS_EDITOR (object);

  end_stroke (self);
  ond_widget_unparent_children (GTK_WIDGET (self));

  G_OBJECT_CLASS (ond_levels_editor_parent_class)->dispose (object);
}

static void
ond_levels_editor_class_init (OndLevelsEditorClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ond_levels_editor_dispose;
  widget_class->snapshot = ond_levels_editor_snapshot;

  edited_signal = g_signal_new ("edited", OND_TYPE_LEVELS_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 1, G_TYPE_BOOLEAN);
  ond_widget_class_add_gesture_signals (widget_class);

  gtk_widget_class_set_layout_manager_type (widget_class, GTK_TYPE_BIN_LAYOUT);
  gtk_widget_class_set_css_name (widget_class, "levelseditor");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_SLIDER);
}

static void
ond_levels_editor_init (OndLevelsEditor *self)
{
  GtkWidget *widget = GTK_WIDGET (self);
  GtkEventController *keys = gtk_event_controller_key_new ();
  GtkEventController *motion = gtk_event_controller_motion_new ();

  self->drag = gtk_gesture_drag_new ();
  g_signal_connect_swapped (self->drag, "drag-begin", G_CALLBACK (drag_begin_cb), self);
  g_signal_connect_swapped (self->drag, "drag-update", G_CALLBACK (drag_update_cb), self);
  g_signal_connect_swapped (self->drag, "drag-end", G_CALLBACK (end_stroke), self);
  g_signal_connect_swapped (motion, "motion", G_CALLBACK (hover_cb), self);
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (key_pressed_cb), self);
  g_signal_connect (self, "state-flags-changed", G_CALLBACK (gtk_widget_queue_draw), NULL);

  gtk_widget_add_controller (widget, GTK_EVENT_CONTROLLER (self->drag));
  gtk_widget_add_controller (widget, motion);
  gtk_widget_add_controller (widget, keys);
  gtk_widget_add_css_class (widget, "plot");
  gtk_widget_set_cursor_from_name (widget, "crosshair");
  gtk_widget_set_focusable (widget, TRUE);
  gtk_widget_set_hexpand (widget, TRUE);
}

GtkWidget *
ond_levels_editor_new (const OndField *field)
{
  OndLevelsEditor *self = g_object_new (OND_TYPE_LEVELS_EDITOR, NULL);

  self->quantity = ond_quantity_for_field (field, OND_REVISION_1);
  self->is_curve = field->param == OND_PARAM_CURVE;
  ond_widget_set_label (GTK_WIDGET (self), _ (field->label));

  return GTK_WIDGET (self);
}

void
ond_levels_editor_set_levels (OndLevelsEditor *self, const OndLevels *levels)
{
  g_return_if_fail (OND_IS_LEVELS_EDITOR (self));

  self->levels = *levels;
  select_index (self, (gint) self->index);
}

const OndLevels *
ond_levels_editor_get_levels (OndLevelsEditor *self)
{
  return &self->levels;
}

const char *
ond_levels_editor_get_edit_label (OndLevelsEditor *self)
{
  return self->is_curve ? _ ("Draw Curve") : _ ("Paint Harmonics");
}
