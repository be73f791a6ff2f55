/* ond-device-settings.h: the stored choices of audio device, buffer size and MIDI keyboard. */

#pragma once

#include <gio/gio.h>

/* For as long as the result lives, the default output and MIDI input are kept, and follow it. */
GSettings *ond_device_settings_new (void);
