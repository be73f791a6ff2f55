#include "ui/views/instrument/kit/ond-drum-panel.h"

#include "edit/kits/ond-kit-drums.h"
#include "edit/quantities/ond-quantity.h"
#include "model/ond-key.h"
#include "ui/common/ond-gesture-binding.h"
#include "ui/views/instrument/kit/ond-drum-waveforms.h"
#include "ui/widgets/ond-knob.h"
#include "ui/widgets/ond-value-popover.h"
#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>

enum {
  SOFT_TRIM_FALLBACK = 0x80
};

struct _OndDrumPanel {
  AdwBin parent_instance;

  OndKitState *state;
  gboolean is_updating;
  OndKnob *trims[OND_N_CURVES];
  OndKnob *pan;

  GtkStack *stack;
  GtkEntry *name;
  GtkButton *note;
  GtkLabel *details;
  GtkBox *knobs;
  GtkMenuButton *menu_button;
  GtkLabel *empty_title;
  GtkLabel *empty_text;
  GtkButton *builtin_button;
};

G_DEFINE_FINAL_TYPE (OndDrumPanel, ond_drum_panel, ADW_TYPE_BIN)

static char *
format_note_count (guint n_notes)
{
  if (n_notes == 0)
    return g_strdup (_ ("no notes"));

  return g_strdup_printf (ngettext ("%u note", "%u notes", n_notes), n_notes);
}

static void
update_name (OndDrumPanel *self, const OndDrum *drum)
{
  g_autoptr (OndDrum) typed = ond_drum_copy (drum);
  g_autofree char *fallback = ond_kit_drum_dup_title (NULL, drum->key);

  gtk_entry_set_placeholder_text (self->name, fallback);

  /* A trailing space is not stored in the name, but must stay in the entry during typing. */
  ond_kit_drum_set_name (typed, gtk_editable_get_text (GTK_EDITABLE (self->name)));

  if (g_strcmp0 (typed->name, drum->name) != 0)
    gtk_editable_set_text (GTK_EDITABLE (self->name), drum->name ? drum->name : "");
}

static void
show_drum (OndDrumPanel *self, const OndDrum *drum)
{
  g_autofree char *note = ond_key_dup_name (drum->key);
  g_autofree char *length =
    ond_format_ms ((double) ond_time_to_ms (ond_drum_waveforms_get_length (drum->song)));
  g_autofree char *note_count =
    format_note_count (ond_kit_state_count_notes (self->state, drum->key));
  /* Translators: a MIDI note number, a drum's length, and how many notes play it. */
  g_autofree char *details =
    g_strdup_printf (_ ("Note %u · %s · %s"), drum->key, length, note_count);

  update_name (self, drum);
  gtk_button_set_label (self->note, note);
  gtk_label_set_text (self->details, details);
  ond_knob_set_value (self->trims[OND_SOFT], drum->trim[OND_SOFT]);
  ond_knob_set_value (self->trims[OND_HARD], drum->trim[OND_HARD]);
  ond_knob_set_value (self->pan, drum->pan);
}

static char *
explain_empty (OndDrumPanel *self, guint8 key)
{
  const guint n_notes = ond_kit_state_count_notes (self->state, key);
  g_autofree char *note = ond_key_dup_name (key);

  if (ond_kit_state_is_too_deep (self->state))
    return g_strdup_printf (_ ("Drums nest %d deep at most, so this kit can have none."),
                            OND_MAX_NESTING);

  if (n_notes == 0)
    return g_strdup_printf (_ ("There is no drum on %s yet."), note);

  return g_strdup_printf (ngettext ("%u note on %s is silent without a drum.",
                                    "%u notes on %s are silent without a drum.", n_notes),
                          n_notes, note);
}

static void
show_empty (OndDrumPanel *self, guint8 key)
{
  g_autofree char *title = ond_kit_drum_dup_title (NULL, key);
  g_autofree char *text = explain_empty (self, key);

  gtk_label_set_text (self->empty_title, title);
  gtk_label_set_text (self->empty_text, text);
  gtk_widget_set_visible (GTK_WIDGET (self->builtin_button), ond_key_get_drum_name (key) != NULL);
}

static void
state_changed_cb (OndDrumPanel *self)
{
  const OndDrum *drum = ond_kit_state_get_selected (self->state);

  self->is_updating = TRUE;

  if (drum)
    show_drum (self, drum);
  else
    show_empty (self, ond_kit_state_get_key (self->state));

  gtk_stack_set_visible_child_name (self->stack, drum ? "drum" : "empty");
  self->is_updating = FALSE;
}

static OndDrum *
copy_selected (OndDrumPanel *self)
{
  const OndDrum *drum = ond_kit_state_get_selected (self->state);

  return drum && !self->is_updating ? ond_drum_copy (drum) : NULL;
}

static void
name_changed_cb (OndDrumPanel *self)
{
  g_autoptr (OndDrum) drum = copy_selected (self);

  if (!drum)
    return;

  /* The drum's song is the merge key, so that renaming two drums makes two undo steps. */
  ond_kit_drum_set_name (drum, gtk_editable_get_text (GTK_EDITABLE (self->name)));
  ond_kit_state_commit_drum (self->state, _ ("Rename Drum"), drum->song, drum);
}

static void
name_activated_cb (OndDrumPanel *self)
{
  gtk_widget_activate_action (GTK_WIDGET (self), "kit.focus-pads", NULL);
}

static void
knob_edited_cb (OndDrumPanel *self, gint value, OndKnob *knob)
{
  g_autoptr (OndDrum) drum = copy_selected (self);

  if (!drum)
    return;

  if (knob == self->pan)
    drum->pan = value;
  else
    drum->trim[knob == self->trims[OND_SOFT] ? OND_SOFT : OND_HARD] = value;

  ond_kit_state_commit_drum (self->state, ond_knob_get_edit_label (knob),
                             ond_knob_get_merge_key (knob), drum);
}

static void
note_typed_cb (GtkWidget *widget, gint key)
{
  OndDrumPanel *self = OND_DRUM_PANEL (widget);

  ond_kit_state_move (self->state, ond_kit_state_get_key (self->state), key);
}

void
ond_drum_panel_ask_note (OndDrumPanel *self)
{
  const OndQuantity keys = ond_quantity_for_key ();
  GtkAllocation place;
  double x;
  double y;

  gtk_widget_get_allocation (GTK_WIDGET (self->note), &place);

  if (gtk_widget_translate_coordinates (gtk_widget_get_parent (GTK_WIDGET (self->note)),
                                        GTK_WIDGET (self), place.x, place.y, &x, &y))
    ond_value_popover_show (
      GTK_WIDGET (self), &(GdkRectangle){ (int) x, (int) y, place.width, place.height },
      _ ("Move to Note"), &keys, ond_kit_state_get_key (self->state), note_typed_cb);
}

void
ond_drum_panel_ask_name (OndDrumPanel *self)
{
  gtk_widget_grab_focus (GTK_WIDGET (self->name));
}

/* After a note is typed, the focus goes to the pads instead of the name entry. */
static gboolean
ond_drum_panel_grab_focus (GtkWidget *widget)
{
  return gtk_widget_activate_action (widget, "kit.focus-pads", NULL);
}

static void
ond_drum_panel_finalize (GObject *object)
{
  g_object_unref (OND_DRUM_PANEL (object)->state);

  G_OBJECT_CLASS (ond_drum_panel_parent_class)->finalize (object);
}

static void
ond_drum_panel_class_init (OndDrumPanelClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ond_drum_panel_finalize;
  widget_class->focus = ond_widget_focus_child;
  widget_class->grab_focus = ond_drum_panel_grab_focus;

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/ondine/Ondine/ui/ond-drum-panel.ui");
  gtk_widget_class_bind_template_child (widget_class, OndDrumPanel, stack);
  gtk_widget_class_bind_template_child (widget_class, OndDrumPanel, name);
  gtk_widget_class_bind_template_child (widget_class, OndDrumPanel, note);
  gtk_widget_class_bind_template_child (widget_class, OndDrumPanel, details);
  gtk_widget_class_bind_template_child (widget_class, OndDrumPanel, knobs);
  gtk_widget_class_bind_template_child (widget_class, OndDrumPanel, menu_button);
  gtk_widget_class_bind_template_child (widget_class, OndDrumPanel, empty_title);
  gtk_widget_class_bind_template_child (widget_class, OndDrumPanel, empty_text);
  gtk_widget_class_bind_template_child (widget_class, OndDrumPanel, builtin_button);
  gtk_widget_class_bind_template_callback (widget_class, name_changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, name_activated_cb);
}

static void
ond_drum_panel_init (OndDrumPanel *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

static OndKnob *
add_knob (OndDrumPanel *self, const char *label, OndQuantity quantity)
{
  OndDocument *document = ond_editor_get_document (ond_kit_state_get_editor (self->state));
  GtkWidget *knob = ond_knob_new (OND_KNOB_DIAL, label, &quantity);

  ond_bind_gestures (knob, document);
  g_signal_connect_swapped (knob, "edited", G_CALLBACK (knob_edited_cb), self);
  gtk_box_append (self->knobs, knob);

  return OND_KNOB (knob);
}

GtkWidget *
ond_drum_panel_new (OndKitState *state, GMenuModel *menu)
{
  OndDrumPanel *self = g_object_new (OND_TYPE_DRUM_PANEL, NULL);

  self->state = g_object_ref (state);
  self->trims[OND_SOFT] =
    add_knob (self, _ ("Soft Trim"), ond_quantity_for_trim (SOFT_TRIM_FALLBACK));
  self->trims[OND_HARD] = add_knob (self, _ ("Hard Trim"), ond_quantity_for_trim (G_MAXUINT8));
  self->pan = add_knob (self, _ ("Pan"), ond_quantity_for_pan ());
  gtk_menu_button_set_menu_model (self->menu_button, menu);

  ond_signal_watch (state, "changed", state_changed_cb, self);
  state_changed_cb (self);

  return GTK_WIDGET (self);
}
