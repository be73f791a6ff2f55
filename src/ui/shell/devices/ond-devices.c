#include "ui/shell/devices/ond-devices.h"

#include "audio/device/ond-device-names.h"
#include "workspace/ond-settings.h"

#include <glib/gi18n.h>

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
unref_device (gpointer device, GClosure *closure)
{
  g_object_unref (device);
}

/* Earlier versions stored an ALSA device with the number of its card. */
static void
upgrade_device_name (GSettings *settings)
{
  g_autofree char *stored = g_settings_get_string (settings, "audio-device");
  g_autofree char *name = ond_device_name_from_address (stored);

  if (!g_str_equal (name, stored))
    g_settings_set_string (settings, "audio-device", name);
}

GSettings *
ond_device_settings_new (void)
{
  GSettings *settings = ond_settings_new ("devices");
  OndOutput *output = ond_output_dup_default ();
  OndMidiInput *input = ond_midi_input_dup_default ();

  upgrade_device_name (settings);
  g_signal_connect_data (settings, "changed", G_CALLBACK (configure_output), output, unref_device,
                         0);
  g_signal_connect_data (settings, "changed::midi-port", G_CALLBACK (choose_port), input,
                         unref_device, 0);
  configure_output (settings, NULL, output);
  choose_port (settings, NULL, input);

  return settings;
}

static const struct {
  const char *title;
  const char *summary;
} state_texts[] = {
  [OND_DEVICE_CONNECTING] = { N_ ("Connecting…"), N_ ("Opening the audio device.") },
  [OND_DEVICE_MISSING] = { N_ ("No Audio Device"),
                           N_ ("No audio device was found. Editing and export work without one.") },
  [OND_DEVICE_LOST] = { N_ ("Audio Device Lost"),
                        N_ (
                          "The audio device stopped working. Editing and export work without it.") },
  [OND_DEVICE_FROZEN] = { N_ ("Audio Not Responding"),
                          N_ (
                            "The audio device or its sound server is not responding. Sound will come back when it does.") },
};

const char *
ond_device_text_get_title (OndOutput *output)
{
  const char *device = ond_output_get_device (output);

  if (!device)
    return _ (state_texts[ond_output_get_state (output)].title);

  return g_str_equal (device, "default") ? _ ("Default Output") : device;
}

char *
ond_device_text_dup_latency (OndOutput *output)
{
  return g_strdup_printf (_ ("%d ms"), (int) ond_time_to_ms (ond_output_get_latency (output)));
}

char *
ond_device_text_dup_underruns (OndOutput *output)
{
  const guint n_underruns = ond_output_get_n_underruns (output);

  /* Translators: a dropout is a short gap in the sound, which is heard as a crackle. */
  return g_strdup_printf (ngettext ("%u dropout", "%u dropouts", n_underruns), n_underruns);
}

char *
ond_device_text_dup_audio (OndOutput *output)
{
  g_autofree char *latency = ond_device_text_dup_latency (output);

  if (!ond_output_get_device (output))
    return g_strdup (_ (state_texts[ond_output_get_state (output)].summary));

  /* Translators: an audio device, its sample rate, and a time such as “11 ms”. */
  return g_strdup_printf (_ ("Playing through %s at %u Hz, with a latency of %s."),
                          ond_device_text_get_title (output), ond_output_get_rate (output),
                          latency);
}

char *
ond_device_text_dup_midi (OndMidiInput *input)
{
  const char *port = ond_midi_input_get_port (input);

  if (port)
    /* Translators: %s is the name of a MIDI keyboard. */
    return g_strdup_printf (_ ("Listening to %s."), port);

  if (!ond_midi_input_is_supported (input))
    return g_strdup (_ ("Ondine was built without support for MIDI keyboards."));

  return g_strdup (ond_midi_input_get_choice (input) ? _ ("No MIDI keyboard is connected.")
                                                     : _ ("MIDI input is off."));
}
