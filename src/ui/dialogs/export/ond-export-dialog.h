/* ond-export-dialog.h: asks for a format, its options and a file.
 *
 * Signal "chosen" (const OndExportOptions *, GFile *): the dialog is about to close.
 */

#pragma once

#include "export/ond-export-job.h"
#include "workspace/ond-workspace.h"

#include <adwaita.h>

/* The dialog suggests the folder and the name of @file, with the format's extension. */
GtkWindow *ond_export_dialog_new (OndWorkspace *workspace,
                                  OndOpenDocument *open,
                                  const OndExportOptions *options,
                                  GFile *file);
