/* ond-status-bar.h: shows the document's kind, length, size and problems, and the audio device. */

#pragma once

#include "workspace/ond-editor.h"
#include "workspace/ond-live-input.h"

#include <adwaita.h>

#define OND_TYPE_STATUS_BAR (ond_status_bar_get_type ())

G_DECLARE_FINAL_TYPE (OndStatusBar, ond_status_bar, OND, STATUS_BAR, GtkBox)

GtkWidget *ond_status_bar_new (OndEditor *editor, OndLiveInput *input, OndPlayer *player);
