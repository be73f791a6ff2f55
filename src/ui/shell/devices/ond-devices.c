#include "ui/shell/devices/ond-devices.h"

#include <glib/gi18n.h>

static const struct {
  const char *title;
  const char *summary;
} troubles[] = {
  [OND_DEVICE_CONNECTING] = { N_ ("Connecting…"), N_ ("Opening the audio device.") },
  [OND_DEVICE_MISSING] = { N_ ("No Audio Device"),
                           N_ ("No audio device was found. Editing and export work without one.") },
  [OND_DEVICE_LOST] = { N_ ("Audio Device Lost"),
                        N_ (
                          "The audio device stopped working. Editing and export work without it.") },
};

const char *
ond_device_text_get_title (OndOutput *output)
{
  const char *device = ond_output_get_device (output);

  if (!device)
    return _ (troubles[ond_output_get_state (output)].title);

  return g_str_equal (device, "default") ? _ ("Default Output") : device;
}

char *
ond_device_text_dup_latency (OndOutput *output)
{
  return g_strdup_printf (_ ("%d ms"), (int) ond_time_to_ms (ond_output_get_latency (output)));
}

char *
ond_device_text_dup_audio (OndOutput *output)
{
  g_autofree char *latency = ond_device_text_dup_latency (output);

  if (!ond_output_get_device (output))
    return g_strdup (_ (troubles[ond_output_get_state (output)].summary));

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
