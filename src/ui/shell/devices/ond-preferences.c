#include "ui/shell/devices/ond-preferences.h"

#include "ui/shell/devices/ond-devices.h"
#include "ui/widgets/ond-setting-row.h"
#include "workspace/ond-settings.h"

#include <glib/gi18n.h>

#define OND_TYPE_PREFERENCES (ond_preferences_get_type ())

G_DECLARE_FINAL_TYPE (OndPreferences, ond_preferences, OND, PREFERENCES, AdwPreferencesWindow)

struct _OndPreferences {
  AdwPreferencesWindow parent_instance;

  OndSettingRow *revision_row;
  OndSettingRow *style_row;
  AdwPreferencesGroup *audio_group;
  OndSettingRow *device_row;
  OndSettingRow *buffer_row;
  AdwPreferencesGroup *midi_group;
  OndSettingRow *port_row;

  GSettings *settings;
  GSettings *device_settings;
  OndOutput *output;
  OndMidiInput *midi;
};

G_DEFINE_FINAL_TYPE (OndPreferences, ond_preferences, ADW_TYPE_PREFERENCES_WINDOW)

static void
update_revision (OndPreferences *self)
{
  for (OndRevision revision = OND_REVISION_1; revision <= OND_REVISION_2; revision++)
    ond_setting_row_offer (self->revision_row, ond_revision_get_label (revision),
                           g_variant_new_uint32 (revision));

  ond_setting_row_show (self->revision_row, "");
}

static void
update_style (OndPreferences *self)
{
  ond_setting_row_offer (self->style_row, _ ("Follow the System"), g_variant_new_string ("system"));
  ond_setting_row_offer (self->style_row, C_("style", "Light"), g_variant_new_string ("light"));
  ond_setting_row_offer (self->style_row, C_("style", "Dark"), g_variant_new_string ("dark"));
  ond_setting_row_show (self->style_row, "");
}

/* The chosen device stays in the list while it is unplugged. */
static void
show_names (OndPreferences *self, OndSettingRow *row, const char *key, const char *const *names)
{
  g_autofree char *chosen = g_settings_get_string (self->device_settings, key);
  /* Translators: %s is the name of an audio device or of a MIDI keyboard. */
  g_autofree char *absent = g_strdup_printf (_ ("%s (not connected)"), chosen);

  for (guint i = 0; names[i]; i++)
    ond_setting_row_offer (row, names[i], g_variant_new_string (names[i]));

  ond_setting_row_show (row, absent);
}

/* Takes @text. */
static void
describe (AdwPreferencesGroup *group, char *text)
{
  g_autofree char *markup = g_markup_escape_text (text, -1);

  adw_preferences_group_set_description (group, markup);
  g_free (text);
}

static char *
dup_buffer_label (guint size)
{
  return g_strdup_printf (ngettext ("%u frame", "%u frames", size), size);
}

static void
update_underruns (OndPreferences *self)
{
  const guint n_underruns = ond_output_get_n_underruns (self->output);
  /* Translators: a dropout is a short gap in the sound, which is heard as a crackle. */
  g_autofree char *count = g_strdup_printf (
    ngettext ("%u dropout with this size", "%u dropouts with this size", n_underruns), n_underruns);

  adw_action_row_set_subtitle (ADW_ACTION_ROW (self->buffer_row),
                               n_underruns > 0 ? count
                                               : _ ("Choose a larger one if the sound crackles"));
}

static void
update_audio (OndPreferences *self)
{
  g_autofree char *present =
    dup_buffer_label (g_settings_get_uint (self->device_settings, "buffer-size"));

  describe (self->audio_group, ond_device_text_dup_audio (self->output));

  ond_setting_row_offer (self->device_row, _ ("System Default"), g_variant_new_string (""));
  show_names (self, self->device_row, "audio-device", ond_output_get_devices (self->output));

  for (guint size = OND_SMALLEST_BUFFER; size <= OND_LARGEST_BUFFER; size *= 2) {
    g_autofree char *label = dup_buffer_label (size);

    ond_setting_row_offer (self->buffer_row, label, g_variant_new_uint32 (size));
  }

  ond_setting_row_show (self->buffer_row, present);
  update_underruns (self);
}

static void
update_midi (OndPreferences *self)
{
  describe (self->midi_group, ond_device_text_dup_midi (self->midi));

  ond_setting_row_offer (self->port_row, _ ("First Available"), g_variant_new_string ("auto"));
  ond_setting_row_offer (self->port_row, C_("MIDI keyboard", "None"),
                                             g_variant_new_string ("none"));
  show_names (self, self->port_row, "midi-port", ond_midi_input_get_ports (self->midi));
}

static void
look_for_keyboards_cb (OndPreferences *self)
{
  ond_midi_input_refresh (self->midi);
}

static void
look_for_devices_cb (OndPreferences *self)
{
  ond_output_reconnect (self->output);
}

/* A closed window may still be referenced, and must not keep the devices open. */
static void
ond_preferences_unrealize (GtkWidget *widget)
{
  OndPreferences *self = OND_PREFERENCES (widget);
  gpointer *sources[] = { (gpointer *) &self->settings, (gpointer *) &self->device_settings,
                          (gpointer *) &self->output, (gpointer *) &self->midi };

  for (guint i = 0; i < G_N_ELEMENTS (sources); i++) {
    g_signal_handlers_disconnect_by_data (*sources[i], self);
    g_clear_object (sources[i]);
  }

  GTK_WIDGET_CLASS (ond_preferences_parent_class)->unrealize (widget);
}

static void
ond_preferences_class_init (OndPreferencesClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  widget_class->unrealize = ond_preferences_unrealize;

  g_type_ensure (OND_TYPE_SETTING_ROW);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/ondine/Ondine/ui/ond-preferences.ui");
  gtk_widget_class_bind_template_child (widget_class, OndPreferences, revision_row);
  gtk_widget_class_bind_template_child (widget_class, OndPreferences, style_row);
  gtk_widget_class_bind_template_child (widget_class, OndPreferences, audio_group);
  gtk_widget_class_bind_template_child (widget_class, OndPreferences, device_row);
  gtk_widget_class_bind_template_child (widget_class, OndPreferences, buffer_row);
  gtk_widget_class_bind_template_child (widget_class, OndPreferences, midi_group);
  gtk_widget_class_bind_template_child (widget_class, OndPreferences, port_row);
  gtk_widget_class_bind_template_callback (widget_class, look_for_devices_cb);
  gtk_widget_class_bind_template_callback (widget_class, look_for_keyboards_cb);
}

static void
follow (OndPreferences *self, gpointer source, void (*update) (OndPreferences *))
{
  g_signal_connect_swapped (source, "changed", G_CALLBACK (update), self);
  update (self);
}

static void
ond_preferences_init (OndPreferences *self)
{
  self->settings = ond_settings_new (NULL);
  self->device_settings = ond_device_settings_new ();
  self->output = ond_output_dup_default ();
  self->midi = ond_midi_input_dup_default ();

  gtk_widget_init_template (GTK_WIDGET (self));
  ond_setting_row_bind (self->revision_row, self->settings, "revision");
  ond_setting_row_bind (self->style_row, self->settings, "color-scheme");
  ond_setting_row_bind (self->device_row, self->device_settings, "audio-device");
  ond_setting_row_bind (self->buffer_row, self->device_settings, "buffer-size");
  ond_setting_row_bind (self->port_row, self->device_settings, "midi-port");
  gtk_widget_set_sensitive (GTK_WIDGET (self->midi_group),
                            ond_midi_input_is_supported (self->midi));

  follow (self, self->settings, update_revision);
  follow (self, self->settings, update_style);
  follow (self, self->device_settings, update_audio);
  follow (self, self->device_settings, update_midi);
  follow (self, self->output, update_audio);
  follow (self, self->midi, update_midi);
  g_signal_connect_swapped (self->output, "underrun", G_CALLBACK (update_underruns), self);
  gtk_window_set_focus (GTK_WINDOW (self), GTK_WIDGET (self->device_row));
}

void
ond_preferences_show (GtkWindow *parent)
{
  gtk_window_present (g_object_new (OND_TYPE_PREFERENCES, "transient-for", parent, NULL));
}
