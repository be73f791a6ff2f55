/* ond-aaf-panel.h: the export dialog's options for turning the editor's top song into AAF. */

#pragma once

#include "ui/dialogs/export/ond-export-panel.h"
#include "workspace/ond-editor.h"

#define OND_TYPE_AAF_PANEL (ond_aaf_panel_get_type ())

G_DECLARE_FINAL_TYPE (OndAafPanel, ond_aaf_panel, OND, AAF_PANEL, OndExportPanel)

/* @editor must hold a song. */
GtkWidget *ond_aaf_panel_new (OndEditor *editor, const OndAafOptions *options);
