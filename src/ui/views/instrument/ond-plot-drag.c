#include "ui/views/instrument/ond-plot-drag.h"

#include "ui/views/instrument/ond-field-controls.h"

#include <glib/gi18n.h>
#include <math.h>

/* Pixels along an axis before its knobs move, so that a nearly straight drag turns only one. */
#define DEAD_ZONE 8.0

enum {
  MAX_KNOBS = 2 /* Per axis. */
};

typedef struct {
  OndKnob *knobs[MAX_KNOBS];
  guint n_knobs;
  gboolean is_moving;
  double distance; /* The drag's offset when the knobs were last turned. */
} Axis;

/* The plot widget owns this. */
typedef struct {
  GtkWidget *card;
  OndDocument *document; /* The card's controller keeps it alive. */
  GtkGesture *gesture;
  gboolean is_dragging;
  Axis axes[2]; /* By GtkOrientation. */
} Drag;

/* Returns the axis that changes @param, or %NULL if the drag does not change it. */
static Axis *
find_axis (Drag *self, OndParam param, OndRole role)
{
  switch (param) {
  case OND_PARAM_FM_RATE:
  case OND_PARAM_LFO_PERIOD:
  case OND_PARAM_MIX_LFO_PERIOD:
  case OND_PARAM_PERIOD:
  case OND_PARAM_RELEASE:
  case OND_PARAM_SMOOTHING:
  case OND_PARAM_WAVE_FM_RATE:
  case OND_PARAM_WIDTH_HARD:
  case OND_PARAM_WIDTH_SOFT:
    return &self->axes[GTK_ORIENTATION_HORIZONTAL];
  case OND_PARAM_DEPTH:
  case OND_PARAM_FEEDBACK:
  case OND_PARAM_FM_RANGE:
  case OND_PARAM_GAIN:
  case OND_PARAM_LEVEL_HARD:
  case OND_PARAM_LFO_DEPTH:
  case OND_PARAM_MIX_LFO_DEPTH:
  case OND_PARAM_PEAK:
  case OND_PARAM_WAVE_FM_RANGE:
    return &self->axes[GTK_ORIENTATION_VERTICAL];
  case OND_PARAM_PHASE:
    return role == OND_ROLE_WAVE ? &self->axes[GTK_ORIENTATION_HORIZONTAL] : NULL;
  case OND_PARAM_CLIP:
    return role == OND_ROLE_WAVE ? &self->axes[GTK_ORIENTATION_VERTICAL] : NULL;
  default:
    return NULL;
  }
}

static void
move_along (Drag *self, Axis *axis, double distance)
{
  const GdkModifierType held =
    gtk_event_controller_get_current_event_state (GTK_EVENT_CONTROLLER (self->gesture));

  if (axis->n_knobs == 0 || (!axis->is_moving && fabs (distance) < DEAD_ZONE))
    return;

  if (!self->is_dragging) {
    g_autofree char *label = g_strdup_printf (_ ("Change %s"), gtk_widget_get_name (self->card));

    self->is_dragging = TRUE;
    gtk_gesture_set_state (self->gesture, GTK_EVENT_SEQUENCE_CLAIMED);
    ond_document_begin_gesture (self->document, label);
  }

  if (!axis->is_moving) {
    axis->is_moving = TRUE;
    axis->distance = copysign (DEAD_ZONE, distance);
    gtk_widget_grab_focus (GTK_WIDGET (axis->knobs[0]));
  }

  for (guint i = 0; i < axis->n_knobs; i++)
    ond_knob_turn (axis->knobs[i], (distance - axis->distance) / OND_KNOB_TRAVEL,
                   (held & GDK_SHIFT_MASK) != 0);

  axis->distance = distance;
}

static void
drag_update_cb (Drag *self, double dx, double dy)
{
  move_along (self, &self->axes[GTK_ORIENTATION_HORIZONTAL], dx);
  move_along (self, &self->axes[GTK_ORIENTATION_VERTICAL], -dy);
}

static void
finish (Drag *self, void (*close_gesture) (OndDocument *document))
{
  if (!self->is_dragging)
    return;

  self->is_dragging = FALSE;

  for (Axis *axis = self->axes; axis < self->axes + G_N_ELEMENTS (self->axes); axis++) {
    axis->is_moving = FALSE;

    for (guint i = 0; i < axis->n_knobs; i++)
      ond_knob_end_turn (axis->knobs[i]);
  }

  close_gesture (self->document);
}

static void
end_drag (Drag *self)
{
  finish (self, ond_document_end_gesture);
}

static gboolean
key_pressed_cb (Drag *self, guint key)
{
  if (key != GDK_KEY_Escape || !self->is_dragging)
    return GDK_EVENT_PROPAGATE;

  finish (self, ond_document_cancel_gesture);
  gtk_event_controller_reset (GTK_EVENT_CONTROLLER (self->gesture));

  return GDK_EVENT_STOP;
}

static void
show_as_draggable (const Drag *self, GtkWidget *plot)
{
  const Axis *x = &self->axes[GTK_ORIENTATION_HORIZONTAL];
  const Axis *y = &self->axes[GTK_ORIENTATION_VERTICAL];
  g_autoptr (GString) hint = g_string_new (gtk_widget_get_tooltip_text (plot));

  for (const Axis *axis = x; axis <= y; axis++) {
    for (guint i = 0; i < axis->n_knobs; i++) {
      g_string_append_c (hint, '\n');
      g_string_append_printf (hint,
                              /* Translators: %s is a knob, such as "Rate". */
                              axis == x ? _ ("Drag sideways: %s") : _ ("Drag up or down: %s"),
                              gtk_widget_get_name (GTK_WIDGET (axis->knobs[i])));
    }
  }

  gtk_widget_set_tooltip_text (plot, hint->str);
  gtk_widget_set_cursor_from_name (plot, x->n_knobs == 0   ? "ns-resize"
                                         : y->n_knobs == 0 ? "ew-resize"
                                                           : "all-scroll");
}

void
ond_plot_drag_attach (GtkWidget *plot, OndModuleCard *card)
{
  g_autofree Drag *self = g_new0 (Drag, 1);
  GtkEventController *keys;

  for (GtkWidget *knob = ond_module_card_get_first_knob (card); knob;
       knob = gtk_widget_get_next_sibling (knob)) {
    const OndField *field = ond_field_controls_get_field (OND_KNOB (knob));
    Axis *axis =
      field ? find_axis (self, field->param, ond_module_card_get_path (card).role) : NULL;

    if (axis && axis->n_knobs < MAX_KNOBS)
      axis->knobs[axis->n_knobs++] = OND_KNOB (knob);
  }

  if (self->axes[0].n_knobs + self->axes[1].n_knobs == 0)
    return;

  self->document = ond_instrument_controller_get_document (ond_module_card_get_controller (card));
  self->card = GTK_WIDGET (card);
  self->gesture = gtk_gesture_drag_new ();
  keys = gtk_event_controller_key_new ();
  show_as_draggable (self, plot);

  /* Escape is captured here, because the focused knob would cancel only its own change. */
  gtk_event_controller_set_propagation_phase (keys, GTK_PHASE_CAPTURE);
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (key_pressed_cb), self);
  g_signal_connect_swapped (self->gesture, "drag-update", G_CALLBACK (drag_update_cb), self);
  g_signal_connect_swapped (self->gesture, "drag-end", G_CALLBACK (end_drag), self);
  g_signal_connect_swapped (plot, "unmap", G_CALLBACK (end_drag), self);
  gtk_widget_add_controller (GTK_WIDGET (card), keys);
  gtk_widget_add_controller (plot, GTK_EVENT_CONTROLLER (self->gesture));
  g_object_set_data_full (G_OBJECT (plot), "ond-plot-drag", g_steal_pointer (&self), g_free);
}
