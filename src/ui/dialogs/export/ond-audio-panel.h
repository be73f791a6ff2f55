/* ond-audio-panel.h: the export dialog's options for one audio format. */

#pragma once

#include "ui/dialogs/export/ond-export-panel.h"
#include "workspace/ond-editor.h"

#define OND_TYPE_AUDIO_PANEL (ond_audio_panel_get_type ())

G_DECLARE_FINAL_TYPE (OndAudioPanel, ond_audio_panel, OND, AUDIO_PANEL, OndExportPanel)

GtkWidget *ond_audio_panel_new (OndEditor *editor, const OndAudioOptions *options);
