/* ond-device-button.h: the audio device and the MIDI keyboard, for the status bar. */

#pragma once

#include "audio/ond-player.h"

#include <adwaita.h>

/* It also says when @player cannot play its content. */
GtkWidget *ond_device_button_new (OndPlayer *player);
