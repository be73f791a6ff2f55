/* ond-aaf-panel.h: the export dialog's options for turning a song into AAF. */

#pragma once

#include "ui/dialogs/export/ond-export-panel.h"
#include "workspace/ond-workspace.h"

#define OND_TYPE_AAF_PANEL (ond_aaf_panel_get_type ())

G_DECLARE_FINAL_TYPE (OndAafPanel, ond_aaf_panel, OND, AAF_PANEL, OndExportPanel)

/* @open must hold a song. */
GtkWidget *ond_aaf_panel_new (OndWorkspace *workspace,
                              OndOpenDocument *open,
                              const OndExportOptions *options);
