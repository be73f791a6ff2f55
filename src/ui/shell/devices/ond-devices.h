/* ond-devices.h: the settings of the audio device and the MIDI keyboard, and their state as text.
 */

#pragma once

#include "audio/device/ond-output.h"
#include "audio/midi/ond-midi-input.h"

#include <gio/gio.h>

enum {
  OND_SMALLEST_BUFFER = 64,
  OND_LARGEST_BUFFER = 4096,
};

/* While the result lives, the default output and MIDI input stay open and follow its keys. */
GSettings *ond_device_settings_new (void);

/* The device's name, or a few words on why there is none. */
const char *ond_device_text_get_title (OndOutput *output);
/* Such as "11 ms". */
char *ond_device_text_dup_latency (OndOutput *output);
/* Such as "3 dropouts". */
char *ond_device_text_dup_underruns (OndOutput *output);
/* These describe the state in a sentence or two. */
char *ond_device_text_dup_audio (OndOutput *output);
char *ond_device_text_dup_midi (OndMidiInput *input);
