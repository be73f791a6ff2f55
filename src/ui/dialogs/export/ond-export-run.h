/* ond-export-run.h: an export under way, shown in toasts while editing goes on. */

#pragma once

#include "export/ond-export-job.h"
#include "workspace/ond-editor.h"

#include <adwaita.h>

/* Writes the document's own piece as it is now, never what is being listened to. The application
 * stays until that is done, even if @window is closed. */
void ond_export_run (GtkWindow *window,
                     OndEditor *editor,
                     const OndExportOptions *options,
                     GFile *file);
