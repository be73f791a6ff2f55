/* ond-channel-number.h: asks for a new number for the current channel, and moves it there. */

#pragma once

#include "workspace/ond-mixer.h"

#include <adwaita.h>

void ond_channel_number_ask (GtkWidget *parent, OndEditor *editor, OndMixer *mixer);
