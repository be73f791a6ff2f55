#include "ui/widgets/ond-levels-editor.h"

#include "ui/widgets/ond-levels-plot.h"
#include "ui/widgets/ond-value-popover.h"
#include "ui/widgets/ond-widgets.h"

#include <glib/gi18n.h>
#include <math.h>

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

static OndLevelsPlot
get_plot (OndLevelsEditor *self)
{
  return (OndLevelsPlot){ GTK_WIDGET (self), self->is_curve, &self->levels };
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
  const OndLevelsPlot plot = get_plot (self);
  g_autofree char *text = NULL;

  self->index = CLAMP (index, 0, (gint) ond_levels_plot_count_columns (&plot) - 1);
  text = describe (self);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_VALUE_MAX,
                                  (double) G_MAXUINT16, GTK_ACCESSIBLE_PROPERTY_VALUE_NOW,
                                  (double) self->levels.values[self->index],
                                  GTK_ACCESSIBLE_PROPERTY_VALUE_TEXT, text, -1);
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
  const OndLevelsPlot plot = get_plot (self);
  const GdkModifierType state =
    gtk_event_controller_get_current_event_state (GTK_EVENT_CONTROLLER (self->drag));
  double x;
  double y;

  if (!self->is_painting ||
      !gtk_gesture_drag_get_start_point (GTK_GESTURE_DRAG (self->drag), &x, &y))
    return;

  /* Shift keeps the stroke in one column. */
  paint (self, state & GDK_SHIFT_MASK ? self->index : ond_levels_plot_find_index (&plot, x + dx),
         ond_levels_plot_find_value (&plot, y + dy), FALSE);
}

static void
hover_cb (OndLevelsEditor *self, double x, double y)
{
  const OndLevelsPlot plot = get_plot (self);

  if (!self->is_painting && !gtk_widget_get_first_child (GTK_WIDGET (self)))
    select_index (self, (gint) ond_levels_plot_find_index (&plot, x));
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
  const OndLevelsPlot plot = get_plot (self);
  const GdkRectangle place = { (gint) ond_levels_plot_get_x (&plot, self->index), 0, 1,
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
  const OndLevelsPlot plot = get_plot (self);
  const gboolean is_in_use =
    gtk_widget_get_state_flags (widget) & (GTK_STATE_FLAG_PRELIGHT | GTK_STATE_FLAG_FOCUS_WITHIN);
  g_autofree char *readout = is_in_use ? describe (self) : NULL;

  ond_levels_plot_draw (&plot, snapshot, self->index, readout);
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
