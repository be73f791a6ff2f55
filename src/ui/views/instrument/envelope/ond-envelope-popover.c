#include "ui/views/instrument/envelope/ond-envelope-popover.h"

#include "edit/envelopes/ond-envelope-text.h"
#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>

enum {
  MAX_LENGTH_MS = OND_ENVELOPE_MAX_POINTS * G_MAXUINT16
};

struct _OndEnvelopePopover {
  GtkPopover parent_instance;

  OndEnvelopeState *state;
  gboolean is_updating;

  GtkLabel *title;
  GtkLabel *value_heading;
  GtkWidget *soft_label;
  GtkWidget *hard_label;
  GtkSpinButton *soft_value;
  GtkSpinButton *soft_ms;
  GtkSpinButton *hard_value;
  GtkSpinButton *hard_ms;
  GtkSpinButton *length;
};

G_DEFINE_FINAL_TYPE (OndEnvelopePopover, ond_envelope_popover, GTK_TYPE_POPOVER)

/* A spin button holds the value as it is stored. This returns the quantity that formats it. */
static OndQuantity
get_quantity (OndEnvelopePopover *self, GtkSpinButton *spin)
{
  OndQuantity time = ond_quantity_for_unit (OND_UNIT_MS, G_MAXUINT16, 0);

  if (spin == self->soft_value || spin == self->hard_value)
    return ond_envelope_scale_get_quantity (ond_envelope_state_get_plot (self->state)->scale);

  if (spin == self->length)
    time.maximum = MAX_LENGTH_MS;

  return time;
}

static char *
format_spin (OndEnvelopePopover *self, GtkSpinButton *spin)
{
  const OndQuantity quantity = get_quantity (self, spin);
  const gint value = gtk_spin_button_get_value_as_int (spin);

  return quantity.unit == OND_UNIT_MS ? ond_envelope_format_ms (value, FALSE)
                                      : ond_quantity_format (&quantity, value);
}

static gboolean
output_cb (OndEnvelopePopover *self, GtkSpinButton *spin)
{
  g_autofree char *text = format_spin (self, spin);

  if (!g_str_equal (text, gtk_editable_get_text (GTK_EDITABLE (spin))))
    gtk_editable_set_text (GTK_EDITABLE (spin), text);

  return TRUE;
}

static gint
input_cb (OndEnvelopePopover *self, double *number, GtkSpinButton *spin)
{
  const OndQuantity quantity = get_quantity (self, spin);
  const char *typed = gtk_editable_get_text (GTK_EDITABLE (spin));
  g_autofree char *shown = format_spin (self, spin);
  gint value;

  /* The text is rounded, so parsing it when it is unchanged would make an edit. */
  if (g_str_equal (typed, shown) || !ond_quantity_parse (&quantity, typed, &value))
    value = gtk_spin_button_get_value_as_int (spin);

  *number = value;

  return TRUE;
}

static void
update_curve (OndEnvelopePopover *self, OndCurve curve, GtkSpinButton *value, GtkSpinButton *ms)
{
  const OndEnvelopePlot *plot = ond_envelope_state_get_plot (self->state);
  const guint node = ond_envelope_state_get_selection (self->state).node;
  const double unit = ond_envelope_scale_get_unit (plot->scale);
  const gboolean is_shown = curve == OND_HARD || plot->envelope.has_velocity;

  gtk_spin_button_set_increments (value, unit, 10 * unit);
  gtk_spin_button_set_value (value, ond_envelope_get_value (&plot->envelope, curve, node));
  gtk_spin_button_set_value (ms, node > 0 ? plot->envelope.points[node - 1].ms[curve] : 0);
  gtk_widget_set_sensitive (GTK_WIDGET (ms), node > 0);
  gtk_widget_set_visible (GTK_WIDGET (value), is_shown);
  gtk_widget_set_visible (GTK_WIDGET (ms), is_shown);
}

static void
update (OndEnvelopePopover *self)
{
  const OndEnvelopePlot *plot = ond_envelope_state_get_plot (self->state);
  const guint length = ond_envelope_get_length (&plot->envelope);
  g_autofree char *title =
    ond_envelope_format_node (&plot->envelope, ond_envelope_state_get_selection (self->state).node);

  self->is_updating = TRUE;
  gtk_label_set_text (self->title, title);
  gtk_label_set_text (self->value_heading, _ (ond_envelope_scale_get_field (plot->scale)->label));
  gtk_widget_set_visible (self->soft_label, plot->envelope.has_velocity);
  gtk_widget_set_visible (self->hard_label, plot->envelope.has_velocity);
  update_curve (self, OND_SOFT, self->soft_value, self->soft_ms);
  update_curve (self, OND_HARD, self->hard_value, self->hard_ms);
  gtk_spin_button_set_value (self->length, length);
  gtk_widget_set_sensitive (GTK_WIDGET (self->length), length > 0);
  self->is_updating = FALSE;
}

static void
state_changed_cb (OndEnvelopePopover *self)
{
  if (gtk_widget_get_visible (GTK_WIDGET (self)))
    update (self);
}

static void
node_changed_cb (OndEnvelopePopover *self, GtkSpinButton *spin)
{
  const OndEnvelopePlot *plot = ond_envelope_state_get_plot (self->state);
  const OndCurve curve = spin == self->soft_value || spin == self->soft_ms ? OND_SOFT : OND_HARD;
  const guint node = ond_envelope_state_get_selection (self->state).node;
  OndEnvelope envelope = plot->envelope;
  OndEnvelopeMove move = { 0 };

  if (self->is_updating)
    return;

  if (spin == self->soft_value || spin == self->hard_value)
    move.value =
      gtk_spin_button_get_value_as_int (spin) - ond_envelope_get_value (&envelope, curve, node);
  else if (node > 0)
    move.ms = gtk_spin_button_get_value_as_int (spin) - envelope.points[node - 1].ms[curve];

  ond_envelope_move (&envelope, (OndEnvelopeHandle){ node, 1U << curve }, move);
  ond_envelope_state_commit (self->state, _ ("Move Envelope Point"), TRUE, &envelope);
}

static void
length_changed_cb (OndEnvelopePopover *self)
{
  OndEnvelope envelope = ond_envelope_state_get_plot (self->state)->envelope;
  const guint length = ond_envelope_get_length (&envelope);

  if (self->is_updating || length == 0)
    return;

  ond_envelope_stretch (&envelope, gtk_spin_button_get_value (self->length) / length);
  ond_envelope_state_commit (self->state, _ ("Stretch Envelope"), TRUE, &envelope);
}

static void
ond_envelope_popover_finalize (GObject *object)
{
  g_object_unref (OND_ENVELOPE_POPOVER (object)->state);

  G_OBJECT_CLASS (ond_envelope_popover_parent_class)->finalize (object);
}

static void
ond_envelope_popover_class_init (OndEnvelopePopoverClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ond_envelope_popover_finalize;

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/ondine/Ondine/ui/ond-envelope-popover.ui");
  gtk_widget_class_bind_template_child (widget_class, OndEnvelopePopover, title);
  gtk_widget_class_bind_template_child (widget_class, OndEnvelopePopover, value_heading);
  gtk_widget_class_bind_template_child (widget_class, OndEnvelopePopover, soft_label);
  gtk_widget_class_bind_template_child (widget_class, OndEnvelopePopover, hard_label);
  gtk_widget_class_bind_template_child (widget_class, OndEnvelopePopover, soft_value);
  gtk_widget_class_bind_template_child (widget_class, OndEnvelopePopover, soft_ms);
  gtk_widget_class_bind_template_child (widget_class, OndEnvelopePopover, hard_value);
  gtk_widget_class_bind_template_child (widget_class, OndEnvelopePopover, hard_ms);
  gtk_widget_class_bind_template_child (widget_class, OndEnvelopePopover, length);
}

static void
set_up_spin (OndEnvelopePopover *self,
             GtkSpinButton *spin,
             double min,
             double max,
             GCallback changed)
{
  gtk_spin_button_set_range (spin, min, max);
  gtk_spin_button_set_increments (spin, 1, 10);
  gtk_editable_set_width_chars (GTK_EDITABLE (spin), 8);
  g_signal_connect_swapped (spin, "input", G_CALLBACK (input_cb), self);
  g_signal_connect_swapped (spin, "output", G_CALLBACK (output_cb), self);
  g_signal_connect_swapped (spin, "value-changed", changed, self);
  g_signal_connect_object (gtk_editable_get_delegate (GTK_EDITABLE (spin)), "activate",
                           G_CALLBACK (gtk_popover_popdown), self,
                           G_CONNECT_SWAPPED | G_CONNECT_AFTER);
}

static void
ond_envelope_popover_init (OndEnvelopePopover *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWidget *
ond_envelope_popover_new (OndEnvelopeState *state)
{
  OndEnvelopePopover *self = g_object_new (OND_TYPE_ENVELOPE_POPOVER, NULL);

  self->state = g_object_ref (state);
  set_up_spin (self, self->soft_value, 0, G_MAXUINT16, G_CALLBACK (node_changed_cb));
  set_up_spin (self, self->hard_value, 0, G_MAXUINT16, G_CALLBACK (node_changed_cb));
  set_up_spin (self, self->soft_ms, 0, G_MAXUINT16, G_CALLBACK (node_changed_cb));
  set_up_spin (self, self->hard_ms, 0, G_MAXUINT16, G_CALLBACK (node_changed_cb));
  set_up_spin (self, self->length, 1, MAX_LENGTH_MS, G_CALLBACK (length_changed_cb));
  ond_signal_watch (state, "changed", state_changed_cb, self);

  return GTK_WIDGET (self);
}

void
ond_envelope_popover_show (OndEnvelopePopover *self, gboolean for_length)
{
  const OndEnvelopeHandle selection = ond_envelope_state_get_selection (self->state);
  GtkSpinButton *value = selection.curves == OND_CURVES_SOFT ? self->soft_value : self->hard_value;
  OndPlotPoint point;

  ond_envelope_state_select (self->state, selection);
  point = ond_envelope_plot_locate (ond_envelope_state_get_plot (self->state), selection);

  update (self);
  ond_popover_point_at (GTK_POPOVER (self),
                        &(GdkRectangle){ (int) point.x - 6, (int) point.y - 6, 12, 12 });
  gtk_popover_popup (GTK_POPOVER (self));
  gtk_widget_grab_focus (GTK_WIDGET (for_length ? self->length : value));
}
