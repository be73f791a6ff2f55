/* ond-file-panel.h: the export dialog's options for a format that is not audio, with the size
 * and the losses that they would give. */

#pragma once

#include "ui/dialogs/export/ond-export-panel.h"
#include "workspace/ond-document.h"

#define OND_TYPE_FILE_PANEL (ond_file_panel_get_type ())

G_DECLARE_FINAL_TYPE (OndFilePanel, ond_file_panel, OND, FILE_PANEL, OndExportPanel)

GtkWidget *ond_file_panel_new (OndDocument *document, const OndExportOptions *options);
