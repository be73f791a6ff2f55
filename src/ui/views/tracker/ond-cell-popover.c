#include "ui/views/tracker/ond-cell-popover.h"

#include "edit/cells/ond-cell-edit.h"
#include "model/ond-key.h"
#include "model/ond-limits.h"
#include "runtime/ond-clock.h"
#include "ui/views/tracker/ond-tracker-entry.h"
#include "ui/widgets/ond-adsr-editor.h"
#include "ui/widgets/ond-widgets.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
  AUDITION_DELAY_MS = 150 /* After the last change, so that a drag plays only once. */
};

struct _OndCellPopover {
  GtkPopover parent_instance;

  GtkStack *stack;
  GtkEditable *name_entry;
  GtkSpinButton *hz_spin;
  GtkSpinButton *note_ms_spin;
  GtkSpinButton *rest_ms_spin;
  GtkWidget *wave_box;
  GtkSpinButton *volume_spin;
  GtkLabel *decibel_label;
  OndAdsrEditor *adsr_editor;

  OndTracker *tracker;
  guint column;
  guint index;
  OndCell cell;
  gboolean is_open; /* The controls show the cell, and the gesture has not ended. */
  gboolean is_new;
  guint audition_id;
};

G_DEFINE_FINAL_TYPE (OndCellPopover, ond_cell_popover, GTK_TYPE_POPOVER)

static void
audition_cb (gpointer data)
{
  OndCellPopover *self = data;

  self->audition_id = 0;

  if (self->column < ond_tracker_get_aaf_song (self->tracker)->columns->len)
    ond_tracker_audition (self->tracker, self->column, self->index);
}

/* The name of the nearest note, and the level in decibels. */
static void
update_readouts (OndCellPopover *self)
{
  g_autofree char *text = NULL;
  gint cents;

  if (self->cell.kind == OND_CELL_NOTE) {
    const gint key = ond_cell_hz_to_key (self->cell.hz, &cents);

    text = key >= 0 && key < OND_N_KEYS ? ond_key_dup_name (key) : g_strdup ("");
    gtk_editable_set_text (self->name_entry, text);
  } else if (self->cell.kind == OND_CELL_VOLUME) {
    text =
      self->cell.volume > 0
        ? g_strdup_printf (_ ("%.1f dB"), 20 * log10 (self->cell.volume / (double) OND_CELL_FULL))
        : g_strdup (_ ("Silent"));
    gtk_label_set_text (self->decibel_label, text);
  }
}

static void
decibels_clicked_cb (OndCellPopover *self)
{
  gtk_widget_grab_focus (GTK_WIDGET (self->volume_spin));
  gtk_editable_select_region (GTK_EDITABLE (self->volume_spin), 0, -1);
}

static void
set_cell (OndCellPopover *self, OndCell cell)
{
  g_autoptr (OndAafSong) aaf_song = NULL;
  guint n_cells;

  if (!self->is_open || ond_cell_equal (&cell, &self->cell))
    return;

  aaf_song =
    ond_cells_set (ond_tracker_get_layout (self->tracker), self->column, self->index, cell);
  self->cell = ond_aaf_song_get_cells (aaf_song, self->column, &n_cells)[self->index];
  ond_tracker_commit (self->tracker, _ ("Edit Cell"), aaf_song);

  /* In the timeline, the next note limits the length. */
  if (cell.kind == OND_CELL_NOTE && self->cell.ms != cell.ms)
    gtk_spin_button_set_value (self->note_ms_spin, self->cell.ms);

  g_clear_handle_id (&self->audition_id, g_source_remove);

  if (cell.kind != OND_CELL_REST)
    self->audition_id = ond_clock_add_timeout_once (AUDITION_DELAY_MS, audition_cb, self);
}

static guint16
get_number (GtkSpinButton *spin)
{
  return (guint16) gtk_spin_button_get_value_as_int (spin);
}

static void
control_changed_cb (OndCellPopover *self)
{
  if (self->cell.kind == OND_CELL_NOTE)
    set_cell (self,
              ond_cell_for_note (get_number (self->hz_spin), get_number (self->note_ms_spin)));
  else if (self->cell.kind == OND_CELL_REST)
    set_cell (self, ond_cell_for_rest (get_number (self->rest_ms_spin)));
  else if (self->cell.kind == OND_CELL_VOLUME)
    set_cell (self, ond_cell_for_volume ((guint8) get_number (self->volume_spin)));
  else if (self->cell.kind == OND_CELL_ADSR)
    set_cell (self, ond_cell_for_adsr (ond_adsr_editor_get_adsr (self->adsr_editor)));

  /* A name that is being typed is left alone. */
  if (!(gtk_widget_get_state_flags (GTK_WIDGET (self->name_entry)) & GTK_STATE_FLAG_FOCUS_WITHIN))
    update_readouts (self);
}

static void
name_changed_cb (OndCellPopover *self)
{
  const char *text = gtk_editable_get_text (self->name_entry);
  guint8 key = 0;
  const gboolean is_valid = g_ascii_isalpha (*text) && ond_key_parse (text, &key);
  gint cents;

  ond_widget_set_css_class (GTK_WIDGET (self->name_entry), "error", !is_valid && *text);

  if (self->is_open && is_valid && key != ond_cell_hz_to_key (self->cell.hz, &cents))
    gtk_spin_button_set_value (self->hz_spin, ond_cell_hz_from_key (key));
}

static void
finish (OndCellPopover *self, gboolean keep)
{
  if (!self->is_open)
    return;

  self->is_open = FALSE;

  if (!keep) {
    g_clear_handle_id (&self->audition_id, g_source_remove);
    ond_document_cancel_gesture (ond_tracker_get_document (self->tracker));
    return;
  }

  ond_document_end_gesture (ond_tracker_get_document (self->tracker));

  if (self->is_new)
    ond_tracker_step_from (self->tracker, self->index);
}

static void
choose_wave (GtkWidget *widget, const char *name, GVariant *parameter)
{
  set_cell (OND_CELL_POPOVER (widget),
            ond_cell_for_wave ((guint8) g_variant_get_int32 (parameter)));
  gtk_popover_popdown (GTK_POPOVER (widget));
}

/* Moving the focus to a wave previews it. */
static void
wave_focused_cb (OndCellPopover *self, GtkEventController *focus)
{
  GtkActionable *button = GTK_ACTIONABLE (gtk_event_controller_get_widget (focus));

  if (self->cell.kind == OND_CELL_WAVE)
    set_cell (self, ond_cell_for_wave ((guint8) g_variant_get_int32 (
                      gtk_actionable_get_action_target_value (button))));
}

/* A number that was typed but not yet confirmed still counts. */
static void
confirm_typing (OndCellPopover *self)
{
  GtkRoot *root = gtk_widget_get_root (GTK_WIDGET (self));
  GtkWidget *focus = root ? gtk_root_get_focus (root) : NULL;
  GtkWidget *spin = focus ? gtk_widget_get_ancestor (focus, GTK_TYPE_SPIN_BUTTON) : NULL;

  if (spin)
    gtk_spin_button_update (GTK_SPIN_BUTTON (spin));
}

static gboolean
key_pressed_cb (OndCellPopover *self, guint keyval)
{
  if (keyval == GDK_KEY_Escape)
    finish (self, FALSE);
  else if ((keyval != GDK_KEY_Return && keyval != GDK_KEY_KP_Enter) ||
           self->cell.kind == OND_CELL_WAVE)
    return GDK_EVENT_PROPAGATE;

  gtk_popover_popdown (GTK_POPOVER (self));

  return GDK_EVENT_STOP;
}

static void
ond_cell_popover_hide (GtkWidget *widget)
{
  OndCellPopover *self = OND_CELL_POPOVER (widget);

  confirm_typing (self);
  GTK_WIDGET_CLASS (ond_cell_popover_parent_class)->hide (widget);
  finish (self, TRUE);
  gtk_widget_grab_focus (gtk_widget_get_parent (widget));
}

static void
ond_cell_popover_dispose (GObject *object)
{
  OndCellPopover *self = OND_CELL_POPOVER (object);

  self->is_new = FALSE;
  finish (self, TRUE);
  g_clear_handle_id (&self->audition_id, g_source_remove);
  g_clear_object (&self->tracker);

  G_OBJECT_CLASS (ond_cell_popover_parent_class)->dispose (object);
}

static void
ond_cell_popover_class_init (OndCellPopoverClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ond_cell_popover_dispose;
  widget_class->hide = ond_cell_popover_hide;

  g_type_ensure (OND_TYPE_ADSR_EDITOR);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/ondine/Ondine/ui/ond-cell-popover.ui");
  gtk_widget_class_bind_template_child (widget_class, OndCellPopover, stack);
  gtk_widget_class_bind_template_child (widget_class, OndCellPopover, name_entry);
  gtk_widget_class_bind_template_child (widget_class, OndCellPopover, hz_spin);
  gtk_widget_class_bind_template_child (widget_class, OndCellPopover, note_ms_spin);
  gtk_widget_class_bind_template_child (widget_class, OndCellPopover, rest_ms_spin);
  gtk_widget_class_bind_template_child (widget_class, OndCellPopover, wave_box);
  gtk_widget_class_bind_template_child (widget_class, OndCellPopover, volume_spin);
  gtk_widget_class_bind_template_child (widget_class, OndCellPopover, decibel_label);
  gtk_widget_class_bind_template_child (widget_class, OndCellPopover, adsr_editor);
  gtk_widget_class_bind_template_callback (widget_class, control_changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, name_changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, decibels_clicked_cb);
  gtk_widget_class_bind_template_callback (widget_class, key_pressed_cb);
  gtk_widget_class_install_action (widget_class, "cell.wave", "i", choose_wave);
}

static void
ond_cell_popover_init (OndCellPopover *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));

  for (OndCellWave wave = 0; wave < OND_N_CELL_WAVES; wave++) {
    g_autofree char *icon =
      g_strdup_printf ("ond-cell-%s-symbolic", ond_cell_wave_get_keyword (wave));
    GtkWidget *content =
      g_object_new (ADW_TYPE_BUTTON_CONTENT, "icon-name", icon, "label",
                    ond_cell_wave_get_label (wave), "halign", GTK_ALIGN_START, NULL);
    GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "child", content, "has-frame", FALSE, NULL);
    GtkEventController *focus = gtk_event_controller_focus_new ();

    g_signal_connect_swapped (focus, "enter", G_CALLBACK (wave_focused_cb), self);
    gtk_widget_add_controller (button, focus);
    gtk_actionable_set_action_target (GTK_ACTIONABLE (button), "i", (gint32) wave);
    gtk_actionable_set_action_name (GTK_ACTIONABLE (button), "cell.wave");
    gtk_box_append (GTK_BOX (self->wave_box), button);
  }
}

GtkWidget *
ond_cell_popover_new (OndTracker *tracker)
{
  OndCellPopover *self = g_object_new (OND_TYPE_CELL_POPOVER, NULL);

  self->tracker = g_object_ref (tracker);

  return GTK_WIDGET (self);
}

gboolean
ond_cell_popover_begin (OndCellPopover *self, const OndCell *new_cell)
{
  const OndCellPosition position = ond_tracker_get_position (self->tracker);
  g_autoptr (OndAafSong) aaf_song = NULL;

  if (self->is_open || (!new_cell && !ond_tracker_get_cell (self->tracker)))
    return FALSE;

  self->column = position.column;
  self->index = position.index;
  self->is_new = new_cell != NULL;
  ond_document_begin_gesture (ond_tracker_get_document (self->tracker),
                              new_cell ? _ ("Enter Command") : _ ("Edit Cell"));

  if (new_cell)
    aaf_song = ond_tracker_dup_entered (self->tracker, *new_cell, &self->index);

  if (aaf_song && !ond_tracker_commit (self->tracker, _ ("Enter Command"), aaf_song)) {
    ond_document_cancel_gesture (ond_tracker_get_document (self->tracker));
    return FALSE;
  }

  ond_tracker_move_to_cell (self->tracker, self->column, self->index);
  self->cell = *ond_tracker_get_cell (self->tracker);

  return TRUE;
}

/* Returns the control to start in. */
static GtkWidget *
fill_controls (OndCellPopover *self)
{
  GtkWidget *note_fields[] = { GTK_WIDGET (self->name_entry), GTK_WIDGET (self->hz_spin),
                               GTK_WIDGET (self->note_ms_spin) };
  GtkWidget *wave_button = gtk_widget_get_first_child (self->wave_box);

  switch (self->cell.kind) {
  case OND_CELL_NOTE:
    gtk_spin_button_set_value (self->hz_spin, self->cell.hz);
    gtk_spin_button_set_value (self->note_ms_spin, self->cell.ms);
    return note_fields[ond_tracker_get_cursor (self->tracker).field];
  case OND_CELL_REST:
    gtk_spin_button_set_value (self->rest_ms_spin, self->cell.ms);
    return GTK_WIDGET (self->rest_ms_spin);
  case OND_CELL_VOLUME:
    gtk_spin_button_set_value (self->volume_spin, self->cell.volume);
    return GTK_WIDGET (self->volume_spin);
  case OND_CELL_ADSR:
    ond_adsr_editor_set_adsr (self->adsr_editor, self->cell.adsr);
    return GTK_WIDGET (self->adsr_editor);
  case OND_CELL_WAVE:
    for (guint i = 0; i < self->cell.wave && self->cell.wave < OND_N_CELL_WAVES; i++)
      wave_button = gtk_widget_get_next_sibling (wave_button);
    return wave_button;
  }

  g_return_val_if_reached (NULL);
}

void
ond_cell_popover_show (OndCellPopover *self, const GdkRectangle *cell_box)
{
  static const char *const pages[] = {
    [OND_CELL_REST] = "rest",     [OND_CELL_NOTE] = "note", [OND_CELL_WAVE] = "wave",
    [OND_CELL_VOLUME] = "volume", [OND_CELL_ADSR] = "adsr",
  };
  GtkWidget *first = fill_controls (self);

  update_readouts (self);

  gtk_stack_set_visible_child_name (self->stack, pages[self->cell.kind]);
  ond_popover_point_at (GTK_POPOVER (self), cell_box);
  gtk_popover_popup (GTK_POPOVER (self));
  gtk_widget_grab_focus (first);
  self->is_open = TRUE;
  gtk_window_set_focus_visible (GTK_WINDOW (gtk_widget_get_root (first)), TRUE);
}
