#include "ui/views/channels/ond-channel-row.h"

#include "edit/ond-song-channels.h"
#include "match/ond-recording.h"
#include "ui/common/ond-gesture-binding.h"
#include "ui/widgets/ond-colors.h"
#include "ui/widgets/ond-draw.h"
#include "ui/widgets/ond-knob.h"
#include "ui/widgets/ond-meter.h"
#include "ui/widgets/ond-widgets.h"

#include <glib/gi18n.h>

#define SILENCED_OPACITY 0.45

enum {
  STRIPE_WIDTH = 4
};

struct _OndChannelRow {
  GtkListBoxRow parent_instance;

  GtkLabel *number_label;
  GtkBox *name_box;
  GtkWidget *titles;
  GtkLabel *name_label;
  GtkLabel *mode_label;
  GtkWidget *browse_button;
  GtkToggleButton *mute_button;
  GtkToggleButton *solo_button;
  GtkWidget *menu_button;
  GtkBox *mix_box;
  OndMeter *meter;

  /* These are created on first use, because a bank has hundreds of rows that need none. */
  OndKnob *trim_knob;
  OndKnob *pan_knob;
  GtkWidget *name_entry;

  OndEditor *editor;
  OndMixer *mixer;
  GMenuModel *menu;
  guint id;

  /* The state that is shown. It is valid once @is_filled is set. */
  gboolean is_filled;
  OndChannelRowForm form;
  OndChannel *header;
};

G_DEFINE_FINAL_TYPE (OndChannelRow, ond_channel_row, GTK_TYPE_LIST_BOX_ROW)

static void
knob_edited_cb (OndChannelRow *self, gint value, OndKnob *knob)
{
  g_autoptr (OndChannel) header = ond_channel_copy (self->header);

  *(knob == self->trim_knob ? &header->trim : &header->pan) = value;
  ond_editor_commit_channel (self->editor, ond_knob_get_edit_label (knob),
                             ond_knob_get_merge_key (knob), header);
}

static OndKnob *
add_knob (OndChannelRow *self, const char *label, OndQuantity quantity)
{
  GtkWidget *knob = ond_knob_new (OND_KNOB_BAR, label, &quantity);

  ond_bind_gestures (knob, ond_editor_get_document (self->editor));
  g_signal_connect_swapped (knob, "edited", G_CALLBACK (knob_edited_cb), self);
  gtk_widget_set_hexpand (knob, TRUE);
  gtk_box_append (self->mix_box, knob);

  return OND_KNOB (knob);
}

static void
show_names (OndChannelRow *self)
{
  g_autofree char *title =
    ond_song_dup_channel_title (ond_editor_get_song (self->editor), self->id);
  g_autofree char *number = g_strdup_printf ("%u", self->id);
  g_autofree char *mode = g_strdup_printf (
    "%u · %s", self->id, self->header ? _ (self->header->mode->type->label) : _ ("No instrument"));

  /* This runs on every step of a knob's drag, and setting a label forces a layout. */
  if (g_str_equal (title, gtk_label_get_text (self->name_label)) &&
      g_str_equal (mode, gtk_label_get_text (self->mode_label)))
    return;

  gtk_label_set_text (self->number_label, number);
  gtk_label_set_text (self->name_label, title);
  gtk_label_set_text (self->mode_label, mode);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_LABEL, title,
                                  GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, mode, -1);
}

static gboolean
query_tooltip_cb (OndChannelRow *self, int x, int y, gboolean by_keyboard, GtkTooltip *tooltip)
{
  gtk_tooltip_set_text (tooltip, gtk_label_get_text (self->name_label));

  return pango_layout_is_ellipsized (gtk_label_get_layout (self->name_label));
}

static void
show_knobs (OndChannelRow *self)
{
  const gboolean has_knobs = self->header && self->form == OND_CHANNEL_ROW_FULL;

  gtk_widget_set_visible (GTK_WIDGET (self->mix_box), has_knobs);

  if (!has_knobs)
    return;

  if (!self->trim_knob) {
    self->trim_knob = add_knob (self, _ ("Trim"), ond_quantity_for_trim (OND_DEFAULT_TRIM));
    self->pan_knob = add_knob (self, _ ("Pan"), ond_quantity_for_pan ());
  }

  ond_knob_set_value (self->trim_knob, self->header->trim);
  ond_knob_set_value (self->pan_knob, self->header->pan);
}

static void
set_form (OndChannelRow *self, OndChannelRowForm form)
{
  const gboolean is_compact = form != OND_CHANNEL_ROW_FULL;
  const gboolean is_track = form != OND_CHANNEL_ROW_BANK_ENTRY;

  self->form = form;
  ond_widget_set_css_class (GTK_WIDGET (self), "track", is_track);
  ond_widget_set_css_class (GTK_WIDGET (self), "compact", is_compact);
  ond_widget_set_css_class (GTK_WIDGET (self->name_label), "heading", !is_compact);
  gtk_widget_set_visible (GTK_WIDGET (self->number_label), is_compact);
  gtk_widget_set_visible (GTK_WIDGET (self->mode_label), !is_compact);
  gtk_widget_set_visible (GTK_WIDGET (self->mute_button), is_track);
  gtk_widget_set_visible (GTK_WIDGET (self->solo_button), is_track);
  gtk_widget_set_visible (GTK_WIDGET (self->meter), is_track);
}

void
ond_channel_row_update (OndChannelRow *self, OndChannelRowForm form)
{
  const OndChannel *header = ond_song_get_channel (ond_editor_get_song (self->editor), self->id);
  const gboolean is_current = ond_editor_get_channel (self->editor) == self->id;
  const gboolean is_heard =
    form == OND_CHANNEL_ROW_BANK_ENTRY || ond_mixer_is_audible (self->mixer, self->id);

  if (!self->is_filled || header != self->header || form != self->form) {
    g_clear_pointer (&self->header, ond_channel_unref);
    self->header = header ? ond_channel_ref (header) : NULL;
    self->is_filled = TRUE;
    set_form (self, form);
    show_names (self);
    show_knobs (self);
  }

  gtk_toggle_button_set_active (self->mute_button, ond_mixer_get_muted (self->mixer, self->id));
  gtk_toggle_button_set_active (self->solo_button, ond_mixer_get_soloed (self->mixer, self->id));
  gtk_widget_set_opacity (self->titles, is_heard ? 1 : SILENCED_OPACITY);
  gtk_widget_set_visible (self->browse_button, is_current && form != OND_CHANNEL_ROW_COMPACT);
  gtk_widget_set_visible (self->menu_button, is_current || form != OND_CHANNEL_ROW_BANK_ENTRY);
}

void
ond_channel_row_update_meter (OndChannelRow *self, OndPlayer *player)
{
  if (self->form != OND_CHANNEL_ROW_BANK_ENTRY)
    ond_meter_set_peak (self->meter, ond_player_get_peak (player, self->id));
}

static void
toggled_cb (OndChannelRow *self, GtkToggleButton *button)
{
  (button == self->mute_button ? ond_mixer_set_muted : ond_mixer_set_soloed) (
    self->mixer, self->id, gtk_toggle_button_get_active (button));
}

/* Returns whether the name was being edited. */
static gboolean
stop_renaming (OndChannelRow *self)
{
  if (gtk_widget_get_visible (self->titles))
    return FALSE;

  gtk_widget_show (self->titles);
  gtk_widget_hide (self->name_entry);

  return TRUE;
}

static void
finish_renaming_cb (OndChannelRow *self)
{
  g_autofree char *name =
    g_strstrip (g_strdup (gtk_editable_get_text (GTK_EDITABLE (self->name_entry))));
  const OndChannel *old = ond_song_get_channel (ond_editor_get_song (self->editor), self->id);
  g_autoptr (OndChannel) header = NULL;

  if (!stop_renaming (self) || !old || old != self->header ||
      g_str_equal (name, old->name ? old->name : ""))
    return;

  header = ond_channel_copy (old);
  ond_name_set (&header->name, name);
  ond_editor_commit_channel (self->editor, _ ("Rename Channel"), NULL, header);
}

static void
name_activated_cb (OndChannelRow *self)
{
  finish_renaming_cb (self);
  gtk_widget_grab_focus (GTK_WIDGET (self));
}

static void
add_name_entry (OndChannelRow *self)
{
  GtkEventController *focus = gtk_event_controller_focus_new ();

  self->name_entry =
    g_object_new (GTK_TYPE_ENTRY, "width-chars", 1, "max-width-chars", 1, "max-length",
                  OND_MAX_NAME_SIZE, "hexpand", TRUE, "valign", GTK_ALIGN_CENTER, NULL);
  ond_widget_set_label (self->name_entry, _ ("Channel Name"));
  g_signal_connect_swapped (self->name_entry, "activate", G_CALLBACK (name_activated_cb), self);
  g_signal_connect_swapped (focus, "leave", G_CALLBACK (finish_renaming_cb), self);
  gtk_widget_add_controller (self->name_entry, focus);
  gtk_box_append (self->name_box, self->name_entry);
}

void
ond_channel_row_start_renaming (OndChannelRow *self)
{
  if (!self->name_entry)
    add_name_entry (self);

  gtk_editable_set_text (GTK_EDITABLE (self->name_entry),
                         self->header->name ? self->header->name : "");
  gtk_widget_hide (self->titles);
  gtk_widget_show (self->name_entry);
  gtk_widget_grab_focus (self->name_entry);
}

static gboolean
escape_cb (GtkWidget *widget, GVariant *arguments, gpointer data)
{
  return stop_renaming (OND_CHANNEL_ROW (widget)) && gtk_widget_grab_focus (widget);
}

/* The menu's parent is the list, because one of its items removes the row. */
static void
show_menu (OndChannelRow *self, GtkWidget *anchor, double x, double y)
{
  GtkWidget *list = gtk_widget_get_ancestor (GTK_WIDGET (self), GTK_TYPE_BOX);

  ond_editor_set_channel (self->editor, self->id);
  gtk_widget_translate_coordinates (anchor, list, x, y, &x, &y);
  ond_widget_popup_menu (list, self->menu, x, y);
}

static void
menu_clicked_cb (OndChannelRow *self)
{
  show_menu (self, self->menu_button, 0, gtk_widget_get_height (self->menu_button));
}

static gboolean
menu_key_cb (GtkWidget *widget, GVariant *arguments, gpointer data)
{
  menu_clicked_cb (OND_CHANNEL_ROW (widget));

  return TRUE;
}

static void
secondary_pressed_cb (OndChannelRow *self, int n_presses, double x, double y)
{
  show_menu (self, GTK_WIDGET (self), x, y);
}

static void
titles_released_cb (OndChannelRow *self, int n_presses)
{
  if (n_presses == 2 && self->header)
    ond_channel_row_start_renaming (self);
}

/* Tab visits the current row only. The arrow keys go to the others. */
static gboolean
ond_channel_row_focus (GtkWidget *widget, GtkDirectionType direction)
{
  const gboolean is_tab = direction == GTK_DIR_TAB_FORWARD || direction == GTK_DIR_TAB_BACKWARD;

  if (is_tab && !gtk_list_box_row_is_selected (GTK_LIST_BOX_ROW (widget)) &&
      !gtk_widget_get_focus_child (widget))
    return FALSE;

  return GTK_WIDGET_CLASS (ond_channel_row_parent_class)->focus (widget, direction);
}

static void
ond_channel_row_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  OndChannelRow *self = OND_CHANNEL_ROW (widget);

  if (self->form != OND_CHANNEL_ROW_BANK_ENTRY ||
      gtk_list_box_row_is_selected (GTK_LIST_BOX_ROW (self)))
    ond_draw_rect (snapshot, ond_color_for_channel (self->id), 0, 0, STRIPE_WIDTH,
                   gtk_widget_get_height (widget));

  GTK_WIDGET_CLASS (ond_channel_row_parent_class)->snapshot (widget, snapshot);
}

static void
ond_channel_row_finalize (GObject *object)
{
  OndChannelRow *self = OND_CHANNEL_ROW (object);

  g_object_unref (self->editor);
  g_object_unref (self->mixer);
  g_object_unref (self->menu);
  g_clear_pointer (&self->header, ond_channel_unref);

  G_OBJECT_CLASS (ond_channel_row_parent_class)->finalize (object);
}

static void
ond_channel_row_class_init (OndChannelRowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ond_channel_row_finalize;
  widget_class->focus = ond_channel_row_focus;
  widget_class->snapshot = ond_channel_row_snapshot;

  g_type_ensure (OND_TYPE_METER);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/ondine/Ondine/ui/ond-channel-row.ui");
  gtk_widget_class_bind_template_child (widget_class, OndChannelRow, number_label);
  gtk_widget_class_bind_template_child (widget_class, OndChannelRow, name_box);
  gtk_widget_class_bind_template_child (widget_class, OndChannelRow, titles);
  gtk_widget_class_bind_template_child (widget_class, OndChannelRow, name_label);
  gtk_widget_class_bind_template_child (widget_class, OndChannelRow, mode_label);
  gtk_widget_class_bind_template_child (widget_class, OndChannelRow, browse_button);
  gtk_widget_class_bind_template_child (widget_class, OndChannelRow, mute_button);
  gtk_widget_class_bind_template_child (widget_class, OndChannelRow, solo_button);
  gtk_widget_class_bind_template_child (widget_class, OndChannelRow, menu_button);
  gtk_widget_class_bind_template_child (widget_class, OndChannelRow, mix_box);
  gtk_widget_class_bind_template_child (widget_class, OndChannelRow, meter);
  gtk_widget_class_bind_template_callback (widget_class, query_tooltip_cb);
  gtk_widget_class_bind_template_callback (widget_class, toggled_cb);
  gtk_widget_class_bind_template_callback (widget_class, menu_clicked_cb);
  gtk_widget_class_bind_template_callback (widget_class, secondary_pressed_cb);
  gtk_widget_class_bind_template_callback (widget_class, titles_released_cb);

  gtk_widget_class_add_binding (widget_class, GDK_KEY_Menu, 0, menu_key_cb, NULL);
  gtk_widget_class_add_binding (widget_class, GDK_KEY_F10, GDK_SHIFT_MASK, menu_key_cb, NULL);
  gtk_widget_class_add_binding (widget_class, GDK_KEY_Escape, 0, escape_cb, NULL);
}

/* A recording is matched for this channel. Any other file opens, as it does elsewhere. */
static gboolean
drop_cb (OndChannelRow *self, const GValue *value)
{
  GFile *file = g_value_get_object (value);
  g_autofree char *uri = g_file_get_uri (file);

  ond_editor_set_channel (self->editor, self->id);

  if (ond_recording_recognize (file))
    return gtk_widget_activate_action (GTK_WIDGET (self), "win.match-uri", "(si)", uri, -1);

  return gtk_widget_activate_action (GTK_WIDGET (self), "win.open-uri", "s", uri);
}

static void
ond_channel_row_init (OndChannelRow *self)
{
  GtkDropTarget *target = gtk_drop_target_new (G_TYPE_FILE, GDK_ACTION_COPY);

  g_signal_connect_swapped (target, "drop", G_CALLBACK (drop_cb), self);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (target));
  gtk_widget_init_template (GTK_WIDGET (self));
}

OndChannelRow *
ond_channel_row_new (OndEditor *editor, OndMixer *mixer, guint id, GMenuModel *menu)
{
  OndChannelRow *self = g_object_new (OND_TYPE_CHANNEL_ROW, NULL);

  self->editor = g_object_ref (editor);
  self->mixer = g_object_ref (mixer);
  self->menu = g_object_ref (menu);
  self->id = id;
  ond_accent_color_set_channel (GTK_WIDGET (self), id);

  return self;
}

guint
ond_channel_row_get_id (OndChannelRow *self)
{
  return self->id;
}
