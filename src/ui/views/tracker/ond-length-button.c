#include "ui/views/tracker/ond-length-button.h"

#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>

enum {
  N_NOTE_VALUES = 6, /* From a whole note to a 32nd. */
  BEATS_PER_WHOLE = 4,
};

static const struct {
  double factor;
  const char *label;
  const char *format;
} modifiers[] = {
  /* Translators: note values. The placeholder is 4 for a quarter note, 8 for an eighth. */
  { 1, N_ ("Straight"), N_ ("1/%u") },
  { 1.5, N_ ("Dotted"), N_ ("1/%u dotted") },
  { 2.0 / 3, N_ ("Triplet"), N_ ("1/%u triplet") },
};

struct _OndLengthButton {
  AdwBin parent_instance;

  GtkMenuButton *button;
  GtkPopover *popover;
  GtkGrid *value_grid;
  GtkSpinButton *ms_spin;
  GtkToggleButton *values[G_N_ELEMENTS (modifiers)][N_NOTE_VALUES];

  OndTracker *tracker;
};

G_DEFINE_FINAL_TYPE (OndLengthButton, ond_length_button, ADW_TYPE_BIN)

static double
get_beats (guint modifier, guint value)
{
  return modifiers[modifier].factor * BEATS_PER_WHOLE / (1U << value);
}

static void
update (OndLengthButton *self)
{
  g_autofree char *name = NULL;
  g_autofree char *label = NULL;
  double beats;
  guint ms;

  g_object_get (self->tracker, "beats", &beats, "length-ms", &ms, NULL);

  for (guint modifier = 0; modifier < G_N_ELEMENTS (modifiers); modifier++) {
    for (guint value = 0; value < N_NOTE_VALUES; value++) {
      const gboolean is_chosen = G_APPROX_VALUE (beats, get_beats (modifier, value), 1e-9);

      gtk_toggle_button_set_active (self->values[modifier][value], is_chosen);

      if (is_chosen)
        name = g_strdup_printf (_ (modifiers[modifier].format), 1U << value);
    }
  }

  label = name ? g_strdup_printf (_ ("%s · %u ms"), name, ms) : g_strdup_printf (_ ("%u ms"), ms);
  gtk_menu_button_set_label (self->button, label);
  gtk_spin_button_set_value (self->ms_spin, ms);
}

static void
ms_changed_cb (OndLengthButton *self)
{
  const guint typed = gtk_spin_button_get_value_as_int (self->ms_spin);
  guint ms;

  g_object_get (self->tracker, "length-ms", &ms, NULL);

  if (typed != ms)
    g_object_set (self->tracker, "length-ms", typed, NULL);
}

static void
choose_value (GtkWidget *widget, const char *name, GVariant *parameter)
{
  OndLengthButton *self = OND_LENGTH_BUTTON (widget);

  gtk_popover_popdown (self->popover);
  g_object_set (self->tracker, "beats", g_variant_get_double (parameter), NULL);
}

static void
confirm_cb (OndLengthButton *self)
{
  gtk_spin_button_update (self->ms_spin);
  gtk_popover_popdown (self->popover);
}

static void
ond_length_button_dispose (GObject *object)
{
  g_clear_object (&OND_LENGTH_BUTTON (object)->tracker);

  G_OBJECT_CLASS (ond_length_button_parent_class)->dispose (object);
}

static void
ond_length_button_class_init (OndLengthButtonClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ond_length_button_dispose;

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/ondine/Ondine/ui/ond-length-button.ui");
  gtk_widget_class_bind_template_child (widget_class, OndLengthButton, button);
  gtk_widget_class_bind_template_child (widget_class, OndLengthButton, popover);
  gtk_widget_class_bind_template_child (widget_class, OndLengthButton, value_grid);
  gtk_widget_class_bind_template_child (widget_class, OndLengthButton, ms_spin);
  gtk_widget_class_bind_template_callback (widget_class, ms_changed_cb);
  gtk_widget_class_install_action (widget_class, "length.beats", "d", choose_value);
}

static void
add_modifier_row (OndLengthButton *self, guint modifier)
{
  gtk_grid_attach (self->value_grid,
                   g_object_new (GTK_TYPE_LABEL, "label", _ (modifiers[modifier].label), "xalign",
                                 0.0, "margin-end", 8, NULL),
                   0, (int) modifier, 1, 1);

  for (guint value = 0; value < N_NOTE_VALUES; value++) {
    g_autofree char *label = g_strdup_printf (_ (modifiers[0].format), 1U << value);
    g_autofree char *name = g_strdup_printf (_ (modifiers[modifier].format), 1U << value);
    GtkWidget *button = gtk_toggle_button_new_with_label (label);

    gtk_widget_add_css_class (button, "flat");
    ond_widget_set_hint (button, name);
    gtk_actionable_set_action_target (GTK_ACTIONABLE (button), "d", get_beats (modifier, value));
    gtk_actionable_set_action_name (GTK_ACTIONABLE (button), "length.beats");
    gtk_grid_attach (self->value_grid, button, (int) value + 1, (int) modifier, 1, 1);
    self->values[modifier][value] = GTK_TOGGLE_BUTTON (button);
  }
}

static void
ond_length_button_init (OndLengthButton *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));

  for (guint modifier = 0; modifier < G_N_ELEMENTS (modifiers); modifier++)
    add_modifier_row (self, modifier);

  g_signal_connect_swapped (gtk_editable_get_delegate (GTK_EDITABLE (self->ms_spin)), "activate",
                            G_CALLBACK (confirm_cb), self);
}

GtkWidget *
ond_length_button_new (OndTracker *tracker, GtkWidget *next_focus)
{
  OndLengthButton *self = g_object_new (OND_TYPE_LENGTH_BUTTON, NULL);

  self->tracker = g_object_ref (tracker);
  ond_signal_watch (tracker, "notify::length-ms", update, self);
  g_signal_connect_object (self->popover, "closed", G_CALLBACK (gtk_widget_grab_focus), next_focus,
                           G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  update (self);

  return GTK_WIDGET (self);
}
