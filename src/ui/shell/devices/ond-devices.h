/* ond-devices.h: the state of the audio device and of the MIDI keyboard, in words. */

#pragma once

#include "audio/device/ond-output.h"
#include "audio/midi/ond-midi-input.h"

/* The device's name, or in a few words why there is none. */
const char *ond_device_text_get_title (OndOutput *output);
/* "11 ms". */
char *ond_device_text_dup_latency (OndOutput *output);

/* Each is a sentence or two. */
char *ond_device_text_dup_audio (OndOutput *output);
char *ond_device_text_dup_midi (OndMidiInput *input);
