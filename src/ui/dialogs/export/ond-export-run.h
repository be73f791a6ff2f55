/* ond-export-run.h: runs an export in the background, and shows its progress and result in toasts.
 */

#pragma once

#include "export/ond-export-job.h"
#include "workspace/ond-document.h"

#include <adwaita.h>

/* Writes @document to @file. The application keeps running until that is done, even if @window is
 * closed. */
void ond_export_run (GtkWindow *window,
                     OndDocument *document,
                     const OndExportOptions *options,
                     GFile *file);
