#include "ui/shell/devices/ond-device-button.h"

#include "ui/shell/devices/ond-devices.h"
#include "ui/widgets/ond-toast.h"
#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>

enum {
  MIN_UNDERRUNS_FOR_OFFER = 3 /* One or two can happen with any buffer. */
};

#define OND_TYPE_DEVICE_BUTTON (ond_device_button_get_type ())

G_DECLARE_FINAL_TYPE (OndDeviceButton, ond_device_button, OND, DEVICE_BUTTON, GtkBox)

struct _OndDeviceButton {
  GtkBox parent_instance;

  GtkWidget *button;
  GtkWidget *status_box;
  GtkImage *icon;
  GtkLabel *name_label;
  GtkLabel *latency_label;
  GtkLabel *underrun_label;
  GtkWidget *midi_label;
  GtkWidget *reconnect_button;
  GtkWidget *buffer_button;

  OndPlayer *player;
  OndOutput *output;
  OndDeviceState device_state; /* The last that was seen. */
  OndMidiInput *midi;
  GSettings *settings;
  gboolean is_retrying;
  AdwToast *toast; /* A weak pointer to the notice of a failure. */
};

G_DEFINE_FINAL_TYPE (OndDeviceButton, ond_device_button, GTK_TYPE_BOX)

static char *
dup_compile_error_text (OndDeviceButton *self)
{
  return g_strdup_printf (_ ("This cannot be played: %s"),
                          ond_player_get_compile_error (self->player));
}

static void
update_underruns (OndDeviceButton *self)
{
  const guint n_underruns =
    ond_output_get_device (self->output) ? ond_output_get_n_underruns (self->output) : 0;
  g_autofree char *text = ond_device_text_dup_underruns (self->output);

  gtk_label_set_text (self->underrun_label, text);
  gtk_widget_set_visible (GTK_WIDGET (self->underrun_label), n_underruns > 0);
  gtk_widget_set_visible (self->buffer_button,
                          n_underruns >= MIN_UNDERRUNS_FOR_OFFER &&
                            g_settings_get_uint (self->settings, "buffer-size") <
                              OND_LARGEST_BUFFER);
}

static void
enlarge_buffer (OndDeviceButton *self)
{
  const guint size = g_settings_get_uint (self->settings, "buffer-size");

  g_settings_set_uint (self->settings, "buffer-size", MIN (2 * size, OND_LARGEST_BUFFER));
}

static void
update_status (OndDeviceButton *self)
{
  OndOutput *output = self->output;
  const OndDeviceState state = ond_output_get_state (output);
  const gboolean has_compile_error = ond_player_get_compile_error (self->player) != NULL;
  const gboolean is_absent = ond_device_state_is_failure (state);
  const gboolean is_warning = has_compile_error || is_absent;
  g_autofree char *latency = ond_device_text_dup_latency (output);
  g_autofree char *audio =
    has_compile_error ? dup_compile_error_text (self) : ond_device_text_dup_audio (output);
  g_autofree char *midi = ond_device_text_dup_midi (self->midi);
  g_autofree char *summary = g_strjoin ("\n", audio, midi, NULL);

  gtk_label_set_text (self->name_label,
                      has_compile_error ? _ ("Cannot Play") : ond_device_text_get_title (output));
  gtk_label_set_text (self->latency_label, latency);
  gtk_image_set_from_icon_name (self->icon,
                                is_warning ? "dialog-warning-symbolic" : "audio-speakers-symbolic");
  ond_widget_set_css_class (self->status_box, "warning", is_warning);
  gtk_widget_set_tooltip_text (self->button, summary);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->button),
                                  GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, summary, -1);

  gtk_widget_set_visible (GTK_WIDGET (self->latency_label),
                          state == OND_DEVICE_READY && !has_compile_error);
  gtk_widget_set_visible (self->midi_label, ond_midi_input_get_port (self->midi) != NULL);
  gtk_widget_set_visible (self->reconnect_button, is_absent);
  update_underruns (self);
}

static void
reconnect (OndDeviceButton *self)
{
  ond_output_reconnect (self->output);
  ond_midi_input_refresh (self->midi);
  self->is_retrying = TRUE;
}

static void
show_failure (OndDeviceButton *self, const char *title)
{
  AdwToast *toast = adw_toast_new (title);

  adw_toast_set_button_label (toast, _ ("Reconnect"));
  ond_signal_watch (toast, "button-clicked", reconnect, self);
  g_set_weak_pointer (&self->toast, toast);
  ond_toast_show (GTK_WIDGET (self), toast);
}

static void
device_state_cb (OndDeviceButton *self)
{
  const OndDeviceState state = ond_output_get_state (self->output);
  const gboolean had_failed = ond_device_state_is_failure (self->device_state);

  if (state == self->device_state)
    return;

  self->device_state = state;

  if (state == OND_DEVICE_LOST && !had_failed)
    show_failure (self, _ ("The audio device stopped working"));
  else if (state == OND_DEVICE_FROZEN && !had_failed)
    show_failure (self, _ ("The audio device is not responding"));
  else if (state == OND_DEVICE_MISSING && self->is_retrying)
    ond_toast_show_text (GTK_WIDGET (self), "%s", _ ("Still no audio device was found"));
  else if (state == OND_DEVICE_READY && self->toast)
    adw_toast_dismiss (self->toast);

  self->is_retrying = FALSE;
}

static void
compile_error_cb (OndDeviceButton *self)
{
  g_autofree char *text =
    ond_player_get_compile_error (self->player) ? dup_compile_error_text (self) : NULL;

  update_status (self);

  if (text)
    ond_toast_show_text (GTK_WIDGET (self), "%s", text);
}

static void
keyboard_lost_cb (OndDeviceButton *self, const char *port)
{
  /* Translators: %s is the name of a MIDI keyboard. */
  ond_toast_show_text (GTK_WIDGET (self), _ ("“%s” was disconnected"), port);
}

static void
ond_device_button_dispose (GObject *object)
{
  OndDeviceButton *self = OND_DEVICE_BUTTON (object);

  gtk_widget_dispose_template (GTK_WIDGET (self), OND_TYPE_DEVICE_BUTTON);
  g_clear_weak_pointer (&self->toast);
  g_clear_object (&self->settings);
  g_clear_object (&self->midi);
  g_clear_object (&self->output);
  g_clear_object (&self->player);

  G_OBJECT_CLASS (ond_device_button_parent_class)->dispose (object);
}

static void
ond_device_button_class_init (OndDeviceButtonClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ond_device_button_dispose;

  gtk_widget_class_set_css_name (widget_class, "devicebutton");
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/ondine/Ondine/ui/ond-device-button.ui");
  gtk_widget_class_bind_template_child (widget_class, OndDeviceButton, button);
  gtk_widget_class_bind_template_child (widget_class, OndDeviceButton, status_box);
  gtk_widget_class_bind_template_child (widget_class, OndDeviceButton, icon);
  gtk_widget_class_bind_template_child (widget_class, OndDeviceButton, name_label);
  gtk_widget_class_bind_template_child (widget_class, OndDeviceButton, latency_label);
  gtk_widget_class_bind_template_child (widget_class, OndDeviceButton, underrun_label);
  gtk_widget_class_bind_template_child (widget_class, OndDeviceButton, midi_label);
  gtk_widget_class_bind_template_child (widget_class, OndDeviceButton, buffer_button);
  gtk_widget_class_bind_template_child (widget_class, OndDeviceButton, reconnect_button);
  gtk_widget_class_bind_template_callback (widget_class, reconnect);
  gtk_widget_class_bind_template_callback (widget_class, enlarge_buffer);
}

static void
ond_device_button_init (OndDeviceButton *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->settings = ond_device_settings_new ();
  self->output = ond_output_dup_default ();
  self->device_state = ond_output_get_state (self->output);
  self->midi = ond_midi_input_dup_default ();
}

GtkWidget *
ond_device_button_new (OndPlayer *player)
{
  OndDeviceButton *self = g_object_new (OND_TYPE_DEVICE_BUTTON, NULL);

  self->player = g_object_ref (player);

  ond_signal_watch (self->output, "changed", update_status, self);
  ond_signal_watch (self->output, "changed", device_state_cb, self);
  ond_signal_watch (self->output, "underrun", update_underruns, self);
  ond_signal_watch (self->player, "notify::compile-error", compile_error_cb, self);
  ond_signal_watch (self->midi, "changed", update_status, self);
  ond_signal_watch (self->midi, "lost", keyboard_lost_cb, self);
  update_status (self);

  return GTK_WIDGET (self);
}
