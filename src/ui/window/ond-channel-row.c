#include "ond-channel-row.h"

#include "ond-colors.h"
#include "ond-draw.h"
#include "ond-knob.h"
#include "ond-meter.h"
#include "ond-song-channels.h"
#include "ond-templates.h"
#include "ond-tint.h"
#include "ond-widgets.h"

#include <glib/gi18n.h>

enum {
  STRIPE_WIDTH = 4
};

struct _OndChannelRow {
  GtkListBoxRow parent_instance;

  GtkStack *name_stack;
  GtkWidget *titles;
  GtkLabel *name_label;
  GtkLabel *mode_label;
  GtkEntry *name_entry;
  GtkToggleButton *mute_button;
  GtkToggleButton *solo_button;
  GtkBox *mix_box;
  OndMeter *meter;
  GMenuModel *menu;
  OndKnob *trim_knob;
  OndKnob *pan_knob;

  OndEditor *editor;
  guint id;
};

G_DEFINE_FINAL_TYPE (OndChannelRow, ond_channel_row, GTK_TYPE_LIST_BOX_ROW)

static const OndChannel *
get_header (OndChannelRow *self)
{
  return ond_song_get_channel (ond_editor_get_song (self->editor), self->id);
}

/* A copy takes the next free place of its own kind: one that can play, or one in a bank. */
static gboolean
find_place_for_copy (OndChannelRow *self, guint8 *id)
{
  const OndSong *song = ond_editor_get_song (self->editor);

  return self->id < OND_N_TRACKS
           ? ond_song_find_free_channel (song, 0, OND_N_TRACKS, id)
           : ond_song_find_free_channel (song, OND_N_TRACKS, OND_N_CHANNELS, id);
}

static void
set_text (GtkLabel *label, const char *text)
{
  if (!g_str_equal (gtk_label_get_text (label), text))
    gtk_label_set_text (label, text);
}

void
ond_channel_row_update (OndChannelRow *self)
{
  GtkWidget *widget = GTK_WIDGET (self);
  const OndChannel *header = get_header (self);
  g_autofree char *title =
    header ? ond_channel_dup_title (header) : g_strdup_printf (_ ("Channel %u"), self->id);
  g_autofree char *mode = g_strdup_printf (
    "%u · %s", self->id, header ? _ (header->mode->type->label) : _ ("No instrument"));

  if (!g_str_equal (gtk_label_get_text (self->name_label), title)) {
    gtk_label_set_text (self->name_label, title);
    ond_widget_set_label (widget, title);
  }

  set_text (self->mode_label, mode);
  gtk_toggle_button_set_active (self->mute_button, ond_editor_get_muted (self->editor, self->id));
  gtk_toggle_button_set_active (self->solo_button, ond_editor_get_soloed (self->editor, self->id));
  gtk_widget_set_opacity (self->titles, ond_editor_is_audible (self->editor, self->id) ? 1 : 0.45);
  gtk_widget_set_visible (GTK_WIDGET (self->mix_box), header != NULL);
  gtk_widget_action_set_enabled (widget, "channel.rename", header != NULL);
  gtk_widget_action_set_enabled (widget, "channel.add-instrument", header == NULL);

  if (header) {
    ond_knob_set_value (self->trim_knob, header->trim);
    ond_knob_set_value (self->pan_knob, header->pan);
  }
}

void
ond_channel_row_update_meter (OndChannelRow *self)
{
  OndPlayer *player = ond_editor_get_player (self->editor);

  ond_meter_set_peak (
    self->meter, ond_player_get_sounding (player) ? ond_player_get_peak (player, self->id) : 0);
}

static void
toggled_cb (OndChannelRow *self, GtkToggleButton *button)
{
  (button == self->mute_button ? ond_editor_set_muted : ond_editor_set_soloed) (
    self->editor, self->id, gtk_toggle_button_get_active (button));
}

static void
knob_edited_cb (OndChannelRow *self, gint value, OndKnob *knob)
{
  g_autoptr (OndChannel) header = ond_channel_copy (get_header (self));

  *(knob == self->trim_knob ? &header->trim : &header->pan) = value;
  ond_editor_commit_channel (self->editor, ond_knob_get_edit_label (knob),
                             ond_knob_get_merge_key (knob), header);
}

static void
rename_cb (GtkWidget *widget, const char *action, GVariant *parameter)
{
  OndChannelRow *self = OND_CHANNEL_ROW (widget);
  const char *name = get_header (self)->name;

  gtk_editable_set_text (GTK_EDITABLE (self->name_entry), name ? name : "");
  gtk_stack_set_visible_child (self->name_stack, GTK_WIDGET (self->name_entry));
  gtk_widget_grab_focus (GTK_WIDGET (self->name_entry));
}

/* Returns whether the name was being edited. */
static gboolean
stop_renaming (OndChannelRow *self)
{
  if (gtk_stack_get_visible_child (self->name_stack) != GTK_WIDGET (self->name_entry))
    return FALSE;

  gtk_stack_set_visible_child (self->name_stack, self->titles);

  return TRUE;
}

static void
finish_renaming_cb (OndChannelRow *self)
{
  g_autofree char *name = g_strdup (gtk_editable_get_text (GTK_EDITABLE (self->name_entry)));
  g_autoptr (OndChannel) header = NULL;

  if (!stop_renaming (self) || !get_header (self))
    return;

  header = ond_channel_copy (get_header (self));
  ond_name_set (&header->name, g_strstrip (name));
  ond_editor_commit_channel (self->editor, _ ("Rename Channel"), NULL, header);
}

static void
name_activated_cb (OndChannelRow *self)
{
  finish_renaming_cb (self);
  gtk_widget_grab_focus (GTK_WIDGET (self));
}

static gboolean
escape_cb (GtkWidget *widget, GVariant *arguments, gpointer data)
{
  return stop_renaming (OND_CHANNEL_ROW (widget)) && gtk_widget_grab_focus (widget);
}

static void
add_instrument_cb (GtkWidget *widget, const char *action, GVariant *parameter)
{
  OndChannelRow *self = OND_CHANNEL_ROW (widget);
  g_autoptr (OndChannel) header =
    ond_template_channel (ond_editor_get_song (self->editor)->revision, self->id);

  ond_editor_commit_channel (self->editor, _ ("Add Instrument"), NULL, header);
}

static void
duplicate_cb (GtkWidget *widget, const char *action, GVariant *parameter)
{
  OndChannelRow *self = OND_CHANNEL_ROW (widget);
  g_autoptr (OndSong) song = NULL;
  guint8 id;

  if (!find_place_for_copy (self, &id)) {
    ond_editor_toast (self->editor, _ ("There is no free channel"));
    return;
  }

  song = ond_song_with_channel_copied (ond_editor_get_song (self->editor), self->id, id);
  ond_editor_commit_song (self->editor, _ ("Duplicate Channel"), NULL, song);
  ond_editor_set_channel (self->editor, id);
}

static void
remove_cb (GtkWidget *widget, const char *action, GVariant *parameter)
{
  g_autoptr (OndChannelRow) self = g_object_ref (OND_CHANNEL_ROW (widget));
  g_autoptr (OndSong) song =
    ond_song_without_channel (ond_editor_get_song (self->editor), self->id);

  ond_editor_commit_song (self->editor, _ ("Remove Channel"), NULL, song);
  ond_editor_toast (self->editor, _ ("Removed “%s”"), gtk_label_get_text (self->name_label));
}

static void
popup_menu_cb (GtkWidget *widget, const char *action, GVariant *parameter)
{
  ond_widget_popup_menu (widget, OND_CHANNEL_ROW (widget)->menu,
                         gtk_widget_get_width (widget) / 2.0, gtk_widget_get_height (widget) / 2.0);
}

static void
secondary_pressed_cb (OndChannelRow *self, int n_presses, double x, double y)
{
  ond_editor_set_channel (self->editor, self->id);
  ond_widget_popup_menu (GTK_WIDGET (self), self->menu, x, y);
}

static void
titles_released_cb (OndChannelRow *self, int n_presses)
{
  if (n_presses == 2 && get_header (self))
    rename_cb (GTK_WIDGET (self), NULL, NULL);
}

static void
ond_channel_row_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  ond_draw_rect (snapshot, ond_color_for_channel (OND_CHANNEL_ROW (widget)->id), 0, 0, STRIPE_WIDTH,
                 gtk_widget_get_height (widget));

  GTK_WIDGET_CLASS (ond_channel_row_parent_class)->snapshot (widget, snapshot);
}

static void
ond_channel_row_finalize (GObject *object)
{
  g_object_unref (OND_CHANNEL_ROW (object)->editor);

  G_OBJECT_CLASS (ond_channel_row_parent_class)->finalize (object);
}

static void
ond_channel_row_class_init (OndChannelRowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ond_channel_row_finalize;
  widget_class->snapshot = ond_channel_row_snapshot;

  g_type_ensure (OND_TYPE_METER);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/ondine/Ondine/ond-channel-row.ui");
  gtk_widget_class_bind_template_child (widget_class, OndChannelRow, name_stack);
  gtk_widget_class_bind_template_child (widget_class, OndChannelRow, titles);
  gtk_widget_class_bind_template_child (widget_class, OndChannelRow, name_label);
  gtk_widget_class_bind_template_child (widget_class, OndChannelRow, mode_label);
  gtk_widget_class_bind_template_child (widget_class, OndChannelRow, name_entry);
  gtk_widget_class_bind_template_child (widget_class, OndChannelRow, mute_button);
  gtk_widget_class_bind_template_child (widget_class, OndChannelRow, solo_button);
  gtk_widget_class_bind_template_child (widget_class, OndChannelRow, mix_box);
  gtk_widget_class_bind_template_child (widget_class, OndChannelRow, meter);
  gtk_widget_class_bind_template_child (widget_class, OndChannelRow, menu);
  gtk_widget_class_bind_template_callback (widget_class, toggled_cb);
  gtk_widget_class_bind_template_callback (widget_class, name_activated_cb);
  gtk_widget_class_bind_template_callback (widget_class, finish_renaming_cb);
  gtk_widget_class_bind_template_callback (widget_class, secondary_pressed_cb);
  gtk_widget_class_bind_template_callback (widget_class, titles_released_cb);

  gtk_widget_class_install_action (widget_class, "channel.rename", NULL, rename_cb);
  gtk_widget_class_install_action (widget_class, "channel.add-instrument", NULL, add_instrument_cb);
  gtk_widget_class_install_action (widget_class, "channel.duplicate", NULL, duplicate_cb);
  gtk_widget_class_install_action (widget_class, "channel.remove", NULL, remove_cb);
  gtk_widget_class_install_action (widget_class, "channel.menu", NULL, popup_menu_cb);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_F2, 0, "channel.rename", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Menu, 0, "channel.menu", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_F10, GDK_SHIFT_MASK, "channel.menu",
                                       NULL);
  gtk_widget_class_add_binding (widget_class, GDK_KEY_Escape, 0, escape_cb, NULL);
}

static void
ond_channel_row_init (OndChannelRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

static OndKnob *
add_knob (OndChannelRow *self, const char *label, OndQuantity quantity)
{
  GtkWidget *knob =
    ond_knob_new (OND_KNOB_BAR, label, &quantity, ond_editor_get_document (self->editor));

  g_signal_connect_swapped (knob, "edited", G_CALLBACK (knob_edited_cb), self);
  gtk_widget_set_hexpand (knob, TRUE);
  gtk_box_append (self->mix_box, knob);

  return OND_KNOB (knob);
}

GtkWidget *
ond_channel_row_new (OndEditor *editor, guint id)
{
  OndChannelRow *self = g_object_new (OND_TYPE_CHANNEL_ROW, NULL);

  self->editor = g_object_ref (editor);
  self->id = id;
  self->trim_knob = add_knob (self, _ ("Trim"), ond_quantity_for_trim (OND_DEFAULT_TRIM));
  self->pan_knob = add_knob (self, _ ("Pan"), ond_quantity_for_pan ());
  ond_tint_set_channel (GTK_WIDGET (self), id);

  return GTK_WIDGET (self);
}

guint
ond_channel_row_get_id (OndChannelRow *self)
{
  return self->id;
}
