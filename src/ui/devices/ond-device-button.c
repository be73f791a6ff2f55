#include "ond-device-button.h"

#include "ond-midi-feed.h"
#include "ond-settings.h"
#include "ond-widgets.h"

#include <glib/gi18n.h>

enum {
  SMALLEST_BUFFER = 64,
  LARGEST_BUFFER = 4096,
};

#define OND_TYPE_DEVICE_BUTTON (ond_device_button_get_type ())

G_DECLARE_FINAL_TYPE (OndDeviceButton, ond_device_button, OND, DEVICE_BUTTON, GtkBox)

struct _OndDeviceButton {
  GtkBox parent_instance;

  GtkWidget *menu_button;
  GtkWidget *status_box;
  GtkImage *icon;
  GtkLabel *name_label;
  GtkLabel *latency_label;
  GtkWidget *midi_label;
  GtkLabel *audio_summary;
  GtkLabel *midi_summary;
  GtkWidget *reconnect_button;
  GMenu *devices_section;
  GMenu *buffers_section;
  GMenu *ports_section;

  OndEditor *editor;
  OndPlayer *player; /* The editor's. */
  OndMidiInput *midi;
  OndMidiFeed *feed; /* While it is in a window. */
  GSettings *settings;
  gboolean is_retrying;
};

G_DEFINE_FINAL_TYPE (OndDeviceButton, ond_device_button, GTK_TYPE_BOX)

static OndOutput *
get_output (OndDeviceButton *self)
{
  return ond_player_get_output (self->player);
}

static void
append_choice (GMenu *section, const char *text, const char *action, GVariant *target)
{
  g_autoptr (GMenuItem) item = ond_menu_item_new_for_text (text);

  g_menu_item_set_action_and_target_value (item, action, target);
  g_menu_append_item (section, item);
}

/* @chosen stays in the list while it is unplugged, so that the choice can be seen. */
static void
list_names (GMenu *section, const char *action, const char *const *names, const char *chosen)
{
  g_menu_remove_all (section);

  for (guint i = 0; names[i]; i++)
    append_choice (section, names[i], action, g_variant_new_string (names[i]));

  if (chosen && *chosen && !g_strv_contains (names, chosen)) {
    g_autofree char *text = g_strdup_printf (_ ("%s (not connected)"), chosen);

    append_choice (section, text, action, g_variant_new_string (chosen));
  }
}

static void
list_buffers (OndDeviceButton *self)
{
  for (guint size = SMALLEST_BUFFER; size <= LARGEST_BUFFER; size *= 2) {
    g_autofree char *text = g_strdup_printf (ngettext ("%u Frame", "%u Frames", size), size);

    append_choice (self->buffers_section, text, "devices.buffer-size", g_variant_new_uint32 (size));
  }
}

static void
show_status (OndDeviceButton *self, const char *title, const char *summary, gboolean is_warning)
{
  gtk_label_set_text (self->name_label, title);
  gtk_label_set_text (self->audio_summary, summary);
  gtk_image_set_from_icon_name (self->icon,
                                is_warning ? "dialog-warning-symbolic" : "audio-speakers-symbolic");
  (is_warning ? gtk_widget_add_css_class : gtk_widget_remove_css_class) (self->status_box,
                                                                         "warning");
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->menu_button),
                                  GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, summary, -1);
}

static void
show_device (OndDeviceButton *self)
{
  const char *device = ond_player_get_device_name (self->player);
  const char *name = g_str_equal (device, "default") ? _ ("Default Output") : device;
  g_autofree char *latency =
    g_strdup_printf (_ ("%d ms"), (int) ond_time_to_ms (ond_player_get_latency (self->player)));
  g_autofree char *summary =
    /* Translators: an audio device, its sample rate, and a time such as “11 ms”. */
    g_strdup_printf (_ ("Playing through %s at %u Hz, with a latency of %s."), name,
                     ond_output_get_rate (get_output (self)), latency);

  show_status (self, name, summary, FALSE);
  gtk_label_set_text (self->latency_label, latency);
}

static char *
dup_refusal_text (OndDeviceButton *self)
{
  return g_strdup_printf (_ ("This cannot be played: %s"), ond_player_get_refusal (self->player));
}

static void
update_status (OndDeviceButton *self)
{
  const OndDeviceState state = ond_player_get_device_state (self->player);
  const gboolean is_refused = ond_player_get_refusal (self->player) != NULL;
  g_autofree char *refusal = is_refused ? dup_refusal_text (self) : NULL;

  if (is_refused)
    show_status (self, _ ("Cannot Play"), refusal, TRUE);
  else if (state == OND_DEVICE_READY)
    show_device (self);
  else if (state == OND_DEVICE_CONNECTING)
    show_status (self, _ ("Connecting…"), _ ("Opening the audio device."), FALSE);
  else if (state == OND_DEVICE_MISSING)
    show_status (self, _ ("No Audio Device"),
                 _ ("No audio device was found. Editing and export work without one."), TRUE);
  else
    show_status (self, _ ("Audio Device Lost"),
                 _ ("The audio device stopped working. Editing and export work without it."), TRUE);

  gtk_widget_set_visible (GTK_WIDGET (self->latency_label),
                          state == OND_DEVICE_READY && !is_refused);
  gtk_widget_set_visible (self->reconnect_button,
                          state == OND_DEVICE_MISSING || state == OND_DEVICE_LOST);
}

static void
output_changed_cb (OndDeviceButton *self)
{
  g_autofree char *chosen = g_settings_get_string (self->settings, "audio-device");

  update_status (self);

  if (ond_player_get_device_state (self->player) != OND_DEVICE_CONNECTING)
    list_names (self->devices_section, "devices.audio-device",
                ond_output_get_devices (get_output (self)), chosen);
}

static void
reconnect (OndDeviceButton *self)
{
  ond_player_reconnect (self->player);
  ond_midi_input_refresh (self->midi);
  self->is_retrying = TRUE;
}

static void
device_state_cb (OndDeviceButton *self)
{
  const OndDeviceState state = ond_player_get_device_state (self->player);

  if (state == OND_DEVICE_LOST) {
    g_autoptr (AdwToast) toast = adw_toast_new (_ ("The audio device stopped working"));

    adw_toast_set_button_label (toast, _ ("Reconnect"));
    g_signal_connect_object (toast, "button-clicked", G_CALLBACK (reconnect), self,
                             G_CONNECT_SWAPPED);
    g_signal_emit_by_name (self->editor, "toast", toast);
  } else if (state == OND_DEVICE_MISSING && self->is_retrying) {
    ond_editor_toast (self->editor, "%s", _ ("Still no audio device was found"));
  }

  self->is_retrying = FALSE;
}

static void
refusal_cb (OndDeviceButton *self)
{
  g_autofree char *text = ond_player_get_refusal (self->player) ? dup_refusal_text (self) : NULL;

  update_status (self);

  if (text)
    ond_editor_toast (self->editor, "%s", text);
}

/* As ond_midi_input_choose() takes it. */
static char *
dup_chosen_port (OndDeviceButton *self)
{
  g_autofree char *port = g_settings_get_string (self->settings, "midi-port");

  if (g_str_equal (port, "none"))
    return NULL;

  return g_strdup (g_str_equal (port, "auto") ? "" : port);
}

static void
midi_changed_cb (OndDeviceButton *self)
{
  const char *port = ond_midi_input_get_port (self->midi);
  g_autofree char *chosen = dup_chosen_port (self);
  g_autofree char *listening = port ? g_strdup_printf (_ ("Listening to %s."), port) : NULL;
  const char *summary = chosen ? _ ("No MIDI keyboard is connected.") : _ ("MIDI input is off.");

  if (!ond_midi_input_is_supported (self->midi))
    summary = _ ("Ondine was built without support for MIDI keyboards.");

  gtk_label_set_text (self->midi_summary, port ? listening : summary);
  gtk_widget_set_visible (self->midi_label, port != NULL);
  list_names (self->ports_section, "devices.midi-port", ond_midi_input_get_ports (self->midi),
              chosen);
}

static void
apply_settings (OndDeviceButton *self)
{
  g_autofree char *device = g_settings_get_string (self->settings, "audio-device");
  g_autofree char *port = dup_chosen_port (self);

  ond_output_configure (get_output (self), device,
                        g_settings_get_uint (self->settings, "buffer-size"));
  ond_midi_input_choose (self->midi, port);
  output_changed_cb (self);
  midi_changed_cb (self);
}

static void
popover_shown_cb (OndDeviceButton *self)
{
  ond_midi_input_refresh (self->midi);
}

static void
ond_device_button_root (GtkWidget *widget)
{
  OndDeviceButton *self = OND_DEVICE_BUTTON (widget);

  GTK_WIDGET_CLASS (ond_device_button_parent_class)->root (widget);
  self->feed =
    ond_midi_feed_new (self->midi, self->editor, GTK_WINDOW (gtk_widget_get_root (widget)));
}

static void
ond_device_button_unroot (GtkWidget *widget)
{
  g_clear_pointer (&OND_DEVICE_BUTTON (widget)->feed, ond_midi_feed_free);
  GTK_WIDGET_CLASS (ond_device_button_parent_class)->unroot (widget);
}

static void
ond_device_button_dispose (GObject *object)
{
  OndDeviceButton *self = OND_DEVICE_BUTTON (object);

  gtk_widget_dispose_template (GTK_WIDGET (self), OND_TYPE_DEVICE_BUTTON);
  g_clear_object (&self->settings);
  g_clear_object (&self->midi);
  g_clear_object (&self->editor);

  G_OBJECT_CLASS (ond_device_button_parent_class)->dispose (object);
}

static void
ond_device_button_class_init (OndDeviceButtonClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ond_device_button_dispose;
  widget_class->root = ond_device_button_root;
  widget_class->unroot = ond_device_button_unroot;

  gtk_widget_class_set_css_name (widget_class, "devicebutton");
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/ondine/Ondine/ond-device-button.ui");
  gtk_widget_class_bind_template_child (widget_class, OndDeviceButton, menu_button);
  gtk_widget_class_bind_template_child (widget_class, OndDeviceButton, status_box);
  gtk_widget_class_bind_template_child (widget_class, OndDeviceButton, icon);
  gtk_widget_class_bind_template_child (widget_class, OndDeviceButton, name_label);
  gtk_widget_class_bind_template_child (widget_class, OndDeviceButton, latency_label);
  gtk_widget_class_bind_template_child (widget_class, OndDeviceButton, midi_label);
  gtk_widget_class_bind_template_child (widget_class, OndDeviceButton, audio_summary);
  gtk_widget_class_bind_template_child (widget_class, OndDeviceButton, midi_summary);
  gtk_widget_class_bind_template_child (widget_class, OndDeviceButton, reconnect_button);
  gtk_widget_class_bind_template_child (widget_class, OndDeviceButton, devices_section);
  gtk_widget_class_bind_template_child (widget_class, OndDeviceButton, buffers_section);
  gtk_widget_class_bind_template_child (widget_class, OndDeviceButton, ports_section);
  gtk_widget_class_bind_template_callback (widget_class, popover_shown_cb);
}

static void
ond_device_button_init (OndDeviceButton *self)
{
  static const char *const keys[] = { "audio-device", "buffer-size", "midi-port" };
  g_autoptr (GSimpleActionGroup) actions = g_simple_action_group_new ();
  g_autoptr (GSimpleAction) retry = g_simple_action_new ("reconnect", NULL);

  gtk_widget_init_template (GTK_WIDGET (self));
  list_buffers (self);
  self->settings = ond_settings_new ("devices");
  self->midi = ond_midi_input_dup_default ();

  for (guint i = 0; i < G_N_ELEMENTS (keys); i++) {
    g_autoptr (GAction) action = g_settings_create_action (self->settings, keys[i]);

    g_action_map_add_action (G_ACTION_MAP (actions), action);
  }

  g_signal_connect_object (retry, "activate", G_CALLBACK (reconnect), self, G_CONNECT_SWAPPED);
  g_action_map_add_action (G_ACTION_MAP (actions), G_ACTION (retry));
  gtk_widget_insert_action_group (GTK_WIDGET (self), "devices", G_ACTION_GROUP (actions));
}

static void
follow (OndDeviceButton *self,
        gpointer object,
        const char *signal,
        void (*func) (OndDeviceButton *))
{
  g_signal_connect_object (object, signal, G_CALLBACK (func), self, G_CONNECT_SWAPPED);
}

GtkWidget *
ond_device_button_new (OndEditor *editor)
{
  OndDeviceButton *self = g_object_new (OND_TYPE_DEVICE_BUTTON, NULL);

  self->editor = g_object_ref (editor);
  self->player = ond_editor_get_player (editor);

  follow (self, self->settings, "changed", apply_settings);
  follow (self, get_output (self), "changed", output_changed_cb);
  follow (self, self->player, "notify::device-state", device_state_cb);
  follow (self, self->player, "notify::refusal", refusal_cb);
  follow (self, self->midi, "changed", midi_changed_cb);
  apply_settings (self);

  return GTK_WIDGET (self);
}
