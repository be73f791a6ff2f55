#include "ui/views/piano-roll/ond-roll-form-popover.h"

#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>

#define OND_TYPE_ROLL_FORM_POPOVER (ond_roll_form_popover_get_type ())

G_DECLARE_FINAL_TYPE (OndRollFormPopover, ond_roll_form_popover, OND, ROLL_FORM_POPOVER, GtkPopover)

enum {
  CORNER_INSET = 24
};

struct _OndRollFormPopover {
  GtkPopover parent_instance;

  GtkLabel *title;
  GtkLabel *summary;
  GtkGrid *grid;
  GtkWidget *apply;

  OndRoll *roll;
  const OndRollForm *form;
  GtkWidget *controls[OND_ROLL_MAX_FIELDS];
  double *values; /* Owned by the roll, so that the form reopens with them. */
  gboolean is_open;
  GtkEventController *window_events; /* On the window, while the form is mapped. */

  OndSong *origin;
  OndSelection *target;
  OndSelectionInfo info;
  gboolean targets_selection;
};

G_DEFINE_FINAL_TYPE (OndRollFormPopover, ond_roll_form_popover, GTK_TYPE_POPOVER)

static double
read_control (GtkWidget *control)
{
  if (GTK_IS_DROP_DOWN (control))
    return gtk_drop_down_get_selected (GTK_DROP_DOWN (control));

  if (GTK_IS_SWITCH (control))
    return gtk_switch_get_active (GTK_SWITCH (control));

  return gtk_spin_button_get_value (GTK_SPIN_BUTTON (control));
}

static char *
dup_summary (const OndRollFormPopover *self, const OndSong *song)
{
  const guint n_notes = self->info.n_notes;

  if (!song)
    return g_strdup (_ ("Some notes would leave the range of keys"));

  if (self->form->need == OND_ROLL_NEEDS_WHEEL || self->form->need == OND_ROLL_NEEDS_TRACK)
    return g_strdup_printf (_ ("Wheel moves: %u before, %u after"),
                            ond_song_count_events (self->origin, OND_LANE_WHEEL),
                            ond_song_count_events (song, OND_LANE_WHEEL));

  if (self->form->need == OND_ROLL_NEEDS_NOTHING)
    return g_strdup (_ ("In every channel"));

  if (self->targets_selection)
    return g_strdup_printf (ngettext ("%u selected note", "%u selected notes", n_notes), n_notes);

  return g_strdup_printf (
    ngettext ("%u note, as none is selected", "All %u notes, as none is selected", n_notes),
    n_notes);
}

static void
preview (OndRollFormPopover *self)
{
  OndRollState *state = ond_roll_get_state (self->roll);
  g_autoptr (OndSelection) target = ond_selection_copy (self->target);
  g_autofree char *summary = NULL;
  OndSong *song;

  if (!self->is_open)
    return;

  for (guint i = 0; self->form->fields[i].label; i++)
    self->values[i] = read_control (self->controls[i]);

  song = self->form->apply (&(OndRollFormInput){ state, self->origin, target, self->info },
                            self->values);
  summary = dup_summary (self, song);
  gtk_label_set_text (self->summary, summary);
  gtk_widget_set_css_classes (GTK_WIDGET (self->summary),
                              (const char *[]){ "caption", song ? "dim-label" : "error", NULL });
  gtk_widget_set_sensitive (self->apply, song != NULL);

  if (self->targets_selection)
    ond_selection_assign (state->selection, target);

  ond_roll_preview (self->roll, _ (self->form->title), song ? song : ond_song_ref (self->origin));
}

static void
finish (OndRollFormPopover *self, gboolean keep)
{
  OndRollState *state = ond_roll_get_state (self->roll);

  if (!self->is_open)
    return;

  self->is_open = FALSE;

  if (keep)
    ond_roll_state_clear_range (state);
  else if (self->targets_selection)
    ond_selection_assign (state->selection, self->target);

  ond_roll_end_preview (self->roll, keep);
}

/* Accepts numbers that were typed but not yet confirmed. */
static void
accept_typed_numbers (OndRollFormPopover *self)
{
  for (guint i = 0; self->form->fields[i].label; i++) {
    if (GTK_IS_SPIN_BUTTON (self->controls[i]))
      gtk_spin_button_update (GTK_SPIN_BUTTON (self->controls[i]));
  }
}

static void
apply_cb (OndRollFormPopover *self)
{
  accept_typed_numbers (self);

  if (!gtk_widget_get_sensitive (self->apply))
    return;

  finish (self, TRUE);
  gtk_popover_popdown (GTK_POPOVER (self));
}

/* The roll has already committed the preview. */
static void
interrupted_cb (OndRollFormPopover *self)
{
  self->is_open = FALSE;
  gtk_popover_popdown (GTK_POPOVER (self));
}

static int
key_input_cb (GtkSpinButton *button, double *value)
{
  guint8 key = (guint8) gtk_spin_button_get_value (button);

  /* Text that is not a note name leaves the value unchanged. */
  ond_key_parse (gtk_editable_get_text (GTK_EDITABLE (button)), &key);
  *value = key;

  return TRUE;
}

static gboolean
key_output_cb (GtkSpinButton *button)
{
  g_autofree char *name = ond_key_dup_name ((guint) gtk_spin_button_get_value (button));

  /* Setting the same text again would deselect it just after the field gets the focus. */
  if (!g_str_equal (name, gtk_editable_get_text (GTK_EDITABLE (button))))
    gtk_editable_set_text (GTK_EDITABLE (button), name);

  return TRUE;
}

static GtkWidget *
make_spin_button (OndRollFormPopover *self, const OndRollField *field, double value)
{
  GtkWidget *button = gtk_spin_button_new (
    gtk_adjustment_new (value, field->minimum, field->maximum, field->step, field->step * 4, 0), 0,
    field->digits);

  gtk_editable_set_width_chars (GTK_EDITABLE (button), 6);
  gtk_spin_button_set_numeric (GTK_SPIN_BUTTON (button), field->kind == OND_ROLL_FIELD_NUMBER);

  if (field->kind == OND_ROLL_FIELD_KEY) {
    g_signal_connect (button, "input", G_CALLBACK (key_input_cb), NULL);
    g_signal_connect (button, "output", G_CALLBACK (key_output_cb), NULL);
    key_output_cb (GTK_SPIN_BUTTON (button));
  }

  g_signal_connect_swapped (button, "value-changed", G_CALLBACK (preview), self);
  g_signal_connect_data (gtk_editable_get_delegate (GTK_EDITABLE (button)), "activate",
                         G_CALLBACK (apply_cb), self, NULL, G_CONNECT_SWAPPED | G_CONNECT_AFTER);

  return button;
}

static GtkWidget *
make_control (OndRollFormPopover *self, const OndRollField *field, double value)
{
  GtkWidget *control;

  if (field->kind == OND_ROLL_FIELD_CHOICE) {
    GtkStringList *choices = gtk_string_list_new (NULL);

    for (guint i = 0; i <= field->maximum; i++)
      gtk_string_list_append (choices, field->get_choice (i));

    control = gtk_drop_down_new (G_LIST_MODEL (choices), NULL);
    gtk_drop_down_set_selected (GTK_DROP_DOWN (control), (guint) value);
    g_signal_connect_swapped (control, "notify::selected", G_CALLBACK (preview), self);
  } else if (field->kind == OND_ROLL_FIELD_SWITCH) {
    control = g_object_new (GTK_TYPE_SWITCH, "active", value != 0, "halign", GTK_ALIGN_END, NULL);
    g_signal_connect_swapped (control, "notify::active", G_CALLBACK (preview), self);
  } else {
    control = make_spin_button (self, field, value);
  }

  return control;
}

static void
add_fields (OndRollFormPopover *self)
{
  for (int i = 0; self->form->fields[i].label; i++) {
    const OndRollField *field = &self->form->fields[i];

    self->controls[i] = make_control (self, field, self->values[i]);
    ond_widget_set_label (self->controls[i], _ (field->label));
    gtk_grid_attach (self->grid,
                     g_object_new (GTK_TYPE_LABEL, "label", _ (field->label), "xalign", 0.0f,
                                   "hexpand", TRUE, NULL),
                     0, i, 1, 1);
    gtk_grid_attach (self->grid, self->controls[i], 1, i, 1, 1);
  }
}

static guint
find_first_number (const OndRollForm *form)
{
  guint index = 0;

  while (form->fields[index].kind == OND_ROLL_FIELD_CHOICE)
    index++;

  return index;
}

static double *
get_values (OndRoll *roll, const OndRollForm *form)
{
  double *values = g_object_get_data (G_OBJECT (roll), form->name);

  if (values)
    return values;

  values = g_new0 (double, OND_ROLL_MAX_FIELDS);
  g_object_set_data_full (G_OBJECT (roll), form->name, values, g_free);

  for (guint i = 0; form->fields[i].label; i++)
    values[i] = form->fields[i].initial;

  return values;
}

/* Whether the control at a point of @window only changes what is heard. */
static gboolean
is_playback_control (GtkWidget *window, double x, double y)
{
  static const char *const actions[] = { "win.play", "win.stop", "win.rewind", "win.looping",
                                         NULL };
  GtkWidget *target = gtk_widget_pick (window, x, y, GTK_PICK_DEFAULT);
  GtkWidget *button = target ? gtk_widget_get_ancestor (target, GTK_TYPE_BUTTON) : NULL;
  const char *action = button ? gtk_actionable_get_action_name (GTK_ACTIONABLE (button)) : NULL;

  return action && g_strv_contains (actions, action);
}

/* A click outside the form cancels it, unless it is on the transport. */
static gboolean
handle_press (OndRollFormPopover *self, GdkEvent *event)
{
  GtkNative *window = GTK_NATIVE (gtk_widget_get_root (GTK_WIDGET (self)));
  double left;
  double top;
  double x;
  double y;

  if (gdk_event_get_surface (event) != gtk_native_get_surface (window))
    return GDK_EVENT_PROPAGATE;

  gtk_native_get_surface_transform (window, &left, &top);
  gdk_event_get_position (event, &x, &y);

  if (is_playback_control (GTK_WIDGET (window), x - left, y - top)) {
    accept_typed_numbers (self);
    return GDK_EVENT_PROPAGATE;
  }

  gtk_popover_popdown (GTK_POPOVER (self));

  return GDK_EVENT_STOP;
}

/* No field takes a space, so Space plays the song as it does elsewhere. */
static gboolean
handle_key (OndRollFormPopover *self, GdkEvent *event)
{
  const gboolean stops = (gdk_event_get_modifier_state (event) & GDK_SHIFT_MASK) != 0;

  if (gdk_key_event_get_keyval (event) != GDK_KEY_space)
    return GDK_EVENT_PROPAGATE;

  accept_typed_numbers (self);
  gtk_widget_activate_action (GTK_WIDGET (self), stops ? "win.stop" : "win.play", NULL);

  return GDK_EVENT_STOP;
}

static gboolean
window_event_cb (OndRollFormPopover *self, GdkEvent *event)
{
  const GdkEventType type = gdk_event_get_event_type (event);

  if (type == GDK_BUTTON_PRESS || type == GDK_TOUCH_BEGIN)
    return handle_press (self, event);

  return type == GDK_KEY_PRESS && handle_key (self, event);
}

/* A popover that hides by itself would also do so on a click on Play. This one watches its window
 * instead. */
static void
ond_roll_form_popover_map (GtkWidget *widget)
{
  OndRollFormPopover *self = OND_ROLL_FORM_POPOVER (widget);

  GTK_WIDGET_CLASS (ond_roll_form_popover_parent_class)->map (widget);

  self->window_events = gtk_event_controller_legacy_new ();
  gtk_event_controller_set_propagation_phase (self->window_events, GTK_PHASE_CAPTURE);
  gtk_event_controller_set_propagation_limit (self->window_events, GTK_LIMIT_NONE);
  g_signal_connect_swapped (self->window_events, "event", G_CALLBACK (window_event_cb), self);
  gtk_widget_add_controller (GTK_WIDGET (gtk_widget_get_root (widget)), self->window_events);
}

static void
ond_roll_form_popover_unmap (GtkWidget *widget)
{
  OndRollFormPopover *self = OND_ROLL_FORM_POPOVER (widget);

  finish (self, FALSE);
  gtk_widget_remove_controller (GTK_WIDGET (gtk_widget_get_root (widget)),
                                g_steal_pointer (&self->window_events));

  GTK_WIDGET_CLASS (ond_roll_form_popover_parent_class)->unmap (widget);
}

static void
ond_roll_form_popover_finalize (GObject *object)
{
  OndRollFormPopover *self = OND_ROLL_FORM_POPOVER (object);

  ond_selection_free (self->target);
  ond_song_unref (self->origin);
  g_object_unref (self->roll);

  G_OBJECT_CLASS (ond_roll_form_popover_parent_class)->finalize (object);
}

static void
ond_roll_form_popover_class_init (OndRollFormPopoverClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ond_roll_form_popover_finalize;
  widget_class->map = ond_roll_form_popover_map;
  widget_class->unmap = ond_roll_form_popover_unmap;

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/ondine/Ondine/ui/ond-roll-form-popover.ui");
  gtk_widget_class_bind_template_child (widget_class, OndRollFormPopover, title);
  gtk_widget_class_bind_template_child (widget_class, OndRollFormPopover, summary);
  gtk_widget_class_bind_template_child (widget_class, OndRollFormPopover, grid);
  gtk_widget_class_bind_template_child (widget_class, OndRollFormPopover, apply);
  gtk_widget_class_bind_template_callback (widget_class, apply_cb);
  gtk_widget_class_bind_template_callback (widget_class, gtk_popover_popdown);
}

static void
ond_roll_form_popover_init (OndRollFormPopover *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
ond_roll_form_popup (OndRoll *roll, const OndRollForm *form, GtkWidget *canvas)
{
  OndRollFormPopover *self = g_object_new (OND_TYPE_ROLL_FORM_POPOVER, NULL);
  const OndRollState *state = ond_roll_get_state (roll);

  self->roll = g_object_ref (roll);
  self->form = form;
  self->values = get_values (roll, form);
  self->origin = ond_song_ref (state->song);
  self->target = ond_roll_state_dup_target (state);
  self->info = ond_selection_measure (self->target, self->origin);
  self->targets_selection = state->selected.n_events > 0;

  if (form->prepare)
    form->prepare (&(OndRollFormInput){ state, self->origin, self->target, self->info },
                   self->values);

  gtk_label_set_text (self->title, _ (form->title));
  add_fields (self);
  ond_signal_watch (roll, "interrupted", interrupted_cb, self);
  ond_signal_watch (ond_roll_get_editor (roll), "notify::channel", gtk_popover_popdown, self);

  self->is_open = TRUE;
  preview (self);
  ond_widget_popup (gtk_widget_get_parent (canvas), GTK_POPOVER (self),
                    gtk_widget_get_width (canvas) - CORNER_INSET, 0);

  /* Enter applies the form from a number field, whereas it would open a drop-down. */
  gtk_widget_grab_focus (self->controls[find_first_number (form)]);
}
