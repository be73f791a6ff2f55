/* ond-device-button.h: the audio device and the MIDI keyboard, for the status bar. */

#pragma once

#include "workspace/ond-editor.h"

#include <adwaita.h>

GtkWidget *ond_device_button_new (OndEditor *editor);
