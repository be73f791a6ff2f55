/* ond-audio-panel.h: the export dialog's options for one audio format. */

#pragma once

#include "ui/dialogs/export/ond-export-panel.h"

#define OND_TYPE_AUDIO_PANEL (ond_audio_panel_get_type ())

G_DECLARE_FINAL_TYPE (OndAudioPanel, ond_audio_panel, OND, AUDIO_PANEL, OndExportPanel)

/* @selection and @cycle are offered as ranges to export, unless they are empty. */
GtkWidget *ond_audio_panel_new (const OndContent *content,
                                OndTimeRange selection,
                                OndTimeRange cycle,
                                const OndAudioOptions *options);
