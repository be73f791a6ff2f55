#include "ui/shell/devices/ond-device-settings.h"

#include "audio/device/ond-output.h"
#include "audio/midi/ond-midi-input.h"
#include "workspace/ond-settings.h"

static void
configure_output (GSettings *settings, const char *key, OndOutput *output)
{
  g_autofree char *device = g_settings_get_string (settings, "audio-device");

  ond_output_configure (output, device, g_settings_get_uint (settings, "buffer-size"));
}

static void
choose_port (GSettings *settings, const char *key, OndMidiInput *input)
{
  g_autofree char *port = g_settings_get_string (settings, "midi-port");

  if (g_str_equal (port, "none"))
    ond_midi_input_choose (input, NULL);
  else
    ond_midi_input_choose (input, g_str_equal (port, "auto") ? "" : port);
}

static void
release (gpointer device, GClosure *closure)
{
  g_object_unref (device);
}

GSettings *
ond_device_settings_new (void)
{
  GSettings *settings = ond_settings_new ("devices");
  OndOutput *output = ond_output_dup_default ();
  OndMidiInput *input = ond_midi_input_dup_default ();

  g_signal_connect_data (settings, "changed", G_CALLBACK (configure_output), output, release, 0);
  g_signal_connect_data (settings, "changed::midi-port", G_CALLBACK (choose_port), input, release,
                         0);
  configure_output (settings, NULL, output);
  choose_port (settings, NULL, input);

  return settings;
}
